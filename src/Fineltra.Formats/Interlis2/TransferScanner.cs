using System.Runtime.CompilerServices;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Interlis;
using Fineltra.Formats.Interlis2.Xml;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis2;

/// <summary>Follows the structure of a transfer down to its geometries: what an element is depends on what it stands in.</summary>
internal sealed class TransferScanner : TextScanner
{
    private static readonly Catalog Messages = new(typeof(TransferScanner));

    private readonly ElementLevel[] _levels = new ElementLevel[Limits.Nesting + 1];
    private readonly FormatOptions _options;
    private readonly XmlCursor _xml;
    private readonly CurrentObject _object;
    private readonly ModelNames _models;
    private readonly FrameLabels _labels;
    private readonly LeftClasses? _left;
    private readonly LineDensifier? _lines;
    private readonly bool _changesFrame;

    // These three depend on the version, which the root element tells.
    private XtfVocabulary _words = null!;
    private ModelRenamer _renamer = null!;
    private SegmentReader _segments = null!;

    public TransferScanner(InputFile file, FormatOptions options, ModelNames models, LeftLayers left, Walk walk)
    {
        _options = options;
        _object = new(file, walk.Attributes);
        _xml = new(_object.PlaceAt);
        _models = models;
        _labels = new(file, walk, options, models);
        _left = left.MayLeave ? new(_xml, left) : null;
        _lines = walk.Densifier is null ? null : new(walk.Densifier, [], leastDecimals: 3);
        _changesFrame = options.ChangesFrame;
    }

    private enum ElementRole : byte
    {
        Prolog,
        Epilog,
        Transfer,
        Data,
        Basket,
        Points,
        Lines,
        Line,
        Ring,
        Surface,
        Surfaces,
        LineAttributes,

        /// <summary>The first of the roles that may hold text.</summary>
        Header,

        /// <summary>An object or a structure: its children are attributes, whatever their names.</summary>
        Structure,

        /// <summary>Its children are values.</summary>
        Attribute,

        /// <summary>An attribute called COORD or ARC.</summary>
        Namesake,

        /// <summary>An object that <c>--leave</c> keeps, or anything in it.</summary>
        Left,
        Blackbox,
        Segment,
        Misplaced,
    }

    public Diagnostic? Warning => _segments.Warning;

    public bool HasRadius => _segments.HasRadius;

    public override int Scan(TextChunk chunk)
    {
        _xml.Begin(chunk);
        _object.LeaveBatch();
        for (XmlToken token = _xml.Next(); token != XmlToken.None; token = _xml.Next())
        {
            if (token == XmlToken.StartTag)
            {
                (int start, int outside) = (_xml.TokenStart, _xml.Depth - 1);
                if (!TryOpen(chunk))
                {
                    _xml.MoveTo(start, outside);
                    break;
                }
            }
            else if (token == XmlToken.EndTag)
            {
                Close(chunk);
            }
            else if (_levels[_xml.Depth].Role < ElementRole.Header && !IsEndOfDosText())
            {
                throw Messages.Refusal("xtf.stray-text", _xml.Here(), _xml.Shown(_xml.Content));
            }
            else
            {
                _object.AddValue(_xml);
            }
        }

        if (chunk.IsLast)
        {
            _xml.Finish();
        }

        _lines?.Leave(chunk, _xml.Position);
        Line = _xml.LineAt(_xml.Position);
        return _xml.Position;
    }

    /// <summary>Some tools end a text with Ctrl-Z.</summary>
    private bool IsEndOfDosText() => _levels[_xml.Depth].Role == ElementRole.Epilog && !_xml[_xml.Content].ContainsAnyExcept(" \t\r\n\u001A"u8);

    /// <returns>False if the element is one that is read whole, and the chunk ends first.</returns>
    private bool TryOpen(TextChunk chunk)
    {
        ref ElementLevel parent = ref _levels[_xml.Depth - 1];
        if (parent.Role == ElementRole.Prolog)
        {
            _words = new(_xml);
            _renamer = new(_xml, _words, _models, _labels, _options.ModelRenames);
            _segments = new(_xml, _words, _object, _renamer, _labels, _options, _lines);
        }

        Keyword word = parent.Role is ElementRole.Blackbox or ElementRole.Header ? Keyword.None : _words.Read();
        ElementRole role = RoleOf(word, parent.Role);
        _levels[_xml.Depth] = new(role);
        bool isLeftBasket = false;
        switch (role)
        {
            case ElementRole.Misplaced:
                throw Messages.Refusal("xtf.misplaced", _xml.Here(), _xml.Shown(_xml.Content));
            case ElementRole.Segment:
                return _segments.TryRead(chunk, word, inLine: parent.Role == ElementRole.Line);
            case ElementRole.Header when _words.Is24 && _words.Is("model"u8):
                return _renamer.TryReadModel(chunk);
            case ElementRole.Transfer:
                parent.Role = ElementRole.Epilog;
                break;
            case ElementRole.Basket:
                _object.OpenBasket(_xml[_xml.LocalName]);
                isLeftBasket = _left?.OpenBasket(_words.Is24) == true;
                break;
            case ElementRole.Structure when parent.Role == ElementRole.Basket:
                bool isLeft = _left?.Keeps(_words.Is24) == true;
                _object.Open(_xml, _words.Is24);
                _levels[_xml.Depth].Role = isLeft ? ElementRole.Left : role;
                if (!isLeft)
                {
                    _object.Watch(chunk.Batch);
                }

                break;
            case ElementRole.Structure or ElementRole.Attribute when _changesFrame:
                NoteGeometryModule();
                break;
            case ElementRole.Ring:
                bool isHole = word == Keyword.Interior || (word == Keyword.Boundary && parent.HasRing);
                _segments.NextKind = isHole ? VertexKind.HoleStart : VertexKind.RingStart;
                parent.HasRing = true;
                break;
            case ElementRole.Line:
                // The lines of a ring go on from one another, but the clipped pieces of a line do not.
                bool goesOn = parent.Role == ElementRole.Ring || (parent.Role == ElementRole.Line && _segments.NextKind != VertexKind.Next);
                _segments.OpenLine(goesOn ? _segments.NextKind : VertexKind.LineStart);
                break;
            case ElementRole.LineAttributes:
                _levels[_xml.Depth].LineKind = _segments.NextKind;
                break;
        }

        _renamer.Open(chunk, role switch
        {
            ElementRole.Header => TagKind.Header,
            ElementRole.Basket => isLeftBasket ? TagKind.LeftBasket : TagKind.Basket,
            >= ElementRole.Points and <= ElementRole.Surfaces when !_xml.Attributes.IsEmpty => TagKind.Geometry,
            ElementRole.Blackbox => TagKind.Foreign,
            _ => TagKind.Plain,
        });
        return true;
    }

    /// <summary>A structure such as GeometryCHLV03_V1.MultiSurface names its frame: in 2.4 by its namespace, and before that in its tag.</summary>
    private void NoteGeometryModule()
    {
        const string Start = "/GeometryCHLV";
        ReadOnlySpan<byte> name = _xml[_xml.LocalName];
        if (!_words.Is24 && name.StartsWith("GeometryCHLV"u8) && name.IndexOf((byte)'.') is > 0 and int length)
        {
            _models.NoteStructureOf(Encoding.UTF8.GetString(name[..length]), _xml.LineAt(_xml.TokenStart));
        }
        else if (_words.Is24 && name.StartsWith("Multi"u8) && _xml.Namespace.Uri.IndexOf(Start, StringComparison.Ordinal) is >= 0 and int slash)
        {
            _models.NoteStructureOf(_xml.Namespace.Uri[(slash + 1)..], _xml.LineAt(_xml.TokenStart));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Close(TextChunk chunk)
    {
        _renamer.Close(chunk);
        if (_levels[_xml.Depth + 1] is { Role: ElementRole.LineAttributes } attributes)
        {
            _segments.OpenLine(attributes.LineKind);
        }
        else if (_levels[_xml.Depth].Role <= ElementRole.Basket)
        {
            _object.Close(_xml, chunk.Batch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ElementRole RoleOf(Keyword word, ElementRole parent) => (parent, word) switch
    {
        (ElementRole.Header, _) when _words.Is("datasection"u8) => ElementRole.Misplaced,
        (ElementRole.Left, Keyword.XmlBlbox) => ElementRole.Blackbox,
        (ElementRole.Header or ElementRole.Left or ElementRole.Blackbox, _) => parent,
        (ElementRole.Prolog, _) => ElementRole.Transfer,
        (ElementRole.Transfer, _) => _words.Is("headersection"u8) ? ElementRole.Header : _words.Is("datasection"u8) ? ElementRole.Data : ElementRole.Misplaced,
        (ElementRole.Data, Keyword.None) => ElementRole.Basket,
        (ElementRole.Basket or ElementRole.LineAttributes, Keyword.None) => ElementRole.Structure,
        (ElementRole.Structure, _) when !_words.Is24 => word is Keyword.Coord or Keyword.Arc ? ElementRole.Namesake : ElementRole.Attribute,
        (ElementRole.Namesake, <= Keyword.R) => ElementRole.Misplaced,
        (ElementRole.Structure or ElementRole.Attribute or ElementRole.Namesake, _) => RoleOfValue(word),
        (ElementRole.Points or ElementRole.Line, Keyword.Coord) or (ElementRole.Line, Keyword.Arc) => ElementRole.Segment,
        (ElementRole.Lines or ElementRole.Ring, Keyword.Polyline) or (ElementRole.Line, Keyword.Clipped) => ElementRole.Line,
        (ElementRole.Line, Keyword.LineAttr) => ElementRole.LineAttributes,
        (ElementRole.Line, Keyword.None) => throw Messages.Refusal("xtf.line-form", _xml.Here(), _xml.Shown(_xml.LocalName)),
        (ElementRole.Surface, Keyword.Boundary or Keyword.Exterior or Keyword.Interior) => ElementRole.Ring,
        (ElementRole.Surface, Keyword.Clipped) or (ElementRole.Surfaces, Keyword.Surface or Keyword.Area) => ElementRole.Surface,
        _ => ElementRole.Misplaced,
    };

    /// <summary>Before 2.4, only its place tells a keyword from an attribute, and a structure always has a qualified name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ElementRole RoleOfValue(Keyword word) => word switch
    {
        Keyword.None when _words.Is24 => ElementRole.Attribute,
        Keyword.None when _words.Is("coord"u8) => ElementRole.Misplaced,
        Keyword.None => _xml[_xml.LocalName].Contains((byte)'.') ? ElementRole.Structure : ElementRole.Attribute,
        <= Keyword.R when !_words.Is24 => ElementRole.Attribute,
        Keyword.Coord => ElementRole.Segment,
        Keyword.Polyline => ElementRole.Line,
        Keyword.Surface or Keyword.Area => ElementRole.Surface,
        Keyword.MultiCoord => ElementRole.Points,
        Keyword.MultiPolyline => ElementRole.Lines,
        Keyword.MultiSurface or Keyword.MultiArea => ElementRole.Surfaces,
        Keyword.XmlBlbox => ElementRole.Blackbox,
        _ => ElementRole.Misplaced,
    };

    /// <param name="Role">What the open element is.</param>
    /// <param name="HasRing">Of a surface: whether its outer ring has been met.</param>
    /// <param name="LineKind">Of a line's attributes, which may have geometries of their own: how that line starts.</param>
    private record struct ElementLevel(ElementRole Role, bool HasRing = false, VertexKind LineKind = VertexKind.Point);
}
