using Fineltra.Geometry;
using Fineltra.Meshes;

namespace Fineltra.Cadastre.Findings.Lines;

/// <summary>Finds the objects that run from inside a mesh to outside it, at a place where its border moves.</summary>
internal sealed class MovingBorder
{
    private readonly Scene _scene;
    private readonly int _step;
    private readonly MeshTransform _transform;
    private readonly LinePiece[] _edges;
    private readonly PieceTree _tree;

    private MovingBorder(Scene scene, int step)
    {
        (_scene, _step, _transform) = (scene, step, scene.Chain.Steps[step].Transform);
        Position[] vertices = _transform.From.Vertices;
        _edges =
        [
            .. _transform.Mesh.Check.Border.SelectMany(ring =>
                ring.Vertices.Select((vertex, i) => new LinePiece(vertices[vertex], vertices[ring.Vertices[(i + 1) % ring.Vertices.Length]]))),
        ];
        _tree = new(_edges.Length, edge => (_edges[edge], scene.Limits.Noise), _edges.Sum(edge => edge.Length) / 1000);
    }

    /// <returns>The pieces that cross the border. Other checks skip them, since what they would find has this same cause.</returns>
    public static HashSet<int> Check(Scene scene)
    {
        MovingBorder[] borders =
        [
            .. Enumerable.Range(0, scene.Chain.Steps.Count).Where(step => !scene.Chain.Steps[step].Transform.Mesh.Check.BorderIsAtRest)
                .Select(step => new MovingBorder(scene, step)),
        ];
        Linework lines = scene.Lines;
        HashSet<int> torn = [];
        Dictionary<int, (double Shift, Position Location)> objects = [];
        foreach (MovingBorder border in borders)
        {
            foreach (LineworkPart part in lines.Parts)
            {
                scene.Cancellation.ThrowIfCancellationRequested();
                for (int piece = part.First; piece < part.Last; piece = lines.EndOf(piece))
                {
                    (double Shift, Position Location) tear = border.TearOf(piece);
                    if (tear.Shift > scene.Limits.Bend)
                    {
                        torn.Add(piece);
                        if (tear.Shift > objects.GetValueOrDefault(part.Owner).Shift)
                        {
                            objects[part.Owner] = tear;
                        }
                    }
                }
            }
        }

        foreach ((int owner, (double shift, Position location)) in objects)
        {
            Diagnostic warning = Scene.Messages.Warning("finding.moving-border", lines.PlaceOf(owner), scene.InMillimetres(shift));
            scene.Add("finding.moving-border.kind", warning, location, shift);
        }

        return torn;
    }

    /// <summary>The largest shift of the border where the piece crosses it, and that place after the move.</summary>
    private (double Shift, Position Location) TearOf(int index)
    {
        Linework lines = _scene.Lines;
        Position start = AtThisMesh(index), end = AtThisMesh(lines.EndOf(index));
        LinePiece piece = lines.IsArc(index) ? new(start, AtThisMesh(index + 1), end) : new(start, end);
        List<int> near = _tree.Near(piece);
        if (near.Count == 0)
        {
            return default;
        }

        List<double> places = [0, piece.Length];
        foreach (int edge in near)
        {
            if (piece.Meet(_edges[edge], _scene.Limits.Hair) is { Count: > 0 } meeting)
            {
                places.AddRange(meeting.First, meeting.Second);
            }
        }

        // The border cuts the piece into stretches. One that lies outside stays put, while its ends on the border move.
        places.Sort();
        (double Shift, double Along) most = default;
        for (int i = 1; i < places.Count; i++)
        {
            (double from, double to) = (places[i - 1], places[i]);
            if (IsOutside((from + to) / 2) || IsOutside(from) || IsOutside(to))
            {
                KeepIfLargest(from);
                KeepIfLargest(to);
            }
        }

        LinePiece after = lines.PieceIn(lines.After, index);
        return (most.Shift, after.At(after.Length * most.Along / piece.Length));

        bool IsOutside(double along) => ShiftAt(piece.At(along)) is null;

        void KeepIfLargest(double along)
        {
            if (ShiftAt(piece.At(along)) is { } shift && shift > most.Shift)
            {
                most = (shift, along);
            }
        }
    }

    private Position AtThisMesh(int vertex) => _scene.Chain.MoveUpTo(_step, _scene.Lines.Before[vertex]);

    /// <summary>Null outside the mesh.</summary>
    private double? ShiftAt(Position point) =>
        _transform.Map.Move(point, out Position moved) == Triangulation.None ? null : (moved - point - _transform.Map.Offset).Length;
}
