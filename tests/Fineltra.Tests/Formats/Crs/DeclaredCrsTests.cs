using Fineltra.Formats.Crs;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Crs;

public sealed class DeclaredCrsTests
{
    [Theory]
    [NeedsJudge]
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
    [NeedsJudge]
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

    [Theory]
    [NeedsJudge]
    [InlineData("+proj=omerc +no_uoff +alpha=90 +gamma=90 +lonc=7.439583333333333 +x_0=600000 +y_0=200000", 21781)]
    [InlineData("+proj=omerc +alpha=90 +gamma=90 +lonc=7.439583333333333 +x_0=-9419820.5907 +y_0=200000", 21781)]
    [InlineData("+proj=omerc +alpha=90 +gamma=90 +lonc=7.439583333333333 +x_0=-7419820.5907 +y_0=1200000", 2056)]
    [InlineData("+proj=somerc +pm=bern +lon_0=0 +x_0=600000 +y_0=200000", 21781)]
    [InlineData("+proj=somerc +lon_0=7.4396 +x_0=2600000 +y_0=1200000 +towgs84=660.077,13.551,369.344,0.8,0.57,0.95,5.66", 2056)]
    [InlineData("+proj=tmerc +lon_0=7.439583333333333 +x_0=2600000 +y_0=1200000", 0)]
    [InlineData("+proj=sterea +lon_0=7.439583333333333 +x_0=2600000 +y_0=1200000", 0)]
    [InlineData("+proj=somerc +lon_0=7.44 +x_0=2600000 +y_0=1200000", 0)]
    [InlineData("+proj=somerc +lon_0=7.439583333333333 +k_0=0.9996 +x_0=2600000 +y_0=1200000", 0)]
    public void A_definition_without_a_name_is_Swiss_if_all_its_parameters_are(string definition, int frame) => Assert.All(
        (string[])["WKT1_GDAL", "WKT1_ESRI", "WKT2_2019"],
        dialect => Assert.Equal(
            (Frame)frame,
            DeclaredCrs.FromWkt(
                ExternalProgram.Output("projinfo", ["-q", "-o", dialect, $"{definition} +lat_0=46.95240555555556 +ellps=bessel +type=crs"])).Frame));

    [Theory]
    [InlineData("Hotine_Oblique_Mercator_Azimuth_Center", "Swiss_Oblique_Cylindrical", "CH1903+_LV95")]
    [InlineData("PARAMETER[", "\r\n\tPARAMETER [", "CH1903+_LV95")]
    [InlineData("46.95240555555556", "47.95", "CH1903+_LV95 (Latitude_Of_Center 47.95)")]
    [InlineData("90.0", "89.0", "CH1903+_LV95 (Azimuth 89)")]
    [InlineData("\"Meter\",1.0", "\"Foot\",0.3048", "CH1903+_LV95 (Foot 0.3048)")]
    public void What_keeps_a_definition_from_being_Swiss_is_in_its_name(string old, string now, string name)
    {
        var crs = DeclaredCrs.FromWkt(SwissWkt.Esri(Frame.LV95).Replace(old, now));
        Assert.Equal((name, name.Contains('(')), (crs.Name, crs.IsForeign));
    }

    [Theory]
    [InlineData(3, -9_419_820.5907, 46.9524055555556, 21781)]
    [InlineData(9815, 600_000, 46.9524055555556, 21781)]
    [InlineData(9815, 600_000, 47, 0)]
    [InlineData(1, 600_000, 46.9524055555556, 0)]
    public void Keys_without_a_code_are_Swiss_if_all_their_parameters_are(ushort method, double falseEast, double latitude, int frame)
    {
        ushort[] directory = [1, 1, 0, 5, 2048, 0, 1, 4149, 3075, 0, 1, method, 3082, 34736, 1, 0, 3083, 34736, 1, 1, 3089, 34736, 1, 2];
        Assert.Equal((Frame)frame, GeoKeys.Read(directory, [falseEast, 200_000, latitude], [], default).Crs.Frame);
    }

    [Fact]
    public void A_unit_of_the_users_own_goes_with_its_size_when_the_keys_are_relabelled()
    {
        GeoKeys keys = GeoKeys.Read([1, 1, 0, 4, 2054, 0, 1, 9102, 3072, 0, 1, 21781, 3076, 0, 1, 32767, 3077, 34736, 1, 0], [1], [], default);
        Assert.Equal([9102, 2056, null], ((int[])[2054, 3072, 3076]).Select(keys.Relabelled(Frame.LV95).Code));
    }

    [Fact]
    public void A_file_of_a_label_past_the_limit_is_refused_and_not_shortened()
    {
        using var files = new Scratch();
        string path = files.Write("in.prj", SwissWkt.Esri(Frame.LV95).PadRight(Limits.LineBytes + 1));
        Assert.Equal("limit.line", Assert.Throws<FineltraException>(() => CrsFile.WholeTextOf(new(path))).Diagnostics[0].Code);
    }
}
