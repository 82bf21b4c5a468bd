using System.Globalization;
using System.Text;
using Fineltra.Geometry;

namespace Fineltra.Documents;

/// <summary>Any number of lines and dots in bounded memory: their ends snap to a grid, which gets coarser whenever there are too many.</summary>
internal sealed class LineDrawing(Unit unit)
{
    private const int MostKept = 200_000;

    private HashSet<Stroke> _strokes = [];
    private double _cell = 10 * unit.Millimetre;

    /// <summary>A line that ends where it starts is a dot.</summary>
    public void Add(Position from, Position to)
    {
        _strokes.Add(Stroke.Between(from * (1 / _cell), to * (1 / _cell)));
        while (_strokes.Count > MostKept)
        {
            (_strokes, _cell) = (Halved(_strokes), 2 * _cell);
        }
    }

    /// <summary>An SVG path of at most so many strokes. Where they had to merge, they get wider, so that dense data show as a surface.</summary>
    public string Draw(MapFrame frame, string style, double width, int most)
    {
        HashSet<Stroke> shown = [];
        foreach (Stroke stroke in _strokes)
        {
            Position from = new Position(stroke.FromEast + 0.5, stroke.FromNorth + 0.5) * _cell;
            Position to = new Position(stroke.ToEast + 0.5, stroke.ToNorth + 0.5) * _cell;
            if (Extent.Of(from).With(to).Meets(frame.Extent))
            {
                shown.Add(Stroke.Between(frame.OnPaper(from), frame.OnPaper(to)));
            }
        }

        int step = 1;
        for (; shown.Count > most; step *= 2)
        {
            shown = Halved(shown);
        }

        var path = new StringBuilder();
        long east = 0, north = 0;
        foreach (Stroke stroke in shown.OrderBy(stroke => stroke.FromEast).ThenBy(stroke => stroke.FromNorth))
        {
            path.Append(
                CultureInfo.InvariantCulture,
                $"m{stroke.FromEast - east} {stroke.FromNorth - north} {(long)stroke.ToEast - stroke.FromEast} {(long)stroke.ToNorth - stroke.FromNorth}");
            (east, north) = (stroke.ToEast, stroke.ToNorth);
        }

        double grain = Math.Max(step, _cell / frame.GroundPerUnit);
        return FormattableString.Invariant(
            $"""<path class="{style}" transform="scale({step})" stroke-width="{Math.Clamp(grain / 2, width, 8) / step:0.###}" d="M.5 .5{path}"/>""");
    }

    private static HashSet<Stroke> Halved(HashSet<Stroke> strokes) =>
        [.. strokes.Select(stroke => Stroke.Ordered(stroke.FromEast >> 1, stroke.FromNorth >> 1, stroke.ToEast >> 1, stroke.ToNorth >> 1))];

    private readonly record struct Stroke(int FromEast, int FromNorth, int ToEast, int ToNorth)
    {
        public static Stroke Between(Position from, Position to) =>
            Ordered((int)Math.Floor(from.East), (int)Math.Floor(from.North), (int)Math.Floor(to.East), (int)Math.Floor(to.North));

        /// <summary>Two neighbours run along their boundary in opposite ways, and it is drawn once.</summary>
        public static Stroke Ordered(int fromEast, int fromNorth, int toEast, int toNorth) => fromEast < toEast || (fromEast == toEast && fromNorth <= toNorth)
            ? new(fromEast, fromNorth, toEast, toNorth)
            : new(toEast, toNorth, fromEast, fromNorth);

        public override int GetHashCode() => HashCode.Combine(FromEast, FromNorth, ToEast, ToNorth);
    }
}
