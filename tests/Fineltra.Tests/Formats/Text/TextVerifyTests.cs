using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Fineltra.Geometry;
using Fineltra.Tests.Formats.Interlis1;
using Fineltra.Tests.Formats.Interlis2;

namespace Fineltra.Tests.Formats.Text;

public sealed class TextVerifyTests : IDisposable
{
    private readonly Scratch _files = new();
    private string _mesh;

    public TextVerifyTests() => _mesh = _files.Write("mesh.dat", MeshBuilder.Wavy(Parcels.Area).Dat());

    public static TheoryData<string> Formats => ["list", "aligned", "ltop", "itf", "xtf23", "xtf24", "geojson"];

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_true_result_passes_with_no_note(string format)
    {
        string before = _files.Write("before", Parcels.As(format, Parcels.Rings(5)));
        AssertPasses(before);
        AssertPasses(before, "--decimals", "2");
        AssertPasses(before, "--densify");
        AssertPasses(_files.Write("wide", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(_files.Read("before"))]));

        // Into the frame with the shorter numbers, and back.
        _mesh = _files.Write("frames.dat", MeshBuilder.Wavy(Parcels.Area, Switzerland.FrameOffset * -1).Dat());
        AssertPasses(before);
        AssertPasses(_files.Write("old", _files.Read("after")), "--inverse", "--densify");
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_point_that_moves_along_one_axis_only_is_moved(string format)
    {
        string before = _files.Write("before", Parcels.As(format, Parcels.Rings(2)));
        foreach (Position shift in (Position[])[new(0, 0.5), new(0.5, 0)])
        {
            _mesh = _files.Write("along.dat", MeshBuilder.Grid(Parcels.Area, 1, point => point + shift).Dat());
            AssertPasses(before);
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_result_of_many_chunks_passes_with_no_note(string format) =>
        AssertPasses(_files.Write("before", Parcels.As(format, Parcels.Rings(format is "list" or "aligned" or "ltop" ? 90 : 40))), "--densify");

    [Theory]
    [MemberData(nameof(Formats))]
    public void Each_kind_of_damage_is_caught(string format)
    {
        string before = _files.Write("before", Parcels.As(format, Parcels.Rings(5))), after = Transform(before, "--decimals", "3");
        Match east = Regex.Matches(after, @"2600\d{3}\.\d{3}")[12], height = new Regex(@"\b5\d\d\.[27]5\b").Match(after, east.Index);
        int lineStart = after.LastIndexOf('\n', east.Index), lineEnd = after.IndexOf('\n', east.Index), last = east.Index + east.Length - 1;
        Assert.Contains("verify.misplaced", Codes(after.Remove(last, 1).Insert(last, $"{(after[last] - '0' + 5) % 10}")));
        Assert.Contains(
            format is "list" or "aligned" or "ltop" ? "verify.object-lost" : "verify.vertex-lost", Codes(after.Remove(lineStart, lineEnd - lineStart)));
        Assert.Contains("verify.value-changed", Codes(new Regex("Wiese").Replace(after, "Weide", 1)));
        Assert.Contains("verify.value-changed", Codes(after.Remove(height.Index, 1).Insert(height.Index, "6")));
        Assert.Contains("verify.layer-not-moved", Codes(_files.Read("before")));
        Assert.Contains("verify.layer-moved-twice", Codes(Transform(_files.Write("once", after), "--again", "--decimals", "3")));

        string[] Codes(string damaged) => CodesOf(Verify(before, _files.Write("damaged", damaged), exitCode: 1, "--decimals", "3"));
    }

    [Fact]
    public void A_table_that_was_left_unmoved_is_named()
    {
        string rows = Itf.Rows(9, i => $"OBJE {i} 2600{i}10.000 1200500.000");
        string before = _files.Write("before", Itf.With(rows, rows)), after = Transform(before);
        string mixed = after[..after.IndexOf("TABL B", StringComparison.Ordinal)] + $"TABL B\n{rows}\nETAB\nETOP\nEMOD\nENDE\n";
        JsonElement result = Verify(before, _files.Write("mixed", mixed), exitCode: 1);
        Assert.Equal(9, result.GetProperty("wrongCoordinates").GetInt32());
        Assert.Equal(["Netz.B"], Found(result, "verify.layer-not-moved").Select(found => found.GetProperty("layer").GetString()));
    }

    [Fact]
    public void A_list_with_another_delimiter_and_order_passes_with_a_note()
    {
        string before = _files.Write("before", Parcels.As("list", Parcels.Rings(3)));
        string[] rows = [.. Transform(before).Split('\n')[..^1]
            .Select(row => string.Join(",", row.Split(';').Reverse().Select(field => $"\"{field}\"")) + "\r\n")];
        Assert.Equal(["verify.order"], CodesOf(Verify(before, _files.Write("other", rows[0] + string.Concat(rows[1..].Reverse())), exitCode: 0)));
    }

    [Fact]
    [NeedsJudge]
    public void GeoJSON_that_GDAL_has_moved_passes()
    {
        string before = _files.Write("before.geojson", Parcels.As("geojson", Parcels.Rings(4)));
        string json = _files.Write("mesh.json", MeshBuilder.Wavy(Parcels.Area).Json());
        ExternalProgram.Output(
            "ogr2ogr",
            ["-s_srs", "EPSG:2056", "-t_srs", "EPSG:2056", "-ct", $"+proj=tinshift +file=\"{json}\"", "-preserve_fid",
                "-lco", "WRITE_BBOX=YES", _files["gdal.geojson"], before]);
        Assert.Contains("verify.formatting", CodesOf(Verify(before, _files["gdal.geojson"], exitCode: 0)));
    }

    [Fact]
    public void A_crs_and_a_bbox_must_follow()
    {
        _mesh = _files.Write("frames.dat", MeshBuilder.Wavy(Parcels.Area, Switzerland.FrameOffset * -1).Dat());
        const string Box = "[2600000,1200000,2601000,1201000]";
        string before = _files.Write("before", Parcels.As("geojson", Parcels.Rings(30))
            .Replace("\"name\":", $"\"bbox\":{Box},\"crs\":{{\"type\":\"name\",\"properties\":{{\"name\":\"EPSG:2056\"}}}},\"name\":"));
        AssertPasses(before);
        string after = _files.Read("after");
        Assert.Contains("verify.crs-wrong", CodesOf(Verify(before, _files.Write("label", after.Replace("EPSG:21781", "EPSG:2056")), exitCode: 1)));
        Assert.Equal(["verify.stale"], CodesOf(Verify(before, _files.Write("box", Regex.Replace(after, @"(?<=""bbox"":)\[.*?\]", Box)), exitCode: 1)));
    }

    [Fact]
    public void A_stated_radius_must_follow_its_arc()
    {
        string before = _files.Write("before", Xtf.Of23($"""
            <G><POLYLINE>{Xtf.Coord(2600100, 1200300)}{Xtf.Coord(2600200, 1200500)}
            <ARC><C1>2600800.000</C1><C2>1200500.000</C2><A1>2600500.000</A1><A2>1200600.000</A2><R>500.000</R></ARC></POLYLINE></G>
            """));
        AssertPasses(before, "--densify");
        string stale = _files.Write("stale", Regex.Replace(_files.Read("after"), "<R>.*</R>", "<R>500.000</R>"));
        Assert.Equal(["verify.radius"], CodesOf(Verify(before, stale, exitCode: 1, "--densify")));
    }

    [Fact]
    public void A_stated_radius_must_keep_its_sign()
    {
        string before = _files.Write("before", Xtf.Of23($"""
            <G><POLYLINE>{Xtf.Coord(2600800, 1200500)}
            <ARC><C1>2600200.000</C1><C2>1200500.000</C2><A1>2600500.000</A1><A2>1200600.000</A2><R>-500.000</R></ARC></POLYLINE></G>
            """));
        AssertPasses(before);
        Assert.Equal(["verify.radius"], CodesOf(Verify(before, _files.Write("unsigned", _files.Read("after").Replace("<R>-", "<R>")), exitCode: 1)));
    }

    [Fact]
    public void An_XML_declaration_must_be_sound_and_tell_the_encoding()
    {
        string before = _files.Write("before", Xtf.Of23($"<Name>Zürich</Name><At>{Xtf.Coord(2600100, 1200300)}</At>")), after = Transform(before);
        string latin = after.Replace("UTF-8", "ISO-8859-1");
        Assert.Equal(["verify.formatting"], CodesOf(Verify(before, _files.Write("converted", Encoding.Latin1.GetBytes(latin)), exitCode: 0)));
        Assert.Equal(["verify.value-changed"], CodesOf(Verify(before, _files.Write("relabelled", latin), exitCode: 1)));
        Assert.Equal(["verify.value-changed"], CodesOf(Verify(before, _files.Write("recoded", Encoding.Latin1.GetBytes(after)), exitCode: 1)));
        Tool.Run("verify", "--mesh", _mesh, before, _files.Write("damaged", after.Replace("version=", "vers1on="))).Refused("xml.declaration");
    }

    [Fact]
    public void The_points_of_an_INTERLIS_1_result_are_where_the_original_has_them()
    {
        AssertPasses(_files.Write("metres", Itf.With("OBJE 1 2600100.400 1200500.600\nOBJE 2 2600200.400 1200500.600")), "--decimals", "0");

        // Only after the change of frame do these references look like a point.
        _mesh = _files.Write("frames.dat", MeshBuilder.Wavy(Parcels.Area, Switzerland.FrameOffset * -1).Dat());
        AssertPasses(_files.Write("references", Itf.With("OBJE 1 600100 200500 x 2600100.400 1200500.600")));
    }

    [Theory]
    [NeedsRealData]
    [InlineData("interlis/dm01_254900_lv03.itf", "--rename-model DM01AVCH24D=DM01AVCH24LV95D")]
    [InlineData("interlis/dm01_254900_current.itf", "--inverse")]
    [InlineData("interlis/dmav_449_einzelobjekte.xtf", "--inverse")]
    [InlineData("interlis/dmav_449_mixed.xtf", "--inverse")]
    [InlineData("interlis/naturgefahren.xtf", "--inverse --decimals 2")]
    [InlineData("interlis/nutzungsplanung_lv03.xtf", "--rename-model Nutzungsplanung=Nutzungsplanung_LV95")]
    [InlineData("lists/bern_lv03.koo", "")]
    [InlineData("lists/gunzgen.koo", "--inverse")]
    [InlineData("lists/gunzgen_control_pairs.csv", "--inverse --columns 2,3 --columns 4,5")]
    [InlineData("lists/gunzgen_gnss.csv", "--inverse")]
    [InlineData("lists/gunzgen_gnss_protocol.txt", "--inverse")]
    public void A_real_file_passes_after_a_change_of_frame(string name, string options)
    {
        _mesh = RealData.PathOf("meshes/CHENyx06.bin");
        AssertPasses(RealData.PathOf(name), options.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    [Theory]
    [NeedsRealData]
    [InlineData("interlis/dm01_254900_current.itf", "2549_20210515_TST_Kammersrohr.dat")]
    [InlineData("interlis/dmav_449_mixed.xtf", "0449_20210515_TST_Sauge.dat")]
    public void A_densified_cadastre_passes_only_as_such(string name, string mesh)
    {
        _mesh = RealData.PathOf($"meshes/{mesh}");
        AssertPasses(RealData.PathOf(name), "--densify");
        Assert.Contains("verify.vertex-added", CodesOf(Verify(RealData.PathOf(name), _files["after"], exitCode: 1)));
    }

    [Fact]
    [NeedsRealData]
    public void The_canton_s_own_result_has_right_coordinates_and_changed_enumeration_values()
    {
        _mesh = RealData.PathOf("meshes/CHENyx06.bin");
        JsonElement result = Verify(RealData.PathOf("interlis/dm01_254900_lv03.itf"), RealData.PathOf("reference/dm01_254900_lv95.itf"), exitCode: 1);
        Assert.Equal((18_195, 0, 52), (Count("coordinates"), Count("wrongCoordinates"), Count("otherDifferences")));
        Assert.Equal(
            ["46 Bodenbedeckung.BoFlaeche \"6\"", "6 Einzelobjekte.Einzelobjekt \"4\""],
            Found(result, "verify.value-changed").CountBy(found => $"{found.GetProperty("layer")} {found.GetProperty("message").GetString()!.Split(' ')[2]}")
                .Select(column => string.Create(CultureInfo.InvariantCulture, $"{column.Value} {column.Key}")));

        int Count(string name) => result.GetProperty(name).GetInt32();
    }

    private static IEnumerable<JsonElement> Found(JsonElement result, string codeStart) => result.GetProperty("diagnostics").EnumerateArray()
        .Where(found => found.GetProperty("code").GetString()!.StartsWith(codeStart, StringComparison.Ordinal));

    private static string[] CodesOf(JsonElement result) => [.. Found(result, "verify.").Select(found => found.GetProperty("code").GetString()!)];

    private string Transform(string before, params string[] options)
    {
        Tool.Run(["transform", "--mesh", _mesh, "--overwrite", "--no-receipt", .. options, before, _files["after"]]).Succeeded();
        return _files.Read("after");
    }

    private JsonElement Verify(string before, string after, int exitCode, params string[] options)
    {
        Outcome outcome = Tool.Run(["verify", "--json", "--mesh", _mesh, .. options, before, after]);
        Assert.True(outcome.ExitCode == exitCode, outcome.Output + outcome.Errors);
        return outcome.Json();
    }

    private void AssertPasses(string before, params string[] options)
    {
        Transform(before, options);
        Assert.Empty(CodesOf(Verify(before, _files["after"], exitCode: 0, options)));
    }
}
