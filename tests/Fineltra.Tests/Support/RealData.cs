using Xunit.Abstractions;
using Xunit.Sdk;

namespace Fineltra.Tests.Support;

/// <summary>Real meshes and survey data. They are other people's, and lie beside the repository, not in it.</summary>
internal static class RealData
{
    public static string PathOf(string name) => Repository.PathOf(Path.Combine("..", "shared", "data", name));
}

/// <summary>Marks tests that read <see cref="RealData"/>. The test script leaves them out where that folder is absent.</summary>
[TraitDiscoverer("Fineltra.Tests.Support.RealDataDiscoverer", "Fineltra.Tests")]
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class NeedsRealDataAttribute : Attribute, ITraitAttribute;

public sealed class RealDataDiscoverer : ITraitDiscoverer
{
    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute) => [new("Needs", "RealData")];
}
