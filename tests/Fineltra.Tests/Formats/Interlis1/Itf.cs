using Fineltra.Formats.Interlis1;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Interlis1;

/// <summary>Builds small transfer files, and walks them.</summary>
internal static class Itf
{
    /// <summary>The line of the first row of the first table.</summary>
    public const int FirstRow = 8;

    private const string SmallRows = """
        OBJE 1 Süd_2 @ \
        CONT 2762500.000 \
        CONT 1190200.000 584.330
        STPT 2762501.000 1190201.000
        ARCP 2762502.000 1190203.000 600.125
        LIPT 2762503.000 \
        CONT 1190201.000 @
        LIPT 2762504.000 1190204.000
        ELIN
        ELIN
        """;

    public static string Small { get; } = With(SmallRows);

    public static string SmallMoved { get; } = With("""
        OBJE 1 Süd_2 @ \
        CONT 2762500.250 \
        CONT 1190199.500 584.330
        STPT 2762501.250 1190200.500
        ARCP 2762502.250 1190202.500 600.125
        LIPT 2762503.250 \
        CONT 1190200.500 @
        LIPT 2762504.250 1190203.500
        ELIN
        ELIN
        """);

    /// <summary>A national mesh from LV03 to LV95.</summary>
    public static FormatOptions National { get; } =
        new() { Area = Switzerland.RangeOf(Frame.LV03), SourceFrame = Frame.LV03, TargetFrame = Frame.LV95 };

    /// <summary>A file with the tables Netz.A, Netz.B … that have these rows.</summary>
    public static string With(params string[] tables) =>
        "SCNT\nGemeinde Zürich 2762500.000 1190200.000\n////\nMTID Probe\nMODL Wasser\nTOPI Netz\n"
        + string.Concat(tables.Select((rows, i) => $"TABL {(char)('A' + i)}\n{rows}\nETAB\n")) + "ETOP\nEMOD\nENDE\n";

    public static string Rows(int count, Func<int, string> row) => string.Join('\n', Enumerable.Range(1, count).Select(row));

    public static TestWalk Walk(string text, FormatOptions? options = null, Func<Position, Position>? move = null) =>
        TestWalk.Over(new ItfFormat(), text, options, move);

    public static IReadOnlyList<Diagnostic> Errors(string text, FormatOptions? options = null) =>
        Assert.Throws<FineltraException>(() => Walk(text, options)).Diagnostics;

    public static (string Code, long Line) Error(string text, FormatOptions? options = null)
    {
        Diagnostic error = Assert.Single(Errors(text, options));
        return (error.Code, error.Line);
    }
}
