using System.Runtime.InteropServices;
using Fineltra.Formats.Dxf.Groups;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Dxf.Entities;

/// <summary>The coordinates that a piece hands over, and how its groups are to be made from the moved ones.</summary>
internal sealed class Moves(DrawingChunk piece)
{
    private readonly List<Placed> _placed = [];
    private readonly List<Carried> _carried = [];

    public DrawingChunk Piece => piece;

    public List<Refit> Refits { get; } = [];

    /// <summary>What is too rare to have a list of its own.</summary>
    public List<Action> Others { get; } = [];

    /// <summary>How many coordinates each record has that are not auxiliary.</summary>
    public List<int> Counts { get; } = [];

    public int Count { get; private set; }

    public void Clear()
    {
        _placed.Clear();
        _carried.Clear();
        Refits.Clear();
        Others.Clear();
        Counts.Clear();
        Count = 0;
    }

    /// <summary>Hands over a position that is computed from groups, of which it names one.</summary>
    public int Add(Position point, VertexKind kind, int group)
    {
        Count += kind == VertexKind.Auxiliary ? 0 : 1;
        return double.IsFinite(point.East + point.North) ? piece.Batch.Add(point.East, point.North, kind, piece.LineOf(group)) : throw piece.Unusable(group);
    }

    /// <summary>Hands over a position as it is stored, which gets the moved one.</summary>
    public int Place(int east, int sign, VertexKind kind)
    {
        int north = piece.NorthOf(east), vertex = Add(new(sign * piece.Claim(east), piece.Claim(north)), kind, east);
        _placed.Add(new(east, north, vertex, sign));
        return vertex;
    }

    /// <summary>The same for a position that is counted from an offset, which stays.</summary>
    public int Place(int east, Position offset, int sign, VertexKind kind)
    {
        int vertex = Add(ObjectPlane.Mirror(piece.ClaimPair(east) + offset, sign), kind, east);
        CarryPair(east, piece.NorthOf(east), vertex, sign);
        return vertex;
    }

    /// <summary>A claimed number is to grow by a vertex's shift along an axis.</summary>
    public void Carry(int group, int vertex, Position axis) => _carried.Add(new(group, vertex, axis));

    public void CarryPair(int east, int north, int vertex, int sign)
    {
        Carry(east, vertex, new(sign, 0));
        Carry(north, vertex, new(0, 1));
    }

    public Position Original(int vertex) => new(piece.Batch.East[vertex], piece.Batch.North[vertex]);

    public Position Moved(int vertex) => new(piece.Batch.MovedEast[vertex], piece.Batch.MovedNorth[vertex]);

    public Position Shift(int vertex) => Moved(vertex) - Original(vertex);

    public void Apply()
    {
        ReadOnlySpan<double> east = piece.Batch.MovedEast, north = piece.Batch.MovedNorth;
        GroupFate fate = piece.Batch.Decimals is null ? GroupFate.Changed : GroupFate.Rounded;
        foreach (ref readonly Placed placed in CollectionsMarshal.AsSpan(_placed))
        {
            piece.Set(placed.East, placed.Sign * east[placed.Vertex], fate);
            piece.Set(placed.North, north[placed.Vertex], fate);
        }

        foreach (Carried carried in _carried)
        {
            piece.Set(carried.Group, piece[carried.Group].Value + carried.Axis.Dot(Shift(carried.Vertex)));
        }

        foreach (Refit refit in Refits)
        {
            refit.Apply(this);
        }

        Others.ForEach(other => other());
    }

    private readonly record struct Placed(int East, int North, int Vertex, int Sign);

    private readonly record struct Carried(int Group, int Vertex, Position Axis);
}
