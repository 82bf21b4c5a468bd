using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;

namespace Fineltra.Formats.Lists;

/// <summary>The rows of an LTOP file as objects. The name is value 1; east, north and each further word are counted on from there.</summary>
internal sealed class LtopObjects : ObjectScanner
{
    private const int NameWidth = 14;

    public override int Scan(TextChunk chunk)
    {
        ReadOnlySpan<byte> text = chunk.Text;
        int at = 0;
        for (; at < text.Length && LineEnds.TryFind(text, at, chunk.IsLast, out int end, out int next); at = next, Line++)
        {
            Take(text[at..end].TrimEnd(" \t\u001A"u8));
        }

        return at;
    }

    private void Take(ReadOnlySpan<byte> row)
    {
        int east = row.IndexOf([MaskedText.Mark, (byte)'E']);
        if (east < 0 && ListDialect.Blanks.CommentMarkOf(row.TrimStart(" \t"u8)) > 0)
        {
            AddLabel(row.TrimStart((byte)' ').StartsWith((byte)'$') ? "title" : "comment", Words(MaskedText.Decode(row)));
            return;
        }

        if (row.IsEmpty)
        {
            return;
        }

        string head = MaskedText.Decode(east < 0 ? row : row[..east]), name = Words(head[..Math.Min(NameWidth, head.Length)]);
        var draft = new ObjectDraft(null, Line) { Id = name.Length > 0 ? name : null };
        if (name.Length > 0)
        {
            draft.Add(new(ColumnName(1), name));
        }

        int column = AddWords(draft, head[Math.Min(NameWidth, head.Length)..], 2);
        if (east >= 0)
        {
            draft.AddVertex(Line);
            AddWords(draft, MaskedText.Decode(row[(row.IndexOf([MaskedText.Mark, (byte)'N']) + 2)..]), column + 2);
        }

        Finish(draft);
    }

    private int AddWords(ObjectDraft draft, string text, int column)
    {
        foreach (string word in text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
        {
            draft.Add(DataValue.Untyped(ColumnName(column++), word));
        }

        return column;
    }
}
