using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Tests.Formats.Shapefile;
using static Fineltra.Tests.Formats.FileGdb.GdbBuilder;

namespace Fineltra.Tests.Formats.FileGdb;

[NeedsJudge]
public sealed class IndexTests
{
    [Fact]
    public void An_index_three_pages_deep_finds_every_feature()
    {
        // 700 boxes of 14 × 14 cells or more, in an index that had room for as many.
        using var gdb = new GdbBuilder(new MadeLayer(
            "lines", [.. Enumerable.Range(0, 700).Select(i => $"LINESTRING(@{i % 30 * 9} {i / 30 * 9},@{(i % 30 * 9) + 13} {(i / 30 * 9) + 13})")]));
        SetCellSize(gdb, 1);
        byte[] old = File.ReadAllBytes(gdb.PathOf("lines", "spx"));
        File.WriteAllBytes(gdb.PathOf("lines", "spx"), [.. old[..^22], .. new byte[400 * 4096], .. old[^22..]]);
        gdb.Move();

        Assert.Equal(3, File.ReadAllBytes(Table(gdb.Output, "lines").Find(".spx")!.Path)[^16]);
        Assert.All(Ogr.Read(gdb.Output)[0].Features, feature => Assert.True(feature.IsFound));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(1e-310)]
    public void Cells_that_are_far_too_small_are_enlarged(double size)
    {
        using var gdb = new GdbBuilder(new MadeLayer("lines", "LINESTRING(@0 0,@9000 9000)", "LINESTRING(@5 0,@6 1)"));
        SetCellSize(gdb, size);
        gdb.Move();

        Assert.InRange(new FileInfo(Table(gdb.Output, "lines").Find(".spx")!.Path).Length, 4096, 1_300_000);
        Assert.All(Ogr.Read(gdb.Output)[0].Features, feature => Assert.True(feature.IsFound));
    }

    [Fact]
    public void An_index_over_the_area_follows_the_new_areas()
    {
        string[] squares = [.. Enumerable.Range(1, 400).Select(i => $"POLYGON((@0 0,@0 1,@{401 - i} 1,@{401 - i} 0,@0 0))")];
        using var gdb = new GdbBuilder(new MadeLayer("parcels", squares) { Indexes = ["Shape_Area", "Name"] });
        gdb.Move(point => Corner + ((point - Corner) * 2));

        Outcome found = ExternalProgram.Run(
            "ogrinfo", ["--debug", "on", "-q", "-geom=NO", gdb.Output, "parcels", "-where", "Shape_Area > 1397 AND Shape_Area < 1403"]);
        Assert.Contains("Using index on field Shape_Area", found.Errors);
        Assert.Equal(["OGRFeature(parcels):51"], found.Output.Split('\n').Where(line => line.StartsWith("OGRFeature", StringComparison.Ordinal)));
    }

    [Fact]
    public void Verify_fails_a_result_with_the_index_of_the_original_or_with_one_that_is_cut()
    {
        using var gdb = new GdbBuilder(new MadeLayer("lines", [.. Enumerable.Range(0, 400).Select(i => $"LINESTRING(@{i} {i},@{i + 2} {i})")]));
        string[] mesh = ["--mesh", gdb.Beside("mesh.dat", Densified.Mesh.Dat())], pair = [.. mesh, gdb.Input, gdb.Output];
        Verdict.PassesResultOf(gdb.Input, gdb.Output, mesh);

        string index = Table(gdb.Output, "lines").Find(".spx")!.Path;
        File.Copy(gdb.PathOf("lines", "spx"), index, overwrite: true);
        Assert.Contains("Index", Verdict.Fails("verify.stale", pair));
        File.WriteAllBytes(index, File.ReadAllBytes(index)[..^1]);
        Verdict.Fails("gdb.damaged", pair);
    }

    private static void SetCellSize(GdbBuilder gdb, double size)
    {
        byte[] description;
        using (var table = new GdbTableReader(Table(gdb.Input, "lines")))
        {
            description = (table.Schema.Geometry! with { CellSizes = [size] }).WrittenInto(table.Schema.Description);
        }

        string path = gdb.PathOf("lines", "gdbtable");
        Patch(path, BitConverter.ToInt64(File.ReadAllBytes(path), 32) + 4, description);
    }
}
