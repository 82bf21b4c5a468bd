using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;

namespace Fineltra.Formats.Interlis1;

/// <summary>A value's address is its column, and the number of its row among the OBJE and PERI rows of the whole file.</summary>
internal sealed class ItfValueLocator(InputFile file, Walk walk) : ValueLocator(walk)
{
    private readonly Record _record = new(file);
    private bool _inFreeText;
    private long _rows;

    public override int Scan(TextChunk chunk)
    {
        int at = 0;
        while (at < chunk.Text.Length && _record.Read(chunk, at, Line, _inFreeText) is >= 0 and int next)
        {
            RecordTag tag = _inFreeText ? RecordTag.None : _record.TagIn(chunk.Text);
            _inFreeText = _inFreeText ? !_record[0].In(chunk.Text).StartsWith("////"u8) : tag is RecordTag.Description or RecordTag.ModelText;
            if (tag is RecordTag.Object or RecordTag.Perimeter)
            {
                TakeRow(chunk, ++_rows);
            }

            (at, Line) = (next, Line + _record.Lines);
        }

        return at;
    }

    private void TakeRow(TextChunk chunk, long row)
    {
        while (Waiting.TakeIn(row) is { } replacement)
        {
            ItfField field = _record[replacement.Old.Address.Column];
            replacement.Expect(TextEncodings.Decode(field.In(chunk.Text)));
            Replace(replacement, chunk, field.PaddedStart(chunk.Text)..field.End);
        }
    }
}
