using CsCheck;
using Fineltra.Formats.Dxf.Entities;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Dxf;

public sealed class EntityTests : DrawingTest
{
    private const string Point = "0=POINT 8=A 10@0,0", MovedPoint = "0=POINT 8=A 10@0.25,-0.5";

    /// <summary>Each * is a position that moves.</summary>
    [Theory]
    [InlineData("0=LINE 10* 30=5 11* 31=6 39=2")]
    [InlineData("0=RAY 10* 11=1 21=0 0=XLINE 10* 11=0 21=1 0=TOLERANCE 10* 11=1 21=0 0=LIGHT 10* 11* 0=SHAPE 10* 40=2")]
    [InlineData("0=TEXT 10* 11=0 21=0 0=TEXT 10=0 20=0 72=1 11*")]
    [InlineData("0=MTEXT 10* 11=1 21=0 101=Embedded 10=1 20=0 11* 0=ATTDEF 10* 101=Embedded 10* 11=1 21=0")]
    [InlineData("0=IMAGE 10* 11=0.1 21=0 12=0 22=0.1 13=800 23=600 14=-0.5 24=-0.5 0=PDFUNDERLAY 10* 11=3 21=4")]
    [InlineData("0=HELIX 100=AcDbSpline 40=0 10* 100=AcDbHelix 10* 11* 12=0 22=0 32=1")]
    [InlineData("0=POLYLINE 10=0 20=0 70=64 0=VERTEX 10* 70=192 0=VERTEX 10=0 20=0 70=128 71=1 0=SEQEND")]
    [InlineData("0=POLYLINE 70=4 0=VERTEX 10* 70=16 0=VERTEX 10* 70=8 1001=APP 1011* 0=VERTEX 10* 70=8 0=SEQEND")]
    [InlineData("0=POINT 10* 1001=APP 1010=1 1020=2 1011* 1012=1 1022=2 1013=0 1023=1 1011=0 1021=0")]
    [InlineData("0=DIMENSION 10=0 20=0 11* 70=6 42=17.5 13* 14* 15=0 25=0")]
    [InlineData("0=HATCH 10=0 20=0 91=1 92=1 93=1 72=4 94=3 40=0 10* 42=1 97=1 11* 12=1 22=0 97=0 75=0 78=1 53=45 43=1 44=2 98=1 10*",
        "43=1 44=2", "43=1.25 44=1.5")]
    [InlineData("0=MULTILEADER 300=CONTEXT_DATA{ 10* 304=Text 11=0 21=0 12* 13=1 23=0 15* 16=1 26=1 110* 302=LEADER{ 10* 11=1 21=0 12* 13* "
        + "304=LEADER_LINE{ 10* 11* 12* 305=} 303=} 301=} 10=1 20=1")]
    [InlineData("0=HATCH 230=-1 91=1 92=2 72=0 93=1 10=-2762100.5 20=1189700.75 97=0 75=0 78=1 53=45 43=1 44=2",
        "10=-2762100.5 20=1189700.75 97=0 75=0 78=1 53=45 43=1 44=2", "10=-2762100.75 20=1189700.25 97=0 75=0 78=1 53=45 43=0.75 44=1.5")]
    [InlineData("0=MPOLYGON 10=0 20=0 91=1 92=2 73=0 72=0 93=2 10* 10* 76=0 78=0 11=0 21=0 99=0")]
    [InlineData("0=MPOLYGON 91=1 92=2 73=1 72=1 10=1.5 20=2.25 42=0.5 10=3.5 20=4.25 76=1 11=2762105 21=1189705",
        "10=1.5 20=2.25 42=0.5 10=3.5 20=4.25", "10=1.75 20=1.75 42=0.5 10=3.75 20=3.75")]
    [InlineData("0=ACAD_TABLE 2=T1 10* 11=1 21=0 301=CELL_VALUE 10=5 20=6 11=7 21=8 310=E5070500")]
    public void Positions_move_and_all_else_keeps_its_bytes(string entities, string old = "~", string now = "~") =>
        Assert.Equal(Dxf(entities.Replace("*", "@7.25,2.5").Replace(old, now)), Moved(Dxf(entities.Replace("*", "@7,3"))));

    [Fact]
    public void An_entity_that_cannot_be_moved_is_refused_until_its_type_layer_or_handle_is_named()
    {
        const string Solid = @"0=3DSOLID 5=2F 8=Br\U+00FCcke 1=acis";
        Assert.Matches("(?s)Brücke.*2F.*3DSOLID", Move(Dxf($"{Point} {Solid}")).Refused("dxf.cannot-move"));
        Assert.All(["3dsolid", "Brücke", "2F"], name => Assert.Equal(Dxf($"{MovedPoint} {Solid}"), Moved(Dxf($"{Point} {Solid}"), "--leave", name)));
        Move(Dxf($"{Point} 0=HATCH 210=1 230=1 91=0")).Refused("dxf.tilted");
    }

    [Theory]
    [InlineData("0=MPOLYGON 91=1 92=1 72=1 10@1,1 11@2,2 76=1")]
    [InlineData("0=MPOLYGON 91=1 92=2 10@1,1 76=1 99=1")]
    [InlineData("0=ACAD_TABLE 10@1,1 230=-1")]
    public void A_polygon_or_table_of_an_unknown_layout_is_refused(string entity) => Move(Dxf($"{Point} {entity}")).Refused("dxf.cannot-move");

    [Fact]
    public void What_cannot_follow_a_turn_and_is_left_is_verified_as_left()
    {
        const string Left = "0=ACAD_TABLE 10@1,1 0=LINE 10@1,1 11@2,2 210=1 230=1";
        string[] turn = ["--before", "similarity:0,0,100,0,2762100,1189700"];
        Move(Dxf($"{Point} {Left}"), turn).Refused("dxf.cannot-move");
        Assert.Contains(Groups(Left), Moved(Dxf($"{Point} {Left}"), [.. turn, "--leave", "ACAD_TABLE", "--leave", "LINE"]));
    }

    [Fact]
    public void What_lands_on_the_origin_of_a_local_frame_is_verified_and_so_is_what_stays_there()
    {
        const string Entities = "0=INSERT 2=pump 10* 0=TEXT 10* 11* 0=TEXT 10* 11=0 21=0 0=DIMENSION 10=0 20=0 13* 1001=APP 1011* 1011=0 1021=0";
        const string Block = "0=BLOCK 2=pump 0=POINT 10=2 20=2 0=ENDBLK";
        UseMesh(MeshBuilder.Grid(Area, 1, point => point - Origin));
        Moved(Dxf(Entities.Replace("*", "@0,0"), Block));
        Assert.Equal([2, 0, 0, 0, 0], ValuesOf(10));
        Assert.All([.. ValuesOf(11), .. ValuesOf(13), .. ValuesOf(1011)], east => Assert.Equal(0, east));
    }

    [Fact]
    public void An_arc_that_the_move_closes_beyond_359_degrees_is_verified()
    {
        // The gap lies to the east, and the mesh shrinks north by 1 %.
        UseMesh(MeshBuilder.Grid(Area, 1, point => point with { North = Origin.North + ((point.North - Origin.North) * 0.99) }));
        Moved(Dxf("0=ARC 10@50,50 40=20 50=0.458 51=359.542 0=ARC 10@50,50 40=20 50=0.1 51=359.9 0=ARC 10@50,50 40=20 50=0 51=360"));
        Assert.InRange(ValuesOf(51)[0] - ValuesOf(50)[0], Choices.MostSweep, 359.1);
    }

    [Fact]
    public void A_layer_that_is_left_stays_with_its_attributes_and_its_block()
    {
        const string Left = "0=INSERT 8=B 2=plan 10=0 20=0 0=ATTRIB 8=A 10@1,1 0=SEQEND 0=LINE 8=B 10@1,1 11@2,2";
        const string Block = "0=BLOCK 2=plan 0=POINT 10@5,5 0=ENDBLK";
        Assert.Equal(Dxf($"{Left} {MovedPoint}", Block), Moved(Dxf($"{Left} {Point}", Block), "--leave", "B"));
    }

    [Fact]
    public void An_attribute_that_is_left_does_not_hold_back_the_next()
    {
        const string Entities = "0=INSERT 8=A 2=pump 10* 0=ATTRIB 8=B 10@1,1 0=ATTRIB 8=A 10* 0=SEQEND";
        Assert.Equal(Dxf(Entities.Replace("*", "@7.25,2.5")), Moved(Dxf(Entities.Replace("*", "@7,3")), "--leave", "B"));
    }

    [Fact]
    public void A_tilted_dimension_that_is_left_keeps_its_block()
    {
        const string Left = "0=DIMENSION 2=*D1 10@1,1 220=0.01 230=1", Block = "0=BLOCK 2=*D1 0=POINT 10@1,1 0=ENDBLK";
        Assert.Equal(Dxf($"{Left} {MovedPoint}", Block), Moved(Dxf($"{Left} {Point}", Block), "--leave", "DIMENSION"));
    }

    [Theory]
    [InlineData("0=INSERT 2=plan 10=0 20=0 41=0.001 42=0.001", "0=POINT 10=2762100000 20=1189700000")]
    [InlineData("0=INSERT 2=plan 10=0.5 20=0 41=0.001 42=0.001", "0=POINT 10=2762100000 20=1189700000")]
    [InlineData("0=INSERT 2=plan 10=0.5 20=0", "0=INSERT 2=inner 10=0 20=0")]
    [InlineData("0=INSERT 2=plan 10=0.5 20=0", "0=CIRCLE 10=-2762100 20=1189700 230=-1")]
    [InlineData("0=INSERT 2=plan 10=0.5 20=0", "0=3DSOLID")]
    [InlineData("0=INSERT 2=plan 10=0 20=0 210=1e-9 230=1", Point)]
    [InlineData("0=INSERT 2=other 10=2000000 20=1000000", "")]
    public void A_block_that_reaches_the_mesh_from_afar_is_not_kept_as_a_point_outside(string insert, string content) => Move(
        Dxf($"{Point} {insert}", $"0=BLOCK 2=plan {content} 0=ENDBLK 0=BLOCK 2=inner {Point} 0=ENDBLK 0=BLOCK 2=other 70=4 0=ENDBLK"), "--outside", "keep")
        .Refused("dxf.block-ambiguous");

    [Fact]
    public void A_symbol_that_has_strayed_to_the_origin_is_a_point_outside()
    {
        Assert.Equal(Drawing("@1.25,0.5"), Moved(Drawing("@1,1"), "--outside", "keep"));

        static string Drawing(string at) => Dxf($"0=INSERT 2=pump 10=0 20=0 0=INSERT 2=pump 10{at}", "0=BLOCK 2=pump 0=POINT 10=2 20=2 0=ENDBLK");
    }

    [Theory]
    [InlineData("0=DIMENSION 2=*D1 10@1,1 12=77 22=5")]
    [InlineData("0=MULTILEADER 300=CONTEXT_DATA{ 10@1,1 47=1 47=0 47=0 47=77 47=0 47=1 47=0 47=5 47=0 47=0 47=1 47=0 47=0 47=0 47=0 47=1 301=}")]
    public void Verify_sees_that_the_block_of_a_dimension_or_leader_has_stayed_behind(string entity)
    {
        Files.Write("out.dxf", Moved(Dxf(entity, "0=BLOCK 2=*D1 0=POINT 10@1,1 0=ENDBLK")).Replace("\n77.25\n", "\n77\n"));
        Assert.Contains("error [verify.", Run("verify", "in.dxf", "out.dxf").Errors);
    }

    [Fact]
    public void The_gap_of_a_nearly_full_arc_and_a_tolerance_frame_turn_with_the_drawing()
    {
        Moved(
            Dxf("0=ARC 10@1,1 40=5 50=100 51=99.5 0=ARC 10@1,1 40=5 50=0 51=360 0=TOLERANCE 10@1,1"), "--before", "similarity:0,0,100,0,2762100,1189700");
        Assert.Equal([10, 0, 9.5, 360, 0, -1], [.. ValuesOf(50), .. ValuesOf(51), .. ValuesOf(11), .. ValuesOf(21)], (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void Local_blocks_and_paper_space_stay_whatever_they_hold()
    {
        const string Blocks = "0=BLOCK 2=pump 0=3DSOLID 0=POINT 10=1 20=1 0=ENDBLK 0=BLOCK 2=*Paper_Space0 0=POINT 10@1,1 0=OLE2FRAME 0=ENDBLK";
        const string Paper = "0=LINE 67=1 10=0 20=0 11=297 21=210 0=INSERT 67=1 2=pump 10=0 20=0 0=ATTRIB 10=3 20=3 0=SEQEND";
        Assert.Equal(Dxf($"{Paper} 0=INSERT 2=PUMP 10@0.25,-0.5", Blocks), Moved(Dxf($"{Paper} 0=INSERT 2=PUMP 10@0,0", Blocks)));
    }

    [Fact]
    public void A_block_whose_base_point_is_inserted_on_itself_moves_inside()
    {
        Assert.Equal(Drawing("@1.25,0.5"), Moved(Drawing("@1,1")));

        static string Drawing(string at) =>
            Dxf($"0=INSERT 2=a 10{at}", $"0=BLOCK 2=a 10{at} 0=INSERT 2=b 10=0 20=0 0=ENDBLK 0=BLOCK 2=b 0=POINT 10{at} 0=ENDBLK");
    }

    [Theory]
    [InlineData("0=INSERT 2=plan 10=0 20=0 0=INSERT 2=plan 10@1,1")]
    [InlineData("0=INSERT 2=plan 10=0 20=0 0=INSERT 67=1 2=plan 10=0 20=0")]
    [InlineData("0=INSERT 2=plan 10=0 20=0 50=1")]
    [InlineData("0=INSERT 2=plan 10=0.5 20=0")]
    [InlineData("0=INSERT 2=loop 10=0 20=0")]
    public void A_block_in_world_coordinates_that_is_also_shown_otherwise_is_refused(string entities) =>
        Move(Dxf($"{Point} {entities}", $"0=BLOCK 2=plan {Point} 0=ENDBLK 0=BLOCK 2=loop 0=INSERT 2=loop 10=0 20=0 0=ENDBLK")).Refused("dxf.block-ambiguous");

    [Theory]
    [InlineData("dxf.external", "0=INSERT 2=x 10=0 20=0", "0=BLOCK 2=x 70=4 0=ENDBLK", "")]
    [InlineData("dxf.unused-blocks", "", "0=BLOCK 2=x 0=POINT 10@1,1 0=ENDBLK", "")]
    [InlineData("dxf.clip-stays", "0=INSERT 2=x 10=0 20=0", "0=BLOCK 2=x 0=ENDBLK", "0=SPATIAL_FILTER")]
    [InlineData("dxf.location-stays", "", "", "0=GEODATA")]
    [InlineData("dxf.object-stays", "", "", "0=XRECORD 10@1,1")]
    [InlineData("dxf.plain-point", "1001=APP 1010@1,1", "", "")]
    [InlineData("dxf.stale-graphic", "310=1000000001000000080000001B000000", "", "")]
    [InlineData("dxf.moved-whole", "0=IMAGE 10@1,1", "", "")]
    [InlineData("dxf.large-block", "0=INSERT 2=x 10@1,1 41=2 42=2", "0=BLOCK 2=x 0=LINE 10=0 20=0 11=30 21=0 0=ENDBLK", "")]
    [InlineData("dxf.large-block", "0=INSERT 2=x 10@1,1", "0=BLOCK 2=x 70=4 0=ENDBLK", "")]
    public void Positions_that_stay_behind_are_named(string code, string entities, string blocks, string objects) =>
        Assert.Contains($"warning [{code}]", Move(Dxf($"{Point} {entities}", blocks, objects: objects)).Succeeded().Errors);

    [Fact]
    public void Views_of_the_model_follow_it_and_the_sheet_does_not()
    {
        Assert.Equal(Drawing("@1.25,0.5"), Moved(Drawing("@1,1")));

        static string Drawing(string at) => Dxf(
            $"0=POINT 10{at} 0=VIEWPORT 67=1 10=99 20=99 69=1 12=99 22=99 0=VIEWPORT 67=1 10=50 20=50 69=2 12{at} 17=0 27=0",
            tables: $"0=VPORT 10=0 20=0 12=3 22=4 16=1 26=-1 36=1 17{at} 0=VIEW 10{at} 0=VIEW 70=1 10=5 20=5 0=UCS 10{at} 11=1 21=0",
            objects: $"0=LAYOUT 1=Model 10=0 20=0 11=420 21=297 14{at} 15{at} 0=LAYOUT 1=Plan 14=0 24=0 15=9 25=9");
    }

    [Fact]
    public void A_twisted_view_finds_the_shift_where_it_looks()
    {
        Moved(Dxf(Point, tables: "0=VPORT 12=-1189700 22=2762100 17=0 27=0 51=90"));
        Assert.Equal([0.25, -0.5], [.. ValuesOf(17), .. ValuesOf(27)]);
    }

    [Fact]
    public void A_flat_arc_that_the_mesh_bends_the_other_way_keeps_its_ends()
    {
        // The middle of the mesh goes 20 cm south. The arc over it is 100 m long, and rises by 1 cm.
        UseMesh(MeshBuilder.Grid(Area, 2, point => point == Area.Centre ? point - new Position(0, 0.2) : point));
        Moved(Dxf("0=ARC 10@150,-124950 40=125000 50=89.97708168 51=90.02291832 0=LWPOLYLINE 10@200,50 42=0.0002 10@100,50"));
        Assert.InRange(ValuesOf(50)[0], 269, 270);
        Assert.Equal(2_762_200, ValuesOf(10)[0] + (ValuesOf(40)[0] * double.CosPi(ValuesOf(50)[0] / 180)), 0.001);
        Assert.Equal(-0.0006, ValuesOf(42)[0], 1e-5);
    }

    [Fact]
    public void Any_arc_and_bulge_is_verified_with_and_without_rounding()
    {
        UseMesh(MeshBuilder.Wavy(Area, cells: 20));
        Gen.Select(Gen.Double[0.05, 60], Gen.Double[0, 360], Gen.Double[0, 360], Gen.Double[-8, 0.5], Gen.Bool).Array[200].Check(2, arcs =>
        {
            string drawing = Dxf(string.Concat(arcs.Select(arc => FormattableString.Invariant(
                $"0=ARC 10={(arc.Item5 ? 1 : -1) * 2762250} 20=1189750 40={arc.Item1} 50={arc.Item2} 51={arc.Item3} 230={(arc.Item5 ? 1 : -1)} ")
                + FormattableString.Invariant($"0=LWPOLYLINE 10@{arc.Item2 / 3},50 42={Math.Pow(10, arc.Item4)} 10@{arc.Item1},{arc.Item3 / 9} ")
                    .Replace("42=", arc.Item5 && arc.Item4 < -1 ? "42=-" : "42="))));
            Assert.NotEqual(Moved(drawing, "--outside", "keep"), Moved(drawing, "--outside", "keep", "--decimals", "3"));
        });
    }

    [Fact]
    public void A_scale_reaches_the_measurement_and_only_other_formats_warn_of_orientations()
    {
        string[] options = ["--before", "similarity:0,0,0,1000000,2762100,1189700", "--densify"];
        string errors = Move(Dxf("0=DIMENSION 10@1,1 70=1 42=5 0=DIMENSION 10@1,1 70=2 42=1.5"), options).Succeeded().Errors;
        Assert.Equal([10, 1.5], ValuesOf(42));
        Assert.Matches("(?s)dxf.dimension-text.*dxf.not-densified", errors);
        Assert.DoesNotContain("before.orientations-stay", errors);

        Files.Write("in/a.dxf", Dxf(Point));
        Files.Write("in/b.csv", "E,N\n2762101.000,1189701.000\n");
        Assert.Contains("before.orientations-stay", Run("transform", "in", "out", options).Succeeded().Errors);
    }

    [Fact]
    public void A_drawing_goes_through_a_pipe_and_back_by_the_inverse()
    {
        string there = Tool.Pipe(Dxf(Point), "transform", "--mesh", Files["mesh.dat"], "-", "-").Succeeded().Output;
        Assert.Equal(Dxf(MovedPoint), there);
        Assert.Equal(Dxf(Point), Moved(there, "--inverse"));
    }
}
