using CsCheck;
using Fineltra.Formats.FileGdb.Tables;
using static Fineltra.Tests.Formats.FileGdb.GdbBuilder;

namespace Fineltra.Tests.Formats.FileGdb;

[NeedsJudge]
public sealed class RefusalTests
{
    private static readonly MadeLayer Parcels = new(
        "parcels", "CURVEPOLYGON Z(COMPOUNDCURVE Z(CIRCULARSTRING Z(@0 0 1,@50 50 1,@100 0 1),(@100 0 1,@0 0 1)))", "POLYGON Z((@0 0 1,@0 9 1,@9 0 1,@0 0 1))");

    [Fact]
    public void All_that_cannot_be_moved_is_named_at_once_and_can_be_left()
    {
        string[] names = ["points", "texts", "sizes", "packed", "topology", "T_7_PointErrors", "lost"];
        using var gdb = new GdbBuilder([.. names.Select(name => new MadeLayer(name, "POINT(@1 2)"))]);
        gdb.Define("texts", xml => xml.Replace("esriFTSimple", "esriFTAnnotation"));
        gdb.Define("sizes", xml => xml.Replace("esriFTSimple", "esriFTDimension"));
        gdb.Define("T_7_PointErrors", _ => "");
        gdb.Define("lost", _ => "");
        gdb.Define("topology", _ => "<DETopology xsi:type='typens:DETopology'><TopologyID>7</TopologyID></DETopology>");
        File.Move(gdb.PathOf("packed", "gdbtable"), gdb.PathOf("packed", "gdbtable.cdf"));
        File.WriteAllText(Path.Combine(gdb.Input, "plan.dwg"), "AC1032");

        Assert.Equal(["lost", "packed", "plan.dwg", "sizes", "texts", "topology"], gdb.Move().Log.Refusals.Select(refusal => refusal.Place.Layer).Order());

        TestWalk walk = gdb.Move(leave: ["lost", "p*ed", "*.dwg", "sizes", "TEXTS", "topology"]);
        Assert.Empty(walk.Log.Refusals);
        Assert.Equal("points", Assert.Single(walk.Vertices).Place.Layer);
        Assert.Equal(Directory.GetFiles(gdb.Input).Select(Path.GetFileName).Order(), Directory.GetFiles(gdb.Output).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void A_blob_stops_its_layer_only_as_a_representations_override()
    {
        using var gdb = new GdbBuilder(Parcels, new("rules", "POINT(@1 2)"));
        Assert.Empty(gdb.Move().Log.Refusals);

        gdb.Define("rules", _ => "<DERepresentationClass><OverrideFieldName>Override</OverrideFieldName></DERepresentationClass>");
        Assert.Contains("parcels", gdb.Move().Log.Refusals.Select(refusal => refusal.Place.Layer));
    }

    [Theory]
    [InlineData("gdbtable", 7)]
    [InlineData("gdbtablx", 101)]
    [InlineData("spx", 211)]
    public void A_file_that_is_cut_is_refused_with_its_table(string ending, int stride)
    {
        using var gdb = new GdbBuilder(Parcels);
        string path = gdb.PathOf("parcels", ending);
        byte[] whole = File.ReadAllBytes(path);
        for (int length = whole.Length - 1; length >= 0; length -= stride)
        {
            File.WriteAllBytes(path, whole[..length]);
            Assert.Equal("parcels", Assert.Throws<FineltraException>(() => gdb.Move()).Diagnostics[0].Place.Layer);
        }
    }

    [Theory]
    [InlineData(new byte[] { 5, 0xFF, 0xFF, 0xFF, 0xFF, 0x07, 1 })]
    [InlineData(new byte[] { 5, 2, 1, 0, 0, 0, 0, 1, 1, 1, 0x81 })]
    [InlineData(new byte[] { 5, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1 })]
    [InlineData(new byte[] { 5, 2, 2, 0, 0, 0, 0, 3, 1, 1, 1, 1 })]
    [InlineData(new byte[] { 77, 1, 1 })]
    public void A_damaged_geometry_is_refused_with_its_table_and_id(byte[] geometry)
    {
        using var gdb = new GdbBuilder(new MadeLayer("parcels", "POLYGON((@0 0,@0 9,@9 0,@0 0))"));
        gdb.SetGeometry("parcels", geometry);

        Diagnostic error = Assert.Throws<FineltraException>(() => gdb.Move()).Diagnostics[0];
        Assert.Equal(("gdb.damaged", "parcels", "1"), (error.Code, error.Place.Layer, error.Place.Object));
    }

    [Fact]
    public void Any_changed_byte_gives_a_result_or_a_refusal()
    {
        using var gdb = new GdbBuilder(Parcels with { Indexes = ["Shape_Area"] });
        TableFiles parcels = Table(gdb.Input, "parcels");
        string[] paths = [parcels.Rows.Path, parcels.Rows.Path, parcels.Rows.Path, parcels.Offsets.Path, gdb.PathOf("parcels", "gdbindexes"),
            gdb.PathOf("GDB_SystemCatalog", "gdbtable"), gdb.PathOf("GDB_Items", "gdbtable"), gdb.PathOf("GDB_SpatialRefs", "gdbtable")];
        int refused = 0;
        Gen.Select(Gen.OneOfConst(paths), Gen.OneOf(Gen.Int[-400, 60], Gen.Int[0, 9000]), Gen.Byte).Check(500, change =>
        {
            (string path, int at, byte value) = change;
            byte[] whole = File.ReadAllBytes(path);
            Patch(path, (at + (400 * whole.Length)) % whole.Length, value);
            Exception? error = Record.Exception(() => gdb.Move(SkewToLV03, ToLV03));
            File.WriteAllBytes(path, whole);

            Assert.True(error is null or FineltraException, error?.ToString());
            refused += error is null ? 0 : 1;
        });
        Assert.InRange(refused, 50, 450);
    }

    [Fact]
    public void A_definition_that_names_another_frame_than_its_table_is_refused()
    {
        using var gdb = new GdbBuilder(Parcels);
        gdb.Define("parcels", xml => xml.Replace(">2056<", ">21781<"));
        Assert.Equal("crs.contradicts-mesh", Assert.Throws<FineltraException>(() => gdb.Move()).Diagnostics[0].Code);
    }

    [Fact]
    public void A_geometry_past_the_limit_is_refused_before_it_is_decoded()
    {
        using var gdb = new GdbBuilder(new MadeLayer("lines", "LINESTRING(@0 0,@9 9)"));
        byte[] geometry = new byte[Limits.Vertices + 20], length = new byte[Varint.MostBytes];
        geometry[0] = 3;
        Varint.WriteUnsigned(geometry.AsSpan(1), Limits.Vertices + 1);
        gdb.Edit("lines", _ => true, row => [row.Bytes[0], .. length[..Varint.WriteUnsigned(length, geometry.Length)], .. geometry, .. new byte[40]]);
        Assert.Equal("limit.vertices", Assert.Throws<FineltraException>(() => gdb.Move()).Diagnostics[0].Code);
    }
}
