using Fineltra.Files;
using Fineltra.MeshFiles;
using Fineltra.Texts;

namespace Fineltra.Quality.Building;

/// <summary>
/// The file of <c>--edges</c>: two point names a line, or more for a chain.
/// Regulation 3.3 wants a point moved only by those it was measured from.
/// </summary>
internal static class ForcedEdges
{
    private static readonly Catalog Messages = new(typeof(ForcedEdges));

    public static List<(int From, int To, Place Place)> Read(string path, IReadOnlyList<string> names)
    {
        var file = new InputFile(path);
        Dictionary<string, int> indexOf = names.Index().ToDictionary(name => name.Item, name => name.Index);
        List<(int, int, Place)> edges = [];
        List<Diagnostic> errors = [];
        for (var lines = new LineReader(TextEncodings.TextOf(file.ReadHead(1 << 30)).Span); lines.MoveNext();)
        {
            string line = TextEncodings.Decode(lines.Text).Trim();
            string[] ends = [.. line.Split(
                line.AsSpan().ContainsAny(";,\t|") ? [';', ',', '\t', '|'] : [' '], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(name => name.Trim('"').Replace(' ', '_'))];
            int known = ends.TakeWhile(indexOf.ContainsKey).Count();
            bool isComment = line is ['#'] or ['#', ' ' or '\t', ..] || (line is ['#', ..] && !ends.Any(indexOf.ContainsKey));
            bool isTitle = edges.Count == 0 && !ends.Any(name => indexOf.ContainsKey(name) || name.All(char.IsAsciiDigit));
            if (ends.Length == 0 || isComment || isTitle)
            {
                continue;
            }

            // What follows the names is a remark, unless it may be a mistyped name.
            if (known < 2
                || ends.Skip(known).Any(name => indexOf.ContainsKey(name) || name.Any(char.IsAsciiDigit))
                || ends.Zip(ends[1..known]).Any(edge => edge.First == edge.Second))
            {
                errors.Add(Messages.Error("build.bad-edge", file.At(lines.Number), TextEncodings.Excerpt(lines.Text)));
                continue;
            }

            Place place = file.At(lines.Number);
            edges.AddRange(ends.Zip(ends[1..known], (from, to) => (indexOf[from], indexOf[to], place)));
        }

        return errors.Count > 0 ? throw new FineltraException(errors) : edges.Count > 0 ? edges : throw Messages.Refusal("build.no-edges", file.At());
    }
}
