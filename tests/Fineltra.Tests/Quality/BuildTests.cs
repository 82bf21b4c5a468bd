using System.Globalization;
using System.Text;
using CsCheck;
using Fineltra.Geometry;
using Fineltra.Meshes;
using MiniExcelLibs;

namespace Fineltra.Tests.Quality;

public sealed class BuildTests : MeshTest
{
    private static readonly Position[] Five = Scatter(5);

    public static TheoryData<string> Lists =>
    [
        PairsOf(Five).Replace('.', ',').Replace("\n", "\r\n"),
        "Passpunkte Maladers\n\n" + PairsOf(Five).Replace(';', '\t') + "\nEnde\n",
        PairsOf(Five).Split('\n', 2)[1].Replace(";", "   "),
        "Name,GNSS_Nord,GNSS_Ost,H,Nord,Ost\n" + string.Concat(Five.Select((p, i) => FormattableString.Invariant($"P{i},{Distorted(p).North},{Distorted(p).East},512.3,{p.North},{p.East}\n"))),
    ];

    [Theory]
    [MemberData(nameof(Lists))]
    public void A_list_in_any_form_gives_a_mesh_that_hits_its_targets(string list)
    {
        BuildFrom(Files.Write("pairs.txt", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(list)])).Succeeded();
        AssertHits(Five);
    }

    [Fact]
    public void A_workbook_gives_the_mesh_its_mean_date_and_its_name()
    {
        MiniExcel.SaveAs(Files["pairs.xlsx"], Five.Select((point, i) =>
            new { Nr = $"LFP {i}", Y = point.East, X = point.North, Y2 = Distorted(point).East, X2 = Distorted(point).North, Datum = new DateTime(2021, 5, 11 + (2 * i)) }));
        Tool.Run("mesh", "build", Files["pairs.xlsx"], "--bfs", "449", "--firm", "Bürgi AG", "--area", "St. Moritz / Champfèr, Dörfli", "--out", Files["new"]).Succeeded();
        Assert.Contains("LFP_4 ", Files.Read("new/0449_20210515_BUE_St_Moritz_Champfer_Doerfli.dat"));
        Tool.Run("mesh", "build", Files.Write("pairs.csv", PairsOf(Five)), "--bfs", "449", "--firm", "CHU", "--area", "A", "--out", Files["new"]).Refused("build.no-date");
    }

    [Fact]
    public void Two_lists_are_joined_by_name()
    {
        string old = "$$PK\n" + string.Concat(Five.Select((point, i) => FormattableString.Invariant($"{"P " + i,-32}{point.East,12:F4}{point.North,12:F4}\n")));
        string measured = "X;2762000.000;1190000.000\n" + string.Concat(Five.Index().Reverse().Select(each => $"P {each.Index};{Distorted(each.Item).ToString().Replace(' ', ';')}\n"));
        Assert.Matches(@"pairs\.unpaired.*1 \(X\)", BuildFrom(Files.Write("old.koo", old), "--new", Files.Write("new.csv", measured)).Succeeded().Errors);
        AssertHits(Five);
    }

    [Theory]
    [InlineData("A;2762000;1190000;2762000;1190000\nB;2762100;1190000;2762100;1190000\nA;2762000;1190100;2762000;1190100\n", "pairs.same-name", "line 3.*A")]
    [InlineData("A;2762000;1190000;2762000;1190000\nB;2762100;1190000;2762100;1190000\nC;2762000;1190000.004;2762000;1190000\n", "build.coincident", "A and C")]
    [InlineData("A;2762000;1190000;2762000;1190000\nB;2762100;1190100;2762100;1190100\nC;2762200;1190200;2762200;1190200\n", "build.collinear", "A, B, C")]
    [InlineData("A;2762000;1190000;2762000;1190000\nB;2762100;1190000;2762100;1190000\nC;2762050;1190050;2762050;1189950\n", "build.fold", "line 3.*shift of C")]
    [InlineData("A;2762000;1190000;2762000;1190000\nB;2762100;1190000;2762100;1190000\nC;2762050;1190050;27620S0;1190050\n", "pairs.bad-position", "line 3.*27620S0")]
    [InlineData("A;2762000;1190000\nB;2762100;1190000\n", "pairs.two-positions", "2, 3")]
    public void Points_that_make_no_mesh_are_named(string pairs, string code, string words)
    {
        Assert.Matches(words, Build(pairs).Refused(code));
        Assert.Equal(["pairs.csv"], Files.Entries);
    }

    [Fact]
    public void The_triangles_are_Delaunay_and_cover_the_hull() => Gen.Int.Check(15, seed =>
    {
        Position[] points = Scatter(60, seed);
        Build(PairsOf(points, point => point + new Position(0.25, 0))).Succeeded();
        Mesh mesh = Mesh.Load(Files[Name]);
        Triangle[] triangles = [.. Enumerable.Range(0, mesh.TriangleCount).Select(mesh.Triangles.Source.TriangleAt)];
        Assert.All(mesh.Triangles.OpenEdges.Select(mesh.Triangles.Source.EdgeAt), edge => Assert.DoesNotContain(points, point => Orientation.Of(edge.From, edge.To, point) < 0));
        Assert.DoesNotContain(triangles, triangle => points.Any(point => (triangle.A - point, triangle.B - point, triangle.C - point) is var (p, q, r)
            && (p.Dot(p) * q.Cross(r)) + (q.Dot(q) * r.Cross(p)) + (r.Dot(r) * p.Cross(q)) > 1));
    });

    [Fact]
    public void Forced_edges_exist_and_a_buffer_is_at_rest_and_as_wide_as_asked() => Gen.Int.Check(15, seed =>
    {
        Position[] points = Scatter(80, seed);
        Files.Write("edges.txt", "von nach\nP0 P1\nP0;P2\n\nP3\tP0\n");
        Build(PairsOf(points, point => point + new Position(0.25, 0)), "--edges", Files["edges.txt"], "--buffer", "150").Succeeded();
        Tool.Run("mesh", "check", "--strict", Files[Name]).Succeeded();

        Mesh mesh = Mesh.Load(Files[Name]);
        MeshSide source = mesh.Triangles.Source;
        Assert.True(mesh.Check.BorderIsAtRest);
        Assert.Subset(Enumerable.Range(0, 3 * mesh.TriangleCount).Select(source.EdgeAt).ToHashSet(), points[1..4].Select(point => new Segment(points[0], point)).ToHashSet());
        Assert.InRange(mesh.Triangles.OpenEdges.Min(edge => points.Min(source.EdgeAt(edge).DistanceTo)), 149.9, 165);
    });

    [Theory]
    [InlineData("P0 P3\nP1 P2\n", "build.edges-cross")]
    [InlineData("P0 P4\n", "build.edge-meets-point")]
    [InlineData("P0 P9\n", "build.bad-edge")]
    public void An_edge_that_cannot_exist_is_refused(string edges, string code) => Build(
        PairsOf(((Position[])[new(0, 0), new(100, 0), new(0, 100), new(90, 90), new(200, 0)]).Select(point => point + Village.Centre)), "--edges", Files.Write("edges.txt", edges)).Refused(code);

    [Fact]
    public void A_perimeter_becomes_the_border_even_where_it_is_concave()
    {
        const string Ring = """{"type":"Polygon","coordinates":[[[2761000,1189000],[2761000,1192000],[2764000,1192000],[2763100,1190500],[2764000,1189000],[2761000,1189000]]]}""";
        Build(PairsOf(Scatter(30)), "--perimeter", Files.Write("ring.geojson", Ring)).Succeeded();
        Mesh mesh = Mesh.Load(Files[Name]);
        Assert.True(mesh.Check.BorderIsAtRest);
        Assert.Equal(9e6 - (3000 * 900 / 2), Enumerable.Range(0, mesh.TriangleCount).Sum(triangle => mesh.Triangles.Source.TriangleAt(triangle).Area), 1e-3);
        Build(PairsOf(Scatter(30)), "--perimeter", Files.Write("ring.geojson", Ring.Replace("2763100", "2762100"))).Refused("build.beyond-perimeter");
    }

    [Fact]
    public void More_triangles_than_numbers_need_free_numbers()
    {
        string pairs = PairsOf(MeshBuilder.Grid(Village, 71, point => point).Sources.Select(MeshBuilder.InMillimetres));
        Build(pairs).Refused("build.too-many");
        Assert.Equal(2 * 71 * 71, Build(pairs, "--free-numbers", "--json").Succeeded().Json().GetProperty("triangles").GetInt32());
    }

    [Fact]
    [NeedsRealData]
    public void The_real_control_points_give_an_accepted_mesh_that_moves_their_list()
    {
        string list = RealData.PathOf("lists/gunzgen_control_pairs.csv");
        double[][] rows = [.. File.ReadLines(list).Skip(1).Select(line => line.Split(';').Select(field => double.Parse(field, CultureInfo.InvariantCulture)).ToArray())];
        string[] move = ["transform", "--mesh", Files[Name], RealData.PathOf("lists/gunzgen.koo"), Files["moved.koo"]];

        BuildFrom(list).Succeeded();
        Tool.Run("mesh", "check", "--strict", Files[Name]).Succeeded();
        Assert.Equal(141, rows.Length);
        Assert.Equal(rows.Select(row => new Position(row[3], row[4])), new MeshTransform(Mesh.Load(Files[Name])).Apply(rows.Select(row => new Position(row[1], row[2]))));
        Assert.Contains("221 inside the mesh, 15 outside", Tool.Run([.. move, "--outside", "keep", "--dry-run"]).Succeeded().Output);

        BuildFrom(list, "--buffer", "10000").Succeeded();
        Assert.Contains("236 inside the mesh, 0 outside", Tool.Run(move).Succeeded().Output);

        Build(File.ReadAllText(list).Replace("2629496.541", "2629496.841")).Succeeded();
        Assert.Contains(Tool.Run("mesh", "test", Files[Name], "--leave-one-out", "--json").Json().GetProperty("residuals").EnumerateArray().Take(3),
            residual => residual.GetProperty("name").ValueEquals("6005034"));
    }

    private void AssertHits(Position[] sources)
    {
        Tool.Run("mesh", "check", "--strict", Files[Name]).Succeeded();
        Assert.Equal(sources.Select(Distorted), new MeshTransform(Mesh.Load(Files[Name])).Apply(sources));
    }
}
