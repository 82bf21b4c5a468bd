using System.Text.Json;
using Fineltra.Geometry;
using Fineltra.Jobs.Guards;

namespace Fineltra.Tests.Jobs;

/// <summary>What a mesh reaches: almost nothing, or what it is not meant to move.</summary>
public sealed class CoverageTests : RunTest
{
    private const string Beyond = "B;2700000.000;1190200.000\n";

    public CoverageTests() => Files.Write("mesh.dat", MeshBuilder.Wavy(new(2_762_000, 1_190_000, 2_763_000, 1_191_000)).Dat());

    [Fact]
    public void Under_5_percent_inside_is_a_warning_that_leads_summary_and_report()
    {
        Assert.Empty(Move(Inside + Repeat(Beyond, 19), "--dry-run").Succeeded().Errors);
        Outcome outcome = Move(Inside + Repeat(Beyond, 20), "--report", Files["report.html"]).Succeeded();
        Assert.StartsWith("Warning: Almost nothing lies inside the mesh mesh.dat: 1 of 21 coordinates.", outcome.Output);
        Assert.StartsWith("warning [data.almost-nothing-inside]", outcome.Errors);
        Assert.Contains("</strong><p>Warning: Almost nothing lies inside", Files.Read("report.html"));
    }

    [Fact]
    public void One_data_set_of_a_delivery_does_not_cover_for_another()
    {
        Files.Write("in/own.csv", Repeat(Inside, 50));
        Files.Write("in/neighbour.csv", Inside + Repeat(Beyond, 50));
        Assert.StartsWith("Warning for neighbour.csv: Almost nothing", MoveFile("in", "out").Succeeded().Output);
    }

    [Theory]
    [InlineData("Lfp1", "FixpunkteLV.LFP1", "Points_fixesCategorie1.PFP1", "fixpunktekatgrie1_lfp1.geometrie", "01112")]
    [InlineData("Lfp2", "FixpunkteKategorie2.LFP2", "punti_fissctgria2_pfp2", "LFP2_LV95", "01121")]
    [InlineData("CantonalBoundary", "HoheitsgrenzenAV.Kantonsgrenzabschnitt", "Partie_limite_canton", "confini_cantonali_parte_confine_cantonale", "01831")]
    [InlineData("NationalBoundary", "Landesgrenzen.Landesgrenzabschnitt", "Partie_limite_nationale", "Confini_nazionali.Parte_confine_nazionale", "01841")]
    [InlineData("None", "FixpunkteKategorie2.LFP2Pos", "FixpunkteKategorie2.LFP2Nachfuehrung_Perimeter", "lfp2_pos", "01129")]
    [InlineData("None", "Punti_fissiCategoria2.PosPFP2", "FixpunkteKategorie2.HFP2", "FixpunkteKategorie3.LFP3", "Gemeindegrenzen.Gemeindegrenze")]
    public void Layers_of_the_canton_and_the_country_are_known_by_their_names(string kind, params string[] layers) =>
        Assert.All(layers, layer => Assert.Equal(kind, $"{SuperiorLayers.Of(layer)}"));

    [Fact]
    public void A_local_mesh_that_moves_a_fixed_point_of_the_canton_says_how_many_and_how_far_and_a_change_of_frame_does_not()
    {
        const string Points = "OBJE 1 2762500.000 1190500.000\nOBJE 2 2762400.000 1190300.000\nOBJE 3 2762000.000 1190300.000\n";
        Files.Write(
            "in.itf", $"SCNT\n////\nMTID I\nMODL M\nTOPI Points_fixesCategorie2\nTABL PFP2\n{Points}ETAB\nTABL PosPFP2\n{Points}ETAB\nETOP\nEMOD\nENDE\n");
        JsonElement found = Assert.Single(MoveFile("in.itf", "out.itf", "--json").Succeeded().Json().GetProperty("diagnostics").EnumerateArray());
        Assert.EndsWith("(LFP2). Coordinates moved: 2, by up to 0.919 m.", found.GetProperty("message").GetString());
        Assert.Contains("--leave \"Points_fixesCategorie2.PFP2\"", found.GetProperty("remedy").GetString());

        Files.Write("mesh.dat", MeshBuilder.Wavy(new(2_762_000, 1_190_000, 2_763_000, 1_191_000), new Position(-2e6, -1e6)).Dat());
        Assert.DoesNotContain("superior", MoveFile("in.itf", "lv03.itf").Succeeded().Errors);
    }

    [Theory]
    [NeedsJudge]
    [InlineData("data.gpkg", "lfp1")]
    [InlineData("lfp1.shp", "lfp1")]
    public void The_remedy_keeps_such_a_layer_of_a_delivery_in_place(string file, string pattern)
    {
        Files.Write("in/other.csv", Inside);
        ExternalProgram.Output("ogr2ogr", [
            Files["in/" + file], Files.Write("lfp1.csv", "Nr;E;N\n" + Inside), "-a_srs", "EPSG:2056",
            "-oo", "X_POSSIBLE_NAMES=E", "-oo", "Y_POSSIBLE_NAMES=N", "-oo", "KEEP_GEOM_COLUMNS=NO"]);
        Assert.Contains($"--leave \"{pattern}\"", MoveFile("in", "out").Succeeded().Errors);
        Assert.Empty(MoveFile("in", "left", "--leave", pattern).Succeeded().Errors);
    }

    private static string Repeat(string line, int times) => string.Concat(Enumerable.Repeat(line, times));
}
