using System.Globalization;
using Fineltra.Geometry;

namespace Fineltra.Tests.Support;

/// <summary>PROJ's <c>tinshift</c>, the outside judge of the arithmetic.</summary>
internal static class Proj
{
    /// <summary>Where <c>cct</c> puts each point; null where it finds no triangle.</summary>
    public static Position?[] Move(string meshJson, IEnumerable<Position> points, bool inverse = false)
    {
        string input = string.Concat(points.Select(point => FormattableString.Invariant($"{point.East:R} {point.North:R} 0 0\n")));
        string[] arguments = ["-d", "9", .. inverse ? ["-I"] : Array.Empty<string>(), "+proj=tinshift", $"+file={meshJson}"];

        // A failure is a line with the record, and then one with the reason in brackets.
        return [.. ExternalProgram.Run("cct", arguments, input).Output
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(line => line[0] != '(')
            .Select(Read)];

        static Position? Read(string line) => line[0] != '#' && line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var east, var north, ..]
            ? new Position(double.Parse(east, CultureInfo.InvariantCulture), double.Parse(north, CultureInfo.InvariantCulture))
            : null;
    }
}
