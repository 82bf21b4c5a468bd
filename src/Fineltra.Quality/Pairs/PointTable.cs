using System.Globalization;
using Fineltra.Files;
using Fineltra.Formats.Lists;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Files;
using Fineltra.MeshFiles;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Quality.Pairs;

internal sealed record ListedPoint(string Name, Position[] Positions, DateOnly? Date, Place Place);

/// <summary>The named points of a list or a spreadsheet, each with one position or two.</summary>
internal sealed record PointTable(IReadOnlyList<ListedPoint> Points, PositionColumns[] Columns)
{
    private const int MostBytes = 1 << 30;
    private static readonly Catalog Messages = new(typeof(PointTable));
    private static readonly string[] DateForms = ["d.M.yyyy", "d.M.yy", "yyyy-M-d", "yyyyMMdd"];

    /// <summary>The column of the names, for a message.</summary>
    public string NameColumn { get; private init; } = "";

    public IReadOnlyList<Diagnostic> Warnings { get; private init; } = [];

    public static PointTable Read(string path, IReadOnlyList<string> columns, int positions)
    {
        var file = new InputFile(path);
        if (!Spreadsheet.Recognises(file))
        {
            return positions == 1 && columns.Count == 0 && ReadLtop(file) is { } ltop ? ltop : ReadList(file, columns, positions);
        }

        using var work = WorkFolder.Temporary();
        File.WriteAllText(work.PathOf("list"), Spreadsheet.AsList(file));
        return ReadList(file with { Path = work.PathOf("list") }, columns, positions);
    }

    /// <summary>Null unless every row is in LTOP's columns; the list reader then has its turn.</summary>
    private static PointTable? ReadLtop(InputFile file)
    {
        if (!new LtopFormat().Recognises(new(file)))
        {
            return null;
        }

        List<ListedPoint> points = [];
        for (var lines = new LineReader(TextEncodings.TextOf(file.ReadHead(MostBytes)).Span); lines.MoveNext();)
        {
            ReadOnlySpan<byte> row = lines.Text;
            if (row is [] or [(byte)'$' or (byte)';' or (byte)'*', ..])
            {
                continue;
            }

            if (!DatFields.TryReadCoordinate(DatFields.Columns(row, 33, 44, inLetters: false), out Number east)
                || !DatFields.TryReadCoordinate(DatFields.Columns(row, 45, 56, inLetters: false), out Number north)
                || Switzerland.FrameOf(new(east.Value, north.Value)) == Frame.Other || DatFields.HasWideLetters(row))
            {
                return null;
            }

            points.Add(new(
                Joined(TextEncodings.Decode(DatFields.Columns(row, 1, 14, inLetters: false))), [new(east.Value, north.Value)], null, file.At(lines.Number)));
        }

        return OfOneFrame(new(points, [new("33–56", "")]));
    }

    private static PointTable ReadList(InputFile file, IReadOnlyList<string> columns, int positions)
    {
        ListLayout layout = new LayoutFinder(file, new FormatOptions { Area = Switzerland.ExtentIn(Frame.LV95), Columns = columns }).Find(takeAllPairs: true);
        List<SampleRow> all = new ListSample(TextEncodings.TextOf(file.ReadHead(MostBytes)), isWhole: true, layout.Dialect, int.MaxValue).Rows;

        // Merged cells put a title such as "neu" in a line of its own, above a pair's first column.
        PositionColumns[] titles = Array.ConvertAll(layout.Pairs, pair => new PositionColumns(
            $"{Describe(pair.East)}, {Describe(pair.North)}",
            string.Join(' ', all.TakeWhile(row => row.Line <= layout.TitleLines).Select(row => $"{row.TextOf(pair.East)} {row.TextOf(pair.North)}"))));
        if (layout.Pairs.Length != positions)
        {
            throw Messages.Refusal(
                positions == 2 ? "pairs.two-positions" : "pairs.one-position", file.At(), string.Join("; ", titles.Select(each => each.Description)));
        }

        List<SampleRow> rows = all.FindAll(row => row.Line > layout.TitleLines && row.Filled > 0 && !row.IsComment && !IsText(row, layout));
        int[] others = [.. Enumerable.Range(0, layout.FieldCount).Where(column => !Array.Exists(layout.Pairs, pair => pair.Has(column)))];
        int nameColumn = layout.NameColumn;

        // Of several dates, only a title can say which is that of the new measurement.
        int[] dates = [.. others.Where(column => column != nameColumn && rows.Exists(row => DateOf(row, column) is not null))];
        int dateColumn = (dates.Length > 1 ? Array.FindAll(dates, column => PositionColumns.Newness(Title(column)) > 0) : dates) is [int only] ? only : -1;
        return OfOneFrame(new([.. rows.Select(PointOf)], titles)
        {
            NameColumn = nameColumn < 0 ? "–" : Describe(nameColumn),
            Warnings = [.. all
                .Where(row => row.IsComment
                    && Enumerable.Range(0, row.Count).Count(column => FieldNumber.ResemblesCoordinate(row.BytesOf(column))) >= 2 * positions)
                .Select(row => Messages.Warning("pairs.comment", file.At(row.Line)))],
        });

        string Title(int column) => layout.Header?.TextOf(column) ?? "";

        string Describe(int column) => FormattableString.Invariant($"{column + 1}{(Title(column).Length > 0 ? $" ({Title(column)})" : "")}");

        // Eight digits are as likely a point number, unless the title says otherwise.
        DateOnly? DateOf(SampleRow row, int column) =>
            (!row.IsNumber(column) || Title(column).Contains("dat", StringComparison.OrdinalIgnoreCase))
            && row.TextOf(column).Split(' ', 'T')[0] is { Length: >= 6 } text
            && DateOnly.TryParseExact(text, DateForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            && date.Year is >= 1900 and < 2200 ? date : null;

        ListedPoint PointOf(SampleRow row)
        {
            // Between blanks, a name of several words shifts the fields after it.
            int shift = layout.Dialect.IsBlanks && nameColumn == 0 && !IsPosition(row, layout.Pairs[0], 0) ? Math.Max(0, row.Count - layout.FieldCount) : 0;
            if (Array.Find(layout.Pairs, pair => !(layout.IsConfirmed
                ? IsPosition(row, pair, shift)
                : row.IsNumber(pair.East + shift) && row.IsNumber(pair.North + shift))) is { } bad)
            {
                throw Messages.Refusal("pairs.bad-position", file.At(row.Line), Excerpt(bad.East + shift), Excerpt(bad.North + shift));
            }

            string name = nameColumn < 0 ? "" : Joined(string.Join(' ', Enumerable.Range(nameColumn, shift + 1).Select(row.TextOf)));
            return new(
                name.Length > 0 ? name : FormattableString.Invariant($"L{row.Line}"),
                Array.ConvertAll(layout.Pairs, pair => new Position(row[pair.East + shift].Value, row[pair.North + shift].Value)),
                dateColumn < 0 ? null : DateOf(row, dateColumn + shift),
                file.At(row.Line));

            string Excerpt(int column) => TextEncodings.Excerpt(row.BytesOf(column));
        }
    }

    /// <summary>One row in LV03 among others in LV95 would give a shift of 2,000 km.</summary>
    private static PointTable OfOneFrame(PointTable table)
    {
        for (int column = 0; column < table.Columns.Length && table.Points.Count > 0; column++)
        {
            Frame usual = table.Points.CountBy(FrameOf).MaxBy(frame => frame.Value).Key;
            if (usual != Frame.Other && table.Points.FirstOrDefault(point => FrameOf(point) != usual) is { } stray)
            {
                throw Messages.Refusal("pairs.other-frame", stray.Place, stray.Name, stray.Positions[column], usual.Name());
            }

            Frame FrameOf(ListedPoint point) => Switzerland.FrameOf(point.Positions[column]);
        }

        return table;
    }

    private static bool IsPosition(SampleRow row, ColumnPair pair, int shift) =>
        Switzerland.FrameOf(new(row[pair.East + shift].Value, row[pair.North + shift].Value)) != Frame.Other;

    /// <summary>A repeated header, a remark or a footer: no field from the first coordinate on has the digits of one.</summary>
    private static bool IsText(SampleRow row, ListLayout layout) => row.Numbers == 0
        && !Enumerable.Range(0, row.Count).Any(column => column >= layout.Pairs[0].First && FieldNumber.ResemblesCoordinate(row.BytesOf(column)));

    /// <summary>A DAT file separates its fields by blanks, so a name cannot hold one.</summary>
    private static string Joined(string name) => string.Join('_', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
