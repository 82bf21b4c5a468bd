using System.Globalization;
using System.Text;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.Seam;

/// <summary>
/// A number that a walk writes in place of a value. Only numbers are written, so nothing needs escaping. It is never rounded:
/// each method that converts it throws if the result would be another number.
/// </summary>
/// <param name="Place">The value's object, for messages.</param>
/// <param name="Old">The value as a reading of the same data set gave it. It has an address.</param>
/// <param name="New">The number.</param>
internal sealed record ValueReplacement(Place Place, DataValue Old, decimal New)
{
    private static readonly Catalog Messages = new(typeof(ValueReplacement));

    /// <summary>Without the zeros that a decimal keeps at its end.</summary>
    public string NewText => New.ToString("0.############################", CultureInfo.InvariantCulture);

    private int NewDecimals => NewText.IndexOf('.') is >= 0 and int point ? NewText.Length - point - 1 : 0;

    public static ILookup<(int Table, int Column), ValueReplacement> ByColumn(IEnumerable<ValueReplacement> replacements) =>
        replacements.ToLookup(each => (each.Old.Address.Table, each.Old.Address.Column));

    /// <summary>Throws unless the value found at the address, spelled as a reading spells it, is still the old one.</summary>
    public void Expect(string? found)
    {
        if (found?.Trim() != Old.Spelled.Trim())
        {
            throw NotFound();
        }
    }

    public void Expect(long found) => Expect(DataValue.Whole("", found).Text);

    public void Expect(double found) => Expect(DataValue.Real("", found).Text);

    public long AsWhole(long least, long most) => decimal.IsInteger(New) && New >= least && New <= most ? (long)New : throw DoesNotFit();

    public double AsDouble() => double.Parse(NewText, CultureInfo.InvariantCulture) is var real && ReadsBack(real) ? real : throw DoesNotFit();

    public float AsSingle() => float.Parse(NewText, CultureInfo.InvariantCulture) is var real && ReadsBack(real) ? real : throw DoesNotFit();

    /// <summary>The number in the style of the old one, with at least its decimals.</summary>
    /// <param name="old">The bytes of the old number, without padding or quotes.</param>
    /// <param name="mostDecimals">How many it may have although the old one has fewer. By default, any for a real number or a text, and else none.</param>
    public byte[] SpelledLike(ReadOnlySpan<byte> old, int? mostDecimals = null)
    {
        int allowed = mostDecimals ?? (Old.Type is ValueKind.Real or ValueKind.Text ? int.MaxValue : 0);
        if (!NumberReader.TryReadEither(old, out Number number) || NewDecimals > Math.Max(allowed, number.Decimals))
        {
            throw DoesNotFit();
        }

        return number.Style == default
            ? Encoding.ASCII.GetBytes(New.ToString(FormattableString.Invariant($"F{Math.Max(NewDecimals, number.Decimals)}"), CultureInfo.InvariantCulture))
            : InStyleOf(number);
    }

    public FineltraException DoesNotFit() => Messages.Refusal("value.does-not-fit", Place, Old.Name, Old.Spelled, NewText);

    public FineltraException NotFound() => Messages.Refusal("value.not-found", Place, Old.Name, Old.Spelled);

    /// <summary>An index over the column would go on listing the object under its old value.</summary>
    public FineltraException IsIndexed() => Messages.Refusal("value.indexed", Place, Old.Name);

    private static int MagnitudeOf(double value) => value == 0 ? 0 : (int)Math.Floor(Math.Log10(Math.Abs(value)));

    private bool ReadsBack(IFormattable real) =>
        decimal.TryParse(real.ToString("R", CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal read) && read == New;

    private byte[] InStyleOf(Number old)
    {
        double value = AsDouble();

        // With an exponent it is the mantissa that keeps its length.
        int decimals = old.Decimals + (old.Style.ExponentDigits > 0 ? MagnitudeOf(old.Value) - MagnitudeOf(value) : 0);
        Span<byte> text = stackalloc byte[NumberWriter.Room + 1];
        text = text[..NumberWriter.Write(value, Math.Min(Math.Max(decimals, NewDecimals), Rounding.MostDecimals), old.Style, text)];
        return NumberReader.TryReadEither(text, out Number written) && written.Value == value ? text.ToArray() : throw DoesNotFit();
    }
}
