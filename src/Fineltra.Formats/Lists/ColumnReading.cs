using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Lists;

/// <summary>
/// One way to read a list: two columns as east and north, with all the evidence for it in points. <see cref="Clear"/> points more
/// than a rival leave no doubt.
/// </summary>
internal sealed class ColumnReading
{
    public const double Clear = 4;

    /// <summary>Fewer rows show neither the usual decimals of a column, since zeros at the end may be dropped, nor its spread.</summary>
    private const int FewestTelling = 3;
    private const int MostLocated = 200;

    /// <summary>The points of titles, mesh, rows and decimals. Those of neighbourhood and spread are mere habit, and settle nothing alone.</summary>
    private readonly double _firmScore;
    private readonly bool _hasLikeDecimals;
    private readonly bool _isMostlyPositions;
    private readonly bool _isInMeshFrame;

    /// <summary>Numbers of another kind often lie inside a national mesh, and hardly ever inside that of a village.</summary>
    private readonly bool _isInLocalMesh;

    /// <param name="found">The two columns, and the rows in which they hold a position.</param>
    /// <param name="rows">All rows below the header.</param>
    /// <param name="mostRows">The most rows in which any two columns hold a position.</param>
    /// <param name="header">The list's, if it has one.</param>
    /// <param name="ranges">Where the mesh lies.</param>
    public ColumnReading(PairRows found, List<SampleRow> rows, int mostRows, SampleRow? header, CoordinateRanges ranges)
    {
        (Pair, Rows) = found;
        (int east, int north) = Pair;
        Titles = Pair.TitlesIn(header);
        List<Position> positions = Rows.ConvertAll(row => new Position(row[east].Value, row[north].Value));
        IsInArea = positions.Exists(ranges.Area.Contains);
        _isInMeshFrame = positions.Exists(point => ranges.IsInMeshFrame(point.East, point.North));
        double inside = (double)positions.Take(MostLocated).Count(ranges.IsInMesh) / Math.Min(positions.Count, MostLocated);
        _isInLocalMesh = inside > 0 && ranges.IsLocal;

        int eastDecimals = Rows.Max(row => row[east].Decimals), northDecimals = Rows.Max(row => row[north].Decimals);
        WithDecimals = Math.Sign(eastDecimals) + Math.Sign(northDecimals);
        _hasLikeDecimals = eastDecimals == northDecimals || (WithDecimals == 2 && Rows.Count < FewestTelling);
        int filled = rows.FindAll(row => row.IsNumber(east) && row.IsNumber(north) && row[east].Value != row[north].Value).Count;
        _isMostlyPositions = Rows.Count >= 0.8 * filled;

        double ofTitles = ScoreOf(Titles.East, TitleSense.North) + ScoreOf(Titles.North, TitleSense.East);
        double ofMesh = (_isInMeshFrame ? 1 : 0) + (IsInArea ? 2 : 0) + (inside > 0 ? 3 : 0) + (4 * inside);
        double ofRows = 8.0 * Rows.Count / mostRows;
        _firmScore = ofTitles + ofMesh + ofRows + ScoreOfDecimals(eastDecimals, northDecimals);
        Score = _firmScore + (AreNeighbours ? 2 : 0) - PenaltyOfSpread(positions);
    }

    public ColumnPair Pair { get; }

    /// <summary>Those in which the columns hold a position.</summary>
    public List<SampleRow> Rows { get; }

    public PairTitles Titles { get; }

    public double Score { get; }

    public bool IsInArea { get; }

    /// <summary>How many of the two columns have decimals, which a point number has not.</summary>
    public int WithDecimals { get; }

    private bool AreNeighbours => Pair.Last - Pair.First == 1;

    public bool ClearlyBeats(ColumnReading other) => Score - other.Score >= Clear && _firmScore - other._firmScore >= Clear / 2;

    /// <summary>Whether no more than chance in the values parts the two.</summary>
    public bool TiesWith(ColumnReading other) => Math.Abs(Score - other.Score) < 1
        && (AreNeighbours, WithDecimals, IsInArea) == (other.AreNeighbours, other.WithDecimals, other.IsInArea);

    /// <summary>Whether this is the position to move, and two other columns stay: they are no position, or none for this mesh.</summary>
    public bool Displaces(ColumnReading other)
    {
        if ((Titles.NameCoordinates && other.Titles.NameSomethingElse) || (other.Titles.NameCoordinates && Titles.NameSomethingElse))
        {
            return Titles.NameCoordinates;
        }

        if (IsNearerThan(other) || other.IsNearerThan(this))
        {
            return IsNearerThan(other);
        }

        return !Titles.NameSomethingElse && !other.MayBePositionBeside(this) && ClearlyBeats(other)
            && (WithDecimals >= other.WithDecimals || _isInLocalMesh || other.Titles.NameSomethingElse);
    }

    /// <summary>Whether its titles or its form allow it to be a second position. That stands side by side, or in step: east, east, north, north.</summary>
    public bool MayBePositionBeside(ColumnReading first) => Titles.NameCoordinates
        || (!Titles.NameSomethingElse && _hasLikeDecimals && _isMostlyPositions
            && (AreNeighbours || Pair.North - Pair.East == first.Pair.North - first.Pair.East));

    private static double ScoreOf(TitleSense title, TitleSense opposite) =>
        title == TitleSense.Other ? -5 : title == TitleSense.Unknown ? 0 : title == opposite ? 3 : 5;

    /// <summary>The points of a survey lie about as far apart to the east as to the north, and are no running numbers.</summary>
    private static double PenaltyOfSpread(List<Position> positions)
    {
        // In metres. A road may be a line, so spreads below it count as alike.
        const double Small = 200;
        if (positions.Count < FewestTelling)
        {
            return 0;
        }

        var extent = Extent.Of([.. positions]);
        double digitsApart = Math.Abs(Math.Log10((extent.Width + Small) / (extent.Height + Small)));
        List<Position> steps = [.. positions.Zip(positions.Skip(1), (last, next) => next - last)];
        bool counts = steps.TrueForAll(step => step.East == 1) != steps.TrueForAll(step => step.North == 1);
        return Math.Clamp(2 * (digitsApart - 1), 0, 3) + (counts ? 1.5 : 0);
    }

    private double ScoreOfDecimals(int ofEast, int ofNorth)
    {
        bool isTelling = Rows.Count >= FewestTelling;
        int shorter = ofEast < ofNorth ? Pair.East : Pair.North;

        // A profile that runs due north has one east, which may well be round.
        bool mayBeProfile = isTelling && Rows.TrueForAll(row => row[shorter].Value == Rows[0][shorter].Value);
        return WithDecimals switch
        {
            2 => ofEast == ofNorth ? 5 : isTelling && !mayBeProfile ? 2 : 4,
            1 => mayBeProfile ? 3 : 0,
            _ => isTelling ? 2.5 : -0.5,
        };
    }

    /// <summary>Whether the mesh decides between two pairs: the other is of another frame, or is whole numbers far away.</summary>
    private bool IsNearerThan(ColumnReading other) => IsInArea && !other.IsInArea && (other._isInMeshFrame
        ? other.WithDecimals == 0 && WithDecimals > 0
        : WithDecimals >= other.WithDecimals || _isInLocalMesh);
}
