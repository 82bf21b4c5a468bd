using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Amending;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;

namespace Fineltra.Tests.Support;

/// <summary>Keeps all that it is shown, and lets a test plan with it. With no plan it serves as an inspector.</summary>
internal sealed class TestPlanner(Action<Amendments, TestPlanner>? plan = null) : IPlanner
{
    public List<string> Formats { get; } = [];

    public List<(Feature Feature, Position[] Moved)> Seen { get; } = [];

    public void BeginDataSet(string file, FormatTraits format, Movement movement) => Formats.Add(format.Name);

    public void Add(Feature feature, Position[] moved) => Seen.Add((feature, moved));

    public void Plan(Amendments amendments) => plan?.Invoke(amendments, this);

    /// <summary>The first object that has a value with this text, and that value.</summary>
    public (Feature Feature, DataValue Value) Find(string text) =>
        Seen.SelectMany(each => each.Feature.Values, (each, value) => (each.Feature, Value: value)).First(each => each.Value.Text == text);
}
