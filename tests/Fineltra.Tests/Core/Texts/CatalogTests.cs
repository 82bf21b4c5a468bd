using System.Text.RegularExpressions;
using Fineltra.Texts;

namespace Fineltra.Tests.Core.Texts;

/// <summary>Most messages are seldom shown. These tests read them all, so that none fails when it is needed.</summary>
public sealed partial class CatalogTests
{
    public static TheoryData<string> Folders =>
        [.. Directory.GetFiles(Repository.PathOf("src"), "Messages.txt", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, Path.GetDirectoryName(path)!))];

    [Theory]
    [MemberData(nameof(Folders))]
    public void Every_text_is_in_every_language_with_the_same_values(string folder)
    {
        Dictionary<string, string> texts = Load(folder);
        Assert.NotEmpty(texts);
        foreach ((string name, string text) in texts.Where(entry => !OptionTag().IsMatch(entry.Key)))
        {
            Match tag = Tag().Match(name);
            Assert.Contains(tag.Groups["language"].Value, Language.Codes);
            foreach (string other in Language.Codes.Select(code => $"{name[..tag.Index]} {code}{tag.Groups["part"]}"))
            {
                Assert.True(texts.ContainsKey(other), $"{name} has no counterpart {other}.");
                Assert.True(Values(text).SetEquals(Values(texts[other])), $"{name} and {other} show different values.");
            }

            Assert.DoesNotContain('ß', text);
            System.Text.CompositeFormat.Parse(Plurals.Choose(text, _ => true));
            System.Text.CompositeFormat.Parse(Plurals.Choose(text, _ => false));
        }

        static HashSet<string> Values(string text) => [.. Value().Matches(text).Select(match => match.Value)];
    }

    [Theory]
    [MemberData(nameof(Folders))]
    public void The_source_and_the_texts_have_the_same_keys(string folder)
    {
        string[] keys = [.. Load(folder).Keys.Select(name => name[..name.LastIndexOf(' ')]).Distinct()];
        string beside = string.Concat(Directory.GetFiles(Repository.PathOf(folder), "*.cs").Select(File.ReadAllText));
        string project = string.Concat(
            Directory.GetFiles(Repository.PathOf(string.Join('/', folder.Split('/', '\\')[..2])), "*.cs", SearchOption.AllDirectories)
                .Select(File.ReadAllText));

        Assert.Empty(Use().Matches(beside).Select(match => match.Groups[1].Value).Except(keys));
        Assert.DoesNotContain(keys, key => !key.StartsWith("help ", StringComparison.Ordinal) && !project.Contains($"\"{key}\"", StringComparison.Ordinal));
    }

    private static Dictionary<string, string> Load(string folder)
    {
        using StreamReader reader = File.OpenText(Repository.PathOf(Path.Combine(folder, "Messages.txt")));
        return Catalog.Parse(reader);
    }

    [GeneratedRegex(@" (?<language>[a-z]+)(?<part>\.remedy|\.title)?$")]
    private static partial Regex Tag();

    [GeneratedRegex($" ({RemedyLine.Tag}|{RemedyLine.OtherRunTag})$")]
    private static partial Regex OptionTag();

    [GeneratedRegex(@"\{\d+")]
    private static partial Regex Value();

    [GeneratedRegex("""Messages\.(?:Phrase|Note|Warning|Error|Refusal)\(\s*"([^"]+)"[,)]""")]
    private static partial Regex Use();
}
