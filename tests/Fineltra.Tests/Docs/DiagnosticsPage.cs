using System.Text;
using System.Text.RegularExpressions;
using Fineltra.Texts;

namespace Fineltra.Tests.Docs;

/// <summary>Makes docs/diagnostics.md. An entry of a Messages.txt is a diagnostic if the source gives its key a severity.</summary>
internal static partial class DiagnosticsPage
{
    private const string Head = """
        # Diagnostics

        Every code that fineltra reports, with its English text. `…` stands for a name or a figure of the case. An error refuses the run or fails
        the check; a warning or a note does not. Where a code has two severities, the case or an option such as `--strict` decides.
        The last column has the [remedies](commands.md#remedies) that `--json` gives as data.

        This page is [generated](architecture.md#texts).

        """;

    /// <summary>The codes that reach their severity through a variable, by the file that has that call.</summary>
    public static readonly (string File, string Code, string Severity)[] Indirect =
    [
        ("CompiledMesh.cs", "mesh.name-too-long", "error"),
        ("CompiledMesh.cs", "mesh.number-too-long", "error"),
        ("MeshReview.cs", "mesh.earlier-state", "error"),
        ("MeshReview.cs", "mesh.earlier-state", "warning"),
        ("Repetition.cs", "twice.overruled", "warning"),
    ];

    /// <summary>All texts, each under "key tag". Folders may share the key of a label.</summary>
    public static ILookup<string, string> Texts { get; } = Sources("Messages.txt")
        .SelectMany(path => Catalog.Parse(new StringReader(File.ReadAllText(path))))
        .ToLookup(text => text.Key, text => text.Value);

    /// <summary>Each call that makes a diagnostic, with the codes that stand as literals in its first argument.</summary>
    public static (string File, string[] Codes, string Severity)[] Calls { get; } =
    [
        .. Sources("*.cs").SelectMany(path => Call().Matches(File.ReadAllText(path)).Select(call => (
            Path.GetFileName(path),
            Literal().Matches(call.Groups["code"].Value).Select(literal => literal.Groups[1].Value).ToArray(),
            call.Groups["method"].Value.ToLowerInvariant().Replace("refusal", "error")))),
    ];

    public static ILookup<string, string> Severities { get; } = Calls
        .SelectMany(call => call.Codes.Select(code => (Code: code, call.Severity)))
        .Concat(Indirect.Select(known => (known.Code, known.Severity)))
        .Distinct()
        .ToLookup(use => use.Code, use => use.Severity);

    public static string Make()
    {
        var page = new StringBuilder(Head.ReplaceLineEndings("\n"));
        foreach (IGrouping<string, string> family in Severities.Select(code => code.Key).Order(StringComparer.Ordinal).GroupBy(code => code.Split('.')[0]))
        {
            page.Append($"\n## {family.Key}\n\n| code | severity | what was found | what to do | remedies |\n| --- | --- | --- | --- | --- |\n");
            foreach (string code in family)
            {
                string severity = string.Join(", ", Severities[code].Order(StringComparer.Ordinal));
                string found = Cell(Texts[$"{code} en"].Single());
                string remedy = Cell(Texts[$"{code} en.remedy"].SingleOrDefault(""));
                page.Append($"| `{code}` | {severity} | {found} | {remedy} | {Remedies(code)} |\n");
            }
        }

        return page.ToString();
    }

    private static string Remedies(string code) => string.Join(", ", Texts[$"{code} {RemedyLine.Tag}"]
        .SelectMany(lines => lines.Split('\n'))
        .Select(RemedyLine.Parse)
        .Select(line => $"{line.Action.ToString().ToLowerInvariant()} `{Value().Replace(string.Join(' ', [line.Option, .. line.Values]), "…")}`"));

    private static string Cell(string text)
    {
        string plural = Plurals.Choose(text, _ => false);
        return Markup().Replace(Value().Replace(plural, "…"), @"\$0").Replace("{{", "{").Replace("}}", "}").Replace('\n', ' ');
    }

    private static IEnumerable<string> Sources(string pattern) =>
        Directory.GetFiles(Repository.PathOf("src"), pattern, SearchOption.AllDirectories).Where(path => !path.Contains("node_modules"));

    [GeneratedRegex(@"Messages\s*\.(?<method>Note|Warning|Error|Refusal)\((?<code>[^,]*)|new Diagnostic\(")]
    private static partial Regex Call();

    [GeneratedRegex(@"""([a-z\d]+\.[a-z\d.-]+)""")]
    private static partial Regex Literal();

    [GeneratedRegex(@"\{\d+[^{}]*\}")]
    private static partial Regex Value();

    [GeneratedRegex(@"[\\|*<`\[$~]|\b_|_\b")]
    private static partial Regex Markup();
}
