using System.Globalization;
using System.Text.RegularExpressions;
using Fineltra.Formats.GeoJson;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.GeoJson;

/// <summary>Small texts for tests. In them, an apostrophe stands for a quote, and &lt;1 2&gt; for a position that must move.</summary>
internal static partial class GeoJsonText
{
    public const string Point = "{'type':'Point','coordinates':[<1 2>]}";

    public static GeoJsonFormat Subject { get; } = new();

    public static string Feature(string geometry, string members = "") => $"{{'type':'Feature',{members}'properties':null,'geometry':{geometry}}}";

    public static string Collection(params IEnumerable<string> features) => $"{{'type':'FeatureCollection','features':[\n{string.Join(",\n", features)}\n]}}";

    public static string Before(string text) => Spell(text, "2762{0}.5,1190{1}.75");

    public static string After(string text) => Spell(text, "2762{0}.75,1190{1}.25");

    public static TestWalk Walk(string text, FormatOptions? options = null, Func<Position, Position>? move = null) =>
        TestWalk.Over(Subject, Before(text), options, move);

    /// <summary>Asserts that the marked positions move, and that no other byte does.</summary>
    public static TestWalk AssertMoves(string text)
    {
        TestWalk walk = Walk(text);
        Assert.Equal(After(text), walk.Text);
        return walk;
    }

    public static Diagnostic Refusal(string text, FormatOptions? options = null) => Assert.Throws<FineltraException>(() => Walk(text, options)).Diagnostics[0];

    private static string Spell(string text, string pattern) => Marked().Replace(
        text.Replace('\'', '"'),
        match => string.Format(CultureInfo.InvariantCulture, pattern, match.Groups[1].Value.PadLeft(3, '0'), match.Groups[2].Value.PadLeft(3, '0')));

    [GeneratedRegex(@"<(\d+) (\d+)>")]
    private static partial Regex Marked();
}
