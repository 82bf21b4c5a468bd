using System.Globalization;
using System.Text;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;
using Fineltra.Texts;

namespace Fineltra.Jobs.Verifying;

/// <summary>
/// A second opinion where a format has to guess its columns of east and north. The comparison takes the same guess as the run, and would
/// pass a wrong one. So this looks at the rows by other rules, and names what has moved and is unlike a position, and the reverse.
/// </summary>
internal sealed class ColumnReview(ReadingWalk original, AttributeWatch watch)
{
    /// <summary>Objects are slow to read.</summary>
    private const int MostObjects = 50_000, MostPointsOfTable = 200;

    /// <summary>In metres. Points of one survey are seldom farther from their nearest neighbour.</summary>
    private const double Lonely = 10_000;

    private static readonly Catalog Messages = new(typeof(ColumnReview));

    private readonly ILookup<string, MovedColumns> _columns = original.Log.Columns.ToLookup(columns => columns.Table ?? "");
    private readonly OrderedDictionary<string, (Place First, List<Position> Points)> _tables = [];
    private readonly HashSet<string> _staying = [];

    public List<Diagnostic> Of(IEnumerable<Feature> rows)
    {
        bool isList = _columns.Contains("");
        foreach (Feature row in rows.Take(isList ? AttributeWatch.FirstRows : MostObjects).Where(row => _columns.Contains(row.Place.Layer ?? "")))
        {
            AddPoints(row);
            if (isList && row.Positions is [var point, ..])
            {
                // An ITF has shown its values to a watch while it was read. In a list, one that stays may be the true partner of one that moves.
                ShowToWatch(row, point.East);
                ShowToWatch(row, point.North);
            }
        }

        return [.. _tables.Select(table => Unlike(table.Key, table.Value.First, table.Value.Points)).Append(Staying()).OfType<Diagnostic>()];
    }

    private static bool NameAxes(MovedColumns columns) => ColumnTitles.Of(columns.EastTitle ?? "", columns.NorthTitle ?? "").NameCoordinates;

    private static string NameOf(MovedColumns columns) => $"{NameOf(columns.East, columns.EastTitle)}/{NameOf(columns.North, columns.NorthTitle)}";

    private static string NameOf(int column, string? title) => title ?? column.ToString(CultureInfo.InvariantCulture);

    private static bool AreMultiples(IEnumerable<double> values, double unit) => values.All(value => Math.Abs(Math.IEEERemainder(value, unit)) < 1e-6);

    private static Phrase? ReasonAgainst(List<Position> points)
    {
        const int FewestTelling = 3;
        const double Lopsided = 100;
        (double[] east, double[] north) = ([.. points.Select(point => point.East)], [.. points.Select(point => point.North)]);
        bool eastIsCoarse = AreMultiples(east, 0.01), northIsCoarse = AreMultiples(north, 0.01);
        if (points.Count < FewestTelling || (!eastIsCoarse && !northIsCoarse))
        {
            return null;
        }

        var extent = Extent.Of([.. points]);
        (double narrow, double wide) = (Math.Min(extent.Width, extent.Height), Math.Max(extent.Width, extent.Height));
        return narrow > 0 && AreMultiples(east, 1) != AreMultiples(north, 1) ? Messages.Phrase("verify.unlike.decimals")
            : wide > Lonely && wide > Lopsided * narrow ? Messages.Phrase("verify.unlike.spread")
            : 2 * points.Count(point => points.Count(other => (other - point).Length < Lonely) == 1) > points.Count ? Messages.Phrase("verify.unlike.scattered")
            : null;
    }

    private void AddPoints(Feature row)
    {
        _tables.TryAdd(row.Place.Layer ?? "", (row.Place with { Object = null }, []));
        List<Position> points = _tables[row.Place.Layer ?? ""].Points;
        for (int i = 0; i < row.Positions.Length && points.Count < MostPointsOfTable; i++)
        {
            if (row.Kinds[i] == VertexKind.Point && !points.Contains(row.Positions[i]))
            {
                points.Add(row.Positions[i]);
            }
        }
    }

    private void ShowToWatch(Feature row, double moved)
    {
        if (!watch.BeginRow(null))
        {
            return;
        }

        // Whatever title a column has, it has moved as a coordinate.
        watch.Add("(x)"u8, moved);
        foreach (DataValue value in row.Values)
        {
            _staying.Add(value.Name);
            watch.Add(Encoding.UTF8.GetBytes(value.Name), Encoding.UTF8.GetBytes(value.Spelled));
        }

        if (watch.RowHoldsPosition)
        {
            watch.EndRow(row.Place with { Object = null }, Extent.Empty);
        }
    }

    private Diagnostic? Unlike(string table, Place first, List<Position> points)
    {
        MovedColumns[] doubtful = [.. _columns[table].Where(columns => !NameAxes(columns))];
        return doubtful.Length > 0 && !HasWarned(first.Layer, "list.titles-disagree", "itf.unlikely-columns") && ReasonAgainst(points) is { } reason
            ? Messages.Warning("verify.unlike-position", first, Catalog.List(doubtful.Select(NameOf)), reason)
            : null;
    }

    /// <summary>A list names the positions in its texts itself.</summary>
    private Diagnostic? Staying()
    {
        List<ColumnEvidence> pairs = [.. watch.LeftBehind(Extent.Empty).Where(evidence => evidence.NorthColumn is not null)];
        IEnumerable<string> columns = pairs.SelectMany(pair => (string[])[pair.Column, pair.NorthColumn!]).Where(_staying.Contains).Distinct();
        return pairs.Count > 0 && !HasWarned(null, "list.pair-far-away", "list.pair-unlikely")
            ? Messages.Warning("verify.position-stays", pairs[0].FirstRow, Catalog.List(columns))
            : null;
    }

    /// <summary>The warnings of the format are passed on, and one is enough.</summary>
    private bool HasWarned(string? layer, params string[] codes) =>
        original.Log.Diagnostics.Any(found => found.Place.Layer == layer && codes.Contains(found.Code));
}
