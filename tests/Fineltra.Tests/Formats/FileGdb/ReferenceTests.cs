using Fineltra.Formats.Crs;
using Fineltra.Formats.FileGdb;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Geometry;
using static Fineltra.Tests.Formats.FileGdb.GdbBuilder;

namespace Fineltra.Tests.Formats.FileGdb;

[NeedsJudge]
public sealed class ReferenceTests
{
    private static readonly string[] InDataset = [.. new MadeLayer("").Options, "FEATURE_DATASET=cadastre"];
    private static readonly string[] Tight = ["XORIGIN=2762000", "YORIGIN=1190000", "XYSCALE=1000", "FEATURE_DATASET=cadastre"];

    [Fact]
    public void A_change_of_frame_reaches_every_record_of_the_spatial_reference()
    {
        using var gdb = new GdbBuilder(new MadeLayer("points", "POINT(@1 2)") { Options = InDataset });
        gdb.Move(SkewToLV03, ToLV03);

        foreach (string name in new[] { "points", "cadastre" })
        {
            var item = new Item(0, name, "", Definition(gdb.Output, name));
            Assert.Equal(
                (SwissWkt.Esri(Frame.LV03), "21781", "-29386400", "-33067900"),
                (item["WKT"].Replace("&quot;", "\""), item["WKID"], item["XOrigin"], item["YOrigin"]));
            Assert.DoesNotContain("2056", item.Definition);
        }

        Assert.Equal([(Frame.LV03, -29_386_400.0, -33_067_900.0)], SwissReferences(gdb.Output));
    }

    [Fact]
    public void A_layer_that_is_left_keeps_its_spatial_reference_beside_the_new_one()
    {
        using var gdb = new GdbBuilder(new("points", "POINT(@1 2)") { Options = InDataset }, new("old", "POINT(@3 4)"));
        gdb.Move(SkewToLV03, ToLV03, "old");

        Ogr.AssertMoved(Ogr.Read(gdb.Input), Ogr.Read(gdb.Output), points => points.Select(SkewToLV03), 1e-4, 21781, "old");
        Assert.Equal(Definition(gdb.Input, "old"), Definition(gdb.Output, "old"));
        Assert.Equal([(Frame.LV95, -27_386_400.0, -32_067_900.0), (Frame.LV03, -29_386_400.0, -33_067_900.0)], SwissReferences(gdb.Output));
    }

    [Fact]
    public void A_feature_dataset_changes_its_frame_as_a_whole_or_not_at_all()
    {
        using var gdb = new GdbBuilder(
            new("points", "POINT(@1 2)") { Options = InDataset }, new("old", "POINT(@3 4)") { Options = InDataset }, new("apart", "POINT(@5 6)"));
        Assert.Equal("gdb.two-frames", Assert.Throws<FineltraException>(() => gdb.Move(SkewToLV03, ToLV03, "old")).Diagnostics[0].Code);

        gdb.Move(SkewToLV03, ToLV03, "cadastre");
        Ogr.AssertMoved(Ogr.Read(gdb.Input), Ogr.Read(gdb.Output), points => points.Select(SkewToLV03), 1e-4, 21781, "points", "old");

        gdb.Define("old", _ => "<DETopology></DETopology>");
        Assert.Equal("gdb.mixed-dataset", Assert.Single(gdb.Move(SkewToLV03, ToLV03, "old").Log.Diagnostics).Code);
    }

    [Fact]
    public void An_origin_above_the_moved_data_is_lowered_for_all_layers_on_that_grid()
    {
        using var gdb = new GdbBuilder(new("far", "POINT(@100 200)") { Options = Tight }, new("near", "LINESTRING(@0 0,@5 5)") { Options = Tight });
        gdb.Move();

        Ogr.AssertMoved(Ogr.Read(gdb.Input), Ogr.Read(gdb.Output), points => points.Select(Skew), 0.000_72);
        Assert.All(new[] { "far", "near", "cadastre" }, name => Assert.Contains("<YOrigin>1189000</YOrigin>", Definition(gdb.Output, name)));
        Assert.Equal([(Frame.LV95, 2_761_000.0, 1_189_000.0)], SwissReferences(gdb.Output));
    }

    [Fact]
    public void An_extent_in_the_definition_is_recomputed()
    {
        using var gdb = new GdbBuilder(new MadeLayer("lines", "LINESTRING(@0 0,@5 7)"));
        const string Stored = "<Extent xsi:type='typens:EnvelopeN'><XMin>1</XMin><YMin>2</YMin><XMax>3</XMax><YMax>4</YMax></Extent>";
        gdb.Define("lines", xml =>
            xml[..xml.IndexOf("<Extent ", StringComparison.Ordinal)] + Stored + xml[xml.IndexOf("<SpatialReference", StringComparison.Ordinal)..]);
        gdb.Move(TestWalk.Shift);

        Assert.Equal(new Extent(2_762_000.25, 1_189_999.5, 2_762_005.25, 1_190_006.5), new Item(0, "", "", Definition(gdb.Output, "lines")).Extent);
    }

    [Fact]
    public void A_layer_in_another_frame_than_the_mesh_is_refused_by_name()
    {
        using var gdb = new GdbBuilder(new MadeLayer("old", "POINT(762000 190000)") { Crs = 21781 });

        Diagnostic error = Assert.Throws<FineltraException>(() => gdb.Move()).Diagnostics[0];
        Assert.Equal(("crs.contradicts-mesh", "old"), (error.Code, error.Place.Layer));
    }

    private static IEnumerable<(Frame, double, double)> SwissReferences(string folder) =>
        from CatalogueRow row in Rows(folder, "GDB_SpatialRefs")
        let frame = DeclaredCrs.FromWkt(row.Text("SRTEXT")).Frame
        where frame != Frame.Other
        select (frame, row.Number("FalseX"), row.Number("FalseY"));
}
