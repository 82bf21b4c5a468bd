using System.Globalization;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs;
using Fineltra.Jobs.Amending;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;

namespace Fineltra.Tests.Rectifying.Toy;

/// <summary>The least that a stage needs to amend the data: each oak ends up 0.1 m further east than the mesh says, and twice as high.</summary>
internal sealed class ToyStage : Stage, IPlanner
{
    private readonly List<(Feature Tree, Position Moved)> _oaks = [];

    public override IPlanner Planner => this;

    public void BeginDataSet(string file, FormatTraits format, Movement movement)
    {
    }

    public void Add(Feature feature, Position[] moved)
    {
        if (feature.Place.Object == "oak")
        {
            _oaks.Add((feature, moved[0]));
        }
    }

    public void Plan(Amendments amendments)
    {
        foreach ((Feature oak, Position moved) in _oaks)
        {
            amendments.Move(oak.Positions[0], moved + new Position(0.1, 0));
            DataValue height = oak.Values.Single(value => value.Name == "height");
            amendments.Replace(oak, height, 2 * decimal.Parse(height.Text, CultureInfo.InvariantCulture));
        }
    }

    public override StageOutcome Prepare(RunResult result) => new ToyOutcome(_oaks.Count);
}

internal sealed record ToyOutcome(int Oaks) : StageOutcome([]);
