using Fineltra.Geometry;
using Fineltra.MeshFiles;
using Fineltra.Texts;

namespace Fineltra.Meshes;

/// <summary>What each load finds out about a mesh: its unit, its frame offset, its border, and all its errors.</summary>
internal sealed class MeshCheck
{
    private static readonly Catalog Messages = new(typeof(MeshCheck));

    private readonly List<Diagnostic> _errors;

    // What source and target have shown so far, so that a fault in both is reported once: by triangle and vertex, and by pair.
    private readonly Dictionary<long, Junction> _junctions = [];
    private readonly HashSet<long> _overlaps = [];

    public MeshCheck(MeshFile file, int year)
    {
        _errors = [.. file.Faults];
        State = new(file, year, _errors);
        Triangulation triangles = State.Triangles;
        MillimetreDecimals = IsAngular(file, triangles) ? 8 : 3;
        Millimetre = 1 / Numbers.Rounding.PowersOfTen[MillimetreDecimals];
        FrameOffset = FrameOffsetOf(triangles.Target.Extent.Centre - triangles.Source.Extent.Centre);

        // The rounded source and target of a point can put its shift this far off, and just that much must still pass.
        Reach = Millimetre * 1.000001;
        SearchBudget forJunctions = new(), forOverlaps = new();
        List<Junction> inSource = Junction.FindAll(triangles, triangles.Source, triangles.Target, Reach, forJunctions);
        List<Junction> inTarget = Junction.FindAll(triangles, triangles.Target, triangles.Source, Reach, forJunctions);
        Border = forJunctions.IsSpent ? [] : BorderRing.FindAll(triangles, [.. inSource]);
        BorderIsAtRest = !forJunctions.IsSpent && Border.TrueForAll(IsAtRest);
        CheckSide(triangles.Source, inSource, Messages.Phrase("side.source"), forOverlaps);
        CheckSide(triangles.Target, inTarget, Messages.Phrase("side.target"), forOverlaps);
        CheckHoles();
        if (forJunctions.IsSpent || forOverlaps.IsSpent)
        {
            TriangleRow row = State.RowOf((forJunctions.IsSpent ? forJunctions : forOverlaps).Triangle);
            _errors.Add(Messages.Error("mesh.tangled", file.PlaceOf(row), row.Number).At(State.SourceOf(row).Centre));
        }

        Errors = _errors.Count > 1 ? [.. _errors.OrderBy(error => error.Line)] : _errors;
    }

    public MeshState State { get; }

    /// <summary>In the order of their lines.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; }

    /// <summary>The decimals of a millimetre in the mesh's unit: 3, or 8 for degrees.</summary>
    public int MillimetreDecimals { get; }

    public double Millimetre { get; }

    /// <summary>A millimetre and a hair, so that a distance of just 1 mm in decimals is within it.</summary>
    public double Reach { get; }

    /// <summary>(0, 0), or the difference of LV95 and LV03 either way.</summary>
    public Position FrameOffset { get; }

    public List<BorderRing> Border { get; }

    public bool BorderIsAtRest { get; }

    /// <summary>Triangles that overlap by a hair at a junction. Only the exact search decides between them.</summary>
    public HashSet<int> HairlineTriangles { get; } = [];

    /// <summary>The frame offset of a mesh in which points move by about this much.</summary>
    public static Position FrameOffsetOf(Position shift) =>
        Switzerland.FrameOffset * (shift.East < 0 ? -1 : 1) is var offset && (shift - offset).Length < 10_000 ? offset : default;

    /// <summary>A vertex's shift without the frame offset.</summary>
    public Position ShiftOf(int vertex) => State.Triangles.Target.Vertices[vertex] - FrameOffset - State.Triangles.Source.Vertices[vertex];

    /// <summary>The first few points of a ring, for a message.</summary>
    public string NamesOf(BorderRing ring) => Catalog.List(ring.Vertices.Select(State.NameOf));

    public bool IsAtRest(int vertex) => ShiftOf(vertex).Length <= Reach / 2;

    /// <summary>Files seldom say. Coordinates in the range of degrees that all move by under 0.01 (a kilometre) are taken for degrees.</summary>
    private static bool IsAngular(MeshFile file, Triangulation triangles)
    {
        Position[] sources = triangles.Source.Vertices, targets = triangles.Target.Vertices;
        double largest = 0;
        for (int vertex = 0; vertex < sources.Length; vertex++)
        {
            if (Math.Abs(sources[vertex].East) > 360 || Math.Abs(sources[vertex].North) > 90)
            {
                return false;
            }

            largest = Math.Max(largest, (targets[vertex] - sources[vertex]).Length);
        }

        return file.IsAngular ?? largest is > 0 and < 0.01;
    }

    private bool IsAtRest(BorderRing ring) => Array.TrueForAll(ring.Vertices, IsAtRest);

    private void CheckSide(MeshSide side, List<Junction> junctions, Phrase sideName, SearchBudget budget)
    {
        Triangulation triangles = State.Triangles;
        foreach (Junction junction in junctions)
        {
            bool isNew = _junctions.TryAdd(Pair(junction.Edge / 3, junction.Vertex), junction);
            bool troubled = State.IsTroubled(junction.Vertex) && State.IsTroubled(triangles.Corners[junction.Edge]);
            if (junction.Gap > Reach && !troubled && isNew)
            {
                TriangleRow row = State.RowOf(junction.Edge / 3);
                _errors.Add(Messages.Error(
                    "mesh.tear",
                    State.File.PlaceOf(row),
                    State.NameOf(junction.Vertex),
                    State.NameOf(triangles.Corners[junction.Edge]),
                    State.NameOf(triangles.EndOf(junction.Edge)),
                    row.Number,
                    junction.Gap / Millimetre).At(triangles.Source.Vertices[junction.Vertex]));
            }
        }

        bool onlyAtBorder = State.WasChecked && _junctions.Count == 0 && Border.Count == 1;
        foreach ((int first, int second) in Overlap.FindAll(triangles, side, onlyAtBorder, budget))
        {
            Junction? junction = Between(first, second) ?? Between(second, first);
            if (junction is not null && (junction.Gap > Reach || side.TriangleAt(first).OverlapDepth(side.TriangleAt(second)) <= Reach))
            {
                HairlineTriangles.UnionWith([first, second]);
            }
            else if (_overlaps.Add(Pair(first, second)))
            {
                TriangleRow a = State.RowOf(first), b = State.RowOf(second);
                (a, b) = a.Line >= b.Line ? (a, b) : (b, a);
                _errors.Add(Messages.Error(
                    "mesh.overlap", State.File.PlaceOf(a), a.Number, b.Number,
                    State.File.PlaceOf(b) with { File = b.Line > 0 ? null : State.File.Name }, sideName)
                    .At(State.SourceOf(a).Centre));
                State.MarkTroubled(a);
                State.MarkTroubled(b);
            }
        }

        Junction? Between(int withEdge, int withVertex)
        {
            for (int corner = 0; corner < 3; corner++)
            {
                if (_junctions.TryGetValue(Pair(withEdge, triangles.Corners[(3 * withVertex) + corner]), out Junction? junction))
                {
                    return junction;
                }
            }

            return null;
        }

        static long Pair(int first, int second) => (first * 2_147_483_659L) + second;
    }

    private void CheckHoles()
    {
        foreach (BorderRing ring in Border)
        {
            if (ring.IsHole && !IsAtRest(ring) && !Array.TrueForAll(ring.Vertices, State.IsTroubled))
            {
                int[] vertices = ring.Vertices;
                string names = NamesOf(ring);
                _errors.Add(Messages.Error("mesh.hole", State.File.PlaceOf(State.SourceRowOf(vertices[0])), names)
                    .At(State.Triangles.Source.Vertices[vertices[0]]));
            }
        }
    }
}
