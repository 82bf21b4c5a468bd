using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;
using Fineltra.Numbers;

namespace Fineltra.Jobs.Verifying;

/// <summary>
/// How far a coordinate of one result may be from its true value: half a unit of what the result stores. That is the decimals of a text,
/// or a grid. In a format of doubles it is the most decimals that any moved coordinate needs, millimetres at least.
/// </summary>
internal sealed class Resolution(FormatOptions options, double noise)
{
    /// <summary>With more decimals than a millimetre's and these, the rounding is lost in the noise.</summary>
    private const int MostFurther = 2;

    private int _needed = options.MillimetreDecimals;

    /// <summary>The farthest of the coordinates that have passed only because of the decimals needed so far.</summary>
    private double _trusted;
    private Storage? _before, _after;
    private double _ofGrid, _tolerance;

    /// <summary>By how much less east and north may be off, where one of them is stored more finely than the other.</summary>
    private Position _less;

    /// <summary>The larger of the two differences, since east and north are rounded each on its own.</summary>
    public static double Gap(Position a, Position b) => Math.Max(Math.Abs(a.East - b.East), Math.Abs(a.North - b.North));

    public double ToleranceFor(Storage before, Storage after)
    {
        if (!ReferenceEquals(before, _before) || !ReferenceEquals(after, _after))
        {
            (_before, _after) = (before, after);
            (double OfGrid, double Tolerance) east = OfAxis(before.Grid?.StepsPerUnit, after.Grid?.StepsPerUnit, after.Decimals);
            (double OfGrid, double Tolerance) north = OfAxis(before.Grid?.NorthStepsPerUnit, after.Grid?.NorthStepsPerUnit, after.Decimals);
            (_ofGrid, _tolerance) = (Math.Max(east.OfGrid, north.OfGrid), Math.Max(east.Tolerance, north.Tolerance));
            _less = new(_tolerance - east.Tolerance, _tolerance - north.Tolerance);
        }

        return _tolerance;
    }

    /// <summary>Whether east and north are each within their own share of the tolerance last given.</summary>
    public bool Allows(Position difference, double tolerance) =>
        Math.Abs(difference.East) + _less.East <= tolerance && Math.Abs(difference.North) + _less.North <= tolerance;

    /// <summary>Takes note of a moved coordinate that was within the tolerance last given, and returns the tolerance with it.</summary>
    /// <exception cref="StartOverException">The result is finer than was assumed for earlier coordinates.</exception>
    public double Learn(Position found, double gap)
    {
        if (options.Decimals is not null || _after!.Decimals is not null || _needed > options.MillimetreDecimals + MostFurther)
        {
            return _tolerance;
        }

        int earlier = _needed;
        while (_needed <= options.MillimetreDecimals + MostFurther && !(IsWhole(found.East) && IsWhole(found.North)))
        {
            _needed++;
        }

        if (_needed > earlier)
        {
            (Storage before, _before) = (_before!, null);
            ToleranceFor(before, _after);
            if (_trusted > (UnitOf(_needed) / 2) + noise)
            {
                _trusted = 0;
                throw new StartOverException();
            }
        }

        _trusted = gap > _ofGrid + noise && gap <= _tolerance ? Math.Max(_trusted, gap) : _trusted;
        return _tolerance;
    }

    private static double UnitOf(int decimals) => 1 / Rounding.PowersOfTen[Math.Min(decimals, Rounding.MostDecimals)];

    private (double OfGrid, double Tolerance) OfAxis(double? stepsBefore, double? stepsAfter, int? decimals)
    {
        // A result is not made right by storing it more coarsely than the original.
        double coarsest = Math.Max(1 / stepsBefore ?? 0, UnitOf(options.MillimetreDecimals)), ofGrid = Math.Min(1 / stepsAfter ?? 0, coarsest) / 2;
        return (ofGrid, noise + (options.Decimals is { } asked ? (UnitOf(asked) / 2) + ofGrid : Math.Max(UnitOf(decimals ?? _needed) / 2, ofGrid)));
    }

    private bool IsWhole(double value)
    {
        double scale = Rounding.PowersOfTen[_needed];
        return Math.Abs((value * scale) - Math.Round(value * scale)) <= noise * scale / 500;
    }
}
