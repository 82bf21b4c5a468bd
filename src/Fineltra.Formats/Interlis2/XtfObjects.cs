using System.Buffers;
using System.Runtime.InteropServices;
using Fineltra.Files;
using Fineltra.Formats.Interlis2.Xml;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;

namespace Fineltra.Formats.Interlis2;

/// <summary>
/// The objects and baskets of a transfer. A value is named by its path in the object, with no model and no prefix. An element that
/// holds vertices has the number of its first one as its value, which keeps the structure of a geometry.
/// </summary>
internal sealed class XtfObjects : ObjectScanner
{
    private const int SectionDepth = 2;
    private const int BasketDepth = 3;
    private const int ObjectDepth = 4;

    private readonly ObjectElement[] _open = new ObjectElement[Limits.Nesting + 1];
    private readonly ArrayBufferWriter<byte> _text = new();
    private readonly CurrentObject _place;
    private readonly XmlCursor _xml;
    private ElementCounter _elements;
    private ObjectDraft? _object;
    private string _basket = "";
    private bool _is24;
    private bool _inData;
    private bool _isMisdeclared;
    private long _placeholderLine;

    // The parts of the COORD or ARC that is open.
    private (long Line, bool IsArc, string? Height, string? Radius) _segment;

    public XtfObjects(InputFile file)
    {
        _place = new(file);
        _xml = new(_place.PlaceAt);
    }

    public override int Scan(TextChunk chunk)
    {
        _xml.Begin(chunk);
        int copied = 0;
        for (XmlToken token; (token = _xml.Next()) != XmlToken.None;)
        {
            if (token == XmlToken.Text)
            {
                _placeholderLine = _xml[_xml.Content][0] == MaskedText.Mark ? _xml.LineAt(_xml.Content.Start) : _placeholderLine;
                continue;
            }

            // The cursor drops blanks where a chunk cuts a text, so a value is all the bytes between two tags.
            _text.Write(chunk.Text[copied..Math.Max(copied, _xml.TokenStart)]);
            copied = _xml.Position;
            if (token == XmlToken.StartTag)
            {
                Open();
            }
            else
            {
                Close(_xml.Depth + 1);
            }

            _text.ResetWrittenCount();
        }

        _text.Write(chunk.Text[copied.._xml.Position]);
        Line = _xml.LineAt(_xml.Position);
        return _xml.Position;
    }

    private static bool Is(string name, string keyword) => name.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    /// <summary>We read the letters whatever the declaration says, but other programs do not.</summary>
    private string TextOf(ReadOnlySpan<byte> spelled)
    {
        if (!_isMisdeclared && (_xml.Declaration ?? XmlDeclaration.Default) is var declaration && !declaration.Fits(spelled))
        {
            _isMisdeclared = true;
            Add(new("(wrongly declared encoding)", declaration.EncodingName.ToUpperInvariant()));
        }

        return XmlText.Resolve(MaskedText.Decode(spelled));
    }

    private void Open()
    {
        int depth = _xml.Depth;
        if (_text.WrittenSpan.ContainsAnyExcept(XmlBytes.Blanks) && TextOf(_text.WrittenSpan) is var mixed && !string.IsNullOrWhiteSpace(mixed))
        {
            Add(new(PathOf(depth - 1), mixed));
        }

        // The parts of a COORD or ARC have no children, so this one is a structure of that name.
        if (depth > ObjectDepth && _open[depth - 2].HasParts)
        {
            ReleaseParts(depth - 2);
        }

        ReadOnlySpan<byte> qualified = _xml[_xml.LocalName];
        string name = MaskedText.Decode(qualified[(qualified.LastIndexOf((byte)'.') + 1)..]);
        ref ObjectElement parent = ref _open[depth - 1];
        (parent.IsFilled, parent.Address) = (true, default);
        Dictionary<string, int> children = _open[depth].Children ?? [];
        children.Clear();
        int index = parent.Children is null ? 0 : CollectionsMarshal.GetValueRefOrAddDefault(parent.Children, name, out _)++;
        _open[depth] = new() { Name = name, Index = index, Children = children, Address = ValueAddress.Of(_elements.Open(_xml)) };
        _is24 = depth == 1 ? new XtfVocabulary(_xml).Is24 : _is24;
        _inData = depth > SectionDepth ? _inData : Is(name, "datasection");
        if (_inData && depth is BasketDepth or ObjectDepth)
        {
            parent.Children!.Clear();
            OpenObject(name, isBasket: depth == BasketDepth);
        }

        TakeAttributes(depth);
        if (_inData && depth == BasketDepth)
        {
            _basket = _object?.Id ?? "";
            Finish(_object);
            _object = null;
        }
    }

    private void OpenObject(string name, bool isBasket)
    {
        (_open[_xml.Depth].Path, _open[_xml.Depth].IsFilled, _isMisdeclared) = ("", true, false);
        long line = _xml.LineAt(_xml.TokenStart);
        if (isBasket)
        {
            _place.OpenBasket(_xml[_xml.LocalName]);
            _object = new(name, line);
            _object.Add(new("model", _is24 ? _xml.Namespace.Uri.Split('/')[^1] : MaskedText.Decode(_xml[_xml.LocalName]).Split('.')[0], ValueRole.Label));
        }
        else
        {
            _place.Open(_xml, _is24);
            _object = new(_place.Layer, line);
            _object.Add(new("(basket)", _basket));
        }
    }

    private void TakeAttributes(int depth)
    {
        foreach (ref readonly TagAttribute attribute in _xml.Attributes)
        {
            if (attribute.DeclaresNamespace)
            {
                continue;
            }

            string name = MaskedText.Decode(_xml[attribute.LocalName]).ToUpperInvariant(), text = TextOf(_xml[attribute.Value]), path = PathOf(depth);
            _open[depth].IsFilled = true;
            if (path.Length == 0 && _object is not null && name == (depth == BasketDepth ? "BID" : "TID"))
            {
                _object.Id = text;
            }

            bool namesModels = depth == BasketDepth && name is "TOPICS" or "DOMAINS";
            Add(new(path.Length == 0 ? name : name == "REF" ? path : $"{path}/{name}", text, namesModels ? ValueRole.Label : ValueRole.Data));
        }
    }

    private void Close(int depth)
    {
        ref ObjectElement element = ref _open[depth];
        if (_object is not null && depth > ObjectDepth && element.IsSegment)
        {
            CloseSegment(_object, depth);
        }
        else if (_object is null || depth <= ObjectDepth + 1 || !TryTakePart(element.Name, ref _open[depth - 1]))
        {
            string text = element.IsFilled && !_text.WrittenSpan.ContainsAnyExcept(XmlBytes.Blanks) ? "" : TextOf(_text.WrittenSpan);
            if (!string.IsNullOrWhiteSpace(text))
            {
                Add(DataValue.Untyped(PathOf(depth), text) with { Address = element.Address });
            }
            else if (!element.IsFilled && _object is not null)
            {
                Add(new(PathOf(depth), ""));
            }
        }

        if (!element.IsSegment && element.HasParts && _object is not null)
        {
            ReleaseParts(depth);
        }

        if (depth == ObjectDepth)
        {
            Finish(_object);
            _object = null;
        }
    }

    /// <summary>Holds back a child of a COORD or ARC. Only a placeholder among them proves that it is no attribute of that name.</summary>
    private bool TryTakePart(string name, ref ObjectElement parent)
    {
        if (!Is(parent.Name, "coord") && !Is(parent.Name, "arc"))
        {
            return false;
        }

        ReadOnlySpan<byte> text = _text.WrittenSpan;
        if (text.IndexOf([MaskedText.Mark, (byte)'E']) >= 0 || text.IndexOf([MaskedText.Mark, (byte)'N']) >= 0)
        {
            parent.IsSegment = true;
            _segment.IsArc |= Is(name, "a1");
            _segment.Line = Is(name, "c1") ? _placeholderLine : _segment.Line;
            return true;
        }

        ref string? part = ref Is(name, "r") ? ref _segment.Radius : ref _segment.Height;
        if (part is not null || !(Is(name, "r") || Is(name, "c3")))
        {
            return false;
        }

        (part, parent.HasParts) = (TextOf(text).Trim(), true);
        return true;
    }

    private void ReleaseParts(int depth)
    {
        foreach ((string name, string? text) in (ReadOnlySpan<(string, string?)>)[("C3", _segment.Height), ("R", _segment.Radius)])
        {
            if (text is not null)
            {
                Add(DataValue.Untyped($"{PathOf(depth)}/{name}", text));
            }
        }

        (_segment, _open[depth].HasParts) = (default, false);
    }

    private void CloseSegment(ObjectDraft draft, int depth)
    {
        if (!_open[depth - 1].HasVertices)
        {
            _open[depth - 1].HasVertices = true;
            draft.Add(new(PathOf(depth - 1), draft.NextVertex));
        }

        if (_segment.Radius is { } radius)
        {
            draft.Add(DataValue.Number(DataValue.Numbered("radius", draft.Vertices), radius) with { Role = ValueRole.Radius, Vertex = draft.Vertices });
        }

        for (int count = _segment.IsArc ? 2 : 1; count > 0; count--)
        {
            draft.AddVertex(_segment.Line);
        }

        if (_segment.Height is { } height)
        {
            draft.AddHeight(height);
        }

        _segment = default;
    }

    private void Add(DataValue value)
    {
        if (_object is null)
        {
            AddLabel(value.Name, value.Text);
        }
        else
        {
            _object.Add(value);
        }
    }

    private string PathOf(int depth)
    {
        ref ObjectElement element = ref _open[depth];
        if (depth > SectionDepth && element.Path is null)
        {
            string name = element.Index == 0 ? element.Name : DataValue.Numbered(element.Name, element.Index);
            element.Path = PathOf(depth - 1) is [_, ..] above ? $"{above}/{name}" : name;
        }

        return element.Path ?? "";
    }

    private struct ObjectElement
    {
        public string Name;

        /// <summary>How many of its earlier siblings have its name.</summary>
        public int Index;
        public string? Path;
        public Dictionary<string, int>? Children;

        /// <summary>That of its text; none once it has a child.</summary>
        public ValueAddress Address;

        /// <summary>Whether it has a child or an attribute.</summary>
        public bool IsFilled;
        public bool HasParts;
        public bool IsSegment;
        public bool HasVertices;
    }
}
