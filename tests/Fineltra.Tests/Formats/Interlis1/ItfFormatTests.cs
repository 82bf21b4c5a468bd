using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Fineltra.Formats.Interlis1;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Interlis1;

[NeedsRealData]
public sealed partial class ItfFormatTests
{
    /// <summary>Prints the vertices and attributes that GDAL reads. Without a model, it takes point attributes as text.</summary>
    private const string GdalDump = """
        import sys
        from osgeo import ogr
        def dump(geometry):
            for part in geometry:
                dump(part)
            for point in geometry.GetPoints() or [] if geometry.GetGeometryCount() == 0 else []:
                print('%.3f %.3f' % point[:2])
        source = ogr.Open(sys.argv[1])
        for layer in source:
            for feature in layer:
                print(layer.GetName(), ascii(' '.join(feature.GetFieldAsString(i) for i in range(feature.GetFieldCount()))))
                for i in range(feature.GetGeomFieldCount()):
                    if feature.GetGeomFieldRef(i):
                        dump(feature.GetGeomFieldRef(i))
        """;

    private static readonly FormatOptions Kammersrohr = TestWalk.Options with { Area = new(2_610_000, 1_232_000, 2_613_000, 1_235_000) };

    [Theory]
    [NeedsJudge]
    [InlineData("interlis/dm01_254900_lv03.itf", 18_195, 919)]
    [InlineData("interlis/dm01_254900_current.itf", 18_493, 916)]
    public void EveryCoordinateOfARealCadastreMovesAndNoOtherByte(string name, int coordinates, int arcs)
    {
        byte[] before = File.ReadAllBytes(RealData.PathOf(name));
        TestWalk walk = TestWalk.Over(new ItfFormat(), before, name.Contains("lv03") ? Itf.National : Kammersrohr);
        Assert.Equal((coordinates, arcs), (walk.Vertices.Length, walk.Vertices.Count(vertex => vertex.Kind == VertexKind.ArcMiddle)));
        Assert.Equal(Shifted(Encoding.Latin1.GetString(before)), Encoding.Latin1.GetString(walk.Bytes));
        Assert.Contains(new MovedColumns("Liegenschaften.Grenzpunkt", 4, 5), walk.Log.Columns);

        using var scratch = new Scratch();
        string read = ReadByGdal(scratch.Write("before.itf", before));
        Assert.True(Coordinate().Count(read) > 0.9 * coordinates, $"GDAL read {Coordinate().Count(read)} coordinates.");
        Assert.Equal(Shifted(read), ReadByGdal(scratch.Write("after.itf", walk.Bytes)));
    }

    [Fact]
    public void AChangeOfFrameNamesTheFederalModelToUse()
    {
        byte[] before = File.ReadAllBytes(RealData.PathOf("interlis/dm01_254900_lv03.itf"));
        Diagnostic warning = Assert.Single(TestWalk.Over(new ItfFormat(), before, Itf.National).Log.Diagnostics);
        Assert.EndsWith("--rename-model DM01AVCH24D=DM01AVCH24LV95D", warning.ToString());
    }

    private static string ReadByGdal(string path) => Python.Output(["-c", GdalDump, path]);

    private static string Shifted(string text) => Coordinate().Replace(text, match =>
        TestWalk.Shift(new Position(Number(match.Groups[1]), Number(match.Groups[2]))).ToString());

    private static double Number(Group digits) => double.Parse(digits.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\b(\d{6,7}\.\d{3}) (\d{6,7}\.\d{3})\b")]
    private static partial Regex Coordinate();
}
