using CsCheck;
using Fineltra.Cadastre.Findings;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;
using static Fineltra.Tests.Cadastre.Findings.Sketch;
using Nts = NetTopologySuite.Geometries;

namespace Fineltra.Tests.Cadastre.Findings;

public sealed class LineFindingTests
{
    private static readonly Position Start = new(2762500, 1190200), End = new(2762600, 1190500);

    /// <summary>Under the roof, what is near its middle passes it by 100 mm to the north.</summary>
    private static Vertex[] Across => Line(At(-100, 0), At(100, 0));

    [Fact]
    public void A_point_on_a_line_across_a_triangles_edge_ends_80_mm_off_it()
    {
        var point = new Position(2762560, 1190380);
        Sketch sketch = new Sketch(MeshBuilder.Maladers()).Add(Line(Start, End)).In("points.csv", "list").Add(layer: null, [], Point(point));

        Finding finding = sketch.Only("finding.off-line");
        Assert.Equal(0.080, finding.Size, 0.0006);
        Assert.Equal("The point lay on a line and is now 80 mm off it. The line: plan, things, object 1.", finding.Diagnostic.Message);
        Assert.Equal(new Place("points.csv", Object: "2"), finding.Diagnostic.Place);
        Assert.Equal(sketch.Moved(point)[0], finding.Diagnostic.Location);
    }

    [Fact]
    public void A_flat_arc_flips_from_20_mm_left_to_60_mm_right()
    {
        Vertex middle = Via(new(2762559.981, 1190380.006));
        Finding finding = new Sketch(MeshBuilder.Maladers()).Add(Line(Start, middle, End)).Add(Line(End, middle, Start)).Only("finding.flipped-arc");

        Assert.Equal("An arc bulged 20 mm to the left and now bulges 60 mm to the right.", finding.Diagnostic.Message);
    }

    [Fact]
    public void An_arc_whose_middle_lands_on_its_chord_is_straightened() =>
        Assert.Equal(0.1, new Sketch().Add(Line(At(-100, 0), Via(At(0, -0.1)), At(100, 0))).Only("finding.straightened-arc").Size, 1e-6);

    [Fact]
    public void An_arc_that_only_gets_flatter_or_rounder_is_no_finding() => Assert.Empty(
        new Sketch().Add(Line(At(-100, 0), Via(At(0, -0.2)), At(100, 0))).Add(Line(At(-100, 5), Via(At(0, 5.01)), At(100, 5))).Finish().Findings);

    [Theory]
    [InlineData(0.001, 1)]
    [InlineData(0.002, 0)]
    public void A_point_is_on_a_line_as_far_as_millimetres_can_tell(double north, int findings) =>
        Assert.Equal(findings, new Sketch().Add(Across).Add(Point(At(0, north))).Finish().Findings.Count);

    [Theory]
    [InlineData(99, 0)]
    [InlineData(97, 1)]
    public void A_gap_counts_beyond_2_mm(double east, int findings) =>
        Assert.Equal(findings, new Sketch().Add(Across).Add(Point(At(east, 0))).Finish().Findings.Count);

    [Theory]
    [InlineData(10)]
    [InlineData(-10)]
    public void A_line_end_that_falls_short_or_overshoots_is_one_finding(double from)
    {
        Finding finding = new Sketch().Add(Across).Add(Line(At(0, from), At(0, 0))).Only("finding.off-line");

        Assert.StartsWith("An end of the line lay on a line and is now 100 mm off it.", finding.Diagnostic.Message);
    }

    [Fact]
    public void All_that_meets_at_one_place_is_one_finding_that_names_the_point()
    {
        var sketch = new Sketch();
        sketch.Add(Ring(At(-100, 0), At(100, 0), At(100, 10), At(-100, 10))).Add(Across);
        sketch.Add(Ring(At(-100, 0), At(0, 0), At(0, -10))).Add(Ring(At(100, 0), At(0, 0), At(0, -10)));
        for (int i = 0; i < 1000; i++)
        {
            sketch.Add(Point(At(0, 0)));
        }

        Assert.Equal("5", sketch.Only("finding.off-line").Diagnostic.Place.Object);
    }

    [Fact]
    public void Of_a_line_in_several_layers_the_parcels_copy_is_named() => Assert.EndsWith(
        "The line: Parzellen, object 2 (it is in 2 layers).",
        new Sketch().Add(Across).Add("Parzellen", [], Across).Add("Parzellen", [], Across).Add(Point(At(0, 0))).Only("finding.off-line").Diagnostic.Message);

    [Fact]
    public void Coarse_rounding_straightens_an_arc_however_flat() =>
        new Sketch(decimals: 2).Add(Line(At(96, 0), Via(At(97, 0.001)), At(98, 0))).Only("finding.straightened-arc");

    [Fact]
    public void A_point_leaves_an_arc_as_it_leaves_a_straight_line()
    {
        // A circle of 50 m through three points that move by 50, 60 and 50 mm, and a point on the ridge.
        Finding finding = new Sketch().Add(Line(At(-50, 0), Via(At(-40, 30)), At(50, 0))).Add(Point(At(0, 50))).Only("finding.off-line");

        Assert.Equal(0.040, finding.Size, 0.001);
    }

    [Fact]
    public void Two_copies_of_an_arc_with_different_middles_part() => Assert.All(
        new Sketch().Add(Line(At(-50, 0), Via(At(-40, 30)), At(50, 0))).Add(Line(At(50, 0), Via(At(0, 50)), At(-50, 0))).Finish().Findings.DefaultIfEmpty(),
        finding => Assert.StartsWith("The middle point of an arc lay on a line", finding?.Diagnostic.Message));

    [Fact]
    public void A_corner_that_passes_over_a_line_is_one_crossing_with_its_depth()
    {
        Sketch sketch = new Sketch().Add(Across).Add(Across).Add(Line(At(-5, -5), At(-1, -0.06), At(0, -0.03), At(1, -0.06), At(5, -5)));

        Finding finding = sketch.Only("finding.crossing");
        Assert.Equal(0.07, finding.Size, 1e-6);
        Assert.Equal(At(0, 0.07), finding.Diagnostic.Location);
    }

    [Fact]
    public void A_crossing_that_was_there_or_slides_past_a_vertex_is_not_new() => Assert.Empty(
        new Sketch().Add(Across).Add(Line(At(9, -5), At(9, 5))).Add(Line(At(-5, -5), At(-1, -0.06), At(0, -0.03), At(1, -0.02), At(5, 5))).Finish().Findings);

    [Fact]
    public void An_arc_that_bulges_over_a_line_crosses_it_with_no_vertex() => Assert.Equal(
        0.049, new Sketch().Add(Across).Add(Line(At(-5, -5.05), Via(At(3, -1.05)), At(5, -5.05))).Only("finding.crossing").Size, 0.004);

    [Theory]
    [InlineData(-0.05, 1)]
    [InlineData(0.06, 0)]
    public void An_arc_that_shares_a_node_with_a_line_counts_if_its_overlap_is_new(double middle, int findings)
    {
        IReadOnlyList<Finding> found =
            new Sketch().Add(Across).Add(Line(At(-100, 0), Via(At(-20, middle)), At(0, middle < 0 ? -0.11 : -0.2))).Finish().Findings;

        Assert.Equal(findings, found.Count(finding => finding.Diagnostic.Code == "finding.crossing"));
    }

    [Fact]
    public void Two_arcs_between_the_same_ends_that_change_sides_cross() => new Sketch()
        .Add(Line(At(-100, 0), Via(At(0, 1)), At(100, 0))).Add(Line(At(-100, 0), Via(At(50, 0.76)), At(100, 0))).Only("finding.crossing");

    [Fact]
    public void Round_things_made_of_several_arcs_stay_valid_however_they_are_bent() => Gen.Int.Check(200, seed =>
    {
        var random = new Random(seed);
        (int count, double east, double turn) = (2 * random.Next(2, 5), random.Next(-20, 20), random.NextDouble() * Math.Tau);
        Vertex[] circle =
        [
            .. Enumerable.Range(0, count).Select(i => (Angle: turn + (i * Math.Tau / count), Radius: 30 + (0.01 * random.Next(-2, 3))))
                .Select(each => At(east + (each.Radius * Math.Cos(each.Angle)), each.Radius * Math.Sin(each.Angle)))
                .Select((point, i) => i % 2 == 0 ? point : Via(point)),
        ];

        Assert.Empty(new Sketch().Add(Ring(circle)).Finish().Findings);
    });

    [Fact]
    public void A_polygon_whose_notch_passes_over_its_far_side_is_invalid()
    {
        Finding finding = new Sketch().Add(Across).Add(Ring(At(-100, 0), At(100, 0), At(50, -9), At(0, -0.04), At(-50, -9))).Only("finding.invalid-polygon");

        Assert.Equal(("2", 0.06), (finding.Diagnostic.Place.Object, Math.Round(finding.Size, 6)));
    }

    [Fact]
    public void A_hole_that_touched_its_outer_ring_and_now_crosses_it_is_invalid() =>
        new Sketch().Add(Ring(At(-100, 0), At(100, 0), At(0, -50)), Hole(At(0, 0), At(5, -5), At(-5, -5))).Only("finding.invalid-polygon");

    [Fact]
    public void A_small_hole_that_leaves_its_polygon_is_invalid() =>
        new Sketch().Add(Ring(At(-100, 0), At(100, 0), At(0, -50)), Hole(Square(0, -0.05, 0.02))).Only("finding.invalid-polygon");

    [Fact]
    public void A_sliver_that_turns_inside_out_is_invalid() => new Sketch().Add(Ring(At(-100, 0), At(100, 0), At(0, -0.04))).Only("finding.turned-ring");

    [Fact]
    public void Polygons_are_invalid_exactly_where_NetTopologySuite_says_so() => Gen.Int.Check(40, seed =>
    {
        var random = new Random(seed);
        var sketch = new Sketch();
        List<string> expected = [];
        for (int i = 0; i < 20; i++)
        {
            // Combs whose teeth come near their long side, by odd multiples of 5 mm from what the roof does.
            double north = -90 + (9 * i);
            Position[] ring =
            [
                At(-100, north), At(100, north),
                .. Enumerable.Range(0, 9).Select(tooth => At(80 - (20 * tooth), north - (tooth % 2 == 0 ? 3 : 0.005 + (0.01 * random.Next(30))))),
            ];
            sketch.Add(Ring([.. ring]));
            expected.AddRange(IsValid(ring) && !IsValid(sketch.Moved(ring)) ? [$"{i + 1}"] : []);
        }

        Assert.Equal(expected, sketch.Finish().Findings.Select(finding => finding.Diagnostic.Place.Object!).Distinct().OrderBy(int.Parse));

        static bool IsValid(Position[] ring) =>
            new Nts.Polygon(new([.. ring.Append(ring[0]).Select(each => new Nts.Coordinate(each.East, each.North))])).IsValid;
    });

    [Fact]
    public void Every_point_that_leaves_a_line_in_any_mesh_is_found() => Gen.Int.Check(20, seed =>
    {
        var random = new Random(seed);
        MeshBuilder mesh = MeshBuilder.Random(seed);
        var sketch = new Sketch(mesh);
        Dictionary<Position, double> gaps = [];
        for (int i = 0; i < 30; i++)
        {
            Position from = random.NextIn(Extent.Of([.. mesh.Sources]).Grown(-31)), to = random.NextIn(Extent.Of([.. mesh.Sources]).Grown(-31));
            Position point = from + ((to - from) * random.NextDouble());
            sketch.Add(Line(from, to)).Add(Point(point));
            Position[] moved = sketch.Moved(from, to, point);
            gaps[moved[2]] = new Segment(moved[0], moved[1]).DistanceTo(moved[2]);
        }

        Dictionary<Position, double> found = sketch.Finish().Findings.Where(finding => finding.Diagnostic.Code == "finding.off-line")
            .ToDictionary(finding => finding.Diagnostic.Location!.Value, finding => finding.Size);
        Assert.All(gaps.Where(gap => gap.Value > 0.003), gap => Assert.True(found[gap.Key] >= gap.Value - 1e-6));
        Assert.All(found.Values, size => Assert.True(size > 0.002));
    });

    [Fact]
    public void Rounding_merges_two_vertices_of_a_line() =>
        Assert.Equal(0.003, new Sketch(decimals: 2).Add(Line(At(0, 0), At(0.003, 0), At(0, 5))).Only("finding.merged-vertices").Size, 1e-6);

    [Fact]
    public void Rounding_merges_points_of_one_layer_but_only_snaps_those_of_two()
    {
        Sketch sketch = new Sketch(decimals: 2).Add(Point(At(0, 0))).Add(Point(At(0.003, 0))).Add(Point(At(0, 5))).Add(Point(At(0, 5)));

        Assert.Equal("2", sketch.Add("others", [], Point(At(0.003, 5))).Only("finding.merged-points").Diagnostic.Place.Object);
    }

    [Fact]
    public void Coarse_rounding_can_make_lines_cross_within_one_triangle() => new Sketch(MeshBuilder.Grid(Extent.Of(At(0, 0)).Grown(100), 1, point => point), 1)
        .Add(Line(At(10, 0.04), At(30, 0.14))).Add(Line(At(18, -5), At(18, 0.06))).Only("finding.crossing");

    [Fact]
    public void Objects_that_cross_a_moving_border_are_named_with_its_shift_there()
    {
        var sketch = new Sketch();
        sketch.Add(Line(At(0, 90), At(0, 110))).Add(Line(At(40, 110), At(110, 40))).Add(Line(At(-70, 90), Via(At(-50, 110)), At(-30, 90)));
        sketch.Add(Line(At(20, 100), At(20, 120)));

        // Where the border rests, along the border, up to it, and outside.
        sketch.Add(Line(At(90, 0), At(110, 0))).Add(Line(At(-20, -100), At(20, -100))).Add(Line(At(30, -90), At(30, -100))).Add(Line(At(0, 130), At(9, 130)));

        Assert.Equal(
            [("1", 0.1), ("4", 0.08), ("3", 0.067), ("2", 0.05)],
            sketch.Finish().Findings.Select(finding => (finding.Diagnostic.Place.Object, Math.Round(finding.Size, 3))));
    }

    [Fact]
    public void The_summary_has_the_largest_of_a_kind_and_their_number()
    {
        Sketch sketch = new Sketch().Add(Across);
        for (int east = 90; east >= 0; east -= 10)
        {
            sketch.Add(Point(At(east, 0)));
        }

        IReadOnlyList<Diagnostic> summary = sketch.Finish().Diagnostics;
        Assert.Equal(["11", "10", "9", null], summary.Select(warning => warning.Place.Object));
        Assert.Equal("Points that have left a line: 10 in all, of which the 3 largest are shown.", summary[^1].Message);
    }

    [Fact]
    public void Lines_that_crowd_beyond_the_allowance_are_named_and_the_others_are_still_checked()
    {
        var sketch = new Sketch(spareSteps: 0);
        for (int i = 0; i < 500; i++)
        {
            sketch.Add(Line(At(-5, 50), At(5, 40 + (0.04 * i))));
        }

        FindingList list = sketch.Add(Across).Add(Point(At(0, 0))).Finish();

        Assert.Equal(["finding.off-line", "finding.crowded"], list.Diagnostics.Select(found => found.Code));
        Assert.Equal(["502", "1"], list.Diagnostics.Select(found => found.Place.Object));
    }

    [Fact]
    public void What_is_not_checked_is_said()
    {
        FindingList list = new Sketch().Add(Across)
            .Add(Ring(At(0, 5), new(At(5, 0), VertexKind.CurveControl), new(At(9, 0), VertexKind.CurveControl), At(9, 9)))
            .In("cloud.las", "las").Add(Point(At(0, 0)))
            .In("roofs.shp", "shp").Add(layer: null, [new("Shape.Parts", "2")], Ring(Square(0, 0, 5))).Finish();

        Assert.Equal(["finding.not-checked", "finding.multipatch", "finding.curves"], list.Diagnostics.Select(note => note.Code));
        Assert.Empty(list.Areas);
    }

    [Fact]
    public void A_mesh_in_degrees_has_its_own_millimetre_and_gives_no_areas()
    {
        MeshBuilder mesh = MeshBuilder.Grid(new(7, 46, 9, 48), 2, point => point == new Position(8, 47) ? new(8, 47.000001) : point);
        FindingList list = new Sketch(mesh, decimals: 9)
            .Add(Ring(new Position(7.5, 47), new Position(8.5, 47), new Position(8, 46.5))).Add(Point(new(8, 47))).Finish();

        Assert.Contains("50 mm off", Assert.Single(list.Findings).Diagnostic.Message);
        Assert.Equal(("finding.degrees", 0), (list.Diagnostics[^1].Code, list.Areas.Count));
    }

    [Fact]
    public void Any_sequence_of_vertices_is_taken_and_a_translation_finds_nothing_in_it() => Gen.Int.Check(60, seed =>
    {
        var random = new Random(seed);
        MeshBuilder shift = MeshBuilder.Grid(Extent.Of(At(0, 0)).Grown(1000), 4, point => point + new Position(0.2503, -0.1004));
        Sketch bent = new(format: "shp"), shifted = new(shift, format: "shp");
        VertexKind[] kinds = [.. Enum.GetValues<VertexKind>().Except([VertexKind.Auxiliary]), VertexKind.Next, VertexKind.Next, VertexKind.ArcMiddle];
        for (int i = 0; i < 30; i++)
        {
            Vertex[] vertices =
            [
                .. Enumerable.Range(0, random.Next(12))
                    .Select(_ => new Vertex(At(10 * random.Next(-2, 3), 10 * random.Next(-2, 3)), kinds[random.Next(kinds.Length)])),
            ];
            bent.Add(vertices);
            shifted.Add(vertices);
        }

        Assert.All(bent.Finish().Findings, finding => Assert.True(double.IsFinite(finding.Size + finding.Diagnostic.Location!.Value.East)));
        Assert.Empty(shifted.Finish().Findings);
    });
}
