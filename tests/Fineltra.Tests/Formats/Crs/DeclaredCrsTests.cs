using Fineltra.Formats.Crs;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Crs;

public sealed class DeclaredCrsTests
{
    [Theory]
    [InlineData(2056, 2056)]
    [InlineData(21781, 21781)]
    [InlineData(4326, 0)]
    [InlineData(4150, 0)]
    [InlineData(31467, 0)]
    public void Every_dialect_of_WKT_that_PROJ_writes_gives_the_frame(int code, int frame)
    {
        foreach (string dialect in (string[])["WKT1_GDAL", "WKT1_ESRI", "WKT2_2019"])
        {
            var crs = DeclaredCrs.FromWkt(ExternalProgram.Output("projinfo", ["-q", "-o", dialect, $"EPSG:{code}"]));
            Assert.Equal(((Frame)frame, frame == 0), (crs.Frame, crs.IsForeign));
        }
    }

    [Theory]
    [InlineData(2056)]
    [InlineData(21781)]
    public void PROJ_identifies_the_labels_that_we_write(int code)
    {
        foreach (string wkt in (string[])[SwissWkt.Esri((Frame)code), SwissWkt.Ogc((Frame)code)])
        {
            Assert.Contains($"EPSG:{code}: 100 %", ExternalProgram.Output("projinfo", ["--identify", wkt]));
        }
    }

    [Fact]
    public void Only_a_known_other_system_contradicts_the_mesh()
    {
        foreach (DeclaredCrs harmless in (DeclaredCrs[])[DeclaredCrs.FromEpsg(2056), DeclaredCrs.FromEpsg(0), DeclaredCrs.FromWkt("LOCAL_CS[\"site\"]")])
        {
            harmless.ThrowIfContradicts(TestWalk.Options, default);
        }

        Assert.Matches(
            "21781.*LV95", Assert.Throws<FineltraException>(() => DeclaredCrs.FromEpsg(21781).ThrowIfContradicts(TestWalk.Options, default)).Message);
        Assert.Throws<FineltraException>(() => DeclaredCrs.FromEpsg(4326).ThrowIfContradicts(TestWalk.Options, default));
    }
}
