using Fineltra.Formats.Dxf.Groups;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Dxf.Entities;

/// <summary>What an entity could not do as well as it should.</summary>
[Flags]
internal enum Shortfall : byte
{
    None = 0,
    MovedWhole = 1,
    StaleGraphic = 2,
    PlainPoint = 4,
    DimensionText = 8,
    LargeBlock = 16,
}

/// <summary>Hands over the coordinates of the entities that lie in the world. It takes them apart where one layout is not enough.</summary>
internal sealed class EntityReader
{
    private readonly Moves _moves;
    private readonly DrawingChunk _piece;
    private readonly Turning? _turning;
    private readonly RoleReader _roles;
    private readonly Curves _curves;
    private readonly Hatches _hatches;
    private readonly Choices _choices;

    public EntityReader(Moves moves, Choices choices, Turning? turning, bool onlyReads)
    {
        (_moves, _piece, _choices, _turning) = (moves, moves.Piece, choices, turning);
        (_roles, _curves) = (new(moves, choices, turning, onlyReads), new(moves, choices, turning));
        _hatches = new(_piece, _roles, _curves);
    }

    public Shortfall Read(in Entity entity, EntityLayout layout)
    {
        _roles.Begin(entity.Plane);
        Shortfall shortfall = ReadForm(entity, layout);
        _roles.Read(layout, layout.Form == EntityForm.MultiLeader ? ReadMultiLeader(entity.Body) : entity.Body);
        _turning?.AddDefaults(_piece, entity.Body, layout, entity.Plane.Sign);
        if (layout.Form is EntityForm.Paragraph or EntityForm.Attribute)
        {
            _roles.Unused = _choices.OriginIsReal ? 0 : ~0;
            _roles.Read(layout.Form == EntityForm.Paragraph ? EntityLayout.Columns : EntityLayout.Paragraph, entity.Embedded);
        }
        else if (layout.Form == EntityForm.Dimension && _piece.Find(12, entity.Body) is not DrawingChunk.None and int offset && _piece.Pair(offset) != default)
        {
            // It shows the block of another dimension, displaced by so much.
            _roles.Carry(offset, _piece.NorthOf(offset), entity.Plane.Sign);
        }

        // The cells of a table may hold binary values of their own.
        GroupRange head = layout.Form == EntityForm.Table ? entity.Body with { End = _piece.Require(10, entity.Body) } : entity.Body;
        if (entity.HasGraphic && _roles.HasAnchor && (!ProxyGraphic.TryCarry(_moves, head, _roles.Anchor) || _turning is not null))
        {
            shortfall |= Shortfall.StaleGraphic;
        }

        return shortfall | ReadExtendedData(entity.Tail);
    }

    /// <summary>DXF reference, "Extended Data": 1011 moves with its entity, and 1010 never does.</summary>
    public Shortfall ReadExtendedData(GroupRange tail)
    {
        Shortfall shortfall = Shortfall.None;
        ReadOnlySpan<Group> groups = _piece.Groups;
        for (int i = tail.First; i < tail.End; i++)
        {
            switch (groups[i].Code)
            {
                case < 1010:
                    break;
                case 1010 when Switzerland.FrameOf(_piece.Pair(i)) != Frame.Other:
                    shortfall = Shortfall.PlainPoint;
                    break;
                case 1011 when _choices.OriginIsReal || _choices.IsUsed(_piece.Pair(i)):
                    _moves.Place(i, 1, VertexKind.Point);
                    break;
                case (1012 or 1013 or 1041 or 1042) and var code:
                    _turning?.Follow(_piece, i, code == 1012 ? GroupRole.Vector : code == 1013 ? GroupRole.Direction : GroupRole.Size, 1);
                    break;
            }
        }

        return shortfall;
    }

    private Shortfall ReadForm(in Entity entity, EntityLayout layout)
    {
        (GroupRange body, int sign, bool isLevel) = (entity.Body, entity.Plane.Sign, !entity.Plane.IsTilted);
        switch (layout.Form)
        {
            case EntityForm.Arc when isLevel:
                _curves.Arc(body, sign, RefitKind.Arc);
                break;
            case EntityForm.Ellipse when isLevel:
                _curves.Ellipse(body, sign);
                break;
            case EntityForm.LightPolyline when isLevel:
                bool isClosed = (_piece.Flags(70, body) & 1) != 0;
                _curves.Polyline(body, sign, isClosed, isClosed ? VertexKind.RingStart : VertexKind.LineStart);
                break;
            case EntityForm.LightPolyline:
                _roles.Elevation =
                    _piece.Find(38, body) is not DrawingChunk.None and int elevation ? elevation : _piece.Add(_piece.Require(10, body) - 1, 38, 0);
                return Shortfall.MovedWhole;
            case EntityForm.Arc or EntityForm.Ellipse or EntityForm.Picture:
                return Shortfall.MovedWhole;
            case EntityForm.Polyline:
                return ReadPolyline(entity);
            case EntityForm.Hatch or EntityForm.Polygon:
                _hatches.Read(body, sign, layout.Form == EntityForm.Polygon ? _piece.PairOr(default, 11, body) : default);
                break;
            case EntityForm.Table:
                _moves.Place(_piece.Require(10, body), 1, VertexKind.Point);
                break;
            case EntityForm.Text or EntityForm.Attribute:
                bool isAligned = _piece.Flags(72, body) != 0 || _piece.Flags(layout.Form == EntityForm.Text ? 73 : 74, body) != 0;
                _roles.Unused = !isAligned ? 0b10 : _choices.OriginIsReal ? 0 : 0b01;
                break;
            case EntityForm.Dimension:
                return ReadDimension(body);
            case EntityForm.Helix:
                int axis = body.First;
                for (; axis < body.End && !(_piece[axis].Code == 100 && _piece.Is(axis, "AcDbHelix"u8)); axis++)
                {
                }

                _roles.Read(EntityLayout.Spline, body with { End = axis });
                _roles.Read(EntityLayout.HelixAxis, body with { First = axis });
                break;
            case EntityForm.Plain when !isLevel && layout.HasPlane && layout[11] == GroupRole.Plane:
                return Shortfall.MovedWhole;
        }

        return Shortfall.None;
    }

    private Shortfall ReadDimension(GroupRange body)
    {
        _roles.Unused = _choices.OriginIsReal ? 0 : ~0;
        if (_turning is not { Scale: not 1 } || (_piece.Flags(70, body) & 7) is 2 or 5)
        {
            return Shortfall.None;
        }

        // A measurement of -1 stands for none.
        if (_piece.Find(42, body) is not DrawingChunk.None and int measurement && _piece.Number(measurement) > 0)
        {
            _turning.Follow(_piece, measurement, GroupRole.Size, 1);
        }

        return Shortfall.DimensionText;
    }

    private Shortfall ReadPolyline(in Entity entity)
    {
        const int Closed = 1, Spatial = 8, Mesh = 16, Faces = 64, FramePoint = 16, MeshVertex = 64, FaceOrItsVertex = 128;
        int flags = _piece.Flags(70, entity.Body);
        bool isFlat = (flags & (Spatial | Mesh | Faces)) == 0, isTilted = isFlat && entity.Plane.IsTilted, isLine = !isTilted && (flags & (Mesh | Faces)) == 0;
        _roles.Begin(isFlat ? entity.Plane : new(0, 0, 1));
        _roles.Elevation = isTilted ? _piece.Require(30, entity.Body) : DrawingChunk.None;
        List<GroupRange>? others = null;
        for (GroupRange vertex = NextVertex(entity.Tail); vertex.First < vertex.End; vertex = NextVertex(entity.Tail with { First = vertex.End }))
        {
            int own = _piece.Flags(70, vertex);
            if ((flags & Faces) != 0 && (own & (FaceOrItsVertex | MeshVertex)) == FaceOrItsVertex)
            {
                continue;
            }

            bool isOnLine = isLine && (own & FramePoint) == 0;
            if (isOnLine)
            {
                _curves.AddVertex(OnlyPointOf(vertex), isFlat ? _piece.Find(42, vertex) : DrawingChunk.None);
            }

            if (!isOnLine || _turning is not null)
            {
                (others ??= []).Add(vertex);
            }
        }

        bool isClosed = (flags & Closed) != 0;
        _curves.EndPolyline(isFlat ? entity.Plane.Sign : 1, isClosed, isClosed ? VertexKind.RingStart : VertexKind.LineStart);
        for (int i = 0; i < others?.Count; i++)
        {
            _roles.Read(EntityLayout.Vertex, others[i]);
        }

        return isTilted ? Shortfall.MovedWhole : Shortfall.None;
    }

    /// <summary>Where the start of the next vertex is lost, other programs take the later point for this one's.</summary>
    private int OnlyPointOf(GroupRange vertex)
    {
        int east = _piece.Require(10, vertex);
        for (int i = _piece.NorthOf(east) + 1; i < vertex.End; i++)
        {
            if (_piece[i].Code is 10 or 20)
            {
                throw _piece.Stray(i, "VERTEX");
            }
        }

        return east;
    }

    /// <summary>Empty if there is none. Only VERTEX and SEQEND come within a record.</summary>
    private GroupRange NextVertex(GroupRange rest)
    {
        int first = _piece.Find(0, rest);
        for (; first != DrawingChunk.None && _piece.Is(first, "SEQEND"u8); first = _piece.Find(0, rest with { First = first + 1 }))
        {
        }

        return first == DrawingChunk.None ? default
            : new(first, _piece.Find(0, rest with { First = first + 1 }) is not DrawingChunk.None and int end ? end : rest.End);
    }

    /// <summary>The same codes mean other things within each pair of braces. It returns what follows them, which has no position.</summary>
    private GroupRange ReadMultiLeader(GroupRange body)
    {
        _roles.Unused = _choices.OriginIsReal ? 0 : ~0;
        EntityLayout? layout = null;
        for (int i = _piece.Require(300, body), first = i; i < body.End; i++)
        {
            // Group 304 is also the leader's text, which comes before its lines.
            int code = _piece[i].Code;
            if (code is < 300 or > 305 || (code == 304 && layout != EntityLayout.LeaderRoot))
            {
                continue;
            }

            if (layout is not null)
            {
                _roles.Read(layout, new(first, i));
                ReadMatrix(new(first, i));
            }

            if (code == 301)
            {
                return body with { First = i };
            }

            (first, layout) = (i, code is 300 or 303 ? EntityLayout.LeaderContext : code == 304 ? EntityLayout.LeaderLine : EntityLayout.LeaderRoot);
        }

        throw _piece.Missing(301, body.End - 1);
    }

    /// <summary>Sixteen groups 47 place a leader's block, row by row.</summary>
    private void ReadMatrix(GroupRange run)
    {
        if (_piece.Find(47, run) is not DrawingChunk.None and int first && first + 15 < run.End && _piece[first + 15].Code == 47)
        {
            _roles.Turn(first, first + 4, 1);
            _roles.Turn(first + 1, first + 5, 1);
            _roles.Carry(first + 3, first + 7, 1);
        }
    }
}
