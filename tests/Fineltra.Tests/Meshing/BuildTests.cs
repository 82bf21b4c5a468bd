using System.Globalization;
using CsCheck;
using Fineltra.Geometry;
using Fineltra.Meshes;
using MiniExcelLibs;

namespace Fineltra.Tests.Meshing;

public sealed class BuildTests : MeshTest
{
    private static readonly Position[] Five = Scatter(5);

    [Fact]
    public void A_list_gives_a_mesh_that_hits_its_targets()
    {
        Build(PairsOf(Five)).Succeeded();
        AssertHits(Five);
    }

    [Theory]
    [InlineData("P9,2762000.5,1190000.5,2762000.6,1190000.6\n", "list.misplaced")]
    [InlineData("P9;n/a;n/a;n/a;n/a\n", "list.bad-number")]
    [InlineData("P9;2762000.500;1190000.500;;\n", "pairs.bad-position")]
    [InlineData("P9;2762000.500;1190000.500;276200.600;1190000.600\n", "pairs.other-frame")]
    [InlineData("P9;2762000.500;1190000.500;2762000.600;1190000.6", "list.cut")]
    [InlineData("\"P9;2762000.500;1190000.500;2762000.600;1190000.600\n", "list.open-quote")]
    public void A_faulty_pair_is_neither_used_nor_passed_over(string row, string code) => Assert.Contains("line 7", Build(PairsOf(Five) + row).Refused(code));

    [Theory]
    [InlineData("Punkt;GNSS;;Grundbuch;\nNr;Y;X;Y;X", ';')]
    [InlineData("Nr Y neu X neu Y alt X alt", ' ')]
    [InlineData("Nr;Y_Soll;X_Soll;Y_Ist;X_Ist", ';')]
    [InlineData("Nr Y_Ist X_Ist Y_AV X_AV", ' ')]
    [InlineData("Nr;Y_Messung1985;X_Messung1985;Y_2026;X_2026", ';')]
    public void Titles_that_may_put_the_new_position_first_are_not_guessed_at(string titles, char delimiter) =>
        Build($"{titles}\n{PairsOf(Five).Split('\n', 2)[1].Replace(';', delimiter)}").Refused("pairs.unclear-order");

    [Fact]
    public void Two_columns_that_fit_either_way_are_not_taken_for_both_positions() =>
        Build("1;2762467.011;1190771.604;5;1190110.802\n2;1190771.604;2762467.388;1190771.696\n").Refused("list.unclear-columns");

    [Fact]
    public void An_old_workbook_is_named_as_one() => BuildFrom(Files.Write("pairs.xls", [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1])).Refused("pairs.bad-workbook");

    [Fact]
    public void An_endless_line_of_pairs_or_edges_is_refused()
    {
        string line = new('x', 2 * Limits.LineBytes);
        Assert.Contains("line 7", Build(PairsOf(Five) + line).Refused("limit.line"));
        Assert.Contains("line 2", Build(PairsOf(Five), "--edges", Files.Write("edges.txt", "P0 P1\n" + line)).Refused("limit.line"));
    }

    [Fact]
    public void A_workbook_gives_the_mesh_its_mean_date_and_its_name()
    {
        MiniExcel.SaveAs(Files["pairs.xlsx"], Five.Select((point, i) =>
            new
            {
                Nr = $"LFP {i}",
                Y = point.East,
                X = point.North,
                Y2 = Distorted(point).East,
                X2 = Distorted(point).North,
                Datum = new DateTime(2021, 5, 11 + (2 * i)),
            }));
        Tool.Run("mesh", "build", Files["pairs.xlsx"], "--bfs", "449", "--firm", "Bürgi AG", "--area", "St. Moritz / Champfèr, Dörfli", "--out", Files["new"])
            .Succeeded();
        Assert.Contains("LFP_4 ", Files.Read("new/0449_20210515_BUE_St_Moritz_Champfer_Doerfli.dat"));
        Tool.Run("mesh", "build", Files.Write("pairs.csv", PairsOf(Five)), "--bfs", "449", "--firm", "CHU", "--area", "A", "--out", Files["new"])
            .Refused("pairs.no-date");
    }

    [Theory]
    [InlineData("Datum_alt;Datum_neu", "01.03.1985;15.05.2021", "01.03.1985;15.05.2021", "20210515")]
    [InlineData("Datum1;Datum2", "01.03.1985;15.05.2021", "01.03.1985;15.05.2021", "pairs.no-date")]
    [InlineData("Datum", "15.05.2021", "15.05.2062", "pairs.dates-apart")]
    public void A_doubtful_date_is_never_guessed(string titles, string usual, string last, string expected)
    {
        string list = string.Join('\n', PairsOf(Five).TrimEnd().Split('\n').Select((line, i) => $"{line};{(i == 0 ? titles : i == 5 ? last : usual)}")) + "\n";
        Assert.Contains(
            expected,
            Tool.Run("mesh", "build", Files.Write("pairs.csv", list), "--bfs", "1", "--firm", "CHU", "--area", "A", "--out", Files.Folder, "--json").Output);
    }

    [Fact]
    public void A_row_that_starts_like_a_comment_is_named() =>
        Assert.Matches(@"list\.coordinates-in-text.*line 4", Build(PairsOf(Five).Replace("P2", "#REF!")).Succeeded().Errors);

    [Fact]
    public void A_turned_grid_is_built_although_slivers_on_its_hull_would_fold()
    {
        var random = new Random(1);
        var turn = AffineMap.Similarity(default, 31, 0, Village.Centre);
        Position[] points = [.. MeshBuilder.Grid(Village, 11, point => point).Sources.Select(point => MeshBuilder.InMillimetres(turn.Apply(point)))];
        string errors = Build(PairsOf(points, point => point + random.NextIn(new(0.2, 0.2, 0.24, 0.24)))).Succeeded().Errors;
        Assert.Contains("build.slivers-dropped", errors);
        Assert.InRange(Tool.Run("mesh", "test", Files[Name], "--leave-one-out", "--json").Succeeded().Json().GetProperty("largest").GetDouble(), 0.01, 0.06);
    }

    [Fact]
    public void Two_lists_are_joined_by_name()
    {
        string old = "$$PK\n" + string.Concat(Five.Select((point, i) => FormattableString.Invariant($"{"P " + i,-32}{point.East,12:F4}{point.North,12:F4}\n")));
        string measured = "X;2762000.000;1190000.000\n"
            + string.Concat(Five.Index().Reverse().Select(each => $"P {each.Index};{Distorted(each.Item).ToString().Replace(' ', ';')}\n"));
        Assert.Matches(@"pairs\.unpaired.*1 \(X\)", BuildFrom(Files.Write("old.koo", old), "--new", Files.Write("new.csv", measured)).Succeeded().Errors);
        AssertHits(Five);
    }

    [Theory]
    [InlineData("A;2762000;1190000;2762000;1190000\nB;2762100;1190000;2762100;1190000\nA;2762000;1190100;2762000;1190100\n", "pairs.same-name", "line 3.*A")]
    [InlineData("A;2762000;1190000;2762000;1190000\nB;2762100;1190000;2762100;1190000\nC;2762000;1190000.004;2762000;1190000\n", "build.coincident", "A and C")]
    [InlineData("A;2762000;1190000;2762000;1190000\nB;2762100;1190100;2762100;1190100\nC;2762200;1190200;2762200;1190200\n", "build.collinear", "A, B, C")]
    [InlineData(
        "A;2762000;1190000;2762000;1190000\nB;2762100;1190000;2762100;1190000\nC;2762050;1190050;2762050;1189950\n",
        "build.fold", "line 3.*shift of C")]
    [InlineData(
        "A;2762000;1190000;2762000;1190000\nB;2762100;1190000;2762100;1190000\nC;2762050;1190050;27620S0;1190050\n",
        "list.bad-number", "line 3.*27620S0")]
    [InlineData("A;2762000;1190000;762000;190000\nB;2762100;1190000;762100;190000\n", "pairs.which-is-old", "LV03")]
    [InlineData("A;2762000;1190000;2762000;1190000\nB;762100;190000;2762100;1190000\nC;2762050;1190050;2762050;1190050\n", "pairs.other-frame", "line 2")]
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
        Assert.All(
            mesh.Triangles.OpenEdges.Select(mesh.Triangles.Source.EdgeAt),
            edge => Assert.DoesNotContain(points, point => Orientation.Of(edge.From, edge.To, point) < 0));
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
        Assert.Subset(
            Enumerable.Range(0, 3 * mesh.TriangleCount).Select(source.EdgeAt).ToHashSet(),
            points[1..4].Select(point => new Segment(points[0], point)).ToHashSet());
        Assert.InRange(mesh.Triangles.OpenEdges.Min(edge => points.Min(source.EdgeAt(edge).DistanceTo)), 149.9, 165);
    });

    [Theory]
    [InlineData("P0 P3\nP1 P2\n", "build.edges-cross")]
    [InlineData("P0 P4\n", "build.edge-meets-point")]
    [InlineData("P0 P1 P9\n", "build.bad-edge")]
    [InlineData("P1 P2\n#REF!;P1\n", "build.bad-edge")]
    [InlineData("P1 P2 P0 P3\n", "build.edges-cross")]
    [InlineData("von;nach\n", "build.no-edges")]
    [InlineData("p0 p1\nP1 P2\n", "build.bad-edge")]
    [InlineData("P0 P9\n", "build.bad-edge")]
    public void An_edge_that_cannot_exist_is_refused(string edges, string code) => Build(
        PairsOf(((Position[])[new(0, 0), new(100, 0), new(0, 100), new(90, 90), new(200, 0)]).Select(point => point + Village.Centre)),
        "--edges", Files.Write("edges.txt", edges)).Refused(code);

    [Fact]
    public void A_perimeter_becomes_the_border_even_where_it_is_concave()
    {
        const string Ring =
            """{"type":"Polygon","coordinates":["""
            + "[[2761000,1189000],[2761000,1192000],[2764000,1192000],[2763100,1190500],[2764000,1189000],[2761000,1189000]]]}";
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
        double[][] rows = [.. File.ReadLines(list).Skip(1)
            .Select(line => line.Split(';').Select(field => double.Parse(field, CultureInfo.InvariantCulture)).ToArray())];
        string[] move = ["transform", "--mesh", Files[Name], RealData.PathOf("lists/gunzgen.koo"), Files["moved.koo"]];

        BuildFrom(list).Succeeded();
        Tool.Run("mesh", "check", "--strict", Files[Name]).Succeeded();
        Assert.Equal(141, rows.Length);
        Assert.Equal(
            rows.Select(row => new Position(row[3], row[4])),
            new MeshTransform(Mesh.Load(Files[Name])).Apply(rows.Select(row => new Position(row[1], row[2]))));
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
