using Fineltra.Formats.Dxf.Groups;
using Fineltra.Geometry;

namespace Fineltra.Formats.Dxf.Entities;

/// <summary>The parts of an entity's record, and the groups that all entities have.</summary>
internal readonly struct Entity
{
    public Entity(DrawingChunk piece, GroupRange record)
    {
        (Record, Layer, Handle) = (record, DrawingChunk.None, DrawingChunk.None);
        ReadOnlySpan<Group> groups = piece.Groups;
        double east = 0, north = 0, up = 1;
        int i = record.First + 1;
        for (; i < record.End && groups[i].Code is not (0 or 101 or >= 1000); i++)
        {
            switch (groups[i].Code)
            {
                case 5 when Handle == DrawingChunk.None:
                    Handle = i;
                    break;
                case 8 when Layer == DrawingChunk.None:
                    Layer = i;
                    break;
                case 67:
                    IsOnPaper = piece.Number(i) != 0;
                    break;
                case 210:
                    east = piece.Number(i);
                    break;
                case 220:
                    north = piece.Number(i);
                    break;
                case 230:
                    up = piece.Number(i);
                    break;
                case 310:
                    HasGraphic = true;
                    break;
            }
        }

        Body = new(record.First, i);
        for (; i < record.End && groups[i].Code is not (0 or >= 1000); i++)
        {
        }

        (Embedded, Plane) = (new(Body.End, i), new(east, north, up));
    }

    public GroupRange Record { get; }

    /// <summary>Its own groups.</summary>
    public GroupRange Body { get; }

    /// <summary>From group 101 on. It may be empty.</summary>
    public GroupRange Embedded { get; }

    /// <summary>Extended data, and the vertices of a polyline with theirs.</summary>
    public GroupRange Tail => new(Embedded.End, Record.End);

    public int Layer { get; }

    public int Handle { get; }

    public bool IsOnPaper { get; }

    /// <summary>Whether it carries a picture of itself for programs that do not know its type.</summary>
    public bool HasGraphic { get; }

    public ObjectPlane Plane { get; }
}

/// <summary>An object coordinate system, by its normal.</summary>
internal readonly record struct ObjectPlane(double East, double North, double Up)
{
    /// <summary>A level plane's normal often has noise in its last bits.</summary>
    public bool IsTilted => Math.Abs(East) + Math.Abs(North) > 1e-10 * Math.Abs(Up);

    /// <summary>Of a level plane's first axis: seen from below, it points west.</summary>
    public int Sign => Up < 0 ? -1 : 1;

    /// <summary>East and north of its three axes, by the reference's "Arbitrary Axis Algorithm".</summary>
    public (Position First, Position Second, Position Third) Axes()
    {
        double length = Math.Sqrt((East * East) + (North * North) + (Up * Up)), east = East / length, north = North / length, up = Up / length;
        (Position first, double firstUp) = Math.Abs(east) < 1.0 / 64 && Math.Abs(north) < 1.0 / 64 ? (new Position(up, 0), -east) : (new(-north, east), 0);
        double scale = 1 / Math.Sqrt(first.Dot(first) + (firstUp * firstUp));
        (first, firstUp) = (first * scale, firstUp * scale);
        return (first, new((north * firstUp) - (up * first.North), (up * first.East) - (east * firstUp)), new(east, north));
    }

    /// <summary>From a level plane to the world, or back.</summary>
    public static Position Mirror(Position point, int sign) => new(point.East * sign, point.North);
}
