using System.Text.RegularExpressions;

namespace Fineltra.Tests.Docs;

/// <summary>A fenced block, and the output that the page shows for it: the lines of a <c>text</c> block right after it.</summary>
internal sealed record Block(string Language, string[] Lines, string[] Output);

/// <summary>A Markdown page, named by its path from the repository's root.</summary>
internal sealed partial class DocPage(string name)
{
    public static IEnumerable<DocPage> All => Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))
        .Concat(["README.md", "samples/README.md"])
        .Order(StringComparer.Ordinal)
        .Select(path => new DocPage(path));

    public string Name => name;

    public string Text { get; } = File.ReadAllText(Repository.PathOf(name)).ReplaceLineEndings("\n");

    /// <summary>All that is outside fenced blocks.</summary>
    public string Prose => Fence().Replace(Text, "");

    public IEnumerable<Block> Blocks => Fence().Matches(Text).Select(block =>
    {
        Match next = block.NextMatch();
        bool isOutput = next.Groups["language"].Value == "text" && string.IsNullOrWhiteSpace(Text[(block.Index + block.Length)..next.Index]);
        return new Block(block.Groups["language"].Value, TrimmedLines(block.Groups["body"].Value), isOutput ? TrimmedLines(next.Groups["body"].Value) : []);
    });

    /// <summary>The anchors that GitHub gives the headings.</summary>
    public IEnumerable<string> Anchors => Heading().Matches(Prose)
        .Select(heading => NotInAnchor().Replace(heading.Groups[1].Value.ToLowerInvariant(), "").Replace(' ', '-'))
        .GroupBy(anchor => anchor)
        .SelectMany(same => same.Select((anchor, i) => i == 0 ? anchor : $"{anchor}-{i}"));

    public static string[] TrimmedLines(string text) => text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"^ *```(?<language>\w*)\n(?<body>.*?)^ *```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex("^#+ (.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex NotInAnchor();
}
