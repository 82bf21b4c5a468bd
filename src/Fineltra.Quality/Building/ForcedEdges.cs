using Fineltra.Files;
using Fineltra.MeshFiles;
using Fineltra.Texts;

namespace Fineltra.Quality.Building;

/// <summary>The file of <c>--edges</c>: two point names a line. Regulation 3.3 wants a point moved only by those it was measured from.</summary>
internal static class ForcedEdges
{
    private static readonly Catalog Messages = new(typeof(ForcedEdges));

    public static List<(int From, int To, Place Place)> Read(string path, IReadOnlyList<string> names)
    {
        var file = new InputFile(path);
        Dictionary<string, int> indexOf = names.Index().ToDictionary(name => name.Item, name => name.Index);
        List<(int, int, Place)> edges = [];
        List<Diagnostic> errors = [];
        bool isFirst = true;
        for (var lines = new LineReader(TextEncodings.TextOf(file.ReadHead(1 << 30)).Span); lines.MoveNext();)
        {
            string line = TextEncodings.Decode(lines.Text).Trim();
            string[] ends = [.. line.Split(line.AsSpan().ContainsAny(";,\t|") ? [';', ',', '\t', '|'] : [' '], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(name => name.Trim('"').Replace(' ', '_'))];
            if (ends.Length == 0 || line[0] == '#')
            {
                continue;
            }

            if (ends is [var first, var second, ..] && first != second && indexOf.TryGetValue(first, out int from) && indexOf.TryGetValue(second, out int to))
            {
                edges.Add((from, to, file.At(lines.Number)));
            }
            else if (!isFirst || line.Any(char.IsAsciiDigit) || ends.Any(indexOf.ContainsKey))
            {
                // Anything but a header.
                errors.Add(Messages.Error("build.bad-edge", file.At(lines.Number), TextEncodings.Excerpt(lines.Text)));
            }

            isFirst = false;
        }

        return errors.Count == 0 ? edges : throw new FineltraException(errors);
    }
}
