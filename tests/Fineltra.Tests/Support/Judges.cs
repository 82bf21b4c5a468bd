using System.Collections.Concurrent;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace Fineltra.Tests.Support;

/// <summary>The programs that the tests need beyond the .NET SDK and a shell: GDAL, PROJ, PostgreSQL, Chromium, Wine and others.</summary>
internal static class Judges
{
    private static readonly AsyncLocal<ITestCase?> RunningTest = new();
    private static readonly ConcurrentStack<IDisposable> Running = [];

    public static void Enter(ITestCase test) => RunningTest.Value = test;

    /// <summary>Fails a test that lacks the mark, also on a machine that has the judge.</summary>
    public static void Require(string judge)
    {
        ITestCase test = RunningTest.Value ?? throw new InvalidOperationException($"Only a test may use {judge}, and no fixture or data of a theory.");
        bool isMarked = test.Traits.TryGetValue("Needs", out List<string>? needs) && needs.Contains("Judge");
        Assert.True(isMarked, $"This test uses an outside judge ({judge}). Mark it or its class with [NeedsJudge], so that the quick run leaves it out.");
    }

    public static T StopAtEnd<T>(T server)
        where T : IDisposable
    {
        Running.Push(server);
        return server;
    }

    public static void StopAll()
    {
        while (Running.TryPop(out IDisposable? server))
        {
            server.Dispose();
        }
    }
}

/// <summary>Marks tests that use one of the <see cref="Judges"/>. The quick run leaves them out.</summary>
[TraitDiscoverer("Fineltra.Tests.Support.JudgeDiscoverer", "Fineltra.Tests")]
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class NeedsJudgeAttribute : Attribute, ITraitAttribute;

public sealed class JudgeDiscoverer : ITraitDiscoverer
{
    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute) => [new("Needs", "Judge")];
}
