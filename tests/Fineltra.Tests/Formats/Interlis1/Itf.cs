using Fineltra.Formats.Interlis1;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Interlis1;

/// <summary>Builds small transfer files, and walks them.</summary>
internal static class Itf
{
    /// <summary>The line of the first row of the first table.</summary>
    public const int FirstRow = 8;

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
