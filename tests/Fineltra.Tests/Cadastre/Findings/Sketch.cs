using Fineltra.Cadastre.Findings;
using Fineltra.Cadastre.Findings.Lines;
using Fineltra.Formats;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Moving;
using Fineltra.Numbers;

namespace Fineltra.Tests.Cadastre.Findings;

/// <summary>Shows an inspection objects made by hand, moved by a mesh and rounded. They are numbered from 1.</summary>
internal sealed class Sketch
{
    private readonly Inspection _inspection;
    private readonly Chain _chain;
    private readonly int _decimals;
    private string _file = "";
    private int _count;

    public Sketch(MeshBuilder? mesh = null, int decimals = 3, string format = "gpkg", long spareSteps = Contacts.SpareSteps)
    {
        _inspection = new(CancellationToken.None, spareSteps);
        using var scratch = new Scratch();
        _chain = new(new([scratch.Write("mesh.dat", (mesh ?? Roof).Dat())]) { Outside = OutsideRule.Keep });
        _decimals = decimals;
        In("plan", format);
    }

    /// <summary>
    /// From -100 to 100 around the origin. The ridge at east 0 moves 0.1 north, and the two sides stay. So what lay in the middle of a line
    /// from side to side ends 100 mm north of it.
    /// </summary>
    public static MeshBuilder Roof => MeshBuilder.Grid(
        Extent.Of(At(0, 0)).Grown(100), 2, point => point.East == At(0, 0).East ? point + new Position(0, 0.1) : point);

    public static Position At(double east, double north) => MeshBuilder.InMillimetres(new(2_600_000 + east, 1_200_000 + north));

    public static Vertex[] Point(Position point) => [new(point, VertexKind.Point)];

    public static Vertex[] Line(params Vertex[] vertices) => [vertices[0] with { Kind = VertexKind.LineStart }, .. vertices[1..]];

    public static Vertex[] Ring(params Vertex[] vertices) => [vertices[0] with { Kind = VertexKind.RingStart }, .. vertices[1..], vertices[0]];

    public static Vertex[] Hole(params Vertex[] vertices) => [vertices[0] with { Kind = VertexKind.HoleStart }, .. vertices[1..], vertices[0]];

    public static Vertex Via(Position middle) => new(middle, VertexKind.ArcMiddle);

    public static Vertex[] Square(double west, double south, double size) =>
        [At(west, south), At(west + size, south), At(west + size, south + size), At(west, south + size)];

    /// <summary>A dry run over a file or a folder.</summary>
    public static FindingList Inspect(ChainRequest chain, string input, params string[] leave)
    {
        using var scratch = new Scratch();
        var inspection = new Inspection(CancellationToken.None);
        new TestStage { Inspects = inspection }.Transform(new(chain, new FileStore(input, scratch[Path.GetFileName(input)])) { DryRun = true, Leave = leave });
        return inspection.Finish();
    }

    public Sketch In(string file, string format)
    {
        _inspection.BeginDataSet(_file = file, FormatRegistry.Standard.All.Single(each => each.Name == format).Traits, new(_chain));
        return this;
    }

    public Sketch Add(params Vertex[][] parts) => Add("things", [], parts);

    public Sketch Add(string? layer, DataValue[] values, params Vertex[][] parts)
    {
        Vertex[] vertices = [.. parts.SelectMany(part => part)];
        Position[] positions = [.. vertices.Select(vertex => vertex.Position)];
        VertexKind[] kinds = [.. vertices.Select(vertex => vertex.Kind)];
        _inspection.Add(new(new(_file, 0, layer, $"{++_count}"), values, positions, kinds, [], new(_decimals, null)), Moved(positions));
        return this;
    }

    public Position[] Moved(params IEnumerable<Position> points) =>
        [.. _chain.Steps[0].Transform.Apply(points)
            .Select(point => new Position(Rounding.Round(point.East, _decimals), Rounding.Round(point.North, _decimals)))];

    public FindingList Finish() => _inspection.Finish();

    /// <summary>The one finding, which must have this code.</summary>
    public Finding Only(string code)
    {
        IReadOnlyList<Finding> findings = Finish().Findings;
        Assert.Equal([code], findings.Select(finding => finding.Diagnostic.Code));
        return findings[0];
    }
}

internal readonly record struct Vertex(Position Position, VertexKind Kind)
{
    public static implicit operator Vertex(Position position) => new(position, VertexKind.Next);
}
