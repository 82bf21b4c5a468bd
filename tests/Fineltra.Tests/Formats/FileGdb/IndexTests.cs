using CsCheck;
using Fineltra.Formats.FileGdb.Indexes;
using Fineltra.Formats.FileGdb.Tables;
using static Fineltra.Tests.Formats.FileGdb.GdbBuilder;

namespace Fineltra.Tests.Formats.FileGdb;

public sealed class IndexTests
{
    [Fact]
    public void Entries_come_out_by_key_and_then_in_their_order_however_many_runs_they_take() =>
        Gen.Select(Gen.OneOf(Gen.Long, Gen.Long[-3, 3], Gen.Const(long.MaxValue)).Array[0, 3000], Gen.Int[40, 2000]).Check(30, example =>
        {
            Entry[] entries = [.. example.Item1.Select((key, i) => new Entry(key, i + 1))];
            using var sorter = new EntrySorter(runLength: example.Item2);
            Array.ForEach(entries, sorter.Add);
            var sorted = new Entry[sorter.Count];
            sorter.Take(sorted.AsSpan(0, sorted.Length / 2));
            sorter.Take(sorted.AsSpan(sorted.Length / 2));

            Assert.Equal(entries.OrderBy(entry => entry.Key), sorted);
        });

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

    private static void SetCellSize(GdbBuilder gdb, double size)
    {
        byte[] description;
        using (var table = new TableReader(Table(gdb.Input, "lines")))
        {
            description = (table.Schema.Geometry! with { CellSizes = [size] }).WrittenInto(table.Schema.Description);
        }

        string path = gdb.PathOf("lines", "gdbtable");
        Patch(path, BitConverter.ToInt64(File.ReadAllBytes(path), 32) + 4, description);
    }
}
