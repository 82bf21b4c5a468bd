using Fineltra.Files;
using Fineltra.Formats.Interlis2.Xml;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;

namespace Fineltra.Formats.Interlis2;

/// <summary>A value's address is the number that <see cref="ElementCounter"/> gives its element.</summary>
internal sealed class XtfValueLocator(InputFile file, Walk walk) : ValueLocator(walk)
{
    private readonly XmlCursor _xml = new(line => file.At(line));
    private ElementCounter _elements;

    public override int Scan(TextChunk chunk)
    {
        _xml.Begin(chunk);
        for (XmlToken token = _xml.Next(); token != XmlToken.None; token = _xml.Next())
        {
            if (token == XmlToken.StartTag && !TryOpen(chunk))
            {
                break;
            }
        }

        Line = _xml.LineAt(_xml.Position);
        return _xml.Position;
    }

    /// <returns>False if the element is wanted, and the chunk ends within it. It then comes again in the next.</returns>
    private bool TryOpen(TextChunk chunk)
    {
        ElementCounter before = _elements;
        long number = _elements.Open(_xml);
        if (number == 0 || !Waiting.HasAnyIn(number))
        {
            return true;
        }

        (int start, int outside) = (_xml.TokenStart, _xml.Depth - 1);
        if (!_xml.TryReadValue(out XmlRange value))
        {
            _xml.MoveTo(start, outside);
            _elements = before;
            return false;
        }

        ValueReplacement replacement = Waiting.TakeIn(number)!;
        replacement.Expect(XmlText.Resolve(TextEncodings.Decode(_xml[value])));
        Replace(replacement, chunk, value.Start..value.End);
        return true;
    }
}
