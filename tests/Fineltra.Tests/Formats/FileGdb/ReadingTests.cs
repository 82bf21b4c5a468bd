using CsCheck;
using Fineltra.Formats.FileGdb;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;

namespace Fineltra.Tests.Formats.FileGdb;

[NeedsJudge]
public sealed class ReadingTests
{
    [Fact]
    public void Each_row_has_its_values_by_name_and_the_vertices_that_are_moved()
    {
        using var gdb = new GdbBuilder(
            new MadeLayer("points", "POINT ZM(@1 2 700.25 3.5)", null)
            {
                IdStep = 5,
                Options = ["XORIGIN=0", "YORIGIN=0", "XYSCALE=1000", "ZORIGIN=-7", "ZSCALE=100", "MORIGIN=-900", "MSCALE=10"],
            },
            new MadeLayer("lines", "COMPOUNDCURVE Z((@0 0 5,@10 0 6.0001),CIRCULARSTRING Z(@10 0 6.0001,@15 5 0,@20 0 4))"));
        List<Feature> features = TestWalk.Features(new GdbFormat(), gdb.Input);

        Assert.Equal("SHAPE=point|SHAPE.Z=700.25|SHAPE.M=3.5|OBJECTID=1|Name=Grundstück 0|Override=0xC0FFEE", Spelled(features, "points", "1"));
        Assert.Equal("OBJECTID=6", Spelled(features, "points", "6"));
        Assert.Equal(
            "SHAPE=line|SHAPE.Z[1]=5|SHAPE.Z[2]=6.0001|SHAPE.Z[3]=4|SHAPE.Curves=2 arc|OBJECTID=1|Name=Grundstück 0|Override=0xC0FFEE",
            Spelled(features, "lines", "1"));
        Assert.Equal(gdb.Move().Vertices.Select(vertex => (vertex.Position, vertex.Kind)), features.SelectMany(each => each.Positions.Zip(each.Kinds)));
    }

    [Fact]
    public void A_layer_that_is_left_has_its_geometry_and_spatial_reference_as_values()
    {
        using var gdb = new GdbBuilder(new MadeLayer("left", "POINT(@1 2)"), new MadeLayer("moved", "POINT(@3 4)"));
        List<Feature> features = TestWalk.Features(new GdbFormat(), gdb.Input, leave: "left");

        Assert.Equal("moved", Assert.Single(features, each => each.Positions.Length > 0).Place.Layer);
        Assert.Contains("SHAPE=0x01", Spelled(features, "left", "1"));
        Assert.Contains("XY origin=-27386400 -32067900", Spelled(features, "left", null));
        Assert.Contains("XOrigin=-27386400", Spelled(features, "GDB_Items", "left"));
        Assert.DoesNotContain("Origin", Spelled(features, "GDB_Items", "moved"));
        Assert.Contains("Name.FieldType=esriFieldTypeString", Spelled(features, "GDB_Items", "moved"));
    }

    [Fact]
    public void Any_changed_byte_of_a_table_is_read_or_refused_by_name()
    {
        using var gdb = new GdbBuilder(new MadeLayer(
            "a", "MULTICURVE ZM((@0 0 1 1,@50 9 2 2),COMPOUNDCURVE ZM((@0 0 5 1,@10 0 6 2),CIRCULARSTRING ZM(@10 0 6 2,@15 5 0 3,@20 0 4 4)))"));
        string[] paths = [gdb.PathOf("a", ".gdbtable"), gdb.PathOf("GDB_Items", ".gdbtable"), gdb.PathOf("GDB_ItemRelationships", ".gdbtable")];
        Gen.Select(Gen.Int[0, 4], Gen.Int[0, 99_999], Gen.Byte).Check(600, change =>
        {
            // Most changes are in the row, which is at the table's end.
            (int which, int place, byte value) = change;
            string path = paths[Math.Max(0, which - 2)];
            byte[] bytes = File.ReadAllBytes(path);
            int at = bytes.Length - 1 - (place % (which < 2 ? 130 : bytes.Length));
            GdbBuilder.Patch(path, at, value);
            Exception? error = Record.Exception(() => TestWalk.Features(new GdbFormat(), gdb.Input, densifier: new Halving()));
            GdbBuilder.Patch(path, at, bytes[at]);
            Assert.True(error is null or FineltraException, error?.ToString());
        });
    }

    private static string Spelled(List<Feature> features, string layer, string? id) => string.Join('|', features
        .Single(each => each.Place.Layer == layer && each.Place.Object == id).Values
        .Where(value => value.Role == ValueRole.Data).Select(value => $"{value.Name}={value.Text}"));

    private sealed class Halving : Densifier
    {
        public override void Between(Position from, Position to, List<InsertedVertex> inserted)
        {
            inserted.Clear();
            inserted.Add(new((from + to) * 0.5, 0.5, 0.5));
        }
    }
}
