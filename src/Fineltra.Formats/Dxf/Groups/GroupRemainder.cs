using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Numbers;

namespace Fineltra.Formats.Dxf.Groups;

/// <summary>
/// The remainder of a drawing: each group as its code, the length of its value, and the value as a rewriting would leave it. A coordinate,
/// and what is fitted to some, has no value. A mark with the count of its vertices ends a record.
/// </summary>
internal static class GroupRemainder
{
    private const int HeadLength = 6;
    private const int Claimed = -1;
    private const short EndOfRecord = -1;

    /// <summary>A bit beside the code of a derived value.</summary>
    private const short Derived = 1 << 14;

    public static void Append(DrawingChunk piece, GroupRange record, int vertices, ref int addition)
    {
        Remainder remainder = piece.Batch.Remainder;
        for (int i = record.First; i < record.End; i++)
        {
            Append(piece, i, remainder);
            for (; addition < piece.Additions.Count && piece.Additions[addition].After == i; addition++)
            {
                Append(piece, piece.Additions[addition].Group, remainder);
            }
        }

        WriteHead(remainder.Extend(HeadLength), EndOfRecord, vertices);
    }

    public static IEnumerable<DataObject> ObjectsIn(Stream remainder, bool isBinary)
    {
        byte[] head = new byte[HeadLength], bytes = [];
        List<(int Code, string Text, bool IsDerived)> groups = [];
        for (long line = 1, first = 1; remainder.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false) > 0;)
        {
            int code = BinaryPrimitives.ReadInt16LittleEndian(head), length = BinaryPrimitives.ReadInt32LittleEndian(head.AsSpan(2));
            if (code == EndOfRecord)
            {
                yield return ObjectOf(groups, length, isBinary ? 0 : first);
                groups.Clear();
                first = line;
                continue;
            }

            line += 2;
            if (length != Claimed)
            {
                bytes = length > bytes.Length ? new byte[length] : bytes;
                remainder.ReadExactly(bytes, 0, length);
                groups.Add((code & ~Derived, TextOf(code & ~Derived, bytes.AsSpan(0, length), isBinary), code >= Derived));
            }
        }
    }

    private static void Append(DrawingChunk piece, int index, Remainder remainder)
    {
        ref readonly Group group = ref piece[index];
        if (group.Fate == GroupFate.Kept)
        {
            // Reading a number takes its padding off, and one of two equal drawings may be read more closely than the other.
            ReadOnlySpan<byte> value = piece.Raw(index);
            bool isPadded = value is [<= (byte)' ', ..] or [.., <= (byte)' '] && !piece.Spelling.IsBinary && GroupCodes.TypeOf(group.Code) != GroupType.Text;
            value = isPadded ? piece.Name(index) : value;
            Span<byte> into = remainder.Extend(HeadLength + value.Length);
            WriteHead(into, group.Code, value.Length);
            value.CopyTo(into[HeadLength..]);
        }
        else if (group.Fate is GroupFate.Followed or GroupFate.Derived)
        {
            Span<byte> into = remainder.Extend(HeadLength + NumberWriter.Room + 1);
            int length = DrawingChunkWriter.WriteNumber(piece, group, into[HeadLength..]);
            WriteHead(into, (short)(group.Code + (group.Fate == GroupFate.Derived ? Derived : 0)), length);
            remainder.Shorten(into.Length - HeadLength - length);
        }
        else
        {
            WriteHead(remainder.Extend(HeadLength), group.Code, Claimed);
        }
    }

    private static void WriteHead(Span<byte> into, short code, int number)
    {
        BinaryPrimitives.WriteInt16LittleEndian(into, code);
        BinaryPrimitives.WriteInt32LittleEndian(into[2..], number);
    }

    private static string TextOf(int code, ReadOnlySpan<byte> value, bool isBinary) => GroupCodes.TypeOf(code) switch
    {
        GroupType.Text => code is 0 or 2 or 5 or 8 or 9 ? DrawingNames.Decode(value).Trim() : DrawingNames.Decode(value),
        GroupType.Bytes => isBinary ? Convert.ToHexString(value) : Encoding.Latin1.GetString(value).ToUpperInvariant(),
        GroupType.Long => isBinary ? BinaryPrimitives.ReadInt64LittleEndian(value).ToString(CultureInfo.InvariantCulture) : TextEncodings.Decode(value),
        _ when isBinary => (DrawingChunk.NumberOf(code, value) + 0.0).ToString(CultureInfo.InvariantCulture),
        _ => DrawingChunk.TryParse(value, out double number) ? (number + 0.0).ToString(CultureInfo.InvariantCulture) : TextEncodings.Decode(value),
    };

    private static ValueKind KindOf(int code) => GroupCodes.TypeOf(code) switch
    {
        GroupType.Text => ValueKind.Text,
        GroupType.Bytes => ValueKind.Bytes,
        GroupType.Real => ValueKind.Real,
        _ => ValueKind.Whole,
    };

    private static DataObject ObjectOf(List<(int Code, string Text, bool IsDerived)> groups, int vertices, long line)
    {
        var draft = new ObjectDraft(First(8) ?? First(0), line) { Id = First(5) ?? First(105) };
        string? variable = null;
        foreach ((int code, string text, bool isDerived) in groups)
        {
            if (code == 9)
            {
                variable = text;
                continue;
            }

            bool isLabel = code == 999 || variable is "$LASTSAVEDBY" or "$HANDSEED" or "$VERSIONGUID" or "$DWGCODEPAGE" or ['$', 'T', 'D', ..];
            ValueRole role = isDerived ? ValueRole.Derived : isLabel ? ValueRole.Label : ValueRole.Data;
            draft.Add(new(variable ?? NameOf(code), text, role) { Type = KindOf(code) });
        }

        return draft.Finish() with { Vertices = vertices };

        string? First(int code) => groups.Find(group => group.Code == code).Text;
    }

    private static string NameOf(int code) => code switch
    {
        0 => "type",
        1 => "text",
        2 => "name",
        5 => "handle",
        8 => "layer",
        >= 30 and <= 38 => "height",
        62 => "colour",
        999 => "comment",
        _ => FormattableString.Invariant($"group {code}"),
    };
}
