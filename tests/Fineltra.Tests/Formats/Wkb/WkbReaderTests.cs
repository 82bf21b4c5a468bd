using Fineltra.Formats.Seam;
using Fineltra.Formats.Wkb;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Wkb;

public sealed class WkbReaderTests
{
    private static readonly Position A = new(0, 0), B = new(8, 0), C = new(8, 8), AB = new(4, 0), BC = new(8, 4), CA = new(4, 4);

    [Theory]
    [InlineData(false, false, false, false)]
    [InlineData(true, false, false, true)]
    [InlineData(false, true, false, true)]
    [InlineData(true, false, true, false)]
    [InlineData(true, true, true, false)]
    public void Lines_and_rings_get_their_vertices_in_each_dialect_and_arcs_get_none(bool big, bool height, bool measure, bool extended)
    {
        var wkb = new WkbBuilder(big, height, measure, extended, Srid: 2056);
        byte[] before = wkb.Parts(7, wkb.Point(A), wkb.Rings(3, [A, B, C, A], [], [C, A]), wkb.Parts(9, wkb.Arcs(A, B, C), wkb.Line(C, B)), wkb.Point(B));
        byte[] after = wkb.Parts(
            7, wkb.Point(A), wkb.Rings(3, [A, AB, B, BC, C, CA, A], [], [C, CA, A]), wkb.Parts(9, wkb.Arcs(A, B, C), wkb.Line(C, BC, B)), wkb.Point(B));
        (var reader, var batch) = (new WkbReader(new Halving()), new CoordinateBatch());
        batch.Add(1, 1, VertexKind.Point);

        Assert.True(reader.Read(before, batch));

        Assert.Equal(after, reader.Densified.ToArray());
        Assert.Equal([3, 5, 7, 10, 16], Enumerable.Range(0, batch.Count).Where(i => batch.Kinds[i] == VertexKind.Inserted));
    }

    [Fact]
    public void Faces_of_a_surface_get_no_vertex_and_one_warning()
    {
        var wkb = new WkbBuilder();
        (var reader, var walk) = (new WkbReader(new Halving()), new TestWalk(TestWalk.Shift));
        byte[] polygon = wkb.Rings(3, [A, B, C, A]), triangle = wkb.Rings(17, [A, B, C, A]);
        foreach (byte[] surface in (byte[][])[wkb.Parts(15, polygon), wkb.Parts(16, triangle), triangle])
        {
            Assert.True(reader.Read(surface, new()));
            Assert.True(reader.Densified.IsEmpty);
            reader.ReportSkipped(walk);
        }

        Assert.Equal("layer.not-densified", Assert.Single(walk.Log.Diagnostics).Code);
    }

    [Fact]
    public void A_blob_cut_at_any_byte_is_refused()
    {
        var wkb = new WkbBuilder(Height: true);
        byte[] whole = wkb.Parts(7, wkb.Line(A, B), wkb.Rings(3, [A, B, C, A]));
        var reader = new WkbReader(new Halving());

        Assert.All(Enumerable.Range(0, whole.Length), length => Assert.False(reader.Read(whole.AsSpan(0, length), new())));
    }

    private sealed class Halving : Densifier
    {
        public override void Between(Position from, Position to, List<InsertedVertex> inserted)
        {
            inserted.Clear();
            inserted.Add(new((from + to) * 0.5, 0.5, 0.5));
        }
    }
}
