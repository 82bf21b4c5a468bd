using Fineltra.Geometry;
using Fineltra.Transformation;

namespace Fineltra.Meshing.Comparing;

internal enum Change
{
    Added,
    Removed,
    Changed,
}

/// <summary>A control point that only one mesh has, or that has another target in each.</summary>
internal sealed record PointChange(string Name, Position Source, Position? OldTarget, Position? NewTarget)
{
    public Change Change => OldTarget is null ? Change.Added : NewTarget is null ? Change.Removed : Change.Changed;
}

/// <summary>A triangle that the other mesh lacks or moves otherwise, with the most by which the results differ in it, and where.</summary>
internal sealed record TriangleChange(string Number, Triangle Source, Change Change, double Largest, Position At);

/// <summary>What differs between two meshes. Points and triangles are matched by their source positions, so names and formats play no part.</summary>
internal sealed class MeshDifference
{
    private readonly ExactMap _old;
    private readonly ExactMap _new;

    public MeshDifference(Mesh old, Mesh @new)
    {
        (_old, _new) = (new(old, inverse: false), new(@new, inverse: false));
        Dictionary<Position, Position> oldTargets = TargetsOf(old), newTargets = TargetsOf(@new);
        Points =
        [
            .. _old.From.Vertices.Select((source, vertex) => new PointChange(
                old.State.NameOf(vertex), source, oldTargets[source], newTargets.TryGetValue(source, out Position target) ? target : null))
                .Where(change => change.OldTarget != change.NewTarget),
            .. _new.From.Vertices.Index().Where(vertex => !oldTargets.ContainsKey(vertex.Item))
                .Select(vertex => new PointChange(@new.State.NameOf(vertex.Index), vertex.Item, null, newTargets[vertex.Item])),
        ];

        Dictionary<Triangle, Triangle> oldImages = ImagesOf(old), newImages = ImagesOf(@new);
        int[] gone = ChangedIn(old, newImages), come = ChangedIn(@new, oldImages);
        Triangles =
        [
            .. Measure(old, gone, [.. come.Select(_new.From.TriangleAt)], newImages, Change.Removed).Where(change => change.Change == Change.Removed)
                .Concat(Measure(@new, come, [.. gone.Select(_old.From.TriangleAt)], oldImages, Change.Added)).OrderByDescending(change => change.Largest),
        ];
    }

    public IReadOnlyList<PointChange> Points { get; }

    /// <summary>The largest difference first. Results differ nowhere else.</summary>
    public IReadOnlyList<TriangleChange> Triangles { get; }

    private static Dictionary<Position, Position> TargetsOf(Mesh mesh) => mesh.Triangles.Source.Vertices.Zip(mesh.Triangles.Target.Vertices).ToDictionary();

    private static Dictionary<Triangle, Triangle> ImagesOf(Mesh mesh) =>
        Enumerable.Range(0, mesh.TriangleCount).ToDictionary(mesh.Triangles.Source.TriangleAt, mesh.Triangles.Target.TriangleAt);

    private static int[] ChangedIn(Mesh mesh, Dictionary<Triangle, Triangle> others) => [.. Enumerable.Range(0, mesh.TriangleCount)
        .Where(triangle => !others.TryGetValue(mesh.Triangles.Source.TriangleAt(triangle), out Triangle image)
            || image != mesh.Triangles.Target.TriangleAt(triangle))];

    /// <summary>The difference is linear wherever two triangles overlap, so it is largest at a corner of either, or where their edges cross.</summary>
    private IEnumerable<TriangleChange> Measure(Mesh mesh, int[] changed, Triangle[] others, Dictionary<Triangle, Triangle> otherImages, Change ifAlone)
    {
        var tree = BoxTree.Of(others.Length, other => others[other]);
        foreach (int triangle in changed)
        {
            Triangle source = mesh.Triangles.Source.TriangleAt(triangle);
            var search = new OverlapCorners(source, others);
            bool isInBoth = otherImages.ContainsKey(source);
            if (!isInBoth)
            {
                tree.Search(ref search, source);
            }

            Position at = search.Found.MaxBy(DifferenceAt);
            yield return new(mesh.State.RowOf(triangle).Number, source, isInBoth ? Change.Changed : ifAlone, DifferenceAt(at), at);
        }
    }

    /// <summary>Outside a mesh, a point gets its frame offset alone.</summary>
    private double DifferenceAt(Position point)
    {
        _old.Move(point, out Position before);
        _new.Move(point, out Position after);
        return (after - before).Length;
    }

    private readonly struct OverlapCorners(Triangle triangle, Triangle[] others) : IBoxSearch
    {
        private readonly Extent _extent = triangle.Extent;

        public List<Position> Found { get; } = [triangle.A, triangle.B, triangle.C];

        public bool Enters(in Extent box) => box.Meets(_extent) && triangle.Meets(box);

        public void Visit(int item)
        {
            for (int i = 0; i < 3; i++)
            {
                Position from = others[item][i], to = others[item][(i + 1) % 3];
                if (triangle.Contains(from))
                {
                    Found.Add(from);
                }

                for (int j = 0; j < 3; j++)
                {
                    Position a = triangle[j], b = triangle[(j + 1) % 3];
                    if (Orientation.Of(a, b, from) * Orientation.Of(a, b, to) < 0 && Orientation.Of(from, to, a) * Orientation.Of(from, to, b) < 0)
                    {
                        Found.Add(a + ((b - a) * Math.Clamp((from - a).Cross(to - from) / (b - a).Cross(to - from), 0, 1)));
                    }
                }
            }
        }
    }
}
