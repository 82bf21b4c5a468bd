using System.Globalization;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Text;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis1;

/// <summary>Shows the watch the values of a row that do not move, named by their columns as <c>--columns</c> counts them.</summary>
internal sealed class ItfAttributes(InputFile file, AttributeWatch watch)
{
    private readonly byte[]?[] _names = new byte[Record.MostColumns + 2][];

    /// <summary>The row that waits for the lines below it, which are its geometry.</summary>
    private Place? _open;
    private int _firstVertex;

    /// <summary>The row's table has marked its points, from this edit and this vertex on. The id, if it has one, is ahead of the first value.</summary>
    public void Add(TextChunk chunk, Record row, string table, int firstValue, int firstEdit, int firstVertex)
    {
        if (!watch.BeginAnyRow(table))
        {
            return;
        }

        ReadOnlySpan<byte> text = chunk.Text;
        ReadOnlySpan<ItfField> fields = row.Fields;
        ReadOnlySpan<TextEdit> moved = chunk.Edits[firstEdit..];
        for (int column = firstValue; column < fields.Length; column++)
        {
            ItfField field = fields[column];
            if (field.Length >= LargeNumbers.LeastDigits && !IsAmong(moved, field) && watch.Wants(field.In(text)))
            {
                watch.Add(_names[column] ??= Encoding.ASCII.GetBytes(column.ToString(CultureInfo.InvariantCulture)), field.In(text));
            }
        }

        if (watch.RowHoldsPosition)
        {
            _open = file.At(row.FirstLine, table, firstValue > 1 ? TextEncodings.Excerpt(row[1].In(text)) : null);
            _firstVertex = firstVertex;
        }
    }

    /// <summary>Ahead of the next row, and at the end of a chunk.</summary>
    public void EndRow(TextChunk chunk)
    {
        if (_open is { } place)
        {
            watch.EndRow(place, chunk.Batch.ExtentFrom(_firstVertex));
            _open = null;
        }
    }

    private static bool IsAmong(ReadOnlySpan<TextEdit> edits, ItfField field)
    {
        foreach (ref readonly TextEdit edit in edits)
        {
            if (edit.Start + edit.Length == field.End)
            {
                return true;
            }
        }

        return false;
    }
}
