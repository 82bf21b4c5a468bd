using System.Collections;
using Fineltra.Geometry;

namespace Fineltra.Formats.Dxf.Entities;

/// <summary>
/// Decides by a value whether it is handed over: a point at 0, 0 may be unused, and a nearly full arc moves as a circle. The move may take a
/// value across that line, so the reading of a result asks what was decided for the original in the same turn.
/// </summary>
/// <param name="area">Where the original lies.</param>
internal sealed class Choices(Extent area)
{
    /// <summary>In degrees. The ends of a longer arc are too close together to hold it. It is no round number, which many arcs would have.</summary>
    public const double MostSweep = 359.0873;

    private int _count;

    /// <summary>Whether 0, 0 is a real position, and not a value that stands for none.</summary>
    public bool OriginIsReal { get; } = area.Contains(0, 0);

    /// <summary>If given, it takes each decision.</summary>
    public BitArray? Notes { get; init; }

    /// <summary>For a result: the original's notes. They cost a walk, and are asked for only in doubt.</summary>
    public Func<BitArray>? OfOriginal { get; init; }

    /// <summary>For a result: whether a moved point may be at 0, 0.</summary>
    public bool ReachesOrigin { get; init; }

    /// <summary>Of a point that its entity may not use.</summary>
    public bool IsUsed(Position point) => Decide(point != default, isDoubtful: ReachesOrigin && point == default);

    public bool IsRefitted(double sweep) => Decide(sweep is > 0 and <= MostSweep, isDoubtful: sweep > MostSweep);

    private bool Decide(bool answer, bool isDoubtful)
    {
        int turn = _count++;
        if (Notes is not null)
        {
            Notes.Length = turn < Notes.Length ? Notes.Length : 2 * (turn + 1);
            Notes[turn] = answer;
        }

        return isDoubtful && OfOriginal?.Invoke() is { } notes ? (uint)turn < notes.Length && notes[turn] : answer;
    }
}
