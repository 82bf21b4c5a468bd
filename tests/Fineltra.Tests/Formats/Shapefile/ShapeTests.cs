using CsCheck;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Shapefile;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Shapefile;

public sealed class ShapeTests : ShapefileTest
{
    private static readonly int[] Types = [1, 3, 5, 8, 11, 13, 15, 18, 21, 23, 25, 28, 31];

    [Fact]
    [NeedsJudge]
    public void GDAL_reads_every_shape_type_back_at_its_new_place()
    {
        foreach (int type in Types)
        {
            foreach (bool measures in type is (> 10 and < 20) or 31 ? [false, true] : new[] { true })
            {
                Position[][] parts = type is 1 or 11 or 21 ? [[Shp.Origin]] : [Shp.Square(0, 30), Shp.Square(10, 20, clockwise: false), Shp.Square(40, 50)];
                new Shp(type) { WithMeasures = measures }.Add(parts, partTypes: [2, 3, 0]).Null().Add(parts[..1]).Write(Files, $"in/{type}{measures}");
                Walk(name: $"in/{type}{measures}.shp");
            }
        }

        OgrLayer[] before = [.. Ogr.Read(Files["in"]).OrderBy(layer => layer.Name)];
        Assert.Equal(18, before.Length);
        Ogr.AssertMoved(before, [.. Ogr.Read(Files["out"]).OrderBy(layer => layer.Name)], points => points.Select(TestWalk.Shift), 0);
    }

    [Fact]
    public void Only_points_and_boxes_change_whatever_the_gaps_the_order_and_the_sizes() => Gen.Int.Check(60, seed =>
    {
        static Position Turn(Position point) => new(point.North + 0.125, -point.East);
        Made(seed, point => point).Write(Files);
        Walk(move: Turn);
        Shp expected = Made(seed, Turn);
        Assert.Equal(expected.Main(), CopyOf("in.shp"));
        Assert.Equal(expected.Index(), CopyOf("in.shx"));
        Assert.Equal(expected.Table(), CopyOf("in.dbf"));
    });

    [Fact]
    [NeedsJudge]
    public void An_edited_file_is_read_through_its_index_and_its_dead_bytes_are_named()
    {
        new Shp(5).Add([Shp.Square(0, 5)], isDead: true).Gap(6).Add([Shp.Square(10, 20)]).Add([Shp.Square(0, 8)], number: 0).Write(Files);
        TestWalk walk = Walk();
        Assert.Equal([("in", "1"), ("in", "0")], walk.Vertices.Select(vertex => (vertex.Place.Layer, vertex.Place.Object)).Distinct());
        Assert.StartsWith("142 bytes", Assert.Single(walk.Log.Diagnostics).Message);
        Ogr.AssertMoved(Ogr.Read(Files["in.shp"]), Ogr.Read(Files["out/in.shp"]), points => points.Select(TestWalk.Shift), 0);
    }

    [Fact]
    public void An_index_is_read_in_the_order_of_its_offsets_also_past_4_GB() => Gen.Shuffle(Enumerable.Range(0, 40).ToArray()).Check(20, order =>
    {
        byte[] bytes = order.Aggregate(new Shp(1), (shp, number) => shp.Add([[Shp.Origin]], number)).Index();
        bytes[100 + (8 * order[^1])] = 0x80;
        using var file = new PartFile(new InputFile(Files.Write("in.shx", bytes)));
        using var index = new RecordIndex(file);
        IndexEntry[] entries = [.. order.Select(_ => index.Next(default))];
        Assert.Equal(order, entries.Select(entry => (int)entry.Record));
        Assert.Equal(((1L << 32) + 100 + (39 * 28), 20), (entries[^1].Offset, entries[^1].Length));
    });

    [Fact]
    public void A_box_that_is_too_wide_stays_where_nothing_moves()
    {
        byte[] main = File.ReadAllBytes(Lines.Write(Files));
        main[36 + 6]--;
        main[112 + 6]--;
        Files.Write("in.shp", main);
        Walk(move: point => point);
        Assert.Equal(main, CopyOf("in.shp"));

        Walk(move: point => point.East > Shp.Origin.East + 15 ? TestWalk.Shift(point) : point);
        Assert.Equal(main[100..236], CopyOf("in.shp")[100..236]);
        Assert.Equal(Shp.Origin.East, BitConverter.ToDouble(CopyOf("in.shp"), 36));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.MinValue)]
    public void An_empty_point_is_not_handed_over(double empty)
    {
        byte[] main = File.ReadAllBytes(new Shp(1).Add([[new(empty, empty)]]).Add([[Shp.Origin]]).Write(Files));
        Assert.Equal(Shp.Origin, Assert.Single(Walk().Vertices).Position);
        Assert.Equal(main[100..128], CopyOf("in.shp")[100..128]);
        Assert.Equal(TestWalk.Shift(Shp.Origin).East, BitConverter.ToDouble(CopyOf("in.shp"), 36));
    }

    [Fact]
    public void A_file_without_records_and_a_shape_without_points_are_copied()
    {
        foreach (Shp shp in (Shp[])[new(5), new Shp(0).Null(), new Shp(15).Add([]), new Shp(8).Add([])])
        {
            shp.Write(Files);
            Assert.Empty(Walk().Vertices);
            Assert.Equal(shp.Main(), CopyOf("in.shp"));
        }
    }

    [Theory]
    [InlineData(5, "+-+-", "RHRH")]
    [InlineData(5, "-+", "HR")]
    [InlineData(5, "-", "R")]
    [InlineData(5, "--", "RR")]
    [InlineData(3, "+-", "LL")]
    [InlineData(31, "+++++++++", "LLRHRRHHR")]
    public void Rings_and_holes_are_told_apart(int type, string senses, string kinds)
    {
        new Shp(type).Add([.. senses.Select(sense => Shp.Square(0, 0.01, sense == '+'))], partTypes: [0, 1, 2, 3, 5, 4, 5, 5, 2]).Write(Files);
        Assert.Equal(kinds, string.Concat(Walk().Vertices.Where(vertex => vertex.Kind != VertexKind.Next).Select(vertex => vertex.Kind.ToString()[0])));
    }

    /// <summary>Now and then with a record or a gap that is longer than a chunk.</summary>
    private static Shp Made(int seed, Func<Position, Position> move)
    {
        var random = new Random(seed);
        int type = Types[random.Next(Types.Length)];
        var shp = new Shp(type) { Move = move, WithMeasures = random.Next(2) == 0, IndexExcess = random.Next(4) == 0 ? 8 : 0 };
        int[] numbers = [.. Enumerable.Range(0, random.Next(1, 30))];
        bool isEdited = random.Next(2) == 0;
        random.Shuffle(isEdited ? numbers : []);
        foreach (int number in numbers)
        {
            if (isEdited && random.Next(3) == 0)
            {
                shp.Add(Parts(), number, isDead: true).Gap(2 * random.Next(random.Next(20) == 0 ? 300_000 : 10));
            }

            shp.Add(Parts(), number);
        }

        return shp.Null();

        Position[][] Parts() => type is 1 or 11 or 21
            ? [Line(1)]
            : [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Line(random.Next(1, random.Next(60) == 0 ? 25_000 : 9)))];

        Position[] Line(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextIn(TestWalk.Options.Area))];
    }
}
