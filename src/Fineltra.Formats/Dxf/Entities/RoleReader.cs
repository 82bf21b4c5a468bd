using Fineltra.Formats.Dxf.Groups;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Dxf.Entities;

/// <summary>Treats the groups of one entity at a time as their roles demand, but for those that have been claimed already.</summary>
internal sealed class RoleReader(Moves moves, Choices choices, Turning? turning, bool onlyReads)
{
    private readonly DrawingChunk _piece = moves.Piece;
    private ObjectPlane _plane;

    /// <summary>The entity's first vertex, once it has one.</summary>
    public int Anchor { get; private set; }

    public bool HasAnchor => _piece.Batch.Count > Anchor;

    /// <summary>The group that has the third coordinate of all points in a tilted plane, if they have none of their own.</summary>
    public int Elevation { get; set; }

    /// <summary>A bit for each point of codes 10 to 19 that the entity may not use, and then has at 0, 0.</summary>
    public int Unused { get; set; }

    public void Begin(ObjectPlane plane) => (_plane, Anchor, Elevation, Unused) = (plane, _piece.Batch.Count, DrawingChunk.None, 0);

    public void Read(EntityLayout layout, GroupRange run)
    {
        VertexKind kind = layout.Form == EntityForm.Line ? VertexKind.LineStart : VertexKind.Point;
        for (int i = run.First; i < run.End; i++)
        {
            int code = _piece[i].Code;
            GroupRole role = layout[code];
            if (role == GroupRole.Stays || _piece[i].Fate != GroupFate.Kept)
            {
                continue;
            }

            if (role >= GroupRole.Direction)
            {
                turning?.Follow(_piece, i, role, role <= GroupRole.Vector && layout.HasWorld ? 1 : _plane.Sign);
            }
            else if (role == GroupRole.North)
            {
                if (!_piece[i].IsRead)
                {
                    throw _piece.Missing(code - GroupCodes.NextAxis, i);
                }
            }
            else if (role == GroupRole.Carried)
            {
                Carry(i, _piece.NorthOf(i), layout.HasWorld ? 1 : _plane.Sign);
            }
            else if (((Unused >> (code - 10)) & 1) == 0 || choices.IsUsed(_piece.Pair(i)))
            {
                if (role == GroupRole.Plane && _plane.IsTilted)
                {
                    PlaceTilted(i);
                }
                else
                {
                    moves.Place(i, role == GroupRole.Plane ? _plane.Sign : 1, kind);
                    kind = kind == VertexKind.Point ? kind : VertexKind.Next;
                }
            }
        }
    }

    /// <summary>A point keeps its place beside the anchor.</summary>
    public void Carry(int east, int north, int sign)
    {
        if (!HasAnchor)
        {
            return;
        }

        var point = new Position(_piece.Claim(east), _piece.Claim(north));
        if (turning is not null)
        {
            Position anchor = ObjectPlane.Mirror(moves.Original(Anchor), sign);
            point = anchor + turning.Vector(point - anchor, sign);
            _piece.Set(east, point.East);
            _piece.Set(north, point.North);
        }

        CarryAlong(east, new(sign, 0));
        CarryAlong(north, new(0, 1));
    }

    /// <summary>A vector whose groups are not ten apart.</summary>
    public void Turn(int east, int north, int sign)
    {
        if (turning?.Vector(new(_piece.Number(east), _piece.Number(north)), sign) is { } turned)
        {
            _piece.Set(east, turned.East, GroupFate.Followed);
            _piece.Set(north, turned.North, GroupFate.Followed);
        }
    }

    /// <summary>A figure in a tilted plane stays plane only if it moves as a whole. Its first point tells how far.</summary>
    private void PlaceTilted(int east)
    {
        (Position first, Position second, Position third) = _plane.Axes();
        int north = _piece.NorthOf(east), up = Elevation != DrawingChunk.None ? Elevation : _piece.LastOf(east);
        up = up == north ? _piece.Add(north, _piece[north].Code + GroupCodes.NextAxis, 0) : up;
        bool isFirst = !HasAnchor;
        if (isFirst)
        {
            moves.Add((first * _piece.Number(east)) + (second * _piece.Number(north)) + (third * _piece.Number(up)), VertexKind.Point, east);
        }

        CarryAlong(east, first);
        CarryAlong(north, second);
        if (isFirst || Elevation == DrawingChunk.None)
        {
            CarryAlong(up, third);
        }
    }

    private void CarryAlong(int group, Position axis)
    {
        _piece.Claim(group);
        moves.Carry(group, Anchor, axis);
        if (onlyReads)
        {
            // The move leaves its distance from the anchor as it is.
            _piece.Derive(group, _piece[group].Value - axis.Dot(moves.Original(Anchor)));
        }
    }
}
