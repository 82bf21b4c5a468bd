using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Tiff;

/// <summary>A folder with a mesh, in which GDAL makes <c>in.tif</c> and judges <c>out.tif</c>.</summary>
public abstract class RasterBench : IDisposable
{
    /// <summary>The made raster covers 75 by 55 m from 2 600 100, 1 200 300 to the south-east, in pixels of half a metre.</summary>
    private protected static readonly Extent Area = new(2_600_050, 1_200_200, 2_600_250, 1_200_400);

    private protected RasterBench() => Use(MeshBuilder.Wavy(Area));

    private protected Scratch Files { get; } = new();

    public void Dispose()
    {
        Files.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static MeshBuilder Translation(double east, double north, Extent? area = null) =>
        MeshBuilder.Grid(area ?? Area, 2, point => MeshBuilder.InMillimetres(point + new Position(east, north)));

    private protected void Use(MeshBuilder mesh)
    {
        Files.Write("mesh.dat", mesh.Dat());
        Files.Write("mesh.json", mesh.Json());
    }

    /// <summary>Runs statements that may call the functions of <c>rasters.py</c>, and returns what they print.</summary>
    private protected string Gdal(string statements) =>
        Python.Output([Python.Script("Formats/Tiff/rasters.py"), Files.Folder, statements]).Trim();

    private protected Outcome Run(string verb, string input, string output, params string[] options) =>
        Tool.Run([verb, "--mesh", Files["mesh.dat"], Files[input], Files[output], .. options]);

    private protected Outcome Transform(params string[] options) => Run("transform", "in.tif", "out.tif", ["--overwrite", .. options]);

    private protected Outcome Verify(params string[] options) => Run("verify", "in.tif", "out.tif", options);

    private protected void AssertVerified(params string[] options) => Assert.Equal("", Verify(options).Succeeded().Errors);
}
