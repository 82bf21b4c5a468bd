using Fineltra.Geometry;
using Fineltra.Numbers;

namespace Fineltra.Jobs.Amending;

/// <summary>
/// The source positions that a plan names. Formats give one position with different last bits: a geodatabase computes 2744244.052000046
/// from its grid, where a text has 2744244.052. So all within a micrometre count as the one that was named first.
/// </summary>
/// <param name="millimetreDecimals">The decimals of a millimetre in the data's unit.</param>
internal sealed class PlannedPositions(int millimetreDecimals)
{
    private readonly double _tolerance = 1 / Rounding.PowersOfTen[millimetreDecimals + 3];

    /// <summary>By the square millimetre. A position near the edge of one is in its neighbours too, so a search looks at only one.</summary>
    private readonly Dictionary<(long Column, long Row), List<Position>> _cells = [];

    /// <summary>Returns the position that stands for this one from now on.</summary>
    public Position Add(Position position)
    {
        if (Find(position) is { } known)
        {
            return known;
        }

        (long west, long south) = CellOf(position - new Position(_tolerance, _tolerance));
        (long east, long north) = CellOf(position + new Position(_tolerance, _tolerance));
        for (long column = west; column <= east; column++)
        {
            for (long row = south; row <= north; row++)
            {
                _cells.TryAdd((column, row), []);
                _cells[(column, row)].Add(position);
            }
        }

        return position;
    }

    /// <summary>The position that stands for this one; null if the plan names none there. Several threads may ask at once.</summary>
    public Position? Find(Position position)
    {
        if (_cells.TryGetValue(CellOf(position), out List<Position>? near))
        {
            foreach (Position known in near)
            {
                if ((known - position).Length <= _tolerance)
                {
                    return known;
                }
            }
        }

        return null;
    }

    private (long Column, long Row) CellOf(Position position)
    {
        double perUnit = Rounding.PowersOfTen[millimetreDecimals];
        return ((long)Math.Round(position.East * perUnit), (long)Math.Round(position.North * perUnit));
    }
}
