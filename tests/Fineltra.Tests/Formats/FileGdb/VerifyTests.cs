using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Geometry;
using Fineltra.Tests.Formats.Shapefile;

namespace Fineltra.Tests.Formats.FileGdb;

[NeedsJudge]
public sealed class VerifyTests : IDisposable
{
    private const string Line = "LINESTRING ZM(@10 10 500 1,@400 300 510 2,@600 100 520 3)";

    private readonly GdbBuilder _gdb = Made(Line);

    private string[] Mesh => ["--mesh", _gdb.Beside("mesh.dat", Densified.Mesh.Dat())];

    private string MeshToLV03 =>
        _gdb.Beside("frame.dat", MeshBuilder.Wavy(new(2_761_900, 1_189_900, 2_762_900, 1_190_900), Switzerland.FrameOffset * -1).Dat());

    [Fact]
    public void True_results_pass()
    {
        string[][] runs = [Mesh, [.. Mesh, "--densify"], [.. Mesh, "--decimals", "2"], ["--mesh", MeshToLV03, "--densify", "--leave", "points"]];
        foreach (string[] options in runs)
        {
            Verdict.PassesResultOf(_gdb.Input, _gdb.Output, options);
        }
    }

    [Fact]
    public void A_true_result_passes_where_a_damaged_definition_has_its_origin_outside_the_spatial_reference()
    {
        _gdb.Define("lines", xml => xml.Replace("<XOrigin>", "</Stray><XOrigin>"));
        Verdict.PassesResultOf(_gdb.Input, _gdb.Output, "--mesh", MeshToLV03, "--leave", "points");
    }

    [Fact]
    public void A_true_result_passes_on_the_grid_of_GDAL_whose_far_origin_costs_digits()
    {
        using var gdb = new GdbBuilder(new MadeLayer("tiles", [.. Densified.Tiles(40).Select(Densified.Wkt)]) { Options = [] });
        Verdict.PassesResultOf(gdb.Input, gdb.Output, Mesh);
    }

    [Theory]
    [InlineData("@400 300", "@400.005 300", "verify.misplaced", "object 1")]
    [InlineData("@400 300 510 2,", "", "verify.vertex-lost", "lines")]
    [InlineData("510", "510.005", "verify.value-changed", "SHAPE.Z[2]")]
    [InlineData("520 3", "520 4", "verify.value-changed", "SHAPE.M[3]")]
    public void The_result_of_another_geometry_fails(string old, string now, string code, string named)
    {
        using GdbBuilder other = Made(Line.Replace(old, now));
        Assert.Contains(named, FailsFor(other, code));
    }

    [Fact]
    public void A_changed_attribute_or_definition_fails()
    {
        using GdbBuilder other = Made(Line);
        other.Edit("lines", _ => true, row =>
        {
            row.SetText("Name", "Grundstück 5");
            return row.Bytes;
        });
        other.Define("points", xml => xml.Replace("<Name>Override</Name>", "<Name>Override</Name><DomainName>Farben</DomainName>"));

        string errors = FailsFor(other, "verify.value-changed");
        Assert.Contains("Grundstück 5", errors);
        Assert.Contains("Override.DomainName", errors);
    }

    [Fact]
    public void A_table_without_geometry_is_compared_too()
    {
        using GdbBuilder other = Made(Line);
        AddTable(_gdb, "Meier");
        AddTable(other, "Maier");
        Assert.Contains("Maier", FailsFor(other, "verify.value-changed"));

        static void AddTable(GdbBuilder gdb, string owner) =>
            ExternalProgram.Output("ogr2ogr", ["-update", gdb.Input, gdb.Beside("owners.csv", $"Parcel,Owner\n7,{owner}\n")]);
    }

    [Fact]
    public void An_area_that_has_not_followed_fails()
    {
        Tool.Run(["transform", .. Mesh, _gdb.Input, _gdb.Output]).Succeeded();
        string path = GdbBuilder.Table(_gdb.Output, "areas").Rows.Path;
        CatalogueRow moved = GdbBuilder.Rows(_gdb.Output, "areas")[0], old = GdbBuilder.Rows(_gdb.Input, "areas")[0];
        GdbBuilder.Patch(
            path, File.ReadAllBytes(path).AsSpan().IndexOf(moved.Value("Shape_Area", GdbFieldType.Double)), [.. old.Value("Shape_Area", GdbFieldType.Double)]);

        Assert.Contains("Shape_Area", Verdict.Fails("verify.stale", [.. Mesh, _gdb.Input, _gdb.Output]));
    }

    [Fact]
    public void A_layer_that_is_unmoved_fails_and_so_does_the_whole_moved_twice()
    {
        Tool.Run(["transform", .. Mesh, _gdb.Input, _gdb.Output, "--leave", "lines"]).Succeeded();
        Assert.Contains("lines", Verdict.Fails("verify.layer-not-moved", [.. Mesh, _gdb.Input, _gdb.Output]));

        string twice = _gdb.Output.Replace("out.gdb", "twice.gdb");
        Verdict.PassesResultOf(_gdb.Input, _gdb.Output, Mesh);
        Tool.Run(["transform", .. Mesh, _gdb.Output, twice, "--again"]).Succeeded();
        Verdict.Fails("verify.layer-moved-twice", [.. Mesh, _gdb.Input, twice]);
        Verdict.Fails("verify.value-changed", [.. Mesh, _gdb.Input, _gdb.Output, "--leave", "lines"]);
    }

    [Fact]
    public void A_catalogue_that_is_damaged_or_has_not_followed_a_change_of_frame_fails()
    {
        string mesh = _gdb.Beside("frame.dat", MeshBuilder.Wavy(new(2_761_900, 1_189_900, 2_762_900, 1_190_900), Switzerland.FrameOffset * -1).Dat());
        Tool.Run("transform", "--mesh", mesh, _gdb.Input, _gdb.Output).Succeeded();

        Fails("GDB_Items", "verify.crs-wrong", isCopied: true);
        Fails("GDB_SpatialRefs", "verify.stale", isCopied: true);
        Fails("GDB_ItemTypes", "verify.value-changed", isCopied: false);

        void Fails(string name, string code, bool isCopied)
        {
            TableFiles old = GdbBuilder.Table(_gdb.Input, name), moved = GdbBuilder.Table(_gdb.Output, name);
            (byte[] rows, byte[] offsets) = (File.ReadAllBytes(moved.Rows.Path), File.ReadAllBytes(moved.Offsets.Path));
            File.Copy(old.Rows.Path, moved.Rows.Path, overwrite: true);
            File.Copy(old.Offsets.Path, moved.Offsets.Path, overwrite: true);
            GdbBuilder.Patch(moved.Offsets.Path, 16, isCopied ? [] : [0, 0, 0, 0]);
            Verdict.Fails(code, "--mesh", mesh, _gdb.Input, _gdb.Output);
            File.WriteAllBytes(moved.Rows.Path, rows);
            File.WriteAllBytes(moved.Offsets.Path, offsets);
        }
    }

    public void Dispose() => _gdb.Dispose();

    private static GdbBuilder Made(string line) => new(
        new MadeLayer("lines", line, null, Line) { Deleted = [3] },
        new MadeLayer("points", "MULTIPOINT Z(@100 100 5,@200 200 6)"),
        new MadeLayer("areas", "POLYGON((@0 0,@0 500,@500 500,@0 0))"),
        new MadeLayer(
            "round", "CURVEPOLYGON(COMPOUNDCURVE((@0 0,@0 500,@500 500),CIRCULARSTRING(@500 500,@400 100,@0 0)),(@50 200,@300 200,@50 400,@50 200))"));

    /// <summary>Holds the result of another geodatabase against this one.</summary>
    private string FailsFor(GdbBuilder other, string code)
    {
        Tool.Run(["transform", .. Mesh, other.Input, other.Output]).Succeeded();
        return Verdict.Fails(code, [.. Mesh, _gdb.Input, other.Output]);
    }
}
