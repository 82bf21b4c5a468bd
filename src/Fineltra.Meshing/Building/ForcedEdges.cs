using Fineltra.Files;
using Fineltra.Formats.Lists;
using Fineltra.Formats.Text;
using Fineltra.Meshing.Pairs;
using Fineltra.Texts;

namespace Fineltra.Meshing.Building;

/// <summary>
/// The file of <c>--edges</c>: two point names a line, or more for a chain, split as the rows of a list are.
/// Regulation 3.3 wants a point moved only by those it was measured from.
/// </summary>
internal sealed class ForcedEdges : TextScanner
{
    private const int MostErrors = 1000;
    private static readonly Catalog Messages = new(typeof(ForcedEdges));

    private readonly InputFile _file;
    private readonly Dictionary<string, int> _indexOf;
    private readonly HashSet<string> _shapes;
    private readonly RowSplitter[] _splitters = Array.ConvertAll(ListDialect.All, dialect => new RowSplitter(dialect));
    private readonly List<(int From, int To, Place Place)> _edges = [];
    private readonly List<Diagnostic> _errors = [];

    private ForcedEdges(InputFile file, IReadOnlyList<string> names) =>
        (_file, _indexOf, _shapes) = (file, names.Index().ToDictionary(name => name.Item, name => name.Index), [.. names.Select(ShapeOf)]);

    public static List<(int From, int To, Place Place)> Read(string path, IReadOnlyList<string> names)
    {
        var scanner = new ForcedEdges(new(path), names);
        using var source = new TextSource(scanner._file);
        source.Survey(scanner, CancellationToken.None);
        return scanner._errors.Count > 0 ? throw new FineltraException(scanner._errors)
            : scanner._edges.Count > 0 ? scanner._edges
            : throw Messages.Refusal("build.no-edges", new(path));
    }

    public override int Scan(TextChunk chunk)
    {
        ReadOnlySpan<byte> text = chunk.Text;
        ListFormat.ThrowIfDamaged(text, _file, Line);
        int at = 0;
        for (; at < text.Length && LineEnds.TryFind(text, at, chunk.IsLast, out int end, out int next); at = next, Line++)
        {
            Take(text[at..end]);
        }

        return at;
    }

    /// <summary>What a mistyped name shares with a right one: its letters in any case, and where it has numbers.</summary>
    private static string ShapeOf(string name) =>
        string.Concat(name.Where((letter, i) => !(char.IsAsciiDigit(letter) && i > 0 && char.IsAsciiDigit(name[i - 1])))
            .Select(letter => char.IsAsciiDigit(letter) ? '0' : char.ToUpperInvariant(letter)));

    private void Take(ReadOnlySpan<byte> line)
    {
        (string[] ends, int known, bool isMarked) = Split(line);
        bool namesPoint = ends.Any(_indexOf.ContainsKey);
        bool isComment = isMarked && (!namesPoint || line.TrimStart(" \t"u8).TrimStart("#*/;$"u8) is [(byte)' ' or (byte)'\t', ..]);
        bool isTitle = _edges.Count == 0 && !namesPoint && ends.Count(name => _shapes.Contains(ShapeOf(name))) < Math.Min(2, ends.Length);
        if (ends.Length == 0 || isComment || isTitle)
        {
            return;
        }

        // What follows the names is a remark, unless it may be a mistyped name.
        Place place = _file.At(Line);
        if (known < 2 || isMarked
            || ends.Skip(known).Any(name => name.Any(char.IsAsciiDigit) || _shapes.Contains(ShapeOf(name)))
            || ends.Zip(ends[1..known]).Any(edge => edge.First == edge.Second))
        {
            _errors.Add(Messages.Error("build.bad-edge", place, TextEncodings.Excerpt(line)));
            if (_errors.Count == MostErrors)
            {
                throw new FineltraException(_errors);
            }

            return;
        }

        _edges.AddRange(ends.Zip(ends[1..known], (from, to) => (_indexOf[from], _indexOf[to], place)));
    }

    /// <summary>By the delimiter that makes the line start with the most known names, or else a comment, or else the most fields.</summary>
    private (string[] Ends, int Known, bool IsMarked) Split(ReadOnlySpan<byte> line)
    {
        (string[] Ends, int Known, bool IsMarked) best = ([], -1, false);
        foreach (RowSplitter row in _splitters)
        {
            row.TrySplit(line, 0, isLast: true);
            List<string> ends = [];
            for (int column = 0; column < row.Count; column++)
            {
                ends.Add(PointTable.NameFrom(row[column].TextIn(line)));
            }

            ends.RemoveAll(name => !name.Any(char.IsLetterOrDigit) && !_indexOf.ContainsKey(name));
            int known = ends.TakeWhile(_indexOf.ContainsKey).Count();
            if ((known, known == 0 && row.IsComment, ends.Count).CompareTo((best.Known, best.Known == 0 && best.IsMarked, best.Ends.Length)) > 0)
            {
                best = ([.. ends], known, row.IsComment);
            }
        }

        return best;
    }
}
