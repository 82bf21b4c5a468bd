using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;

namespace Fineltra.Tests.Support;

internal static class Replacements
{
    public static DataValue Named(this Feature feature, string name) => feature.Values.Single(value => value.Name == name);

    public static ValueReplacement With(this Feature feature, string name, decimal number) => new(feature.Place, feature.Named(name), number);

    /// <summary>Each value that has an address, as "layer.name=text", by that address.</summary>
    public static Dictionary<ValueAddress, string> Addressed(this IEnumerable<Feature> features) => features
        .SelectMany(feature => feature.Values.Where(value => !value.Address.IsNone).Select(value => (feature.Place.Layer, Value: value)))
        .ToDictionary(each => each.Value.Address, each => $"{each.Layer}.{each.Value.Name}={each.Value.Text}");

    /// <summary>The code of the error that a walk ends with.</summary>
    public static string RefusalOf(Action walk) => Assert.Single(Assert.Throws<FineltraException>(walk).Diagnostics).Code;
}

/// <summary>Puts a vertex in the middle of each straight segment.</summary>
internal sealed class Halver : Densifier
{
    public override void Between(Position from, Position to, List<InsertedVertex> inserted)
    {
        inserted.Clear();
        inserted.Add(new((from + to) * 0.5, 0.5, 0.5));
    }
}
