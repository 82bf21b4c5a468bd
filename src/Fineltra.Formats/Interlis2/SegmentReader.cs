using System.Runtime.CompilerServices;
using System.Text;
using Fineltra.Formats.Interlis2.Xml;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Geometry;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis2;

/// <summary>Reads a COORD or an ARC as a whole, with its parts in any order, and adds its vertices in the order of the line.</summary>
internal sealed class SegmentReader(
    XmlCursor xml, XtfVocabulary words, CurrentObject owner, ModelRenamer renamer, FrameLabels labels, FormatOptions options, LineDensifier? lines)
{
    private const int PartCount = (int)Keyword.R + 1;
    private static readonly Catalog Messages = new(typeof(SegmentReader));

    private readonly SegmentNumber[] _parts = new SegmentNumber[PartCount];
    private readonly Keyword[] _order = new Keyword[PartCount];
    private int _count;
    private int _seen;
    private byte[]? _prefix;
    private PlainCoords? _plain;
    private Position? _lineEnd;

    /// <summary>The value of the start tag's EPSG code, if it has one.</summary>
    private XmlRange? _code;

    /// <summary>What the next vertex of a line is.</summary>
    public VertexKind NextKind { get; set; }

    /// <summary>About the first one-dimensional coordinate that looks like half a position.</summary>
    public Diagnostic? Warning { get; private set; }

    public bool HasRadius { get; private set; }

    public void OpenLine(VertexKind first) => (NextKind, _lineEnd) = (first, null);

    /// <summary>Reads on from the start tag. False if the chunk ends first; nothing has then been added.</summary>
    public bool TryRead(TextChunk chunk, Keyword segment, bool inLine)
    {
        CoordinateBatch batch = chunk.Batch;
        VertexKind kind = inLine ? NextKind : VertexKind.Point;
        int start = xml.TokenStart;
        owner.Enter(batch);
        if (segment == Keyword.Coord && xml.Attributes.IsEmpty && lines is null && Plain().Read(chunk, start, kind) is int end && end > start)
        {
            xml.MoveTo(end, xml.Depth - 1);
        }
        else if (TryReadParts(chunk, segment))
        {
            Add(chunk, segment, kind, start);
        }
        else
        {
            return false;
        }

        if (inLine)
        {
            (NextKind, _lineEnd) = (VertexKind.Next, new(batch.East[^1], batch.North[^1]));
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PlainCoords Plain()
    {
        byte[] prefix = xml.Namespace.Prefix;
        if (_plain is null || (prefix != _prefix && !prefix.AsSpan().SequenceEqual(_prefix)))
        {
            (_plain, _prefix) = (new(xml, words, prefix), prefix);
        }

        return _plain;
    }

    private bool TryReadParts(TextChunk chunk, Keyword segment)
    {
        _count = _seen = 0;
        _code = null;
        foreach (ref readonly TagAttribute attribute in xml.Attributes)
        {
            _code = FrameLabels.IsCode(xml, attribute) ? attribute.Value : _code;
        }

        renamer.CheckAttributes();
        for (XmlToken token = xml.Next(); token != XmlToken.EndTag; token = xml.Next())
        {
            if (token != XmlToken.StartTag)
            {
                return token == XmlToken.None ? false : throw Messages.Refusal("xtf.stray-text", xml.Here(), xml.Shown(xml.Content));
            }

            Keyword part = words.Read();
            if (part > (segment == Keyword.Arc ? Keyword.R : Keyword.C3))
            {
                throw Messages.Refusal("xtf.misplaced", xml.Here(), xml.Shown(xml.Content));
            }

            if (Has(part))
            {
                throw Messages.Refusal("xtf.repeated-part", xml.Here(), Name(segment), Name(part));
            }

            renamer.CheckAttributes();
            int start = xml.TokenStart;
            if (!xml.TryReadValue(out XmlRange value))
            {
                return false;
            }

            _parts[(int)part] = new(value, ReadNumber(chunk, value, part), start..xml.Position);
            _order[_count++] = part;
            _seen |= 1 << (int)part;
        }

        return true;
    }

    private Number ReadNumber(TextChunk chunk, XmlRange value, Keyword part)
    {
        int length = NumberReader.ReadPlain(chunk.PaddedText[value.Start..], (byte)'.', out double plain, out int decimals);
        if (length > 0 && length == value.Length)
        {
            return new(plain, decimals);
        }

        // INTERLIS has no thousands marks, so 694,511 is a wrong decimal mark and not a large number.
        return NumberReader.TryRead(xml[value], (byte)'.', out Number number) && number.Style.Group == GroupMark.None
            ? number
            : throw Messages.Refusal("xtf.number", xml.PlaceAt(value.Start), Name(part), xml.Shown(value));
    }

    private void Add(TextChunk chunk, Keyword segment, VertexKind kind, int start)
    {
        if (kind == VertexKind.Point && _count == 1 && Has(Keyword.C1))
        {
            NoteOneDimension();
            return;
        }

        CoordinateBatch batch = chunk.Batch;
        Require(Keyword.C1, Keyword.C2);
        if (segment == Keyword.Arc)
        {
            Require(Keyword.A1, Keyword.A2);
            Position from = _lineEnd ?? throw Messages.Refusal("xtf.arc-first", xml.PlaceAt(start));
            HasRadius |= Has(Keyword.R);
            if (Has(Keyword.R) && batch.Count == 0)
            {
                batch.Add(from.East, from.North, VertexKind.Auxiliary, xml.LineAt(start));
            }

            AddVertex(batch, Keyword.A1, VertexKind.ArcMiddle);
        }

        (XmlRange Digits, byte[] Code)? label = _code is { } code ? labels.FollowCode(xml, code) : null;
        if (lines is not null && kind != VertexKind.Point)
        {
            lines.Label = label is var (old, text) ? (old.Start..old.End, text) : null;
            Densify(lines, chunk, start, isStraight: segment == Keyword.Coord && _lineEnd is not null);
        }

        if (label is var (digits, newCode))
        {
            chunk.Replace(digits.Start, digits.Length, newCode);
        }

        int end = AddVertex(batch, Keyword.C1, kind);
        foreach (Keyword part in _order.AsSpan(0, _count))
        {
            if (part != Keyword.C3)
            {
                (XmlRange text, Number number, _) = _parts[(int)part];
                chunk.Mark(EditOf(part), part < Keyword.A1 ? end : end - 1, text.Start, text.Length, number);
            }
        }

        void Require(Keyword east, Keyword north)
        {
            if (!Has(east) || !Has(north))
            {
                throw Messages.Refusal("xtf.missing-part", xml.PlaceAt(start), Name(segment), Name(Has(east) ? north : east));
            }
        }
    }

    private void Densify(LineDensifier densifier, TextChunk chunk, int start, bool isStraight)
    {
        foreach (Keyword part in _order.AsSpan(0, _count))
        {
            if (part <= Keyword.C3)
            {
                (XmlRange text, Number number, Range element) = _parts[(int)part];
                densifier.Add(new((int)part, text.Start..text.End, number, element));
            }
        }

        densifier.Reach(chunk, start..xml.Position, isStraight, xml.LineAt(start));
    }

    private int AddVertex(CoordinateBatch batch, Keyword east, VertexKind kind) =>
        batch.Add(_parts[(int)east].Number.Value, _parts[(int)east + 1].Number.Value, kind, xml.LineAt(_parts[(int)east].Text.Start));

    private EditKind EditOf(Keyword part) => part switch
    {
        Keyword.C1 or Keyword.A1 => EditKind.East,
        Keyword.C2 or Keyword.A2 => EditKind.North,
        _ => words.Is24 ? EditKind.Radius : EditKind.SignedRadius,
    };

    private void NoteOneDimension()
    {
        (XmlRange text, Number number, _) = _parts[(int)Keyword.C1];
        if (Warning is null && options.CouldBePosition(number.Value, options.Area.Centre.North))
        {
            Warning = Messages.Warning("xtf.one-dimension", xml.PlaceAt(text.Start), xml.Shown(text));
        }
    }

    private bool Has(Keyword part) => (_seen & (1 << (int)part)) != 0;

    private string Name(Keyword keyword) => Encoding.ASCII.GetString(words[keyword]);

    private readonly record struct SegmentNumber(XmlRange Text, Number Number, Range Element);
}
