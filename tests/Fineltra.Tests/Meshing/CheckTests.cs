using System.Text.Json;
using Fineltra.Geometry;

namespace Fineltra.Tests.Meshing;

public sealed class CheckTests : MeshTest
{
    private const string Good = """
        Titel
        Titel
        Titel
        39010000 7268 7265 7267 2021
        39010001 7265 7268 7292 2021
        -999
        $$PK Ausgang
        7265 2762988.581 1190121.886 1985
        7267 2762685.613 1190684.034 1985
        7268 2761958.851 1190745.087 1985
        7292 2762555.438 1189250.22 1985
        -999
        $$PK Ziel
        7265 2762989.061 1190120.126 2020
        7267 2762685.86 1190683.244 2020
        7268 2761958.797 1190744.946 2020
        7292 2762555.537 1189249.863 2020

        """;

    [Fact]
    public void Columns_and_another_BFS_number_are_only_notes()
    {
        JsonElement json = Check(Good.Replace("39010", "39260"), "--strict").Succeeded().Json();
        Assert.Superset(new HashSet<(string, int)> { ("strict.columns", 4), ("strict.other-bfs", 4) }, Findings(json, "note").ToHashSet());
        Assert.Equal([("mesh.border-moves", 0)], Findings(json, "warning"));
        Assert.Equal(
            (2, "LV95", 1.824281),
            (json.GetProperty("triangles").GetInt32(), json.GetProperty("toFrame").GetString(), json.GetProperty("largestShift").GetDouble()));
    }

    [Theory]
    [InlineData("Titel\nTitel\n3", "Titel\n3", "strict.titles", 3)]
    [InlineData("Titel\n3", "Titel\nNoch ein Titel\n3", "strict.titles", 4)]
    [InlineData("-999\n$$PK Ziel", "7300 762000.000 190000.000 1985\n-999\n$$PK Ziel", "mesh.other-frame", 12)]
    [InlineData("-999\n$$PK Ziel", " -999\n$$PK Ziel", "strict.separator", 12)]
    [InlineData("$$PK Ziel", "$PK Ziel", "strict.part-title", 13)]
    [InlineData("$$PK Ausgang\n", "", "strict.part-title", 7)]
    [InlineData("7265 7268 7292", "7265\t7268 7292", "strict.fields", 5)]
    [InlineData("7267 2762685.613 1190684.034", "7267           2762685.61301190684.0340", "strict.fields", 9)]
    [InlineData("2762685.86", "2762685,86", "strict.fields", 15)]
    [InlineData("39010001", "3901001", "strict.number", 5)]
    [InlineData("39010001", "39010000", "strict.number-twice", 5)]
    [InlineData("7265 7268 7292", "7268 7265 7292", "strict.clockwise", 5)]
    [InlineData("7292 2021", "7292", "strict.year", 5)]
    [InlineData("1190683.244 2020", "1190683.244", "strict.year", 15)]
    public void Each_breach_of_the_form_passes_a_plain_check_and_is_found_at_its_line_by_a_strict_one(string right, string wrong, string code, int line)
    {
        Check(Good.Replace(right, wrong)).Succeeded();
        Outcome strict = Check(Good.Replace(right, wrong), "--strict");
        Assert.Equal([(code, line)], Findings(strict.Json(), "error"));
        Assert.Equal(1, strict.ExitCode);
    }

    [Theory]
    [InlineData("3901_20210515_Maladers.dat", "strict.name")]
    [InlineData("3901_20210515_CHU_Maladers.txt", "strict.name")]
    [InlineData("449_20210515_CHU_Maladers.dat", "strict.name-bfs")]
    [InlineData("3901_20210229_CHU_Maladers.dat", "strict.name-date")]
    [InlineData("3901_20210515_CHUR_Maladers.dat", "strict.name-firm")]
    [InlineData("3901_20210515_CHU_Sankt Peter.dat", "strict.name-area")]
    [InlineData("3901_20210515_CHU_Grüsch.dat", "strict.name-area")]
    [InlineData("3901_20210515_CHU_Maladers_Maladers_Maladers_Maladers_Malad.dat", "strict.name-area")]
    public void Each_breach_of_the_name_is_found(string name, string code) => Tool.Run("mesh", "check", "--strict", Files.Write(name, Good)).Refused(code);

    [Fact]
    public void A_hole_at_rest_fails_only_the_strict_check()
    {
        var mesh = MeshBuilder.Grid(Village, 4, point => point);
        mesh.Triangles.RemoveAt(10);
        Check(mesh.Dat()).Succeeded();
        Assert.Contains(Findings(Check(mesh.Dat(), "--strict").Json(), "error"), found => found is ("strict.hole", 43 or 44 or 49));
    }

    [Fact]
    [NeedsJudge]
    public void What_is_doubtful_is_found_at_its_line_and_on_the_map()
    {
        var mesh = MeshBuilder.Wavy(Village);
        Assert.Empty(Check(mesh.Dat()).Json().GetProperty("diagnostics").EnumerateArray());

        mesh.Targets[40] += new Position(2, 0);
        Array.Reverse(mesh.Triangles[7]);
        mesh.Point(new(2_762_060, 1_189_999.5), new(2_762_060, 1_189_999.5)).Triangle(0, 81, 1).Point(new(2_700_000, 1_100_000), new(2_700_000, 1_100_000));
        JsonElement json = Check(mesh.Dat(), "--geojson", Files["places.geojson"]).Succeeded().Json();

        Assert.Equal([("mesh.blunder", 175), ("mesh.sliver", 132)], Findings(json, "warning").Where(found => found.Code != "mesh.distorted"));
        Assert.Contains(("mesh.distorted", 76), Findings(json, "warning"));
        Assert.Equal([("mesh.clockwise", 11), ("mesh.unused-point", 217)], Findings(json, "note"));
        Assert.Matches(
            @"(?s)LV95.*POINT \(2762500 1190500\)",
            ExternalProgram.Output("ogrinfo", ["-al", Files["places.geojson"], "-where", "code = 'mesh.blunder'"]));
    }

    [Fact]
    public void A_mesh_with_errors_fails_and_still_gets_its_overview()
    {
        Outcome outcome = Tool.Run("mesh", "check", Files.Write(Name, Good.Replace("7268 7265", "7268 9999").Replace("7268 7292", "7268 9999")));
        Assert.Contains("line 5", outcome.Refused("mesh.missing-point"));
        Assert.Contains("0 triangles (of all years: 2)", outcome.Output);
    }

    [Fact]
    [NeedsRealData]
    public void The_real_meshes_get_their_verdicts()
    {
        Tool.Run("mesh", "check", RealData.PathOf("meshes/fi_nls_ykj_etrs35fin.json")).Succeeded();
        Tool.Run("mesh", "check", "--strict", RealData.PathOf("meshes/3926_20210413_TST_Maladers.dat")).Succeeded();
        string norway = Tool.Run("mesh", "check", RealData.PathOf("meshes/no_kv_ETRS89NO_NGO48_TIN.json")).Errors;
        Assert.Equal((18, 279), (norway.AsSpan().Count("error [mesh.no-area]"), norway.AsSpan().Count("error [mesh.fold]")));

        // The triangle in which a point comes back 20 mm off is named.
        string national = RealData.PathOf("meshes/CHENyx06.dat");
        string sliver = Tool.Run("point", "--mesh", national, "499067.163", "130094.642", "--json").Json()
            .GetProperty("steps")[0].GetProperty("triangle").GetString()!;
        Assert.Contains($"Triangle {sliver} is a sliver", Tool.Run("mesh", "check", national, "--json").Succeeded().Output);
    }

    private Outcome Check(string text, params string[] options) => Tool.Run(["mesh", "check", Files.Write(Name, text), "--json", .. options]);
}
