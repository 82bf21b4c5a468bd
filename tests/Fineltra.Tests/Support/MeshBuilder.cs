using System.Text;
using Fineltra.Files;
using Fineltra.Geometry;
using Fineltra.MeshFiles;
using static System.FormattableString;

namespace Fineltra.Tests.Support;

/// <summary>Makes meshes for tests. Points are named P0, P1, …, and the triangle with index i stands in line i + 4.</summary>
internal sealed class MeshBuilder
{
    public List<Position> Sources { get; } = [];

    public List<Position> Targets { get; } = [];

    public List<int[]> Triangles { get; } = [];

    /// <summary>Four control points of the regulation, in two triangles. Its border moves.</summary>
    public static MeshBuilder Maladers() => new MeshBuilder()
        .Point(new(2762988.581, 1190121.886), new(2762989.061, 1190120.126))
        .Point(new(2762685.613, 1190684.034), new(2762685.860, 1190683.244))
        .Point(new(2761958.851, 1190745.087), new(2761958.797, 1190744.946))
        .Point(new(2762555.438, 1189250.220), new(2762555.537, 1189249.863))
        .Triangle(2, 0, 1).Triangle(0, 2, 3);

    /// <summary>Squares over an extent, each cut in two, with points numbered by rows from the south-west.</summary>
    public static MeshBuilder Grid(Extent area, int cells, Func<Position, Position> move)
    {
        var mesh = new MeshBuilder();
        for (int i = 0; i < (cells + 1) * (cells + 1); i++)
        {
            var source = new Position(area.West + (area.Width * (i % (cells + 1)) / cells), area.South + (area.Height * (i / (cells + 1)) / cells));
            mesh.Point(source, move(source));
            if (i % (cells + 1) < cells && i / (cells + 1) < cells)
            {
                mesh.Triangle(i, i + 1, i + cells + 2).Triangle(i, i + cells + 2, i + cells + 1);
            }
        }

        return mesh;
    }

    /// <summary>A grid whose inner points move by up to about a metre, and whose border is at rest but for the offset.</summary>
    public static MeshBuilder Wavy(Extent area, Position offset = default, int cells = 8) => Grid(area, cells, point =>
    {
        double across = (point.East - area.West) / area.Width, up = (point.North - area.South) / area.Height;
        return InMillimetres(point + offset + (new Position(0.9 - (0.5 * up), (0.7 * across) - 1) * (Math.Sin(Math.PI * across) * Math.Sin(Math.PI * up))));
    });

    /// <summary>An irregular mesh in millimetres, of some 100 m a cell, with triangles of either orientation in any order.</summary>
    public static MeshBuilder Random(int seed, Position offset = default)
    {
        var random = new Random(seed);
        int cells = random.Next(1, 9);
        Position origin = new Position(2_600_000, 1_200_000) - offset;
        MeshBuilder mesh = Grid(new(origin.East, origin.North, origin.East + (100 * cells), origin.North + (100 * cells)), cells, point => point);
        for (int i = 0; i < mesh.Sources.Count; i++)
        {
            mesh.Sources[i] = InMillimetres(mesh.Sources[i] + Noise(30));
            mesh.Targets[i] = InMillimetres(mesh.Sources[i] + offset + Noise(0.2));
        }

        return mesh.Shuffled(random);

        Position Noise(double size) => new Position(random.NextDouble() - 0.5, random.NextDouble() - 0.5) * size;
    }

    public static Position InMillimetres(Position point) => new(Math.Round(point.East, 3), Math.Round(point.North, 3));

    public static Mesh Load(string text, int? year = null) => Load(Encoding.UTF8.GetBytes(text), year);

    public static Mesh Load(byte[] bytes, int? year = null) => new(MeshFile.Parse(new InputFile("mesh"), bytes), year);

    public MeshBuilder Point(Position source, Position target)
    {
        Sources.Add(source);
        Targets.Add(target);
        return this;
    }

    public MeshBuilder Triangle(int a, int b, int c)
    {
        Triangles.Add([a, b, c]);
        return this;
    }

    public MeshBuilder Shuffled(Random random)
    {
        random.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(Triangles));
        Triangles.ForEach(random.Shuffle);
        return this;
    }

    public Triangle SourceOf(int[] corners) => new(Sources[corners[0]], Sources[corners[1]], Sources[corners[2]]);

    public Triangle TargetOf(int[] corners) => new(Targets[corners[0]], Targets[corners[1]], Targets[corners[2]]);

    public string Dat() => string.Concat(
        "Title\nTitle\nTitle\n",
        string.Concat(Triangles.Select((corners, i) => Invariant($"T{i} P{corners[0]} P{corners[1]} P{corners[2]} 2021\n"))),
        Part(Sources, 1985),
        Part(Targets, 2020));

    /// <summary>For PROJ's <c>tinshift</c>.</summary>
    public string Json() =>
        $$"""
        {"file_type":"triangulation_file","format_version":"1.0","transformed_components":["horizontal"],
        "vertices_columns":["source_x","source_y","target_x","target_y"],"triangles_columns":["idx_vertex1","idx_vertex2","idx_vertex3"],
        "vertices":[{{string.Join(",", Sources.Zip(Targets, (from, to) => Invariant($"[{from.East},{from.North},{to.East},{to.North}]")))}}],
        "triangles":[{{string.Join(",", Triangles.Select(corners => $"[{string.Join(",", corners)}]"))}}]}
        """;

    public Mesh Load() => Load(Dat());

    private static string Part(List<Position> points, int year) =>
        "-999\n$$PK\n" + string.Concat(points.Select((point, i) => Invariant($"P{i} {point.East} {point.North} {year}\n")));
}
