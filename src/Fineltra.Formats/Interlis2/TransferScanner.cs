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

    private readonly Level[] _levels = new Level[Limits.Nesting + 1];
    private readonly FormatOptions _options;
    private readonly XmlCursor _xml;
    private readonly CurrentObject _object;
    private readonly ModelNames _models;
    private readonly FrameLabels _labels;
    private readonly LeftClasses? _left;
    private readonly LineDensifier? _lines;
    private readonly bool _changesFrame;

    // These three depend on the version, which the root element tells.
    private Vocabulary _words = null!;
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

    private enum Role : byte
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
            else if (_levels[_xml.Depth].Role < Role.Header && !IsEndOfDosText())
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
    private bool IsEndOfDosText() => _levels[_xml.Depth].Role == Role.Epilog && !_xml[_xml.Content].ContainsAnyExcept(" \t\r\n\u001A"u8);

    /// <returns>False if the element is one that is read whole, and the chunk ends first.</returns>
    private bool TryOpen(TextChunk chunk)
    {
        ref Level parent = ref _levels[_xml.Depth - 1];
        if (parent.Role == Role.Prolog)
        {
            _words = new(_xml);
            _renamer = new(_xml, _words, _models, _labels, _options.ModelRenames);
            _segments = new(_xml, _words, _object, _renamer, _labels, _options, _lines);
        }

        Keyword word = parent.Role is Role.Blackbox or Role.Header ? Keyword.None : _words.Read();
        Role role = RoleOf(word, parent.Role);
        _levels[_xml.Depth] = new(role);
        bool isLeftBasket = false;
        switch (role)
        {
            case Role.Misplaced:
                throw Messages.Refusal("xtf.misplaced", _xml.Here(), _xml.Shown(_xml.Content));
            case Role.Segment:
                return _segments.TryRead(chunk, word, inLine: parent.Role == Role.Line);
            case Role.Header when _words.Is24 && _words.Is("model"u8):
                return _renamer.TryReadModel(chunk);
            case Role.Transfer:
                parent.Role = Role.Epilog;
                break;
            case Role.Basket:
                _object.OpenBasket(_xml[_xml.LocalName]);
                isLeftBasket = _left?.OpenBasket(_words.Is24) == true;
                break;
            case Role.Structure when parent.Role == Role.Basket:
                bool isLeft = _left?.Keeps(_words.Is24) == true;
                _object.Open(_xml, _words.Is24);
                _levels[_xml.Depth].Role = isLeft ? Role.Left : role;
                if (!isLeft)
                {
                    _object.Watch(chunk.Batch);
                }

                break;
            case Role.Structure or Role.Attribute when _changesFrame:
                NoteGeometryModule();
                break;
            case Role.Ring:
                bool isHole = word == Keyword.Interior || (word == Keyword.Boundary && parent.HasRing);
                _segments.NextKind = isHole ? VertexKind.HoleStart : VertexKind.RingStart;
                parent.HasRing = true;
                break;
            case Role.Line:
                // The lines of a ring go on from one another, but the clipped pieces of a line do not.
                bool goesOn = parent.Role == Role.Ring || (parent.Role == Role.Line && _segments.NextKind != VertexKind.Next);
                _segments.OpenLine(goesOn ? _segments.NextKind : VertexKind.LineStart);
                break;
            case Role.LineAttributes:
                _levels[_xml.Depth].LineKind = _segments.NextKind;
                break;
        }

        _renamer.Open(chunk, role switch
        {
            Role.Header => TagKind.Header,
            Role.Basket => isLeftBasket ? TagKind.LeftBasket : TagKind.Basket,
            >= Role.Points and <= Role.Surfaces when !_xml.Attributes.IsEmpty => TagKind.Geometry,
            Role.Blackbox => TagKind.Foreign,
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
        if (_levels[_xml.Depth + 1] is { Role: Role.LineAttributes } attributes)
        {
            _segments.OpenLine(attributes.LineKind);
        }
        else if (_levels[_xml.Depth].Role <= Role.Basket)
        {
            _object.Close(_xml, chunk.Batch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Role RoleOf(Keyword word, Role parent) => (parent, word) switch
    {
        (Role.Header, _) when _words.Is("datasection"u8) => Role.Misplaced,
        (Role.Left, Keyword.XmlBlbox) => Role.Blackbox,
        (Role.Header or Role.Left or Role.Blackbox, _) => parent,
        (Role.Prolog, _) => Role.Transfer,
        (Role.Transfer, _) => _words.Is("headersection"u8) ? Role.Header : _words.Is("datasection"u8) ? Role.Data : Role.Misplaced,
        (Role.Data, Keyword.None) => Role.Basket,
        (Role.Basket or Role.LineAttributes, Keyword.None) => Role.Structure,
        (Role.Structure, _) when !_words.Is24 => word is Keyword.Coord or Keyword.Arc ? Role.Namesake : Role.Attribute,
        (Role.Namesake, <= Keyword.R) => Role.Misplaced,
        (Role.Structure or Role.Attribute or Role.Namesake, _) => RoleOfValue(word),
        (Role.Points or Role.Line, Keyword.Coord) or (Role.Line, Keyword.Arc) => Role.Segment,
        (Role.Lines or Role.Ring, Keyword.Polyline) or (Role.Line, Keyword.Clipped) => Role.Line,
        (Role.Line, Keyword.LineAttr) => Role.LineAttributes,
        (Role.Line, Keyword.None) => throw Messages.Refusal("xtf.line-form", _xml.Here(), _xml.Shown(_xml.LocalName)),
        (Role.Surface, Keyword.Boundary or Keyword.Exterior or Keyword.Interior) => Role.Ring,
        (Role.Surface, Keyword.Clipped) or (Role.Surfaces, Keyword.Surface or Keyword.Area) => Role.Surface,
        _ => Role.Misplaced,
    };

    /// <summary>Before 2.4, only its place tells a keyword from an attribute, and a structure always has a qualified name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Role RoleOfValue(Keyword word) => word switch
    {
        Keyword.None when _words.Is24 => Role.Attribute,
        Keyword.None when _words.Is("coord"u8) => Role.Misplaced,
        Keyword.None => _xml[_xml.LocalName].Contains((byte)'.') ? Role.Structure : Role.Attribute,
        <= Keyword.R when !_words.Is24 => Role.Attribute,
        Keyword.Coord => Role.Segment,
        Keyword.Polyline => Role.Line,
        Keyword.Surface or Keyword.Area => Role.Surface,
        Keyword.MultiCoord => Role.Points,
        Keyword.MultiPolyline => Role.Lines,
        Keyword.MultiSurface or Keyword.MultiArea => Role.Surfaces,
        Keyword.XmlBlbox => Role.Blackbox,
        _ => Role.Misplaced,
    };

    /// <param name="Role">What the open element is.</param>
    /// <param name="HasRing">Of a surface: whether its outer ring has been met.</param>
    /// <param name="LineKind">Of a line's attributes, which may have geometries of their own: how that line starts.</param>
    private record struct Level(Role Role, bool HasRing = false, VertexKind LineKind = default);
}
