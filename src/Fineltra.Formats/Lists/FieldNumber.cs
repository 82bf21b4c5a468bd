using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Fineltra.Numbers;

namespace Fineltra.Formats.Lists;

/// <summary>Tells what the text of a field is as a number.</summary>
internal static class FieldNumber
{
    /// <summary>Reads a field with either decimal mark. A lone point or comma is that mark, never a thousands mark.</summary>
    [SkipLocalsInit]
    public static bool TryRead(ReadOnlySpan<byte> text, ListField field, out Number number)
    {
        number = default;
        if (field.Length == 0 || text[field.End - 1] is not ((>= (byte)'0' and <= (byte)'9') or (byte)'.' or (byte)','))
        {
            return false;
        }

        if (field.Length < 16 && field.Start + 16 <= text.Length)
        {
            // A copy of the field alone, since the next number may touch it.
            Span<byte> alone = stackalloc byte[16];
            Vector128<byte> inside = Vector128.LessThan(Vector128<byte>.Indices, Vector128.Create((byte)field.Length));
            Vector128<byte> bytes = Vector128.Create(text[field.Start..]) & inside;
            bytes.CopyTo(alone);
            bool comma = Vector128.EqualsAny(bytes, Vector128.Create((byte)','));
            if (NumberReader.ReadPlain(alone, (byte)(comma ? ',' : '.'), out double value, out int decimals) == field.Length)
            {
                number = new(value, decimals, new(comma ? NumberMarks.DecimalComma : NumberMarks.None));
                return true;
            }
        }

        return NumberReader.TryReadEither(field.In(text), out number);
    }

    public static bool HasDecimalComma(this Number number) => (number.Style.Marks & NumberMarks.DecimalComma) != 0;

    /// <summary>Whether it is spelled like <c>762.500</c> or <c>762,500</c>, whose mark may as well stand between thousands.</summary>
    public static bool IsAmbiguous(this Number number) =>
        number is { Decimals: 3, Style: { Group: GroupMark.None, Digits: 0 } } && Math.Abs(number.Value) is >= 1 and < 1000;

    /// <summary>Whether a text has the digits of a coordinate, though it may be mistyped. A date or <c>Y_21781</c> has not.</summary>
    public static bool ResemblesCoordinate(ReadOnlySpan<byte> field)
    {
        int digits = 0;
        foreach (byte letter in field)
        {
            if (digits > 0 && letter is (byte)'.' or (byte)',' or (byte)'-' or (byte)'/' or (byte)':')
            {
                break;
            }

            digits += char.IsAsciiDigit((char)letter) ? 1 : 0;
        }

        return digits > 5 || (digits == 5 && char.IsAsciiDigit((char)field[0]));
    }

    public static bool HasDigit(ReadOnlySpan<byte> text) => text.ContainsAnyInRange((byte)'0', (byte)'9');
}
