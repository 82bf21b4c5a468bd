using Fineltra.Formats.Lists;
using Fineltra.Formats.Seam;

namespace Fineltra.Tests.Formats.Lists;

/// <summary>Lists written with placeholders: {E} and {N} are a position that must move, {e} and {n} the same where it must stay.</summary>
internal static class ListText
{
    public static string Before(string pattern) => Fill(pattern, "2762500.125", "1190200.750");

    public static string After(string pattern) => Fill(pattern, "2762500.375", "1190200.250");

    public static TestWalk Walk(string pattern, params string[] columns) =>
        TestWalk.Over(new ListFormat(), Before(pattern), TestWalk.Options with { Columns = columns });

    public static Diagnostic Refusal(string pattern, params string[] columns) => Refusal(() => Walk(pattern, columns));

    public static Diagnostic Refusal(Func<TestWalk> run) => Assert.Single(Assert.Throws<FineltraException>(run).Diagnostics);

    public static (string Code, long Line)[] Findings(this Walk walk) => [.. walk.Log.Diagnostics.Select(found => (found.Code, found.Line))];

    private static string Fill(string pattern, string east, string north) =>
        pattern.Replace("{E}", east).Replace("{N}", north).Replace("{e}", "2762500.125").Replace("{n}", "1190200.750");
}
