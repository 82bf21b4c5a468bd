using System.Globalization;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Dxf;

/// <summary>Runs the command line over drawings. These are written as words, "0=LINE 10=5", in which @ puts a point near Maladers.</summary>
public abstract class DrawingTest : IDisposable
{
    private protected static readonly Position Origin = new(2_762_100, 1_189_700);
    private protected static readonly Extent Area = new(2_762_000, 1_189_600, 2_762_500, 1_189_900);

    private protected DrawingTest() => UseMesh(MeshBuilder.Grid(Area, 1, point => point + new Position(0.25, -0.5)));

    private protected Scratch Files { get; } = new();

    public void Dispose()
    {
        Files.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>"10@1,2" stands for groups 10 and 20, so far from the origin.</summary>
    private protected static string Groups(string words) => string.Concat(words.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word =>
    {
        if (word.Split('@') is not [string code, string point])
        {
            return word.Replace('=', '\n') + "\n";
        }

        double[] offset = Array.ConvertAll(point.Split(','), Number);
        return FormattableString.Invariant($"{code}\n{Origin.East + offset[0]:0.0###}\n{Number(code) + 10}\n{Origin.North + offset[1]:0.0###}\n");
    }));

    private protected static string Dxf(string entities, string blocks = "", string tables = "", string objects = "") => Groups(
        $"0=SECTION 2=TABLES {tables} 0=ENDSEC 0=SECTION 2=BLOCKS {blocks} 0=ENDSEC 0=SECTION 2=ENTITIES {entities} 0=ENDSEC "
        + $"0=SECTION 2=OBJECTS {objects} 0=ENDSEC 0=EOF");

    private protected static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private protected void UseMesh(MeshBuilder mesh) => Files.Write("mesh.dat", mesh.Dat());

    private protected Outcome Run(string command, string input, string output, params string[] options) =>
        Tool.Run([command, "--mesh", Files["mesh.dat"], Files[input], Files[output], .. options]);

    private protected Outcome Move(string drawing, params string[] options)
    {
        Files.Write("in.dxf", drawing);
        return Run("transform", "in.dxf", "out.dxf", ["--overwrite", .. options]);
    }

    /// <summary>The result, which must also pass <c>verify</c> with no note.</summary>
    private protected string Moved(string drawing, params string[] options)
    {
        Move(drawing, options).Succeeded();
        AssertVerified("in.dxf", "out.dxf", options);
        return Files.Read("out.dxf");
    }

    private protected void AssertVerified(string before, string after, params string[] options) =>
        Assert.DoesNotContain("[verify.", Run("verify", before, after, options).Succeeded().Errors);

    /// <summary>The values of a group in the result.</summary>
    private protected double[] ValuesOf(int code) =>
        [.. Files.Read("out.dxf").Split('\n').Chunk(2).Where(pair => pair.Length == 2 && Number(pair[0]) == code).Select(pair => Number(pair[1]))];
}
