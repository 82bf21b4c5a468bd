using Fineltra.Cadastre.Findings;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using static Fineltra.Tests.Cadastre.Findings.Sketch;

namespace Fineltra.Tests.Cadastre.Findings;

public sealed class AreaTests
{
    [Fact]
    public void A_hectare_in_Maladers_becomes_9999_65_square_metres()
    {
        Vertex[] square = Ring(new Position(2762500, 1190200), new Position(2762600, 1190200), new Position(2762600, 1190300), new Position(2762500, 1190300));
        AreaChange area = Assert.Single(new Sketch(MeshBuilder.Maladers()).Add(square).Finish().Areas);

        Assert.Equal((10_000, 9_999.65, false), (area.Before, Math.Round(area.After, 2), area.ChangesWholeMetres));
    }

    [Fact]
    public void Arcs_count_exactly_in_either_direction_and_with_repeated_joints()
    {
        FindingList list = new Sketch()
            .Add(Ring(At(10, 0), Via(At(30, 0))))
            .Add(Ring(At(40, 0), Via(At(50, 10)), At(60, 0), At(60, 0), At(60, -5), At(40, -5)))
            .Add(Ring(Square(10, 20, 30)), Hole(At(20, 30), Via(At(25, 25)), At(30, 30), Via(At(25, 35)))).Finish();

        Assert.Equal([100 * Math.PI, (50 * Math.PI) + 100, 900 - (25 * Math.PI)], list.Areas.Select(area => area.Before), (a, b) => Math.Abs(a - b) < 1e-7);
    }

    [Fact]
    public void A_Shapefiles_holes_belong_to_the_smallest_ring_around_them()
    {
        FindingList list = new Sketch(format: "shp").Add(
            Hole(Square(14, 14, 1)), Ring(Square(10, 10, 20)), Ring(Square(13, 13, 4)), Ring(Square(50, 10, 10)), Hole(Square(12, 12, 6)),
            Hole(Square(70, 10, 2))).Finish();

        Assert.Equal([400 - 36, 16 - 1, 100, 4], list.Areas.Select(area => Math.Round(area.Before, 6)));
    }

    [Theory]
    [InlineData("zonen", "PARZ_NR", "17")]
    [InlineData("Parzellen", "Nummer", "17")]
    [InlineData("mo.biens_fonds", "numero", "17")]
    [InlineData("zonen", "Nummer", null)]
    [InlineData("projliegenschaft", "Nummer", null)]
    [InlineData("beni_immobili_bene_immobileprog", "numero", null)]
    public void A_column_gives_a_parcel_its_number_if_its_name_or_the_layers_says_so(string layer, string column, string? number) =>
        Assert.Equal(number, Assert.Single(new Sketch().Add(layer, [new(column, "17")], Ring(Square(1, 1, 9))).Finish().Areas).Number);

    [Theory]
    [InlineData("immeuble", "bien_fonds", "bien_fonds_de", "partienumeroimmeuble", "5/2")]
    [InlineData("biens_fonds__immeuble", "biens_fonds__ddp", "ddp_de", "other", "5")]
    [InlineData("beni_immobili_fondo", "beni_immobili_bene_immobile", "bene_immobile_di", "other", "5")]
    public void The_French_and_Italian_tables_are_known_as_databases_name_them(string register, string table, string reference, string part, string number)
    {
        Sketch sketch = new Sketch().Add(register, [new("numero", "5")]).Add(table, [new(reference, "1"), new(part, "2")], Ring(Square(1, 1, 9)));

        Assert.Equal(number, Assert.Single(sketch.Finish().Areas).Number);
    }

    [Fact]
    public void A_polygon_too_far_out_for_its_area_to_be_a_number_gets_none() =>
        Assert.Empty(new Sketch().Add(Ring(new Position(1e200, 0), new Position(0, 1e200), new Position(-1e200, 0))).Finish().Areas);

    [Fact]
    public void A_parcel_is_the_sum_of_its_polygons_and_is_named_if_its_whole_metres_change()
    {
        DataValue[] number = [new("Parzellennummer", "17")];
        FindingList list = new Sketch().Add("plan", number, Ring(At(-100, 0), At(100, 0), At(0, 10)), Ring(Square(10, 50, 5)))
            .Add("plan", [new("Parzellennummer", "18")], Ring(Square(30, 50, 5))).Finish();

        Assert.Equal(2, list.Areas.Count);
        Assert.Equal("The area of parcel 17 changes from 1025 m² to 1035 m² (+10.00 m²).", Assert.Single(list.Diagnostics).Message);
    }

    [Fact]
    public void A_parcel_in_a_database_of_the_cadastre_has_the_number_of_the_row_that_it_refers_to()
    {
        FindingList list = new Sketch()
            .Add("liegenschaften_liegenschaft", [new("liegenschaft_von", "3"), new("nummerteilgrundstueck", "2")], Ring(Square(1, 1, 9)))
            .Add("liegenschaften_grundstueck", [new("nbident", "SO01"), new("nummer", "5")])
            .Add("liegenschaften_grundstueck", [new("nbident", "SO02"), new("nummer", "5")]).Finish();

        Assert.Equal("5/2 (SO02)", Assert.Single(list.Areas).Number);
    }
}
