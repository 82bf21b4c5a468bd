using System.Globalization;
using Fineltra.Files;
using Fineltra.Formats.Lists;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Reading;
using Fineltra.Texts;

namespace Fineltra.Meshing.Pairs;

internal sealed record ListedPoint(string Name, Position[] Positions, DateOnly? Date, Place Place);

/// <summary>The named points of a list or a spreadsheet, each with one position or two. It is read as a list to move would be.</summary>
internal sealed record PointTable(IReadOnlyList<ListedPoint> Points, IReadOnlyList<Diagnostic> Warnings)
{
    private static readonly Catalog Messages = new(typeof(PointTable));
    private static readonly string[] DateForms = ["d.M.yyyy", "d.M.yy", "yyyy-M-d", "yyyyMMdd"];

    /// <summary>The columns of each position, for a message.</summary>
    public string[] Columns { get; private init; } = [];

    /// <summary>The column of the names, for a message.</summary>
    public string NameColumn { get; private init; } = "";

    /// <summary>Of two positions: positive if the first is the new one, negative if it is the old one, and 0 if nothing tells.</summary>
    public int NewnessOfFirst { get; private init; }

    public static PointTable Read(string path, IReadOnlyList<string> columns, int positions)
    {
        var file = new InputFile(path);
        var options = new FormatOptions { Area = Switzerland.ExtentIn(Frame.LV95), Columns = columns };
        if (!Spreadsheet.Recognises(file))
        {
            var ltop = new LtopFormat();
            return positions == 1 && columns.Count == 0 && ltop.Recognises(new(file))
                ? From(ltop.Open(file, options), file, positions, hasDates: false)
                : ReadList(file, options, positions);
        }

        using var work = WorkFolder.Temporary();
        File.WriteAllText(work.PathOf("rows"), Spreadsheet.AsList(file));
        return ReadList(file with { Path = work.PathOf("rows") }, options, positions);
    }

    /// <summary>A DAT file separates its fields by blanks, so a name cannot hold one.</summary>
    public static string NameFrom(string text) => string.Join('_', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static PointTable ReadList(InputFile file, FormatOptions options, int positions)
    {
        ListLayout layout = new LayoutFinder(file, options).FindAllPairs();
        string[] columns = Array.ConvertAll(layout.Pairs, pair => $"{Describe(pair.East)}, {Describe(pair.North)}");
        if (columns.Length != positions)
        {
            throw Messages.Refusal(positions == 2 ? "pairs.two-positions" : "pairs.one-position", file.At(), string.Join("; ", columns));
        }

        return From(new PointList(file, options, [layout]), file, positions, hasDates: true) with
        {
            Columns = columns,
            NameColumn = layout.NameColumn is >= 0 and int names ? Describe(names) : "–",
            NewnessOfFirst = positions == 2 && !layout.IsChosen ? TitleWords.NewnessOfLeft(layout, file) : -1,
        };

        string Describe(int column) => FormattableString.Invariant($"{column + 1}{(layout.TitleOf(column) is [_, ..] title ? $" ({title})" : "")}");
    }

    private static PointTable From(DataSet data, InputFile file, int positions, bool hasDates)
    {
        (List<Feature> rows, Diagnostic[] warnings) = StartOverException.RepeatUntilDone(() =>
        {
            using var reader = new DataReader(data, file, new());
            List<Feature> features = [.. reader.Features().Where(feature => feature.Positions.Length > 0)];

            // What has no line is about further columns, which a run would move.
            return (features, reader.Walk.Log.Diagnostics.Where(found => found.Line > 0).ToArray());
        });

        // Of several dates, only a title can say which is that of the new measurement.
        string[] dates = [.. rows.SelectMany(row => row.Values.Where(value => hasDates && DateOf(row, value) is not null), (_, date) => date.Name).Distinct()];
        string? dateColumn = (dates.Length > 1 ? Array.FindAll(dates, TitleWords.IsOfMeasurement) : dates) is [var only] ? only : null;
        List<ListedPoint> points = rows.ConvertAll(row => new ListedPoint(
            NameFrom(row.Place.Object ?? "") is [_, ..] name ? name : FormattableString.Invariant($"L{row.Place.Line}"),
            row.Positions,
            row.Values.Where(value => value.Name == dateColumn).Select(value => DateOf(row, value)).FirstOrDefault(),
            file.At(row.Place.Line)));
        if (points.Find(point => point.Positions.Length != positions) is { } half)
        {
            throw Messages.Refusal("pairs.bad-position", half.Place, half.Name);
        }

        for (int position = 0; position < positions && points.Count > 0; position++)
        {
            ThrowUnlessOfOneFrame(points, position);
        }

        return new(points, warnings);
    }

    /// <summary>Eight digits are as likely a point number, unless the title says otherwise.</summary>
    private static DateOnly? DateOf(Feature row, DataValue value) =>
        value.Spelled != row.Place.Object && value.Spelled.Split(' ', 'T')[0] is { Length: >= 6 } text
        && (!text.All(char.IsAsciiDigit) || value.Name.Contains("dat", StringComparison.OrdinalIgnoreCase))
        && DateOnly.TryParseExact(text, DateForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
        && date.Year is >= 1900 and < 2200 ? date : null;

    /// <summary>One row in LV03 among others in LV95 would give a shift of 2,000 km, and one that lacks a digit not much less.</summary>
    private static void ThrowUnlessOfOneFrame(List<ListedPoint> points, int position)
    {
        Frame usual = points.CountBy(FrameOf).MaxBy(frame => (frame.Value, frame.Key != Frame.Other)).Key;
        if (usual != Frame.Other && points.Find(point => FrameOf(point) != usual) is { } stray)
        {
            throw Messages.Refusal("pairs.other-frame", stray.Place, stray.Name, stray.Positions[position], usual.Name());
        }

        Frame FrameOf(ListedPoint point) => Switzerland.FrameOf(point.Positions[position]);
    }
}
