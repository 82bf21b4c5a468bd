using System.Globalization;
using Fineltra.Files;
using Fineltra.Meshes;
using Fineltra.MeshFiles;
using Fineltra.Texts;

namespace Fineltra.Meshing.Review;

/// <summary>The canton's acceptance test: all that the regulation's chapters 2 and 4 ask of a DAT file, beyond what a load needs.</summary>
internal sealed class Acceptance
{
    private static readonly Catalog Messages = new(typeof(Acceptance));

    private readonly MeshFile _file;
    private readonly List<string> _lines = [""];
    private readonly List<Diagnostic> _found = [];
    private int _firstOffColumns;

    private Acceptance(MeshFile file, byte[] bytes)
    {
        _file = file;
        for (var lines = new LineReader(TextEncodings.TextOf(bytes).Span); lines.MoveNext();)
        {
            _lines.Add(TextEncodings.Decode(lines.Text));
        }
    }

    public static List<Diagnostic> Judge(MeshCheck check, byte[] bytes)
    {
        MeshState state = check.State;
        if (state.File.Format != MeshFormat.Dat)
        {
            return [Messages.Error("strict.not-dat", new(state.File.Name))];
        }

        var test = new Acceptance(state.File, bytes);
        test._found.AddRange(DatName.Judge(state.File.Name));
        test.JudgeParts(TextEncodings.Detect(bytes));
        test.JudgeTriangles();
        test.JudgePoints();
        test._found.AddRange(JudgeGeometry(check));
        if (test._firstOffColumns > 0)
        {
            test._found.Add(Messages.Note("strict.columns", new(state.File.Name, test._firstOffColumns)));
        }

        return [.. test._found.OrderBy(found => found.Line)];
    }

    /// <summary>Clockwise triangles, and holes at rest. One whose rim moves is an error of any load.</summary>
    public static IEnumerable<Diagnostic> JudgeGeometry(MeshCheck check)
    {
        MeshState state = check.State;
        return Enumerable.Range(0, state.Triangles.Count).Select(state.RowOf).Where(row => state.SourceOf(row).Area < 0)
            .Select(row => Messages.Error("strict.clockwise", state.File.PlaceOf(row), row.Number).At(state.SourceOf(row).Centre))
            .Concat(check.Border.Where(ring => ring.IsHole && Array.TrueForAll(ring.Vertices, check.IsAtRest))
                .Select(ring => Messages.Error("strict.hole", state.File.PlaceOf(state.SourceRowOf(ring.Vertices[0])), check.NamesOf(ring))
                    .At(state.Triangles.Source.Vertices[ring.Vertices[0]])));
    }

    private void JudgeParts(TextEncoding encoding)
    {
        if (encoding != TextEncoding.Bytes)
        {
            _found.Add(Messages.Warning("strict.utf-16", new(_file.Name)));
        }

        if (_file.Titles.Length + _file.FurtherTitles is not 3 and int titles)
        {
            _found.Add(Messages.Error("strict.titles", new(_file.Name, _file.Titles.Length + 1), titles));
        }

        foreach (int line in Enumerable.Range(1, _lines.Count - 2).Where(line => _lines[line].AsSpan().TrimStart().StartsWith("-999")).Take(2))
        {
            if (!_lines[line].StartsWith("-999", StringComparison.Ordinal))
            {
                _found.Add(Messages.Error("strict.separator", new(_file.Name, line)));
            }

            if (!_lines[line + 1].StartsWith("$$PK", StringComparison.Ordinal))
            {
                _found.Add(Messages.Error("strict.part-title", new(_file.Name, line + 1)));
            }
        }
    }

    private void JudgeTriangles()
    {
        Dictionary<string, int> lineOfNumber = new(_file.Triangles.Length);
        string? bfs = Path.GetFileName(_file.Name).Split('_')[0] is var first && DatName.IsBfs(first) ? first : null;
        foreach (TriangleRow row in _file.Triangles)
        {
            Place place = _file.PlaceOf(row);
            string line = _lines[row.Line];
            if (Words(line) is not [var number, var a, var b, var c, ..]
                || (number, a, b, c) != (row.Number, _file.Names[row.A], _file.Names[row.B], _file.Names[row.C]))
            {
                _found.Add(Messages.Error("strict.fields", place));
            }
            else if (!(Holds(line, 11, 21, a) && Holds(line, 23, 36, b) && Holds(line, 38, 51, c)))
            {
                NoteColumns(row.Line);
            }

            if (row.Number.Length != 8 || !row.Number.All(char.IsAsciiDigit))
            {
                _found.Add(Messages.Error("strict.number", place, row.Number));
            }
            else if (bfs is not null && !row.Number.StartsWith(bfs, StringComparison.Ordinal))
            {
                // Once. The regulation's own example differs so, as after a merger of municipalities.
                _found.Add(Messages.Note("strict.other-bfs", place, row.Number, bfs));
                bfs = null;
            }

            if (!lineOfNumber.TryAdd(row.Number, row.Line))
            {
                _found.Add(Messages.Error("strict.number-twice", place, row.Number, lineOfNumber[row.Number]));
            }

            if (row.Defined == 0)
            {
                _found.Add(Messages.Error("strict.year", place));
            }
        }
    }

    private void JudgePoints()
    {
        foreach (PointRow point in _file.Sources.Concat(_file.Targets))
        {
            string line = _lines[point.Line];
            if (Words(line) is not [var name, var east, var north, ..]
                || name != _file.Names[point.Name] || !Is(east, point.Position.East) || !Is(north, point.Position.North))
            {
                _found.Add(Messages.Error("strict.fields", _file.PlaceOf(point)));
            }
            else if (!(Holds(line, 16, 27, east) && Holds(line, 28, 39, north)))
            {
                NoteColumns(point.Line);
            }

            if (point.Year == 0)
            {
                _found.Add(Messages.Error("strict.year", _file.PlaceOf(point)));
            }
        }

        static bool Is(string text, double value) =>
            double.TryParse(text, NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out double read)
            && read == value;
    }

    private void NoteColumns(int line) => _firstOffColumns = _firstOffColumns == 0 ? line : _firstOffColumns;

    private static string[] Words(string line) => line.Contains('\t') ? [] : line.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static bool Holds(string line, int first, int last, string field) =>
        line.Length >= first && line.AsSpan((first - 1)..Math.Min(last, line.Length)).Trim().SequenceEqual(field);
}
