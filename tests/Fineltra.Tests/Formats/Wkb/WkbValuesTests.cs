using Fineltra.Formats.Seam;
using Fineltra.Formats.Wkb;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Wkb;

public sealed class WkbValuesTests
{
    private static readonly Position A = new(0, 0), B = new(8, 0), C = new(8, 8);
    private static readonly WkbBuilder Plain = new();

    [Fact]
    public void Heights_and_measures_are_values_whatever_the_byte_order_and_dialect()
    {
        DataValue[] expected =
        [
            new("g", "LineStringZM"), new("g.type", "LineString", ValueRole.Label),
            new("g.Z[1]", "512.25"), new("g.Z[2]", "512.25"), new("g.M[1]", "-7"), new("g.M[2]", "-7"),
        ];

        Assert.Equal(expected, ValuesOf(new WkbBuilder(Height: true, Measure: true).Line(A, B)));
        Assert.Equal(expected, ValuesOf(new WkbBuilder(BigEndian: true, Height: true, Measure: true, Extended: true, Srid: 2056).Line(A, B)));
        Assert.Contains(new DataValue("g.M", "-7"), ValuesOf(new WkbBuilder(Measure: true).Point(A)));
    }

    [Fact]
    public void A_multi_with_one_part_differs_from_that_part_in_a_label_alone()
    {
        DataValue[] single = ValuesOf(Plain.Rings(3, [A, B, C, A])), multi = ValuesOf(Plain.Parts(6, Plain.Rings(3, [A, B, C, A])));

        Assert.Equal(new("g.type", "MultiPolygon", ValueRole.Label), Assert.Single(multi.Except(single)));
    }

    [Fact]
    public void The_same_vertices_in_another_structure_are_other_data()
    {
        byte[] line = Plain.Line(A, B, C, A), empty = Plain.Line();
        byte[][] shapes =
        [
            line, Plain.Parts(9, line), Plain.Parts(7, line), Plain.Parts(5, line, empty), Plain.Parts(5, empty, line), Plain.Parts(10, line),
            Plain.Rings(3, [A, B, C, A]), Plain.Rings(17, [A, B, C, A]), Plain.Rings(3, [A, B, C, A], []), Plain.Rings(3, [], [A, B, C, A]),
            Plain.Parts(9, Plain.Line(A, B), Plain.Line(B, B, C)), Plain.Parts(9, Plain.Line(A, B, B), Plain.Line(B, C)),
            empty, Plain.Rings(3), Plain.Point(A), Plain.Point(new(double.NaN, double.NaN)),
        ];

        Assert.Distinct(shapes.Select(shape => ValuesOf(shape)[0].Text));
    }

    private static DataValue[] ValuesOf(byte[] wkb)
    {
        var remainder = new Remainder();
        remainder.BeginLayer(null, WkbValues.NamesOf("g"));
        new WkbValues().Add(wkb, remainder, 0);
        remainder.EndObject([], 0);
        return RemainderRecords.ObjectsIn(new MemoryStream(remainder.Bytes.ToArray())).Single().Values;
    }
}
