using Fineltra.Geometry;

namespace Fineltra.Cadastre.Findings.Areas;

/// <summary>Finds the ring around a point, before the move or after it.</summary>
internal sealed class RingIndex
{
    public const int None = -1;
    private const int MostWithoutTree = 64;

    private readonly PieceRing[] _rings;
    private readonly Position[] _state;
    private readonly BoxTree _tree;
    private readonly BoxTree?[] _pieces;
    private readonly List<int> _found = [], _east = [];

    public RingIndex(PieceRing[] rings, Position[] state)
    {
        (_rings, _state, _pieces) = (rings, state, new BoxTree?[rings.Length]);
        _tree = new(Array.ConvertAll(rings, ring => ring.ExtentIn(state)));
    }

    /// <summary>The smallest ring around the point among those larger than this area, or <see cref="None"/>.</summary>
    public int SmallestAround(Position point, double largerThan = 0)
    {
        Find(_tree, Extent.Of(point), _found);
        _found.Sort((a, b) => Math.Abs(_rings[a].Before).CompareTo(Math.Abs(_rings[b].Before)));
        foreach (int ring in _found)
        {
            if (Math.Abs(_rings[ring].Before) > largerThan && Contains(ring, point))
            {
                return ring;
            }
        }

        return None;
    }

    private static void Find(BoxTree tree, Extent area, List<int> found)
    {
        found.Clear();
        var search = new Within(area, found);
        tree.Search(ref search);
    }

    /// <summary>A ray to the east against the chord, and the area between the chord and the arc.</summary>
    private static bool Toggles(in LinePiece piece, Position point)
    {
        // A point on the chord counts as a hair to the east, and a far smaller hair to the north, in both tests.
        Position chord = piece.End - piece.Start;
        int side = Orientation.Of(piece.Start, piece.End, point);
        side = side != 0 ? side : chord.North != 0 ? -Math.Sign(chord.North) : Math.Sign(chord.East);
        bool crosses = (piece.Start.North > point.North) != (piece.End.North > point.North) && (side > 0) == (chord.North > 0);
        return crosses != (side * piece.Curvature <= 0 && piece.Offset(point) * piece.Curvature > 0);
    }

    private bool Contains(int index, Position point)
    {
        PieceRing ring = _rings[index];
        bool hasTree = ring.Steps.Length > MostWithoutTree, isInside = false;
        if (hasTree)
        {
            _pieces[index] ??= new([.. ring.PiecesIn(_state).Select(piece => piece.Extent)]);
            Find(_pieces[index]!, Extent.Of(point) with { East = double.PositiveInfinity }, _east);
        }

        for (int i = 0; i < (hasTree ? _east.Count : ring.Steps.Length); i++)
        {
            isInside ^= Toggles(ring.PieceIn(_state, hasTree ? _east[i] : i), point);
        }

        return isInside;
    }

    private readonly struct Within(Extent area, List<int> found) : IBoxSearch
    {
        public bool Enters(in Extent box) => box.Meets(area);

        public void Visit(int item) => found.Add(item);
    }
}
