using Fineltra.Geometry;
using Fineltra.Tests.Support;
using static Fineltra.Benchmarks.ResultTable;

namespace Fineltra.Benchmarks.Suites;

/// <summary>Whole runs over rasters that must be resampled, beside <c>gdalwarp</c> with the exact transformation.</summary>
internal static class RasterSuite
{
    /// <summary>Smooth values with noise, over 10 by 10 km of LV03.</summary>
    private const string Make = """
        import sys, numpy as np
        from osgeo import gdal, osr
        path, side, kind, bands = sys.argv[1], int(sys.argv[2]), sys.argv[3], int(sys.argv[4])
        data = gdal.GetDriverByName('GTiff').Create(path, side, side, bands, gdal.GetDataTypeByName(kind), sys.argv[5:])
        data.SetGeoTransform((755000, 10000 / side, 0, 195000, 0, -10000 / side))
        data.SetProjection(osr.GetUserInputAsWKT('EPSG:21781'))
        rows, columns = np.ogrid[:500, :side]
        values = (120 + 90 * np.sin(rows / 79.6) * np.cos(columns / 130) + 3 * np.random.default_rng(1).random((500, side))).astype('float32')
        for band in range(1, bands + 1):
            data.GetRasterBand(band).SetNoDataValue(0)
        for top in range(0, side, 500):
            for band in range(1, bands + 1):
                data.GetRasterBand(band).WriteArray(values + band, 0, top)
        data = None
        """;

    /// <summary>The options that give gdalwarp a raster's grid.</summary>
    private const string Grid = """
        import sys
        from osgeo import gdal
        data = gdal.Open(sys.argv[1])
        g, w, h = data.GetGeoTransform(), data.RasterXSize, data.RasterYSize
        print('-te', g[0], g[3] + h * g[5], g[0] + w * g[1], g[3], '-ts', w, h, file=sys.stderr)
        """;

    private const string Compare = """
        import sys
        from osgeo import gdal
        ours, peer = (gdal.Open(path).ReadAsArray().astype('float32') for path in sys.argv[1:3])
        gap = abs(ours - peer).max()
        assert gap <= float(sys.argv[3]), f'A pixel differs from gdalwarp by {gap}.'
        """;

    public static void Run(Bench bench)
    {
        Beside("terrain, Float32, Deflate, tiles", "Float32", 1, "0.001", "COMPRESS=DEFLATE", "PREDICTOR=3", "TILED=YES");
        Beside("orthophoto, RGB, LZW, strips", "Byte", 3, "1", "COMPRESS=LZW", "PREDICTOR=2");

        void Beside(string name, string kind, int bands, string tolerance, params string[] options)
        {
            string input = bench["input.tif"], output = bench["ours.tif"], theirs = bench["peer.tif"];
            Python(Make, [input, "4000", kind, $"{bands}", .. options]);
            Measure ours = Resampled(bench, input, output, tries: 3);
            Measure peer = Measure.Process(
            [
                "gdalwarp", "-overwrite", "-et", "0", "-r", "bilinear", "-wo", "NUM_THREADS=ALL_CPUS", "-wo", "XSCALE=1", "-wo", "YSCALE=1",
                "-t_srs", "EPSG:2056", "-ct", $"+proj=tinshift +file={bench["mesh.json"]}", .. Python(Grid, output).Trim().Split(' '),
                .. options.Append("NUM_THREADS=ALL_CPUS").SelectMany(option => (string[])["-co", option]), input, theirs,
            ]);
            Python(Compare, output, theirs, tolerance);
            bench.Table.AddRatio(
                $"GeoTIFF, 4,000 × 4,000: {name}", $"{ours.Seconds:F2} s", $"`gdalwarp -et 0` {peer.Seconds:F2} s",
                peer.Seconds / ours.Seconds, 1, Memory(ours, 300));
            ProofSuite.Verify(bench, $"GeoTIFF, {name}", input, output, bench["mesh.dat"]);
            bench.ClearFiles();
        }
    }

    public static void RunLarge(Bench bench)
    {
        Large("Float32, tiles", "Float32", "TILED=YES");
        Large("Byte, one strip of LZW", "Byte", "COMPRESS=LZW", "BLOCKYSIZE=20000");

        void Large(string name, string kind, params string[] options)
        {
            Python(Make, [bench["input.tif"], "20000", kind, "1", .. options]);
            Measure ours = Resampled(bench, bench["input.tif"], bench["ours.tif"], tries: 1);
            bench.Table.Add($"GeoTIFF, 20,000 × 20,000: {name}", $"{ours.Seconds:F1} s", memory: Memory(ours, 300));
            bench.ClearFiles();
        }
    }

    /// <summary>The national mesh is so even that it would only change the georeference, so this one is local, with 3,200 triangles.</summary>
    private static Measure Resampled(Bench bench, string input, string output, int tries)
    {
        MeshBuilder mesh = MeshBuilder.Wavy(new(754_000, 184_000, 766_000, 196_000), Switzerland.FrameOffset, cells: 40);
        File.WriteAllText(bench["mesh.dat"], mesh.Dat());
        File.WriteAllText(bench["mesh.json"], mesh.Json());
        Measure measure = bench.Transform(input, output, tries, bench["mesh.dat"]);
        return File.ReadAllText(output + ".fineltra.json").Contains("bilinear", StringComparison.Ordinal)
            ? measure
            : throw new InvalidDataException("The mesh shifts the raster so evenly that it was not resampled.");
    }

    private static string Python(string script, params string[] arguments) => Measure.Run(["/usr/bin/python3", "-c", script, .. arguments]);
}
