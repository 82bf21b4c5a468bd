using Fineltra.Files;
using Fineltra.Formats;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Shapefile;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Shapefile;

public sealed class CompanionTests : ShapefileTest
{
    private static readonly FormatOptions ToLv03 = TestWalk.Options with { TargetFrame = Frame.LV03 };

    [Fact]
    public void Companions_in_any_letter_case_are_copied_and_stale_indexes_are_named()
    {
        Files.Write("Haus.SHP", Lines.Main());
        Files.Write("HAUS.Shx", Lines.Index());
        Files.Write("haus.DBF", Lines.Table());
        string[] copied = ["Haus.CPG", "Haus.NR.atx", "Haus.prj", "Haus.shp.XML"], stale = ["Haus.QIX", "Haus.sbn", "Haus.sbx"];
        Array.ForEach([.. copied, .. stale, "Haus.fbx", "Haus.xml", "Haus.alt.dbf", "Haus.alt.NR.atx", "Haus2.dbf"], name => Files.Write(name, name));

        IReadOnlyList<InputFile> files = new ShapefileFormat().FilesOf(new(Files["Haus.SHP"]));
        Assert.Equal((Files["Haus.SHP"], 10), (files[0].Path, files.Count));
        Assert.EndsWith("Haus.QIX, Haus.sbn, Haus.sbx.", Assert.Single(Walk(name: "Haus.SHP").Log.Diagnostics).Message);
        Assert.Equal(["HAUS.Shx", "Haus.CPG", "Haus.NR.atx", "Haus.SHP", "Haus.prj", "Haus.shp.XML", "haus.DBF"], Copies);
        Assert.All(copied, name => Assert.Equal(name, Files.Read("out/" + name)));

        Assert.Empty(Walk(move: point => point, name: "Haus.SHP").Log.Diagnostics);
        Assert.Equal(10, Copies.Length);
    }

    [Fact]
    public void Shapefiles_whose_names_differ_in_letter_case_keep_their_own_companions()
    {
        Lines.Write(Files, "haus");
        Lines.Write(Files, "Haus");
        Assert.Equal(["Haus.shp", "Haus.dbf", "Haus.shx"], new ShapefileFormat().FilesOf(new(Files["Haus.shp"])).Select(file => Path.GetFileName(file.Path)));
    }

    [Theory]
    [InlineData("in.dbf")]
    [InlineData("in.shx")]
    public void Naming_a_companion_points_to_the_shp(string name)
    {
        Lines.Write(Files);
        Assert.IsType<ShapefileFormat>(FormatRegistry.Standard.Recognise(new InputFile(Files[name])));
        Assert.Contains("Name in.shp instead", Refusal(name).ToString());
    }

    [Fact]
    public void An_index_without_its_shp_is_not_taken_for_one()
    {
        Files.Write("in.shx", Lines.Index());
        Assert.Equal("shp.main-missing", Refusal("in.shx").Code);
    }

    [Theory]
    [NeedsJudge]
    [InlineData("wkt_esri", "EPSG:2056", "EPSG:21781")]
    [InlineData("wkt1", "EPSG:2056", "EPSG:21781")]
    [InlineData("wkt2", "EPSG:2056", "EPSG:21781")]
    [InlineData("wkt_esri", "EPSG:2056+5728", "EPSG:21781+5728")]
    [InlineData("wkt1", "EPSG:2056+5728", "EPSG:21781+5728")]
    public void The_label_follows_a_change_of_frame_and_keeps_the_heights(string dialect, string before, string after)
    {
        Lines.Write(Files);
        string wkt = Describe(dialect, before);
        Files.Write("in.prj", wkt);
        Files.Write("in.qpj", wkt);
        Assert.Equal(Frame.LV95, Walk().Log.Declared?.Frame);
        Assert.Equal(wkt, Files.Read("out/in.prj"));

        Assert.Empty(Walk(ToLv03).Log.Diagnostics);
        Assert.Equal(Files.Read("out/in.prj"), Files.Read("out/in.qpj"));
        Assert.DoesNotContain("LV95", Files.Read("out/in.prj"));
        Assert.Equal(Describe("proj4", Describe(dialect, after)), Describe("proj4", Files.Read("out/in.prj")));
    }

    [Fact]
    public void A_label_of_another_frame_is_refused()
    {
        Lines.Write(Files);
        Files.Write("in.prj", SwissWkt.Esri(Frame.LV95));
        Files.Write("in.qpj", SwissWkt.Ogc(Frame.LV03));
        Assert.Equal(("crs.contradicts-mesh", Files["in.qpj"]), (Refusal().Code, Refusal().File));
    }

    [Theory]
    [InlineData("in.prj", "Projection SWISS", "crs.kept")]
    [InlineData("in.prj", "", null)]
    [InlineData("in.shp.xml", "<projcsn>CH1903+_LV95</projcsn>", "crs.stale-metadata")]
    [InlineData("in.qmd", "<authid>EPSG:2056</authid>", "crs.stale-metadata")]
    [InlineData("in.qmd", "<title>Parzelle 2056</title>", null)]
    public void What_may_still_name_the_old_frame_is_copied_with_a_warning(string name, string text, string? code)
    {
        Lines.Write(Files);
        Files.Write(name, text);
        Assert.Empty(Walk().Log.Diagnostics);
        Assert.Equal(code, Walk(ToLv03).Log.Diagnostics.SingleOrDefault()?.Code);
        Assert.Equal(text, Files.Read("out/" + name));
    }

    private static string Describe(string dialect, string crs) => ExternalProgram.Output("gdalsrsinfo", ["--single-line", "-o", dialect, crs]).Trim();
}
