using Fineltra.Formats.Dxf.Groups;
using Fineltra.Geometry;

namespace Fineltra.Formats.Dxf.Entities;

/// <summary>Lets angles, sizes and directions follow a <c>--before</c> that turns or scales. Heights stay.</summary>
internal sealed class Turning(AffineMap map)
{
    private readonly AffineMap _linear = map with { Shift = default };

    /// <summary>That of areas, for a map that is no similarity. The noise of a pure rotation is no scale.</summary>
    public double Scale { get; } = Math.Abs(map.Determinant - 1) < 1e-14 ? 1 : Math.Sqrt(map.Determinant);

    /// <summary>Whether it would make an ellipse of a circle, by over 100 ppm.</summary>
    public bool Shears => new Position(map.PerEast.East - map.PerNorth.North, map.PerEast.North + map.PerNorth.East).Length > 100e-6 * Scale;

    public Position Vector(Position vector, int sign) => ObjectPlane.Mirror(_linear.Apply(ObjectPlane.Mirror(vector, sign)), sign);

    public void Follow(DrawingChunk piece, int group, GroupRole role, int sign)
    {
        if (role is GroupRole.Direction or GroupRole.Vector)
        {
            Position old = piece.Pair(group), turned = Vector(old, sign);
            piece.SetPair(group, role == GroupRole.Direction && turned != default ? turned * (old.Length / turned.Length) : turned, GroupFate.Followed);
        }
        else
        {
            piece.Set(group, Follow(piece.Number(group), role, sign), GroupFate.Followed);
        }
    }

    /// <summary>Adds the angle and the scales that an entity leaves out while they are 0 and 1.</summary>
    public void AddDefaults(DrawingChunk piece, GroupRange body, EntityLayout layout, int sign)
    {
        int point = piece.Find(layout.Form == EntityForm.Dimension ? 14 : 10, body);
        if (point == DrawingChunk.None)
        {
            return;
        }

        int after = piece.LastOf(point);
        switch (layout.Form)
        {
            case EntityForm.Insert or EntityForm.Picture when layout.HasPlane:
                Add(41, 1);
                Add(42, 1);
                after = Math.Max(after, piece.Find(43, body));
                Add(50, 0);
                break;
            case EntityForm.Text or EntityForm.Attribute:
                after = Math.Max(after, piece.Find(1, body));
                Add(50, 0);
                break;
            case EntityForm.Dimension when (piece.Flags(70, body) & 7) == 0:
                Add(50, 0);
                break;
            case EntityForm.Paragraph or EntityForm.Tolerance when piece.Find(11, body) == DrawingChunk.None && piece.Find(50, body) == DrawingChunk.None:
                Position direction = Vector(new(1, 0), 1);
                piece.Add(after, 11, direction.East / direction.Length);
                piece.Add(after, 21, direction.North / direction.Length);
                piece.Add(after, 31, 0);
                break;
        }

        void Add(int code, double absent)
        {
            if (piece.Find(code, body) is not DrawingChunk.None and int present)
            {
                after = Math.Max(after, present);
            }
            else if (Follow(absent, layout[code], sign) is var value && value != absent)
            {
                piece.Add(after, code, value);
            }
        }
    }

    private double Follow(double value, GroupRole role, int sign)
    {
        if (role == GroupRole.Size)
        {
            return value * Scale;
        }

        double half = role == GroupRole.Degrees ? 180 : Math.PI;
        (double sin, double cos) = double.SinCosPi(value / half);
        Position old = new(cos, sin), turned = Vector(old, sign);
        double turn = double.Atan2Pi(old.Cross(turned), old.Dot(turned)), angle = (value + (turn * half)) % (2 * half);
        return Math.Abs(turn) < 1e-15 ? value : angle < 0 ? angle + (2 * half) : angle;
    }
}
