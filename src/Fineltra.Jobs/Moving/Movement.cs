using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Amending;

namespace Fineltra.Jobs.Moving;

/// <summary>Where the data of a run go: by the chain of meshes, except where a stage has planned otherwise.</summary>
internal sealed class Movement(Chain chain, Amendments amendments)
{
    /// <summary>By the chain alone.</summary>
    public Movement(Chain chain)
        : this(chain, new(chain.FormatOptions.MillimetreDecimals))
    {
    }

    public Chain Chain => chain;

    public Amendments Amendments => amendments;

    /// <summary>The vertices of <c>--densify</c> and the planned ones. Null if there are none of either.</summary>
    public Densifier? Densifier { get; } = amendments.With(chain.Densifier);

    /// <summary>Fills the batch's moved coordinates. The tallies count what the meshes did. Several threads may call it at once.</summary>
    public void Move(CoordinateBatch batch, StepTally[] tallies)
    {
        chain.Move(batch, tallies);
        if (amendments.Apply(batch))
        {
            chain.Round(batch);
        }
    }

    /// <summary>Where a vertex of the data would end up if nothing were rounded.</summary>
    public Position MoveUnrounded(Position vertex) => amendments.ResultOf(vertex) ?? chain.MoveUnrounded(vertex);

    /// <summary>The farthest that a planned result is from the chain's; 0 if there is none.</summary>
    public double LargestDeparture()
    {
        double largest = 0;
        foreach ((Position source, Position result) in amendments.Results)
        {
            largest = Math.Max(largest, (result - chain.MoveUnrounded(source)).Length);
        }

        return largest;
    }
}
