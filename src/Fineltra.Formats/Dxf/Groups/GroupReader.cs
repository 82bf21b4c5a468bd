using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Text;
using Fineltra.Texts;

namespace Fineltra.Formats.Dxf.Groups;

/// <summary>Cuts a drawing, text or binary, into pieces of whole records, and these into groups.</summary>
internal sealed class GroupReader(InputFile file) : TextScanner, IDisposable
{
    private const int MostCode = 1071;

    /// <summary>Of one record, which is held whole. A terrain model may be one entity.</summary>
    private const int MostMegabytes = 256;
    private static readonly Catalog Messages = new(typeof(DxfFormat));

    private readonly TextSource _source = new(file) { MostMegabytes = MostMegabytes };
    private DrawingChunk _piece = null!;
    private Spelling? _spelling;
    private long _offset;
    private bool _hasEnded;

    /// <summary>The group and the byte at which the record being read starts.</summary>
    private (int Group, int Byte) _record;

    public long Position => _source.Position;

    public Stream StartCopy(Stream output) => _source.StartCopy(output);

    /// <summary>False at the end of the file.</summary>
    public bool Fill(DrawingChunk piece)
    {
        if (_source.AtEnd)
        {
            return false;
        }

        _piece = piece;
        _source.Scan(piece.Chunk, this);
        return true;
    }

    public override int Scan(TextChunk chunk)
    {
        int start = _spelling is null ? Begin(chunk.Text) : 0;
        Group[] groups = _piece.Begin(_spelling!, _spelling!.IsBinary ? _offset : Line);
        _record = (0, start);
        int reached = _hasEnded ? 0 : _spelling.IsBinary ? ScanBinary(chunk.Text, start, groups) : ScanText(chunk, start, groups);
        if (chunk.IsLast && !_hasEnded)
        {
            throw Messages.Refusal("dxf.cut", PlaceOf(reached), _source.Position);
        }

        // No program reads beyond EOF, but a second drawing there would stay behind.
        ReadOnlySpan<byte> rest = chunk.Text[_record.Byte..];
        if (_hasEnded && (rest.IndexOf("SECTION"u8) >= 0 || rest.IndexOf("ENDSEC"u8) >= 0))
        {
            throw Messages.Refusal("dxf.after-end", PlaceOf(_record.Group));
        }

        if (!_hasEnded && rest.Length - rest.LastIndexOf(_spelling.IsBinary ? (byte)0 : _spelling.LineEnd[^1]) > Limits.LineBytes)
        {
            throw Limits.LineTooLong(PlaceOf(reached));
        }

        if (!_hasEnded && rest.Length >= MostMegabytes << 20)
        {
            throw Messages.Refusal("dxf.large-entity", PlaceOf(_record.Group), MostMegabytes);
        }

        _piece.End(_record.Group, _hasEnded ? chunk.Text.Length : _record.Byte);
        Line += 2L * _piece.Count;
        _offset += _piece.Length;
        return _piece.Length;
    }

    public void Dispose() => _source.Dispose();

    private Place PlaceOf(int group) => file.At(_spelling!.IsBinary ? 0 : Line + (2L * group));

    /// <summary>Returns where the first group starts.</summary>
    private int Begin(ReadOnlySpan<byte> head)
    {
        int start = Spelling.Sentinel.Length;
        if (head.StartsWith(Spelling.Sentinel))
        {
            _spelling = new(head[start..] is [0, 0, ..] or [0xE7, 3, ..] ? 2 : 1, []);
            return start;
        }

        start = Math.Max(0, head.IndexOfAnyExcept(" \t\r\n"u8));
        ReadOnlySpan<byte> end = head[(start + Math.Max(0, head[start..].IndexOfAny("\r\n"u8)))..];
        int returns = end.IndexOfAnyExcept((byte)'\r');
        _spelling = new(0, returns >= 0 && end[returns] == '\n' ? end[..(returns + 1)].ToArray() : [(byte)'\r']);
        Line += head[..start].Count(_spelling.LineEnd[^1]);
        return start;
    }

    /// <returns>The count of whole groups.</returns>
    private int ScanText(TextChunk chunk, int at, Group[] groups)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        byte lineEnd = _spelling!.LineEnd[^1];
        int length = chunk.Text.Length;
        for (int count = 0; ; count++)
        {
            int first = at, code = 0;
            for (; text[at] is (byte)' ' or (byte)'\t'; at++)
            {
            }

            int digits = at;
            for (; (uint)(text[at] - '0') <= 9 && code <= MostCode; at++)
            {
                code = (10 * code) + text[at] - '0';
            }

            bool isCode = at > digits && code <= MostCode;
            for (; text[at] != lineEnd && text[at] is (byte)'\r' or (byte)' ' or (byte)'\t'; at++)
            {
            }

            if (at >= length)
            {
                return count;
            }

            if (!isCode || text[at] != lineEnd)
            {
                throw NoCode(chunk.Text[first..], count);
            }

            int start = ++at;
            uint ends;
            while ((ends = Vector256.Equals(Vector256.Create(text[at..]), Vector256.Create(lineEnd)).ExtractMostSignificantBits()) == 0 && at < length)
            {
                at += Vector256<byte>.Count;
            }

            if (ends == 0 && !chunk.IsLast)
            {
                return count;
            }

            int end = ends == 0 ? length : at + BitOperations.TrailingZeroCount(ends);
            at = Math.Min(end + 1, length);
            for (; end > start && text[end - 1] == '\r'; end--)
            {
            }

            groups = count == groups.Length ? _piece.Grow() : groups;
            groups[count] = new() { Code = (short)code, Start = start, Length = end - start };
            if (code == 0 && StartRecord(text[start..end], count, first, at))
            {
                return count;
            }
        }
    }

    private int ScanBinary(ReadOnlySpan<byte> bytes, int at, Group[] groups)
    {
        bool hasShortCodes = _spelling!.CodeBytes == 1;
        for (int count = 0; ; count++)
        {
            // Each group is followed at least by EOF.
            if (bytes.Length - at < 4)
            {
                return count;
            }

            int first = at, code = hasShortCodes ? bytes[at++] : byte.MaxValue;
            if (code == byte.MaxValue)
            {
                code = BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);
                at += 2;
            }

            if (code > MostCode)
            {
                throw Messages.Refusal("dxf.damaged-binary", file.At(), _offset + first, Messages.Phrase("dxf.no-code", code));
            }

            GroupType type = GroupCodes.TypeOf(code);
            int length = type switch
            {
                GroupType.Text => bytes[at..].IndexOf((byte)0),
                GroupType.Bytes => bytes[at++],
                GroupType.Byte => 1,
                GroupType.Short => 2,
                GroupType.Int => 4,
                _ => 8,
            };
            if (length < 0 || length > bytes.Length - at)
            {
                return count;
            }

            groups = count == groups.Length ? _piece.Grow() : groups;
            groups[count] = new() { Code = (short)code, Start = at, Length = length };
            at += length + (type == GroupType.Text ? 1 : 0);
            if (code == 0 && StartRecord(bytes.Slice(groups[count].Start, length), count, first, at))
            {
                return count;
            }
        }
    }

    /// <summary>Takes note of a group 0, and tells whether it ends the drawing.</summary>
    private bool StartRecord(ReadOnlySpan<byte> type, int group, int firstByte, int nextByte)
    {
        type = type is [> (byte)' ', .., > (byte)' '] ? type : type.Trim(" \t\u001A\0"u8);
        if (type.Length == 6 && (type.SequenceEqual("VERTEX"u8) || Ascii.EqualsIgnoreCase(type, "SEQEND"u8) || Ascii.EqualsIgnoreCase(type, "VERTEX"u8)))
        {
            return false;
        }

        if (group > _record.Group)
        {
            _piece.Records.Add(new(_record.Group, group));
        }

        _hasEnded = type.Length == 3 && Ascii.EqualsIgnoreCase(type, "EOF"u8);
        _record = _hasEnded ? (group, nextByte) : (group, firstByte);
        return _hasEnded;
    }

    private FineltraException NoCode(ReadOnlySpan<byte> text, int group)
    {
        string line = TextEncodings.Excerpt(text.IndexOfAny("\r\n"u8) is >= 0 and int end ? text[..end] : text);
        return Messages.Refusal("dxf.damaged", PlaceOf(group), line.Length == 0 ? Messages.Phrase("dxf.empty-line") : Messages.Phrase("dxf.no-code", line));
    }
}
