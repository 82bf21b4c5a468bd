using System.Text.RegularExpressions;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Tests.Formats.Shapefile;
using Fineltra.Tests.Jobs;

namespace Fineltra.Tests.Formats.Interlis2;

public sealed class FrameLabelTests : RunTest
{
    private const string Domains = "Plan.Flat=GeometryCHLV03_V2.Coord2 Plan.High = GeometryCHLV03_V2.Coord3";
    private const string Line = """
        <Axis><g:polyline g:epsg="21781"><g:coord><g:c1>762010.000</g:c1><g:c2>190020.000</g:c2></g:coord>
        <g:coord epsg='EPSG:21781'><g:c1>762900.000</g:c1><g:c2>190700.000</g:c2></g:coord></g:polyline></Axis><Code epsg="21781">21781</Code>
        """;

    private static readonly FormatOptions ToLV95 = TestWalk.Options with { SourceFrame = Frame.LV03 };

    public FrameLabelTests()
    {
        Files.Write("mesh.dat", MeshBuilder.Wavy(new(762_000, 190_000, 763_000, 191_000), Switzerland.FrameOffset).Dat());
        Files.Write("in.xtf", Transfer(Domains, Line));
    }

    private string[] Pair => ["--mesh", Files["mesh.dat"], Files["in.xtf"], Files["out.xtf"]];

    [Fact]
    public void Domains_and_codes_follow_there_and_back_and_the_model_needs_no_other_name()
    {
        Assert.DoesNotContain("warning", MoveFile("in.xtf", "out.xtf").Succeeded().Errors);
        Assert.Contains("Plan.Flat=GeometryCHLV95_V2.Coord2 Plan.High = GeometryCHLV95_V2.Coord3", Files.Read("out.xtf"));
        Assert.Matches("""(?s)<g:polyline g:epsg="2056">.*<g:coord epsg='EPSG:2056'>.*<Code epsg="21781">21781<""", Files.Read("out.xtf"));
        Verdict.Passes(Pair);

        MoveFile("out.xtf", "back.xtf", "--inverse").Succeeded();
        Assert.Equal(Files.Read("in.xtf"), Files.Read("back.xtf"));
    }

    [Fact]
    public void An_inserted_vertex_has_the_new_code()
    {
        Verdict.PassesResultOf(Files["in.xtf"], Files["out.xtf"], "--mesh", Files["mesh.dat"], "--densify");
        Assert.True(Regex.Count(Files.Read("out.xtf"), "'EPSG:2056'") > 5);
        Assert.DoesNotContain("EPSG:21781", Files.Read("out.xtf"));
    }

    [Theory]
    [InlineData("CHLV95_V2.Coord3", "CHLV03_V2.Coord3")]
    [InlineData("\"2056\"", "\"21781\"")]
    [InlineData("EPSG:2056", "EPSG:21781")]
    public void Verify_fails_each_stale_label(string right, string stale)
    {
        MoveFile("in.xtf", "out.xtf").Succeeded();
        Files.Write("out.xtf", Files.Read("out.xtf").Replace(right, stale));
        Verdict.Fails("verify.crs-wrong", Pair);
    }

    [Theory]
    [InlineData("CHLV03_V2.Coord3", "CHLV95_V2.Coord3")]
    [InlineData("g:epsg=\"21781\"", "g:epsg=\"2056\"")]
    [InlineData("EPSG:21781", "EPSG:25832")]
    public void A_label_that_contradicts_the_mesh_is_refused(string right, string wrong)
    {
        Files.Write("in.xtf", Files.Read("in.xtf").Replace(right, wrong));
        MoveFile("in.xtf", "out.xtf").Refused("crs.contradicts-mesh");
    }

    [Fact]
    public void A_domain_of_unknown_counterpart_stays_with_a_warning_unless_its_model_is_renamed()
    {
        string text = Transfer("Plan.Flat=Base_Old.Coord", Line);
        TestWalk walk = Xtf.Walk(text, ToLV95), renamed = Xtf.Walk(text, ToLV95 with { ModelRenames = [new("Base_Old", "Base_New")] });

        Assert.Contains("=Base_Old.Coord", walk.Text);
        Assert.Contains("Base_Old.Coord", Assert.Single(walk.Log.Diagnostics, found => found.Code == "interlis.stale-label").Message);
        Assert.Contains("=Base_New.Coord", renamed.Text);
        Assert.DoesNotContain(renamed.Log.Diagnostics, found => found.Code == "interlis.stale-label");
    }

    [Fact]
    public void Within_one_frame_the_labels_keep_their_bytes()
    {
        string text = Transfer(Domains + " Plan.Own=Plan.Local", Line);
        TestWalk walk = Xtf.Walk(text, ToLV95 with { TargetFrame = Frame.LV03 }, point => point);
        Assert.Equal(text, walk.Text);
        Assert.Empty(walk.Log.Diagnostics);
    }

    [Fact]
    public void A_topic_that_is_left_keeps_its_labels_and_they_may_be_of_another_frame()
    {
        string other = Regex.Match(Transfer(Domains, Line), "(?s)<Land .*</Land>").Value.Replace("Land", "Survey").Replace("LV03", "LV95");
        Files.Write("in.xtf", Transfer(Domains, Line).Replace("</Land>", "</Land>" + other));

        Verdict.PassesResultOf(Files["in.xtf"], Files["out.xtf"], "--mesh", Files["mesh.dat"], "--leave", "Survey.*");
        Assert.Contains(other, Files.Read("out.xtf"));
    }

    [Theory]
    [InlineData(false, "GeometryCHLV03_V1", "GeometryCHLV95_V1")]
    [InlineData(true, "GeometryCHLV03_V2", "GeometryCHLV95_V2")]
    public void A_structure_of_the_old_frames_base_module_is_named_until_it_is_renamed(bool is24, string module, string counterpart)
    {
        string text = is24
            ? Xtf.Of24($"<Area><MultiSurface xmlns='{Xtf.Models}{module}'/></Area>")
            : Xtf.Of23($"<Area><{module}.MultiSurface/></Area>");
        FormatOptions options = ToLV95 with { ModelRenames = [new("Plan", "Plan95")] };

        Assert.EndsWith($"--rename-model {module}={counterpart}", Assert.Single(Xtf.Walk(text, options).Log.Diagnostics).ToString());
        Assert.Empty(Xtf.Walk(text, options with { ModelRenames = [.. options.ModelRenames, new(module, counterpart)] }).Log.Diagnostics);
    }

    private static string Transfer(string domains, string attributes) =>
        Xtf.Of24(attributes).Replace("ili:bid=\"b1\"", $"ili:bid=\"b1\" ili:domains=\"{domains}\"");
}
