using Fineltra.Tests.Windows;
using Xunit.Abstractions;

[assembly: TestCollectionOrderer("Fineltra.Tests.Support.LongestFirst", "Fineltra.Tests")]

namespace Fineltra.Tests.Support;

/// <summary>The tests of a class or collection run one after another, so a long one that starts late leaves the other cores idle.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    /// <summary>From the times that <c>tests/run.sh</c> shows.</summary>
    private static readonly string[] Longest =
    [
        nameof(Wine),
        nameof(Chromium),
        nameof(Fuzzing.MutationTests),
        nameof(Formats.Dxf.JudgedTests),
        nameof(Formats.GeoJson.GeoJsonStreamingTests),
        nameof(Formats.Interlis2.StreamingTests),
        nameof(Cadastre.Findings.RealFindingTests),
        nameof(Cli.ProcessTests),
        nameof(Docs.CommandExampleTests),
    ];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) => testCollections.OrderBy(Rank);

    /// <summary>The collection of a single class has a name that ends in the class's.</summary>
    private static int Rank(ITestCollection collection) =>
        Longest.TakeWhile(name => !collection.DisplayName.EndsWith(name, StringComparison.Ordinal)).Count();
}
