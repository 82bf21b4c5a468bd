using Fineltra.Formats.Seam;
using Fineltra.Formats.Shapefile;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Shapefile;

/// <summary>A folder for <c>in.shp</c>, and the walk that copies it into <c>out</c>.</summary>
public abstract class ShapefileTest : IDisposable
{
    private protected Scratch Files { get; } = new();

    private protected static Shp Lines => new Shp(3).Add([Shp.Square(0, 10)]).Add([Shp.Square(20, 30), Shp.Square(40, 50)]);

    protected string[] Copies => [.. Directory.GetFiles(Files["out"]).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];

    public void Dispose()
    {
        Files.Dispose();
        GC.SuppressFinalize(this);
    }

    protected byte[] CopyOf(string name) => File.ReadAllBytes(Files["out/" + name]);

    private protected TestWalk Walk(FormatOptions? options = null, Func<Position, Position>? move = null, string name = "in.shp") =>
        TestWalk.Into(Files["out"], new ShapefileFormat(), Files[name], options, move);

    private protected Diagnostic Refusal(string name = "in.shp") => Assert.Single(Assert.Throws<FineltraException>(() => Walk(name: name)).Diagnostics);
}
