using Fineltra.Cadastre.Findings;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using static System.FormattableString;
using static Fineltra.Tests.Cadastre.Findings.Sketch;

namespace Fineltra.Tests.Cadastre.Findings;

public sealed class InterlisFindingTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("Grundstueck", "Liegenschaft", "SelbstRecht")]
    [InlineData("Immeuble", "Bien_fonds", "DDP")]
    [InlineData("Fondo", "Bene_immobile", "DPSSP")]
    public void Areas_and_surfaces_are_built_from_their_edges_and_get_their_numbers(string register, string parcel, string right)
    {
        FindingList list = InspectItf(
            Table(register, "OBJE 1 9 SO01 24", "OBJE 2 9 SO01 25", "OBJE 3 9 SO01 26", "OBJE 4 9 SO01 700"),
            Table(
                $"{parcel}_Geometrie",
                Edge("10 1", At(30, 10), At(10, 10), At(10, 30), At(30, 30)),
                Edge("11 1", At(30, 10), Via(At(40, 20)), At(30, 30)),
                Edge("12 1", At(30, 10), At(60, 10), At(60, 30), At(30, 30)),
                Edge("13 1", Ring(Square(12, 12, 5)))),
            Table(parcel, $"OBJE 1 1 @ {At(30, 20)} 532", $"OBJE 21 2 @ {At(50, 20)} 443", $"OBJE 22 3 @ {At(14, 14)} 25"),
            Table(right, "OBJE 30 4 @ 96"),
            Table(
                $"{right}_Geometrie",
                Edge("40 30", Ring(Square(12, 52, 2))),
                Edge("41 30", At(10, 50), At(20, 50), At(20, 60)),
                Edge("42 30", At(10, 50), At(10, 60), At(20, 60))));

        Assert.Equal(
            [("24", Math.Round(375 + (50 * Math.PI), 6)), ("25", Math.Round(600 - (50 * Math.PI), 6)), ("26", 25), ("700", 96)],
            list.Areas.Select(area => (area.Number, Math.Round(area.Before, 6))));
        Assert.Equal(($"T.{parcel}", "21"), (list.Areas[1].Place.Layer, list.Areas[1].Place.Object));
        Assert.Empty(list.Diagnostics);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void An_arc_that_overlaps_its_neighbour_at_a_node_bounds_the_right_face(int east)
    {
        // The arc leaves the node 20 mm on the wrong side of the straight edge, and crosses it.
        FindingList list = InspectItf(
            Table(
                "Land_Form",
                Edge("1", At(50, 0), At(50 + (20 * east), 0), At(50 + (20 * east), 2)),
                Edge("2", At(50, 0), Via(At(50 + (2 * east), -0.02)), At(50 + (20 * east), 2)),
                Edge("3", At(50, 0), At(50, 10), At(50 + (20 * east), 10), At(50 + (20 * east), 2)),
                Edge("4", At(50, 0), At(50, -10), At(50 + (20 * east), -10), At(50 + (20 * east), 0))),
            Table("Land", $"OBJE 5 {At(50 + (19 * east), 1)}", $"OBJE 6 {At(50 + east, 5)}", $"OBJE 7 {At(50 + east, -5)}"));

        Assert.Equal(400, list.Areas.Sum(area => area.Before), 1e-6);
        Assert.Equal([12, 188, 200], list.Areas.Select(area => Math.Round(area.Before)));
        Assert.Empty(list.Findings);
    }

    [Fact]
    public void A_reference_point_that_passes_over_an_edge_has_left_its_area()
    {
        FindingList list = InspectItf(
            Table("Land_Form", Edge("1", At(-100, 0), At(100, 0)), Edge("2", Ring(At(-100, 0), At(0, -50), At(100, 0), At(0, 50)))),
            Table("Land", $"OBJE 3 {At(0, -0.03)}", $"OBJE 4 {At(0, 20)}"));

        Finding finding = Assert.Single(list.Findings);
        Assert.Equal(("finding.reference-point", "3", 0.07), (finding.Diagnostic.Code, finding.Diagnostic.Place.Object, Math.Round(finding.Size, 6)));
        Assert.Equal([4990, 5010], list.Areas.Select(area => Math.Round(area.After, 6)));
    }

    [Fact]
    public void Objects_that_had_no_face_before_are_noted()
    {
        FindingList list = InspectItf(
            Table("Land_Form", Edge("1", Ring(Square(10, 10, 5))), Edge("2", At(20, 10), At(30, 10), At(30, 20))),
            Table("Land", $"OBJE 3 {At(12, 12)}", $"OBJE 4 {At(29, 11)}"));

        Assert.Equal("3", Assert.Single(list.Areas).Place.Object);
        Assert.Equal([("finding.no-face", "4")], list.Diagnostics.Select(note => (note.Code, note.Place.Object)));
    }

    [Fact]
    public void A_parcel_of_DMAV_has_its_number_and_may_have_several_lines_in_a_boundary()
    {
        string xtf = $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <ili:transfer xmlns:ili="http://www.interlis.ch/xtf/2.4/INTERLIS" xmlns:geom="http://www.interlis.ch/geometry/1.0"
             xmlns="http://www.interlis.ch/xtf/2.4/DMAV_Grundstuecke_V1_0">
            <ili:headersection><ili:models><ili:model>DMAV_Grundstuecke_V1_0</ili:model></ili:models></ili:headersection>
            <ili:datasection><Grundstuecke ili:bid="b">
            <Liegenschaft ili:tid="l"><Geometrie><geom:surface><geom:exterior>
            {Polyline(At(10, 10), At(20, 10), At(20, 20))}{Polyline(At(20, 20), At(10, 20), At(10, 10))}
            </geom:exterior></geom:surface></Geometrie><Flaechenmass>100</Flaechenmass><Grundstueck ili:ref="g"/></Liegenschaft>
            <Grundstueck ili:tid="g"><NBIdent>BE01</NBIdent><Nummer>812</Nummer></Grundstueck>
            </Grundstuecke></ili:datasection></ili:transfer>
            """;

        AreaChange area = Assert.Single(InspectFile("plan.xtf", xtf).Areas);
        Assert.Equal(("812", 100), (area.Number, area.Before));

        static string Polyline(params Position[] points) => "<geom:polyline>"
            + string.Concat(points.Select(at => Invariant($"<geom:coord><geom:c1>{at.East:F3}</geom:c1><geom:c2>{at.North:F3}</geom:c2></geom:coord>")))
            + "</geom:polyline>";
    }

    [Fact]
    public void A_point_in_one_file_of_a_delivery_leaves_a_line_in_another_unless_that_is_densified()
    {
        _scratch.Write("in/lines.itf", Itf(Table("Pipe", Edge("1", At(-90, 0), At(90, 0)))));
        _scratch.Write("in/points.csv", $"name;east;north\nP1;{At(10, 0).ToString().Replace(' ', ';')}\n");
        string mesh = _scratch.Write("mesh.dat", Roof.Dat());

        Finding finding = Assert.Single(Inspect(new([mesh]), _scratch["in"]).Findings);
        Assert.EndsWith("points.csv", finding.Diagnostic.File);
        Assert.Matches("80 mm off it.*lines.itf", finding.Diagnostic.Message);
        Assert.Empty(Inspect(new([mesh]) { Densify = 1 }, _scratch["in"]).Findings);
    }

    public void Dispose() => _scratch.Dispose();

    private static string Edge(string columns, params Vertex[] vertices) => $"OBJE {columns}\n"
        + string.Concat(vertices.Select((vertex, i) => $"{(i == 0 ? "STPT" : vertex.Kind == VertexKind.ArcMiddle ? "ARCP" : "LIPT")} {vertex.Position}\n"))
        + "ELIN";

    private static string Table(string name, params string[] rows) => $"TABL {name}\n{string.Join('\n', rows)}\nETAB\n";

    private static string Itf(params string[] tables) => $"SCNT\n////\nMTID test\nMODL Plan\nTOPI T\n{string.Concat(tables)}ETOP\nEMOD\nENDE\n";

    private FindingList InspectItf(params string[] tables) => InspectFile("plan.itf", Itf(tables));

    private FindingList InspectFile(string name, string text) => Inspect(new([_scratch.Write("mesh.dat", Roof.Dat())]), _scratch.Write(name, text));
}
