using System.Globalization;
using Fineltra.Geometry;

namespace Fineltra.Jobs.Moving;

/// <summary>The map of <c>--before</c>, with the text that it was given as.</summary>
internal sealed record BeforeMap(string Text, AffineMap Map)
{
    /// <summary>Whether it turns by over 0.01 gon or scales by over 100 ppm, so that stored angles and sizes no longer fit.</summary>
    public bool TurnsOrScales => Math.Abs(Map.Rotation) > 0.01 + 1e-12 || Map.LargestScaleChange > 100e-6 + 1e-14;

    /// <summary>Null if the text is none of the three forms, or if its map mirrors or flattens.</summary>
    public static BeforeMap? Parse(string text)
    {
        if (text.Split(':') is not [string kind, string list])
        {
            return null;
        }

        double[] values = Array.ConvertAll(
            list.Split(','), part => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN);
        AffineMap? map = (kind.ToUpperInvariant(), values) switch
        {
            ("TRANSLATION", [var east, var north]) => AffineMap.Translation(new(east, north)),
            ("SIMILARITY", [var east, var north, var gon, var ppm]) => AffineMap.Similarity(new(east, north), gon, ppm, default),
            ("SIMILARITY", [var east, var north, var gon, var ppm, var centreEast, var centreNorth]) =>
                AffineMap.Similarity(new(east, north), gon, ppm, new(centreEast, centreNorth)),
            ("AFFINE", [var a, var b, var c, var d, var e, var f]) => new(new(a, d), new(b, e), new(c, f)),
            _ => null,
        };
        return map is { Determinant: > 1e-12 } && Array.TrueForAll(values, value => Math.Abs(value) < 1e12) ? new(text, map) : null;
    }
}
