using System.Text.RegularExpressions;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Dxf;

/// <summary>What ezdxf sees in our results.</summary>
[NeedsJudge]
public sealed class JudgedTests : DrawingTest
{
    [Fact]
    public void Every_kind_of_entity_follows_a_change_of_frame_and_the_drawing_opens_on_it()
    {
        var shift = new Position(-2_000_000.75, -999_999.5);
        UseMesh(MeshBuilder.Grid(Area, 2, point => point + shift));
        foreach ((string name, SeenDrawing before, SeenDrawing after) in MoveMade(_ => true))
        {
            AssertShifted(name, before, after, shift);
            Assert.True(!IsLevel(name) || Distance(after.View, new Position(before.View[0], before.View[1]) + shift) < 1e-6, name);
            Assert.True(!IsLevel(name) || Distance(after.Extents, Origin + new Position(0, -10) + shift) < 1e-6, name);
        }
    }

    [Fact]
    public void Angles_and_sizes_follow_a_similarity()
    {
        UseMesh(MeshBuilder.Grid(Area.Grown(1000), 1, point => point + new Position(0.25, -0.5)));
        AffineMap map = AffineMap.Similarity(new(0.25, -0.5), 37, 500_000, Origin);
        foreach ((string name, SeenDrawing before, SeenDrawing after) in MoveMade(IsLevel, "--before", "similarity:0,0,37,500000,2762100,1189700"))
        {
            foreach ((SeenEntity old, SeenEntity now) in before.Entities.Zip(after.Entities))
            {
                // A leader's arrow takes its size from a style.
                Assert.Equal(old.Figures.Length, now.Figures.Length);
                foreach ((Figure was, Figure isNow) in old.Figures.Zip(now.Figures).Take(old.Type == "LEADER" ? 0 : int.MaxValue))
                {
                    double gap = was.Points.Zip(isNow.Points, (from, to) => Distance(to, map.Apply(new Position(from[0], from[1])))).Max();
                    Assert.True(gap < 0.01 && Math.Abs((1.5 * was.Length) - isNow.Length) < 0.03, $"{name} {old.Type} {old.Layer}: {gap}");
                }
            }
        }
    }

    [Theory]
    [InlineData]
    [InlineData("--decimals", "3")]
    public void What_was_joined_stays_joined_under_a_mesh_that_distorts(params string[] options)
    {
        UseMesh(MeshBuilder.Wavy(Area, cells: 20));
        foreach ((string name, _, SeenDrawing after) in MoveMade(name => name == "r2018.dxf", options))
        {
            Position[] lineEnds = EndsOf(after, "joined", entity => entity.Type == "LINE");
            Position[] curveEnds = EndsOf(after, "joined", entity => entity.Type != "LINE");
            Assert.Equal(8, curveEnds.Length);
            Assert.All(curveEnds, end => Assert.True(lineEnds.Min(other => (other - end).Length) < 1e-6, name));

            foreach (SeenEntity[] pair in after.Entities.Where(entity => entity.Layer == "outline").Chunk(2))
            {
                Assert.Equal(pair[0].Box, pair[1].Box, (a, b) => Math.Abs(a - b) < 1e-6);
            }

            // Each outline has two polygons, of which one is counted from an offset.
            Assert.Equal(
                after.Entities.Where(entity => entity.Layer == "outline").SelectMany(entity => entity.Box),
                after.Entities.Where(entity => entity.Layer == "polygon").SelectMany(entity => entity.Box),
                (a, b) => Math.Abs(a - b) < 1e-6);

            // The hatch is its arc and that arc's chord.
            foreach (SeenEntity[] pair in after.Entities.Where(entity => entity.Layer == "edges").Chunk(2))
            {
                Figure arc = pair[0].Figures[0], hatch = Assert.Single(pair[1].Figures);
                Assert.Empty(hatch.Ends);
                Assert.Equal(arc.Length + (arc.Ends.First() - arc.Ends.Last()).Length, hatch.Length, 0.002);
                Assert.Equal(pair[0].Box, pair[1].Box, (a, b) => Math.Abs(a - b) < 1e-6);
            }
        }

        static Position[] EndsOf(SeenDrawing drawing, string layer, Func<SeenEntity, bool> fits) =>
            [.. drawing.Entities.Where(entity => entity.Layer == layer && fits(entity)).SelectMany(entity => entity.Figures[0].Ends)];
    }

    [Fact]
    public void A_table_takes_its_block_along()
    {
        Moved(Dxf(
            "0=ACAD_TABLE 100=AcDbEntity 8=0 100=AcDbBlockReference 2=*T1 10@7,3 100=AcDbTable 11=1 21=0 91=1 92=1 141=5 142=20",
            "0=BLOCK 2=*T1 70=1 10=0 20=0 0=LINE 10=0 20=0 11=20 21=-5 0=ENDBLK"));
        const string Script = """
            import ezdxf, sys
            [line] = ezdxf.readfile(sys.argv[1]).modelspace()[0].virtual_entities()
            print(*line.dxf.start.vec2, *line.dxf.end.vec2)
            """;
        Assert.Equal("2762107.25 1189702.5 2762127.25 1189697.5", Python.Output(["-c", Script, Files["out.dxf"]]).Trim());
    }

    [Fact]
    [NeedsRealData]
    public void Each_entity_of_the_real_drawings_moves_by_exactly_a_translation()
    {
        var shift = new Position(12.5, -7.25);
        string[] names = [.. Directory.GetFiles(RealData.PathOf("dxf")).Select(path => Path.GetFileName(path))];
        foreach (string name in names)
        {
            Extent area = name.StartsWith("geobau", StringComparison.Ordinal) ? new(2.6e6, 1.22e6, 2.62e6, 1.24e6) : new(-20_000, -20_000, 20_000, 20_000);
            UseMesh(MeshBuilder.Grid(area, 1, point => point + shift));
            Files.Write(name, File.ReadAllBytes(RealData.PathOf("dxf/" + name)));
            string[] leave = name == "uncommon.dxf" ? ["--leave", "3DSOLID"] : [];
            if (leave.Length > 0)
            {
                Run("transform", name, "moved-" + name).Refused("dxf.cannot-move");
            }

            Run("transform", name, "moved-" + name, leave).Succeeded();
            AssertVerified(name, "moved-" + name, leave);
        }

        Assert.NotEmpty(names);
        Assert.All(Judge(names, "--boxes"), each => AssertShifted(each.Name, each.Before, each.After, shift));
    }

    [Fact]
    [NeedsRealData]
    public void The_cadastre_lands_on_the_same_millimetre_as_the_transfer_that_it_was_made_from()
    {
        File.Copy(RealData.PathOf("meshes/2549_20210515_TST_Kammersrohr.dat"), Files["mesh.dat"], overwrite: true);
        File.Copy(RealData.PathOf("interlis/dm01_254900_current.itf"), Files["in.itf"]);
        File.Copy(RealData.PathOf("dxf/geobau_254900.dxf"), Files["in.dxf"]);
        Run("transform", "in.itf", "out.itf").Succeeded();
        Run("transform", "in.dxf", "out.dxf", "--decimals", "3").Succeeded();
        Run("transform", "in.dxf", "unrounded.dxf", "--report", Files["report.html"], "--protocol", Files["protocol.csv"]).Succeeded();
        AssertVerified("in.dxf", "out.dxf", "--decimals", "3");
        AssertVerified("in.dxf", "unrounded.dxf");

        const string InTransfer = @"\b(2\d{6}\.\d+) (1\d{6}\.\d+)", InDrawing = @"\b(2\d{6}\.\d+)\r\n 20\r\n(1\d{6}\.\d+)";
        Dictionary<Position, Position> expected = PairsIn("in.itf", InTransfer).Zip(PairsIn("out.itf", InTransfer)).Distinct().ToDictionary();
        (Position Old, Position Rounded, Position Exact)[] shared =
            [.. PairsIn("in.dxf", InDrawing).Zip(PairsIn("out.dxf", InDrawing), PairsIn("unrounded.dxf", InDrawing))
                .Where(each => expected.ContainsKey(each.First))];
        Assert.True(shared.Length > 0.99 * PairsIn("in.dxf", InDrawing).Length && shared.Count(each => each.Old != each.Rounded) > 1000);
        Assert.All(shared, each => Assert.Equal((expected[each.Old], expected[each.Old]), (each.Rounded, MeshBuilder.InMillimetres(each.Exact))));

        // As ezdxf draws them, the arcs start and end on vertices.
        const string Script = """
            import ezdxf, sys
            gaps = [min(end.vec2.distance(point.vec2) for point in line.points())
                    for line in ezdxf.readfile(sys.argv[1]).modelspace().query("POLYLINE") if line.is_2d_polyline
                    for arc in line.virtual_entities() if arc.dxftype() == "ARC" for end in (arc.start_point, arc.end_point)]
            print(len(gaps), max(gaps))
            """;
        double[] gaps = Array.ConvertAll(Python.Output(["-c", Script, Files["out.dxf"]]).Split(' '), Number);
        Assert.True(gaps[0] > 500 && gaps[1] < 0.0001, string.Join(' ', gaps));

        Position[] PairsIn(string name, string pattern) =>
            [.. Regex.Matches(Files.Read(name), pattern).Select(match => new Position(Number(match.Groups[1].Value), Number(match.Groups[2].Value)))];
    }

    private static bool IsLevel(string name) => !name.StartsWith("tilted", StringComparison.Ordinal);

    private static double Distance(double[] found, Position expected) => (new Position(found[0], found[1]) - expected).Length;

    private static void AssertShifted(string name, SeenDrawing before, SeenDrawing after, Position shift)
    {
        Assert.Equal(before.Audit, after.Audit);
        Assert.Equal(before.Entities.Select(entity => (entity.Type, entity.Box.Length)), after.Entities.Select(entity => (entity.Type, entity.Box.Length)));
        double[] by = [shift.East, shift.North, 0];
        foreach ((SeenEntity old, SeenEntity now) in before.Entities.Zip(after.Entities))
        {
            double gap = old.Box.Select((side, i) => Math.Abs(side + by[i % 3] - now.Box[i])).DefaultIfEmpty().Max();
            Assert.True(gap < 1e-6, $"{name}: the box of a {old.Type} on {old.Layer} is off by {gap}.");
        }
    }

    private (string Name, SeenDrawing Before, SeenDrawing After)[] MoveMade(Func<string, bool> fits, params string[] options)
    {
        string[] names = [.. Ezdxf.Made.Keys.Where(fits)];
        foreach (string name in names)
        {
            Files.Write(name, Ezdxf.Made[name]);
            Assert.DoesNotContain("before.orientations-stay", Run("transform", name, "moved-" + name, options).Succeeded().Errors);
            AssertVerified(name, "moved-" + name, options);
        }

        return Judge(names);
    }

    private (string Name, SeenDrawing Before, SeenDrawing After)[] Judge(string[] names, params string[] options) =>
        [.. Ezdxf.Read([.. options, .. names.SelectMany(name => new[] { Files[name], Files["moved-" + name] })]).Chunk(2)
            .Zip(names, (pair, name) => (name, pair[0], pair[1]))];
}
