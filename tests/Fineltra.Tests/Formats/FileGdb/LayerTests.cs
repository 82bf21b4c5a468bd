using System.Buffers.Binary;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using static Fineltra.Tests.Formats.FileGdb.GdbBuilder;

namespace Fineltra.Tests.Formats.FileGdb;

[NeedsJudge]
public sealed class LayerTests
{
    private const double HalfStep = 0.000_072;

    private static readonly MadeLayer[] AllKinds =
    [
        new("points", "POINT(@1 2)", null, "POINT(@300.1234 5)"),
        new("pointsZM", "POINT ZM(@1 2 500.5 7)"),
        new("multipoints", "MULTIPOINT Z(@1 2 3,@400 5 6)"),
        new("lines", "MULTILINESTRING((@0 0,@100 0),(@0 10,@0 20,@5 25))", "LINESTRING(@7 7,@8 8)", "LINESTRING(@9 7,@8 80)") { Deleted = [2] },
        new("linesM", "LINESTRING M(@0 0 1,@100 0 2)"),
        new("arcsZM", "COMPOUNDCURVE ZM((@0 0 1 2,@10 0 1 3),CIRCULARSTRING ZM(@10 0 1 3,@17.00003 3 1 3,@20 10 2 4))"),
        new("parcels", "MULTIPOLYGON(((@0 0,@0 100,@100 100,@100 0,@0 0),(@10 10,@20 10,@20 20,@10 10)),((@200 0,@200 9,@209 0,@200 0)))"),
        new("round", "MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(@0 0,@2 14,@100 0),(@100 0,@0 0))),((@200 0,@200 20,@215 0,@200 0)))"),
        new("sparse", "POINT(@1 1)", "POINT(@2 2)", "POINT(@3 3)") { IdStep = 70_000 },
        new("utf16", "POINT(@1 1)") { Options = ["CONFIGURATION_KEYWORD=TEXT_UTF16"] },
        new("narrow", "POINT(@1 1)", "POINT(@2 1)") { Options = ["CONFIGURATION_KEYWORD=MAX_FILE_SIZE_4GB"] },
        new("wide", "POINT(@1 1)", "POINT(@2 1)") { Options = ["CONFIGURATION_KEYWORD=MAX_FILE_SIZE_256TB"], Crs = 0 },
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_kind_of_geometry_and_table_is_moved_and_found_at_its_new_place(bool changesFrame)
    {
        using var gdb = new GdbBuilder(AllKinds);
        Func<Position, Position> move = changesFrame ? SkewToLV03 : Skew;
        gdb.Move(move, changesFrame ? ToLV03 : null);

        Ogr.AssertMoved(Ogr.Read(gdb.Input), Ogr.Read(gdb.Output), points => points.Select(move), HalfStep, changesFrame ? 21781 : null);
    }

    [Fact]
    public void Lengths_and_areas_follow_with_holes_and_arcs_counted()
    {
        using var gdb = new GdbBuilder(AllKinds[3], AllKinds[6], AllKinds[7]);
        gdb.Move(point => Corner + ((point - Corner) * 2));

        Dictionary<string, double>[] values = [.. Ogr.Read(gdb.Output).Select(layer => layer.Features[0].Maintained)];
        Assert.Equal(2 * (110 + Math.Sqrt(50)), values[0]["shape_length"], 1e-7);
        Assert.Equal(4 * (10_000 - 50 + 40.5), values[1]["shape_area"], 1e-6);
        Assert.Equal(2 * (438 + (19 * Math.Sqrt(2))), values[1]["shape_length"], 1e-7);
        Assert.Equal((Math.PI * 5000) + 600, values[2]["shape_area"], 1e-6);
        Assert.Equal((Math.PI * 100) + 320, values[2]["shape_length"], 1e-7);
    }

    [Fact]
    public void Rings_holes_and_arcs_are_handed_over_with_their_layer_and_id()
    {
        using var gdb = new GdbBuilder(AllKinds[6], AllKinds[7], AllKinds[8]);
        SeenVertex[] seen = [.. gdb.Move().Vertices.Where(vertex => vertex.Kind != VertexKind.Next)];

        Assert.Equal(
            ["parcels 1 RingStart", "parcels 1 HoleStart", "parcels 1 RingStart", "round 1 RingStart", "round 1 ArcMiddle", "round 1 RingStart",
                "sparse 1 Point", "sparse 70001 Point", "sparse 140001 Point"],
            seen.Select(vertex => $"{vertex.Place.Layer} {vertex.Place.Object} {vertex.Kind}"));
    }

    [Fact]
    public void A_mesh_that_moves_nothing_leaves_every_row_and_index_as_it_is()
    {
        string[] finest = ["XORIGIN=-27386400", "YORIGIN=-32067900", "XYSCALE=140996569.55187955"];
        using var gdb = new GdbBuilder([.. AllKinds, new("fine", [.. Enumerable.Range(0, 50).Select(i => $"POINT(@{i * 1.37} 1)")]) { Options = finest }]);
        gdb.Move(point => point);

        foreach (string layer in AllKinds.Select(layer => layer.Name).Append("fine"))
        {
            Assert.Equal(Rows(gdb.Input, layer).Select(row => row.Bytes), Rows(gdb.Output, layer).Select(row => row.Bytes));
        }

        Assert.Equal(
            Directory.GetFiles(gdb.Input, "*.spx").Order().Select(File.ReadAllBytes),
            Directory.GetFiles(gdb.Output, "*.spx").Order().Select(File.ReadAllBytes));
    }

    [Fact]
    public void The_header_has_the_new_size_and_the_largest_row_and_gaps_and_locks_are_gone()
    {
        string line = $"LINESTRING({string.Join(',', Enumerable.Range(0, 2000).Select(i => $"@{i * 0.001} 0"))})";
        using var gdb = new GdbBuilder(new MadeLayer("lines", line, line, "LINESTRING(@0 0,@1 1)") { Deleted = [2] });
        File.WriteAllText(Path.Combine(gdb.Input, "_gdb.PC.1234.5678.sr.lock"), "");
        Assert.True(File.Exists(gdb.PathOf("lines", "freelist")));
        gdb.Move(point => Corner + ((point - Corner) * 100));

        byte[] table = File.ReadAllBytes(Table(gdb.Output, "lines").Rows.Path);
        CatalogueRow[] rows = Rows(gdb.Output, "lines");
        Assert.Equal(table.Length, BinaryPrimitives.ReadInt64LittleEndian(table.AsSpan(24)));
        Assert.Equal(table.Length, 44 + BinaryPrimitives.ReadInt32LittleEndian(table.AsSpan(40)) + rows.Sum(row => 4 + row.Bytes.Length));
        Assert.Equal(rows[0].Bytes.Length, BinaryPrimitives.ReadInt32LittleEndian(table.AsSpan(8)));
        Assert.True(rows[0].Bytes.Length > Rows(gdb.Input, "lines")[0].Bytes.Length + 1900);
        Assert.Null(Table(gdb.Output, "lines").Find(".freelist"));
        Assert.Empty(Directory.GetFiles(gdb.Output, "*.lock"));
    }

    [Fact]
    public void A_table_of_version_4_gives_the_rows_that_one_of_version_3_does()
    {
        using var gdb = new GdbBuilder(AllKinds[3]);
        gdb.Move();
        byte[][] expected = [.. Rows(gdb.Output, "lines").Select(row => row.Bytes)];
        (string table, string offsets) = (gdb.PathOf("lines", "gdbtable"), gdb.PathOf("lines", "gdbtablx"));
        Patch(table, 0, 4, 0, 0, 0, 1);
        Patch(table, 16, BitConverter.GetBytes(2L));
        Patch(offsets, 0, 4, 0, 0, 0, 1, 0, 0, 0, 0);
        Patch(offsets, new FileInfo(offsets).Length - 16, [3, .. new byte[15]]);
        File.WriteAllBytes(gdb.PathOf("lines", "spx"), [.. new byte[65_536], 8, 0x40, 1, 0, 0, 0, 1, .. new byte[19], 2, 0, 0, 0]);

        Assert.Empty(gdb.Move().Log.Refusals);
        Assert.Equal(expected, Rows(gdb.Output, "lines").Select(row => row.Bytes));
        byte[] index = File.ReadAllBytes(Table(gdb.Output, "lines").Find(".spx")!.Path);
        int count = BitConverter.ToInt32(index, 8);
        Assert.Equal((65_566, count), (index.Length, BitConverter.ToInt32(index, 65_546)));
        Assert.Equal([1L, 3L], Enumerable.Range(0, count).Select(i => BitConverter.ToInt64(index, 20 + (8 * i))).Distinct().Order());

        Patch(offsets, new FileInfo(offsets).Length - 8, 1);
        Assert.Equal("lines", Assert.Single(gdb.Move().Log.Refusals).Place.Layer);
    }
}
