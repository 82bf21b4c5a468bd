using System.Globalization;
using Fineltra.Numbers;

namespace Fineltra.Documents;

/// <summary>Numbers as the cadastral survey prints them: 2’600’000.000, with a true minus sign.</summary>
internal static class SwissNumber
{
    private static readonly NumberFormatInfo Style = new() { NumberGroupSeparator = "’", NegativeSign = "−" };

    public static string Of(double value, int decimals = 0) => (Rounding.Round(value, decimals) + 0.0).ToString($"N{decimals}", Style);

    public static string Signed(double value, int decimals = 0) => (Rounding.Round(value, decimals) > 0 ? "+" : "") + Of(value, decimals);

    /// <summary>With the decimals that it needs.</summary>
    public static string Short(double value) => (value + 0.0).ToString("#,0.##########", Style);
}

/// <summary>The unit of a mesh, known by the decimals of a millimetre in it: metres, or degrees.</summary>
internal readonly record struct Unit(int Decimals)
{
    public bool IsMetre => Decimals == 3;

    public double Millimetre => 1 / Rounding.PowersOfTen[Decimals];

    public string Symbol => IsMetre ? "m" : "°";

    public string Length(double length) => WithSymbol(SwissNumber.Of(length, Decimals));

    public string RoundLength(double length) => WithSymbol(SwissNumber.Short(length));

    private string WithSymbol(string number) => IsMetre ? number + "\u00A0m" : number + "°";
}
