using Xunit.Abstractions;
using Xunit.Sdk;

namespace Fineltra.Tests.Support;

/// <summary>Marks a test that needs no judge, but several seconds. The quick run leaves it out, to stay under a minute.</summary>
[TraitDiscoverer("Fineltra.Tests.Support.TakesLongDiscoverer", "Fineltra.Tests")]
[AttributeUsage(AttributeTargets.Method)]
public sealed class TakesLongAttribute : Attribute, ITraitAttribute;

public sealed class TakesLongDiscoverer : ITraitDiscoverer
{
    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute) => [new("Needs", "Time")];
}
