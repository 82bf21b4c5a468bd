using CsCheck;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Wkb;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Wkb;

public sealed class WkbWalkerTests
{
    private static readonly Gen<WkbBuilder> Dialects =
        Gen.Bool.Array[5].Select(flags => new WkbBuilder(flags[0], flags[1], flags[2], flags[3], flags[4] ? 2056 : null));

    private static readonly WkbBuilder Plain = new();

    [Fact]
    public void Every_type_in_every_dialect_gives_its_vertices_and_takes_them_back() => Gen.Select(Dialects, Dialects).Check(200, dialects =>
    {
        byte[] blob = Everything(dialects.Item1, dialects.Item2, default);
        CoordinateBatch batch = new();
        batch.Add(1, 2, VertexKind.Point);

        Assert.True(WkbWalker.Read(blob, batch));
        Assert.Equal(
            "P PP LNN RNNNHNNN LAN LNNAN RANNNHNNN LAN RNNN RNNN RNNN".Replace(" ", ""),
            string.Concat(batch.Kinds.ToArray().Select(kind => kind.ToString()[0])));
        new TestWalk(TestWalk.Shift).Move(batch);
        Assert.Equal(new(batch.Count - 1, HasMoved: true), WkbWalker.Write(blob, batch, 1));
        Assert.Equal(Everything(dialects.Item1, dialects.Item2, TestWalk.Shift(default)), blob);
    });

    [Fact]
    public void A_value_that_stays_keeps_its_bytes()
    {
        byte[] blob = Plain.Point(new(-0.0, 5));
        CoordinateBatch batch = Moved(blob, point => point + default(Position));

        Assert.Equal(new(1, HasMoved: false), WkbWalker.Write(blob, batch, 0));
        Assert.Equal(Plain.Point(new(-0.0, 5)), blob);
    }

    [Fact]
    public void The_extent_takes_in_the_bulge_of_each_arc()
    {
        CoordinateBatch batch = Moved(Plain.Arcs(new(-5, 0), new(-3, 4), new(5, 0), new(8, -1), new(15, 0)), point => point + new Position(100, 200));
        Extent extent = WkbWalker.MovedExtent(batch, 0, 5);

        Points.AssertNear([new(95, 210 - Math.Sqrt(125)), new(115, 205)], [new(extent.West, extent.South), new(extent.East, extent.North)], 1e-12);
    }

    [Fact]
    public void A_blob_that_is_cut_anywhere_or_goes_on_is_not_whole()
    {
        byte[] blob = Everything(new(Extended: true, Srid: 2056), new(BigEndian: true, Height: true), default);

        Assert.All(Enumerable.Range(0, blob.Length), length => Assert.False(WkbWalker.Read(blob.AsSpan(0, length), new())));
        Assert.False(WkbWalker.Read([.. blob, 0], new()));
    }

    [Theory]
    [InlineData("0202000000 00000000")]
    [InlineData("010D000000 00000000")]
    [InlineData("01A20F0000 00000000")]
    [InlineData("0102000000 FFFFFFFF")]
    [InlineData("0102000000 00000010")]
    [InlineData("0107000000 FFFFFFFF")]
    [InlineData("0104000000 01000000 0102000000 00000000")]
    [InlineData("0108000000 01000000 0000000000000000 0000000000000000")]
    public void A_wrong_byte_order_type_count_or_part_is_not_whole(string hex) =>
        Assert.False(WkbWalker.Read(Convert.FromHexString(hex.Replace(" ", "")), new()));

    [Theory]
    [InlineData(Limits.Nesting, true)]
    [InlineData(Limits.Nesting + 1, false)]
    public void Nesting_has_a_limit(int depth, bool whole) =>
        Assert.Equal(whole, WkbWalker.Read(Enumerable.Range(0, depth).Aggregate(Plain.Point(new(1, 2)), (inner, _) => Plain.Parts(7, inner)), new()));

    [Fact]
    public void More_vertices_than_the_limit_are_refused_before_they_are_read()
    {
        byte[] start = Plain.Parts(7, Plain.Point(new(1, 2)), Plain.Line()), blob = new byte[start.Length + (16 * Limits.Vertices)];
        start.CopyTo(blob, 0);
        BitConverter.TryWriteBytes(blob.AsSpan(start.Length - 4), Limits.Vertices);
        (var reader, var batch) = (new WkbReader(null), new CoordinateBatch());

        Assert.False(reader.Read(blob, batch));
        Assert.Equal(("limit.vertices", 1), (reader.PassedLimit(default)?.Diagnostics[0].Code, batch.Count));
    }

    [Fact]
    public void A_changed_byte_is_refused_or_written_back_alike() => Gen.Select(Gen.Int[0, 9999], Gen.Byte).Check(3000, change =>
    {
        byte[] blob = Everything(Plain, Plain, default);
        blob[change.Item1 % blob.Length] = change.Item2;
        CoordinateBatch batch = new();
        if (WkbWalker.Read(blob, batch))
        {
            new TestWalk(TestWalk.Shift).Move(batch);
            Assert.Equal(batch.Count, WkbWalker.Write(blob, batch, 0).Vertices);
            Assert.False(WkbWalker.MovedExtent(batch, 0, batch.Count).IsEmpty);
        }
    });

    private static CoordinateBatch Moved(byte[] blob, Func<Position, Position> move)
    {
        CoordinateBatch batch = new();
        Assert.True(WkbWalker.Read(blob, batch));
        new TestWalk(move).Move(batch);
        return batch;
    }

    private static byte[] Everything(WkbBuilder outer, WkbBuilder inner, Position shift)
    {
        Position a = new Position(10, 20) + shift, b = new Position(14, 23) + shift, c = new Position(18, 21) + shift;
        Position[] ring = [a, b, c, a];
        return outer.Parts(
            7,
            inner.Parts(4, outer.Point(a), inner.Point(new(double.NaN, double.NaN)), inner.Point(b)),
            outer.Parts(5, inner.Line(), inner.Line(a, b, c)),
            outer.Parts(6, inner.Rings(3), inner.Rings(3, ring, ring)),
            inner.Arcs(a, b, c),
            outer.Parts(9, inner.Arcs(), inner.Line(c, a), outer.Arcs(a, b, c)),
            outer.Parts(12, inner.Parts(10, outer.Parts(9, inner.Arcs(a, b, c), outer.Line(c, a)), inner.Line(ring))),
            outer.Parts(7, outer.Parts(7), inner.Parts(11, outer.Arcs(a, b, a))),
            outer.Parts(15, inner.Rings(3, ring)),
            outer.Parts(16, inner.Rings(17, ring), outer.Rings(17, ring)));
    }
}
