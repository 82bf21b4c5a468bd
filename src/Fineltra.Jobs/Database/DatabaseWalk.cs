using Fineltra.Formats.PostGis;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Moving;

namespace Fineltra.Jobs.Database;

/// <summary>The walk over a schema. It is moved in place, and the walk advances by rows.</summary>
internal sealed class DatabaseWalk(Chain chain, ProgressMeter progress) : Walk
{
    private Movement _movement = new(chain);

    /// <summary>The tallies of each table that has been begun.</summary>
    public List<(PostGisTable Table, StepTally[] Steps)> Tables { get; } = [];

    /// <summary>The walk begins with the choice of tables, before any stage can plan. This tells it the plan, ahead of the first row.</summary>
    public void Follow(Movement movement, string dataSet)
    {
        _movement = movement;
        Densifier = movement.Densifier;
        Replacements = movement.Amendments.ReplacementsIn(dataSet);
    }

    /// <summary>The batches from now on are of this table.</summary>
    public void BeginTable(PostGisTable table) => Tables.Add((table, chain.NewTallies()));

    public override void Move(CoordinateBatch batch) => _movement.Move(batch, Tables[^1].Steps);

    public override void Advance(long amount) => progress.Advance(amount);
}
