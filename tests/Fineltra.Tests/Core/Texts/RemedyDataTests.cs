using System.CommandLine;
using System.Text.RegularExpressions;
using Fineltra.Cli;
using Fineltra.Tests.Docs;
using Fineltra.Texts;

namespace Fineltra.Tests.Core.Texts;

/// <summary>Holds the <c>option</c> lines of every entry of the message files against its texts, and against the program's options.</summary>
public sealed partial class RemedyDataTests
{
    private static readonly Command Root = CommandLine.Commands(new());

    /// <summary>The entries whose text gets an option whole from an argument. <see cref="RemedyTests"/> shows such cases.</summary>
    private static readonly string[] NamedByArgument =
    [
        "data.superior-moved", "interlis.stale-model", "itf.ambiguous-columns", "itf.unlikely-columns", "list.doubtful-columns", "list.pair-far-away",
        "list.pair-unlikely", "list.several-pairs", "list.split-decimals", "list.unclear-columns", "twice.inverse-state", "twice.other-state",
    ];

    private static string[] Codes { get; } = [.. DiagnosticsPage.Severities.Select(code => code.Key)];

    [Fact]
    public void An_option_that_a_remedy_names_is_data_or_is_marked_as_for_another_run() => Assert.Empty(
        from code in Codes
        from language in Language.All
        from option in OptionsIn(Text(code, $"{language.Code}.remedy"))
        where !Declared(code).Contains(option)
        select $"{code} in {language.Code}: {option}");

    [Fact]
    public void An_option_in_the_data_is_named_in_the_texts() => Assert.Empty(
        from code in Codes.Except(NamedByArgument)
        from language in Language.All
        let shown = Shown(code, language)
        from option in Declared(code)
        where Text(code, $"{language.Code}.remedy") == "" || !(OptionsIn(shown).Contains(option) || ArgumentsIn(shown).Contains(option))
        select $"{code} in {language.Code}: {option}");

    [Fact]
    public void No_entry_is_excused_without_need() =>
        Assert.All(NamedByArgument, code => Assert.NotEmpty(Declared(code).Except(OptionsIn(Shown(code, Language.English)))));

    [Fact]
    public void A_value_in_the_data_stands_in_the_texts() => Assert.Empty(
        from code in Codes.Except(["data.superior-moved", "twice.inverse-state"])
        from language in Language.All
        from line in Lines(code)
        from value in line.Values
        where !Shown(code, language).Contains(value.StartsWith('{') ? value : $"{line.Option} {value}", StringComparison.Ordinal)
        select $"{code} in {language.Code}: {line.Option} {value}");

    [Fact]
    public void A_value_that_a_remedy_gives_with_an_option_is_in_the_data() => Assert.Empty(
        from code in Codes
        from given in OptionWithValue().Matches(Text(code, "en.remedy"))
        where !Lines(code).Any(line => line.Option == given.Groups["option"].Value && line.Values.Contains(given.Groups["value"].Value))
        select $"{code}: {given.Value}");

    [Fact]
    public void Each_option_exists_and_takes_such_values() => Assert.Empty(
        from code in Codes
        from line in Lines(code)
        where !line.Option.StartsWith('{') && !OptionsOf(Root).Any(option => option.Name == line.Option && Takes(option, line.Values))
        select $"{code}: {line.Option}");

    [Fact]
    public void An_option_of_another_run_exists_in_the_command_that_is_named() => Assert.Empty(
        from code in Codes
        from words in OtherRuns(code)
        where words[0] != "pdal"
        let command = words[..^1].Aggregate(Root, (parent, name) => parent.Subcommands.Single(each => each.Name == name))
        where !command.Options.Any(option => option.Name == words[^1])
        select $"{code}: {words[^1]}");

    [Fact]
    public void Only_diagnostics_have_such_lines() => Assert.Empty(DiagnosticsPage.Texts
        .Select(text => text.Key.Split(' '))
        .Where(words => words[^1] is RemedyLine.Tag or RemedyLine.OtherRunTag)
        .Select(words => words[0])
        .Except(Codes));

    private static bool Takes(Option option, string[] values) => option.Arity.MaximumNumberOfValues switch
    {
        0 => values.Length == 0,
        var most => values.Length <= most && (!option.HelpName!.Contains('|') || values.All(option.HelpName.Split('|').Contains)),
    };

    private static IEnumerable<Option> OptionsOf(Command command) => command.Options.Concat(command.Subcommands.SelectMany(OptionsOf));

    private static string Text(string code, string tag) => DiagnosticsPage.Texts[$"{code} {tag}"].SingleOrDefault("");

    /// <summary>A remedy such as "Leave it out." speaks of the option that the message has named.</summary>
    private static string Shown(string code, Language language) => $"{Text(code, language.Code)} {Text(code, $"{language.Code}.remedy")}";

    private static IEnumerable<RemedyLine> Lines(string code) =>
        Text(code, RemedyLine.Tag).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(RemedyLine.Parse);

    private static IEnumerable<string[]> OtherRuns(string code) =>
        Text(code, RemedyLine.OtherRunTag).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '));

    private static string[] Declared(string code) => [.. Lines(code).Select(line => line.Option), .. OtherRuns(code).Select(words => words[^1])];

    private static IEnumerable<string> OptionsIn(string text) => OptionName().Matches(text).Select(match => match.Value);

    private static IEnumerable<string> ArgumentsIn(string text) => Argument().Matches(text).Select(match => match.Value);

    [GeneratedRegex(@"--[a-z]+(?:[.-][a-z]+)*")]
    private static partial Regex OptionName();

    [GeneratedRegex(@"(?<option>--[a-z-]+) ""?(?<value>\{\d\}(?::none)?|keep\b|error\b|list\b)")]
    private static partial Regex OptionWithValue();

    [GeneratedRegex(@"\{\d\}")]
    private static partial Regex Argument();
}
