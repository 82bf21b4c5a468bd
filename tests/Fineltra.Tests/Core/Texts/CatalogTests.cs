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
    public void Every_text_is_in_both_languages_with_the_same_values(string folder)
    {
        Dictionary<string, string> texts = Load(folder);
        Assert.NotEmpty(texts);
        foreach ((string name, string text) in texts)
        {
            string other = Tag().Match(name).Value.StartsWith(" de", StringComparison.Ordinal)
                ? Tag().Replace(name, " en$1")
                : Tag().Replace(name, " de$1");
            Assert.True(other != name && texts.ContainsKey(other), $"{name} has no counterpart.");
            Assert.True(Values(text).SetEquals(Values(texts[other])), $"{name} and {other} show different values.");
            Assert.DoesNotContain('ß', text);
            System.Text.CompositeFormat.Parse(text);
        }

        static HashSet<string> Values(string text) => [.. Value().Matches(text).Select(match => match.Value)];
    }

    [Theory]
    [MemberData(nameof(Folders))]
    public void The_source_and_the_texts_have_the_same_keys(string folder)
    {
        string[] keys = [.. Load(folder).Keys.Select(name => Tag().Replace(name, "")).Distinct()];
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

    [GeneratedRegex(@" (?:en|de)(\.remedy|\.title)?$")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\{\d+")]
    private static partial Regex Value();

    [GeneratedRegex("""Messages\.(?:Phrase|Note|Warning|Error|Refusal)\(\s*"([^"]+)"[,)]""")]
    private static partial Regex Use();
}
