using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Attributes;

/// <summary>The rows of a layer in which a text, or two columns, could be a position. It tells whether that is more than chance.</summary>
internal sealed class ColumnEvidence(string column, string? northColumn, Place firstRow, Position first)
{
    /// <summary>In metres. A label, a centre or the corner of a map lies so near its object, and a number picked at random does not.</summary>
    private const double Near = 2_000;

    /// <summary>In metres. Ids and amounts fall into a wider area by chance.</summary>
    private const double WidestTelling = 40_000;

    private const int MostKept = 64;

    private readonly Position[] _kept = new Position[MostKept];
    private Extent _extent = Extent.Empty;
    private long _rows, _besideGeometry, _explicit;

    /// <summary>That of east, or of the text.</summary>
    public string Column => column;

    /// <summary>Null for a text.</summary>
    public string? NorthColumn => northColumn;

    public long Rows => _rows;

    public Place FirstRow => firstRow;

    public Position First => first;

    public void Add(PositionCandidate candidate, Extent geometry)
    {
        if (_rows < MostKept)
        {
            _kept[_rows] = candidate.Position;
        }

        _rows++;
        _besideGeometry += !geometry.IsEmpty && IsTelling(geometry) && geometry.DistanceTo(candidate.Position) <= Near ? 1 : 0;
        _explicit += candidate.IsExplicit ? 1 : 0;
        _extent = _extent.With(candidate.Position);
    }

    /// <summary>Whether these are positions, and the run would have moved them.</summary>
    /// <param name="options">Those of the run.</param>
    /// <param name="data">Around all coordinates of the data set.</param>
    /// <param name="rowsOfLayer">Those whose numbers were looked at.</param>
    public bool IsLeftBehind(FormatOptions options, Extent data, long rowsOfLayer)
    {
        if (!options.ChangesFrame && !_extent.Meets(options.Area))
        {
            return false;
        }

        PairTitles titles = ColumnTitles.Of(column, northColumn ?? column);
        if (northColumn is not null && (titles.East is TitleSense.Other or TitleSense.North || titles.North is TitleSense.Other or TitleSense.East))
        {
            // Only the object's own place outweighs a title: "Punkt_1" and "Punkt_2" may be east and north after all.
            return IsMost(_besideGeometry, _rows) && (IsMost(_explicit, _rows) || _rows >= 3);
        }

        // Computed areas have many decimals too, but only a few of their rows fall into the range of coordinates.
        bool isExplicit = IsMost(_explicit, _rows) && (northColumn is null || 4 * _rows >= rowsOfLayer);
        return IsMost(_besideGeometry, _rows) || isExplicit || titles.NameCoordinates
            || LiesIn(options.Area) || (!data.IsEmpty && LiesIn(data.Grown(Near)));
    }

    private static bool IsMost(long some, long all) => 2 * some >= all;

    private static bool IsTelling(Extent area) => Math.Max(area.Width, area.Height) <= WidestTelling;

    private bool LiesIn(Extent area)
    {
        (int kept, int inside) = ((int)Math.Min(_rows, MostKept), 0);
        foreach (Position position in _kept.AsSpan(0, kept))
        {
            inside += area.Contains(position) ? 1 : 0;
        }

        return IsTelling(area) && IsMost(inside, kept);
    }
}
