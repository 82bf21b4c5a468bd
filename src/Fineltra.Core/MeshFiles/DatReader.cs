using Fineltra.Files;
using Fineltra.Texts;

namespace Fineltra.MeshFiles;

/// <summary>The DAT file of the regulation's chapter 4.</summary>
internal sealed class DatReader
{
    private const int TitleLines = 3;

    /// <summary>A file with so many faulty rows is something else, and the rest of it is not read.</summary>
    private const int MostFaults = 10_000;
    private static readonly Catalog Messages = new(typeof(DatReader));

    private readonly InputFile _file;
    private readonly NameTable _names = new();
    private readonly List<Diagnostic> _faults = [];
    private bool _hasExtras;
    private int _furtherTitles;

    private DatReader(InputFile file) => _file = file;

    public static MeshFile Read(InputFile file, ReadOnlySpan<byte> text) => new DatReader(file).Read(NoBreakSpace.AsBlanks(text));

    private static bool IsSeparator(ReadOnlySpan<byte> line) => line.TrimStart(LineReader.Blanks).StartsWith("-999"u8);

    private static bool IsPartTitle(ReadOnlySpan<byte> line) => line.TrimStart(LineReader.Blanks).StartsWith((byte)'$');

    private MeshFile Read(ReadOnlySpan<byte> text)
    {
        // The points first: their names settle how a triangle's row is cut.
        var lines = new LineReader(text);
        int triangleLines = 0;
        while (lines.MoveNext() && !IsSeparator(lines.Text))
        {
            triangleLines += lines.Text.IsEmpty ? 0 : 1;
        }

        if (!IsSeparator(lines.Text))
        {
            throw Messages.Refusal("mesh.unknown-format", _file.At());
        }

        if (text.Length > Limits.LineBytes)
        {
            ThrowIfPastLimits(new LineReader(text));
        }

        PointRow[] sources = ReadPoints(ref lines);
        PointRow[] targets = ReadPoints(ref lines);
        if (sources.Length == 0 || targets.Length == 0)
        {
            throw new FineltraException([.. _faults, Messages.Error("mesh.part-missing", _file.At(lines.Number), sources.Length == 0 ? 2 : 3)]);
        }

        while (lines.MoveNext())
        {
            if (!lines.Text.IsEmpty && !IsSeparator(lines.Text))
            {
                _faults.Add(Messages.Error("mesh.text-after-end", _file.At(lines.Number), TextEncodings.Excerpt(lines.Text)));
                break;
            }
        }

        TriangleRow[] triangles = ReadTriangles(new LineReader(text), triangleLines, out string[] titles);
        return new(_file.Name, titles, _names.ToArray(), triangles, sources, targets)
        {
            Faults = _faults,
            HadExtras = _hasExtras,
            FurtherTitles = _furtherTitles,
        };
    }

    private void ThrowIfPastLimits(LineReader lines)
    {
        for (int rows = -TitleLines; lines.MoveNext();)
        {
            rows = IsSeparator(lines.Text) ? -1 : lines.Text.IsEmpty ? rows : rows + 1;
            if (rows > Limits.Triangles || lines.Text.Length > Limits.LineBytes)
            {
                throw rows > Limits.Triangles ? Limits.TooManyTriangles(_file.At(lines.Number)) : Limits.LineTooLong(_file.At(lines.Number));
            }
        }
    }

    private void AddFault(Diagnostic fault)
    {
        _faults.Add(fault);
        if (_faults.Count == MostFaults)
        {
            throw new FineltraException(_faults);
        }
    }

    /// <summary>A line after the third that cannot be a mistyped triangle: it starts with no digit, and names no point.</summary>
    private bool IsFurtherTitle(ReadOnlySpan<byte> line)
    {
        bool isTitle = DatFields.TakeWord(ref line) is [not (>= (byte)'0' and <= (byte)'9'), ..];
        while (isTitle && !line.IsEmpty)
        {
            isTitle = !_names.Contains(DatFields.TakeWord(ref line));
        }

        return isTitle;
    }

    private TriangleRow[] ReadTriangles(LineReader lines, int count, out string[] titles)
    {
        List<string> found = [];
        var triangles = new TriangleRow[count];
        int read = 0;
        while (lines.MoveNext() && !IsSeparator(lines.Text))
        {
            DatTriangle row = default;
            bool isRow = !lines.Text.IsEmpty && DatTriangle.TryRead(lines.Text, _names, out row);

            // A triangle where a title should be is still a triangle: an editor may have dropped a blank title.
            if (lines.Number <= TitleLines && read == 0 && !(isRow && row.IsCertain(_names)))
            {
                found.Add(TextEncodings.Decode(lines.Text));
            }
            else if (read == 0 && IsFurtherTitle(lines.Text) && !(isRow && row.Known(_names) > 0))
            {
                _furtherTitles++;
            }
            else if (isRow && !row.LooksCommentedOut)
            {
                _hasExtras |= row.HasCode;
                triangles[read++] = new(
                    TextEncodings.Decode(row.Number), _names.NumberOf(row.A), _names.NumberOf(row.B), _names.NumberOf(row.C),
                    row.Defined, row.Eliminated, lines.Number);
            }
            else if (!lines.Text.IsEmpty)
            {
                AddFault(Messages.Error("mesh.bad-triangle-row", _file.At(lines.Number), TextEncodings.Excerpt(lines.Text)));
            }
        }

        titles = [.. found];
        return triangles[..read];
    }

    private PointRow[] ReadPoints(ref LineReader lines)
    {
        var points = new PointRow[256];
        int read = 0;

        // What every row so far has had, to tell a last row that is cut off.
        bool allHaveYears = true;
        int fewestDecimals = int.MaxValue;
        while (lines.MoveNext() && !IsSeparator(lines.Text))
        {
            if (lines.Text.IsEmpty || (read == 0 && IsPartTitle(lines.Text)))
            {
                continue;
            }

            if (!DatPoint.TryRead(lines.Text, out DatPoint row))
            {
                AddFault(Messages.Error("mesh.bad-point-row", _file.At(lines.Number), TextEncodings.Excerpt(lines.Text)));
                continue;
            }

            if (lines.IsOpen && read > 0 && row.Year == 0 && (allHaveYears || row.North.Decimals < fewestDecimals))
            {
                _faults.Add(Messages.Error("mesh.cut-row", _file.At(lines.Number), TextEncodings.Excerpt(lines.Text)));
            }

            _hasExtras |= row.HasExtras;
            allHaveYears &= row.Year != 0;
            fewestDecimals = Math.Min(fewestDecimals, Math.Min(row.East.Decimals, row.North.Decimals));
            if (read == points.Length)
            {
                Array.Resize(ref points, 2 * read);
            }

            points[read++] = new(_names.NumberOf(row.Name), new(row.East.Value, row.North.Value), row.Year, lines.Number);
        }

        return points[..read];
    }
}
