using Fineltra.Cli;
using Fineltra.Cli.Output;
using Fineltra.Documents;
using Fineltra.Texts;

namespace Fineltra.Tests.Core.Texts;

/// <summary>A toy language that counts as French does, and has only some of the texts.</summary>
public sealed class LanguageTests
{
    private static readonly Language Toy = new("xx", "Toyish", "xx-CH", windowsId: 0x200, singularForZero: true);

    private static readonly Catalog Texts = new(Catalog.Parse(new StringReader("""
        [points]
        en: {0} {0|point|points}
        xx: {0} {0|punkto|punktoj}

        [layers]
        en: {0} {0|layer|layers}: {1}
        en.remedy: Check {0|it|them}.
        en.title: Layers

        [found]
        en: Found.
        en.remedy: Look at {0|it|them}.
        xx: Trovita.

        [nested]
        en: {{0|a|b}} {0|one file|{0:00} files{1|| in {1} folders}}|
        """)));

    [Theory]
    [InlineData(0, "0 points", "0 punkto")]
    [InlineData(1, "1 point", "1 punkto")]
    [InlineData(2, "2 points", "2 punktoj")]
    [InlineData(21, "21 points", "21 punktoj")]
    public void Each_language_chooses_the_form_by_its_own_rule(long count, string english, string toy)
    {
        foreach (object argument in (object[])[count, (int)count, Summary.Count(count), SwissNumber.Of(count)])
        {
            Phrase phrase = Texts.Phrase("points", argument);
            Assert.Equal((english, toy), (phrase.In(Language.English), phrase.In(Toy)));
        }
    }

    [Fact]
    public void A_formatted_number_that_starts_with_1_is_not_taken_for_1() => Assert.Equal(
        ["1'000 points", "1’001 points", "1.0 points", "some points"],
        ((string[])[Summary.Count(1000), SwissNumber.Of(1001), SwissNumber.Of(1, decimals: 1), "some"]).Select(count => $"{Texts.Phrase("points", count)}"));

    [Fact]
    public void A_missing_text_is_English_with_the_English_plural_and_its_parts_in_the_language_that_was_asked_for()
    {
        Phrase layers = Texts.Phrase("layers", 0, Texts.Phrase("points", 0));
        Assert.Equal(("0 layers: 0 punkto", "Check them.", "Layers"), (layers.In(Toy), layers.RemedyIn(Toy), layers.TitleIn(Toy)));

        Phrase found = Texts.Phrase("found", 1);
        Assert.Equal(("Trovita.", "Look at it.", null), (found.In(Toy), found.RemedyIn(Toy), found.TitleIn(Toy)));
    }

    [Theory]
    [InlineData(1, 1, "{0|a|b} one file|")]
    [InlineData(2, 1, "{0|a|b} 02 files|")]
    [InlineData(3, 2, "{0|a|b} 03 files in 2 folders|")]
    public void A_form_may_hold_placeholders_and_further_choices(int files, int folders, string text) =>
        Assert.Equal(text, Texts.Phrase("nested", files, folders).In(Language.English));

    [Theory]
    [InlineData("{0|point}")]
    [InlineData("{0|point|points")]
    public void A_choice_that_is_not_whole_is_a_fault(string text) => Assert.Throws<FormatException>(() => Plurals.Choose(text, _ => true));

    [Fact]
    public void A_whole_run_in_a_language_with_no_texts_is_English_under_that_languages_tag()
    {
        using var files = new Scratch();
        using StringWriter output = new(), errors = new();
        string mesh = Repository.PathOf("samples/3999_20260515_MUS_Musterdorf.dat"), data = Repository.PathOf("samples/Musterdorf.xtf");
        string[] call = ["transform", "--mesh", mesh, data, files["out.xtf"], "--report", files["report.html"], "--overwrite"];
        var terminal = new Terminal(Stream.Null, Stream.Null, output, errors, Toy, IsInteractive: false);
        Assert.Equal(ExitCode.Done, CommandLine.Run(call, terminal, CancellationToken.None));
        Assert.Contains("<html lang=\"xx-CH\">", files.Read("report.html"));

        Outcome english = Tool.Run(call);
        Assert.Equal((english.Output, english.Errors), (output.ToString().ReplaceLineEndings("\n"), errors.ToString().ReplaceLineEndings("\n")));
    }

    [Fact]
    public void Each_registered_language_is_a_value_of_the_option() => Assert.All(Language.All, language =>
    {
        Assert.Same(language, Language.Find(language.Code.ToUpperInvariant()));
        Assert.Matches($@"--lang \S*\b{language.Code}\b", Tool.Run("--help", "--lang", language.Code).Succeeded().Output);
    });
}
