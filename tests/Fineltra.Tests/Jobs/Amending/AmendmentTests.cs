using System.IO.Compression;
using Fineltra.Cadastre.Findings;
using Fineltra.Formats;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs;
using Fineltra.Jobs.Amending;
using Fineltra.Jobs.Files;
using Fineltra.Rectifying;
using Fineltra.Tests.Formats.Interlis1;
using Fineltra.Texts;

namespace Fineltra.Tests.Jobs.Amending;

/// <summary>What a stage plans reaches the real formats, or else the run is refused. The mesh moves by 1, 2.</summary>
public sealed class AmendmentTests : IDisposable
{
    private static readonly Position Start = new(2_762_500, 1_190_200), End = new(2_762_509, 1_190_209), Between = new(2_762_503, 1_190_203);
    private static readonly Position Shift = new(1, 2), NewEnd = new(2_762_510.25, 1_190_211), NewBetween = new(2_762_504, 1_190_205.5);

    private readonly Scratch _files = new();

    public AmendmentTests() =>
        _files.Write("mesh.dat", MeshBuilder.Grid(new(2_762_000, 1_190_000, 2_763_000, 1_191_000), 1, point => point + Shift).Dat());

    public void Dispose() => _files.Dispose();

    [Theory]
    [NeedsJudge]
    [InlineData(".shp")]
    [InlineData(".gpkg")]
    [InlineData(".gdb")]
    [InlineData(".geojson")]
    public void A_line_gets_its_planned_end_and_a_planned_vertex(string ending)
    {
        SmallData.Write(_files, "in" + ending);
        var inspector = new TestPlanner();

        new TestStage { Plans = new TestPlanner(BendLine), Inspects = inspector }.Transform(Request(ending));

        Position[] expected = [Start + Shift, NewBetween, NewEnd];
        Points.AssertNear(expected, Ogr.Read(_files["out" + ending]).SelectMany(layer => layer.Vertices), 1e-6);
        Points.AssertNear(expected, inspector.Seen.SelectMany(each => each.Moved), 1e-6);
    }

    [Fact]
    [NeedsJudge]
    public void A_drawing_takes_a_planned_end_and_has_no_room_for_a_vertex()
    {
        SmallData.Write(_files, "in.dxf");
        Assert.Equal("amendment.missed", Assert.Throws<FineltraException>(() => Transform(".dxf", BendLine)).Diagnostics[0].Code);

        Transform(".dxf", (amendments, _) => amendments.Move(End, NewEnd));

        Points.AssertNear([Start + Shift, NewEnd], Ogr.Read(_files["out.dxf"]).SelectMany(layer => layer.Vertices), 1e-6);
    }

    [Fact]
    public void A_boundary_that_two_lines_share_in_opposite_directions_stays_shared_and_heights_are_interpolated()
    {
        _files.Write("in.itf", Itf.With(
            "OBJE 1\nSTPT 2762500.000 1190200.000 500.000\nLIPT 2762509.000 1190209.000 509.000\nELIN",
            "OBJE 2\nSTPT 2762509.000 1190209.000\nLIPT 2762500.000 1190200.000\nELIN"));

        Transform(".itf", BendLine);

        Assert.Equal(
            Itf.With(
                "OBJE 1\nSTPT 2762501.000 1190202.000 500.000\nLIPT 2762504.000 1190205.500 503.000\nLIPT 2762510.250 1190211.000 509.000\nELIN",
                "OBJE 2\nSTPT 2762510.250 1190211.000\nLIPT 2762504.000 1190205.500\nLIPT 2762501.000 1190202.000\nELIN"),
            _files.Read("out.itf"));
    }

    [Fact]
    public void A_planned_result_is_rounded_as_the_file_is_and_a_planner_sees_each_object_once_when_the_decimals_were_guessed_wrong()
    {
        const int Rows = 40_000;
        _files.Write("in.csv", string.Concat(Enumerable.Repeat("A;2762501.000;1190201.000\n", Rows)) + "B;2762500.0000;1190200.0000\n");
        var planner = new TestPlanner((amendments, _) => amendments.Move(Start, new(2_762_501.12346, 1_190_202)));

        new TestStage { Plans = planner }.Transform(Request(".csv"));

        Assert.Equal(Rows + 1, planner.Seen.Count);
        Assert.All(planner.Seen, each => Assert.Equal(4, each.Feature.Storage.Decimals));
        Assert.EndsWith("A;2762502.0000;1190203.0000\nB;2762501.1235;1190202.0000\n", _files.Read("out.csv"));
    }

    [Fact]
    public void A_later_planner_sees_the_data_as_an_earlier_one_has_amended_them()
    {
        _files.Write("in.itf", Itf.With("OBJE 1\nSTPT 2762500.000 1190200.000\nLIPT 2762509.000 1190209.000\nELIN"));
        var later = new TestPlanner();
        StageOpener stages = _ => [new TestStage { Plans = new TestPlanner(BendLine) }, new TestStage { Plans = later }];

        new Rectifier(FormatRegistry.Standard, [stages]).Transform(Request(".itf"), null, CancellationToken.None);

        Assert.Equal([Start + Shift, NewBetween, NewEnd], later.Seen.SelectMany(each => each.Moved));
    }

    [Fact]
    [NeedsJudge]
    public void A_plan_reaches_a_format_that_gives_the_same_position_with_other_last_bits()
    {
        Position from = new(2_762_244.052, 1_190_186.612), to = new(2_762_254.052, 1_190_186.612), between = new(2_762_249, 1_190_186.612);
        string table = _files.Write("line.csv", $"WKT,nr\n\"LINESTRING ({from},{to})\",1\n");
        ExternalProgram.Output("ogr2ogr", ["-f", "OpenFileGDB", "-select", "nr", "-a_srs", "EPSG:2056", "-nlt", "LINESTRING", _files["in.gdb"], table]);
        var planner = new TestPlanner((amendments, _) =>
        {
            amendments.Move(from, NewEnd);
            amendments.Insert(from, to, between);
        });

        new TestStage { Plans = planner }.Transform(Request(".gdb"));

        Assert.NotEqual([from, to], planner.Seen.SelectMany(each => each.Feature.Positions));
        Points.AssertNear([NewEnd, between + Shift, to + Shift], Ogr.Read(_files["out.gdb"]).SelectMany(layer => layer.Vertices), 1e-6);
    }

    [Fact]
    public void A_position_within_a_micrometre_is_the_planned_one_and_a_neighbour_is_not()
    {
        var random = new Random(16);
        for (int trial = 0; trial < 2000; trial++)
        {
            // Half a millimetre is where two cells meet.
            Position source = MeshBuilder.InMillimetres(random.NextIn(TestWalk.Options.Area)) + (new Position(random.Next(2), random.Next(2)) * 0.0005);
            (double sine, double cosine) = Math.SinCos(random.NextDouble() * Math.Tau);
            var amendments = new Amendments(3);
            amendments.Move(source, NewEnd);

            Assert.Equal(NewEnd, amendments.ResultOf(source + (new Position(sine, cosine) * 0.9e-6)));
            Assert.Null(amendments.ResultOf(source + (new Position(sine, cosine) * 1.1e-6)));
        }
    }

    [Fact]
    public void A_stated_radius_follows_the_planned_positions_also_where_its_arc_opens_a_batch()
    {
        const int Arcs = 20_000;
        string arcs = string.Concat(Enumerable.Range(1, Arcs).Select(i => FormattableString.Invariant(
            $"<ARC><C1>{2_762_000 + (0.04 * i):F3}</C1><C2>1190200.000</C2><A1>{2_761_999.98 + (0.04 * i):F3}</A1><A2>1190200.010</A2><R>0.025</R></ARC>\n")));
        _files.Write("in.xtf", $"""
            <TRANSFER xmlns="http://www.interlis.ch/INTERLIS2.3"><HEADERSECTION SENDER="x" VERSION="2.3"><MODELS/></HEADERSECTION>
            <DATASECTION><M.T BID="b"><M.T.C TID="1"><G><POLYLINE><COORD><C1>2762000.000</C1><C2>1190200.000</C2></COORD>
            {arcs}</POLYLINE></G></M.T.C></M.T></DATASECTION></TRANSFER>
            """);

        Transform(".xtf", (amendments, shown) =>
        {
            foreach (Position vertex in shown.Seen.SelectMany(each => each.Feature.Positions))
            {
                amendments.Move(vertex, vertex + Shift + new Position(0, 0.1));
            }
        });

        Assert.Equal(Arcs, _files.Read("out.xtf").AsSpan().Count("<A2>1190202.110</A2><R>0.025</R>"));
    }

    [Fact]
    public void The_findings_name_a_line_end_that_an_amendment_has_pulled_off_its_line()
    {
        _files.Write("in.geojson", """
            {"type": "MultiLineString", "coordinates": [[[2762500, 1190200], [2762520, 1190200]], [[2762510, 1190210], [2762510, 1190200]]]}
            """);
        var stage = new TestStage { Plans = new TestPlanner((amendments, _) => amendments.Move(new(2_762_510, 1_190_200), new(2_762_511, 1_190_202.25))) };

        TransformResult result = stage.Transform(Request(".geojson") with { Documents = new(null, _files["p.csv"], Language.English, Overwrite: false) });

        Finding finding = Assert.Single(result.Outcome<FindingList>().Findings);
        Assert.Equal(("finding.off-line", 0.25), (finding.Diagnostic.Code, Math.Round(finding.Size, 6)));
    }

    [Fact]
    public void Planning_does_not_change_what_is_left_when_a_later_zip_has_a_file_of_a_layers_name()
    {
        _files.Write("in/a.itf", Itf.With("OBJE 1 2762500.000 1190200.000", "OBJE 2 2762501.000 1190201.000"));
        _files.Write("packed/Netz.A", "x");
        ZipFile.CreateFromDirectory(_files["packed"], _files["in/z.zip"]);

        new TestStage { Plans = new TestPlanner() }.Transform(Request("") with { Leave = ["Netz.A"] });

        Assert.Equal(Itf.With("OBJE 1 2762500.000 1190200.000", "OBJE 2 2762502.000 1190203.000"), _files.Read("out/a.itf"));
    }

    [Fact]
    public void A_delivery_with_an_unknown_file_is_refused_before_anything_is_planned()
    {
        _files.Write("in/a.csv", "A;2762500.000;1190200.000\n");
        _files.Write("in/b.bin", [0, 1, 2, 3]);
        var planner = new TestPlanner();

        FineltraException refusal = Assert.Throws<FineltraException>(() => new TestStage { Plans = planner }.Transform(Request("")));

        Assert.Equal(("delivery.unknown-file", 0), (refusal.Diagnostics[0].Code, planner.Seen.Count));
    }

    [Theory]
    [InlineData("position", "the new position of the point at")]
    [InlineData("vertex", "the vertex to insert at")]
    [InlineData("value", "1 of the 1 values")]
    public void A_plan_that_the_result_would_lack_refuses_the_run(string kind, string message)
    {
        _files.Write("in.csv", "A;2762500.000;1190200.000\n");
        Action<Amendments, TestPlanner> plan = kind switch
        {
            "position" => (amendments, _) => amendments.Move(End, NewEnd),
            "vertex" => (amendments, _) => amendments.Insert(Start, End, Between),
            _ => (amendments, shown) => amendments.Replace(shown.Seen[0].Feature, new("made up", "1") { Address = new(1) }, 2),
        };

        Diagnostic refusal = Assert.Throws<FineltraException>(() => Transform(".csv", plan)).Diagnostics[0];

        Assert.Equal("amendment.missed", refusal.Code);
        Assert.Contains(message, refusal.Message);
        Assert.Equal(["in.csv", "mesh.dat"], _files.Entries);
    }

    [Theory]
    [NeedsJudge]
    [InlineData(".shp")]
    [InlineData(".gpkg")]
    [InlineData(".gdb")]
    [InlineData(".geojson")]
    public void A_planned_value_reaches_the_result_and_is_counted_in_a_dry_run_too(string ending)
    {
        string list = _files.Write("list.csv", "area,WKT\n1234,POINT (2762500 1190200)\n");
        string[] options = ["-oo", "AUTODETECT_TYPE=YES", "-oo", "KEEP_GEOM_COLUMNS=NO", "-nlt", "POINT", "-a_srs", "EPSG:2056"];
        ExternalProgram.Output("ogr2ogr", [.. options, _files["in" + ending], list]);
        static TestStage Planning() => new()
        {
            Plans = new TestPlanner((amendments, shown) => amendments.Replace(shown.Find("1234").Feature, shown.Find("1234").Value, 987)),
        };

        Planning().Transform(Request(ending) with { DryRun = true });
        Planning().Transform(Request(ending));

        Assert.Equal("987", Assert.Single(Assert.Single(Ogr.Read(_files["out" + ending])).Features).Attributes["area"]);
    }

    [Fact]
    public void A_value_that_its_format_cannot_write_back_is_refused_with_its_place()
    {
        _files.Write("in.csv", "A;2762500.000;1190200.000;584.33\n");

        Diagnostic refusal = Assert.Throws<FineltraException>(() => Transform(".csv", (amendments, shown) =>
            amendments.Replace(shown.Find("584.33").Feature, shown.Find("584.33").Value, 1))).Diagnostics[0];

        Assert.Equal(("amendment.fixed-value", "in.csv", 1), (refusal.Code, refusal.File, refusal.Line));
        Assert.Equal(["in.csv", "mesh.dat"], _files.Entries);
    }

    [Fact]
    public void Planned_vertices_and_those_of_a_densifier_come_in_order_and_mirrored_for_the_other_direction()
    {
        var random = new Random(15);
        for (int trial = 0; trial < 200; trial++)
        {
            Position from = random.NextIn(TestWalk.Options.Area), to = random.NextIn(TestWalk.Options.Area);
            Position[] planned = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => from + ((to - from) * (0.01 + (0.98 * random.NextDouble()))))];
            var amendments = new Amendments(3);
            foreach (Position vertex in planned)
            {
                amendments.Insert(from, to, vertex);
                amendments.Insert(to, from, vertex);
            }

            List<InsertedVertex> there = [], back = [];
            Densifier densifier = amendments.With(new Halver())!;
            densifier.Between(from, to, there);
            densifier.Between(to, from, back);

            Assert.Equal(planned.Append((from + to) * 0.5).OrderBy(vertex => (vertex - from).Length), there.Select(vertex => vertex.Position));
            Assert.Equal(there, Enumerable.Reverse(back).Select(vertex => new InsertedVertex(vertex.Position, vertex.ShareOfTo, vertex.ShareOfFrom)));
            Assert.All(there, vertex => Assert.Equal(vertex.Position.East, vertex.Interpolate(from.East, to.East), 1e-6));
        }
    }

    private static void BendLine(Amendments amendments, TestPlanner shown)
    {
        amendments.Move(End, NewEnd);
        amendments.Insert(Start, End, Between);
        amendments.Move(Between, NewBetween);
    }

    private TransformRequest Request(string ending) => new(new([_files["mesh.dat"]]), new FileStore(_files["in" + ending], _files["out" + ending]));

    private void Transform(string ending, Action<Amendments, TestPlanner> plan) => new TestStage { Plans = new TestPlanner(plan) }.Transform(Request(ending));
}
