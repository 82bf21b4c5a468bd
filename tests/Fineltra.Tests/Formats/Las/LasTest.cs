using System.Text;
using System.Text.Json;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Las;

/// <summary>A LAS file as the outside reader sees it.</summary>
internal sealed record Cloud(Position Scale, Position Offset, Extent Bounds, Position[] Points)
{
    /// <summary>A hash of all in the header and the points that must stay, and of the bytes in no record.</summary>
    public required string Rest { get; init; }

    /// <summary>User, number and hash of each. The waveforms come once more, found by the header's pointer.</summary>
    public required string[] Records { get; init; }

    /// <summary>What GDAL makes of each label, such as "2056 + LN02 height".</summary>
    public required string[] Crs { get; init; }
}

/// <summary>A folder with a local mesh in LV95 and one from LV03 to LV95, and the judge of a result.</summary>
public abstract class LasTest : IDisposable
{
    protected LasTest()
    {
        Local = Files.Write("local.json", MeshBuilder.Wavy(Area).Json());
        National = Files.Write("national.json", MeshBuilder.Wavy(Area.Shifted(Switzerland.FrameOffset * -1), Switzerland.FrameOffset).Json());
    }

    internal static Extent Area => new(2_600_000, 1_200_000, 2_601_000, 1_201_000);

    internal static LasBuilder InLV03 => new() { Offset = new(600_000, 200_000) };

    internal Scratch Files { get; } = new();

    internal string Local { get; }

    internal string National { get; }

    internal string Input => Files["in.las"];

    internal string Output => Files["out.las"];

    public void Dispose()
    {
        Files.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static Position[] Scattered(int count, Position shift = default)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ => Area.Centre + shift + (new Position(random.NextDouble() - 0.5, random.NextDouble() - 0.5) * 800))];
    }

    internal static Position[] ScatteredInLV03(int count) => Scattered(count, Switzerland.FrameOffset * -1);

    internal static LasRecord Record(string user, int id, string text = "some bytes") => new(user, id, Encoding.UTF8.GetBytes(text + '\0'));

    internal static byte[] Patched(byte[] bytes, int at, params byte[] patch) => [.. bytes[..at], .. patch, .. bytes[(at + patch.Length)..]];

    internal static Cloud[] Read(bool withCrs, params string[] paths) => JsonSerializer.Deserialize<Cloud[]>(
        Python.Output([Python.Script("Formats/Las/las_read.py"), withCrs ? "crs" : "plain", .. paths]))!;

    /// <summary>Each point is within half a step of where it belongs, the bounds are those of the points, and the rest is as it was.</summary>
    internal static void AssertMoved(Cloud before, Cloud after, Position?[] expected)
    {
        Assert.Equal((before.Scale, before.Rest, expected.Length), (after.Scale, after.Rest, after.Points.Length));
        Assert.NotEqual(before.Points, after.Points);
        Assert.All(expected.Zip(after.Points), pair =>
        {
            Assert.Equal(pair.First!.Value.East, pair.Second.East, (after.Scale.East / 2) + 1e-8);
            Assert.Equal(pair.First!.Value.North, pair.Second.North, (after.Scale.North / 2) + 1e-8);
        });
        Assert.Equal(Extent.Of(after.Points), after.Bounds);
    }

    internal Outcome Transform(byte[] bytes, string mesh, params string[] options) =>
        Tool.Run(["transform", "--mesh", mesh, Files.Write("in.las", bytes), Output, "--overwrite", .. options]);

    /// <summary>Transforms, and has the result judged by PROJ and by <c>verify</c>.</summary>
    internal (Cloud Before, Cloud After, string Said) Judged(byte[] bytes, string mesh, bool withCrs = false, bool inverse = false)
    {
        string[] options = inverse ? ["--inverse"] : [];
        Outcome outcome = Transform(bytes, mesh, options).Succeeded();
        Cloud[] clouds = Read(withCrs, Input, Output);
        AssertMoved(clouds[0], clouds[1], Proj.Move(mesh, clouds[0].Points, inverse));
        Shapefile.Verdict.Passes(["--mesh", mesh, Input, Output, .. options]);
        return (clouds[0], clouds[1], outcome.Errors);
    }
}
