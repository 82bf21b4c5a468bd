using Fineltra.Formats.PostGis;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Moving;

namespace Fineltra.Jobs.Database;

/// <summary>The walk over a schema. It is moved in place, and the walk advances by rows.</summary>
internal sealed class DatabaseWalk(Chain chain, Action<double>? progress) : Walk
{
    private double _done;

    /// <summary>The tallies of each table that has been begun.</summary>
    public List<(PostGisTable Table, StepTally[] Steps)> Tables { get; } = [];

    /// <summary>What progress is measured against.</summary>
    public long Work { get; set; }

    /// <summary>The batches from now on are of this table.</summary>
    public void BeginTable(PostGisTable table) => Tables.Add((table, chain.NewTallies()));

    /// <summary>The tallies of all tables together.</summary>
    public StepTally[] Totals()
    {
        StepTally[] totals = chain.NewTallies();
        for (int i = 0; i < totals.Length; i++)
        {
            Tables.ForEach(table => totals[i].Append(table.Steps[i]));
        }

        return totals;
    }

    public override void Move(CoordinateBatch batch) => chain.Move(batch, Tables[^1].Steps);

    public override void Advance(long amount) => progress?.Invoke(Math.Min(1, (_done += amount) / Math.Max(1, Work)));
}
