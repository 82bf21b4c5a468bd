using System.CommandLine;
using System.Reflection;
using System.Text.RegularExpressions;
using Fineltra.Cli;
using Fineltra.Cli.Parsing;

namespace Fineltra.Tests.Docs;

/// <summary>What the docs name exists, and what the program offers is named.</summary>
public sealed class CrossReferenceTests
{
    [Fact]
    public void Every_relative_link_leads_to_a_file_and_its_heading()
    {
        (DocPage Page, string Target)[] links =
        [
            .. DocPage.All.SelectMany(page => Found(page.Prose, @"(?:\]\(|\b(?:src|href)="")(?!\w+:)([^)""\s]+)").Select(target => (page, target))),
        ];
        Assert.NotEmpty(links);
        string[] broken = [.. links.Where(link => !Resolves(link.Page, link.Target)).Select(link => $"{link.Page.Name}: {link.Target}")];
        Assert.True(broken.Length == 0, string.Join('\n', broken));

        static bool Resolves(DocPage page, string target)
        {
            string[] parts = Uri.UnescapeDataString(target).Split('#');
            string file = parts[0].Length == 0 ? page.Name : Path.Join(Path.GetDirectoryName(page.Name), parts[0]);
            return Path.Exists(Repository.PathOf(file)) && (parts.Length == 1 || new DocPage(file).Anchors.Contains(parts[1]));
        }
    }

    [Fact]
    public void The_reference_has_every_command_with_just_its_options()
    {
        string page = new DocPage("docs/commands.md").Text;
        Command root = CommandLine.Commands(new());
        Verb[] verbs = [.. root.Subcommands.SelectMany(command => command.Subcommands.Prepend(command)).OfType<Verb>()];

        Assert.Equal(verbs.Select(verb => verb.FullName).Order(), Found(page, @"^\| \[`([a-z ]+)`\]").Order());
        Assert.Equal(OptionsOf(root), OptionsIn(TableOf("In every command")));
        Assert.All(verbs, verb => Assert.Equal(OptionsOf(verb), OptionsIn([.. Found(page, $@"^\| \[`{verb.FullName}`\](.*)"), .. TableOf(verb.FullName)])));

        // The first cells of a section's tables.
        string[] TableOf(string heading) => [.. Found(page, $@"^## {heading}\n((?:(?!## ).*\n)*)").SelectMany(section => Found(section, @"^\| (`.*?) \| "))];

        static IEnumerable<string> OptionsOf(Command command) => command.Options.Select(option => option.Name).Order();

        static IEnumerable<string> OptionsIn(string[] cells) => cells.SelectMany(cell => Found(cell, "`(--[a-z-]+)")).Distinct().Order();
    }

    [Fact]
    public void The_tests_that_the_regulations_table_names_exist()
    {
        IEnumerable<string> tests = typeof(CrossReferenceTests).Assembly.GetTypes()
            .SelectMany(type => type.GetMethods().Where(method => method.IsDefined(typeof(FactAttribute))).Select(method => $"{type.Name}.{method.Name}"));
        string[] named = Found(new DocPage("docs/regulation.md").Text, @"`(\w+Tests\.\w+)`");
        Assert.NotEmpty(named);
        Assert.Empty(named.Except(tests));
    }

    [Theory]
    [InlineData("docs/guide.md")]
    [InlineData("docs/anleitung.md")]
    public void A_guide_uses_the_labels_of_the_workbench_and_codes_that_exist(string guide)
    {
        string prose = new DocPage(guide).Prose, texts = File.ReadAllText(Repository.PathOf("src/Fineltra.Workbench/Page/src/texts.ts"));
        string[] labels = Found(prose, @"\*\*([^*]+)\*\*"), codes = Found(prose, @"`([a-z]+\.[a-z-]+)`");
        Assert.NotEmpty(labels);
        Assert.NotEmpty(codes);
        Assert.All(labels, label => Assert.Matches($"[\"`]{Regex.Escape(label)}( \\(|[\",:])", texts));
        Assert.Empty(codes.Except(DiagnosticsPage.Severities.Select(code => code.Key)));
    }

    private static string[] Found(string text, string pattern) =>
        [.. Regex.Matches(text, pattern, RegexOptions.Multiline).Select(match => match.Groups[1].Value)];
}
