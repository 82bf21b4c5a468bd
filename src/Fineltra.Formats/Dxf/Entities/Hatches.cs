using Fineltra.Formats.Dxf.Groups;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Dxf.Entities;

/// <summary>Hands over the outlines of a HATCH or an MPOLYGON, and carries its pattern and seed points along.</summary>
internal sealed class Hatches(DrawingChunk piece, RoleReader roles, Curves curves)
{
    private const int PolylineFlag = 2;

    /// <summary>Whether an MPOLYGON has only what we know the layout of: polylines, and no degenerate loop (group 99).</summary>
    public static bool IsPlainPolygon(DrawingChunk piece, GroupRange body)
    {
        for (int i = piece.Require(91, body); i < body.End; i++)
        {
            if ((piece[i].Code == 92 && ((int)piece.Number(i) & PolylineFlag) == 0) || (piece[i].Code == 99 && piece.Number(i) != 0))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Group 92 starts an outline and 72 an edge. Their stated counts are not trusted.</summary>
    public void Read(GroupRange body, int sign, Position offset)
    {
        int at = Next(piece.Require(91, body), withEdges: false);
        while (at < body.End && piece[at].Code is 92 or 72)
        {
            bool isEdge = piece[at].Code == 72, isPolyline = !isEdge && ((int)piece.Number(at) & PolylineFlag) != 0;
            var part = new GroupRange(at, Next(at, withEdges: !isPolyline));
            if (isPolyline)
            {
                curves.Polyline(part, sign, isClosed: true, VertexKind.LineStart, offset);
            }
            else if (isEdge)
            {
                ReadEdge(part, sign);
            }
            else if (piece.Find(10, part) is not DrawingChunk.None and int stray)
            {
                throw piece.Missing(72, stray);
            }

            at = part.End;
        }

        roles.Read(EntityLayout.Pattern, body with { First = at });
        for (int i = at; i + 1 < body.End; i++)
        {
            if (piece[i].Code == 43 && piece[i + 1].Code == 44)
            {
                roles.Carry(i, i + 1, sign);
            }
            else if (piece[i].Code == 45 && piece[i + 1].Code == 46)
            {
                roles.Turn(i, i + 1, sign);
            }
        }

        int Next(int group, bool withEdges)
        {
            while (++group < body.End && piece[group].Code is not (92 or 75 or 76 or 98) && !(withEdges && piece[group].Code == 72))
            {
            }

            return group;
        }
    }

    private void ReadEdge(GroupRange edge, int sign)
    {
        switch (piece.Number(edge.First))
        {
            case 1:
                roles.Read(EntityLayout.LineEdge, edge);
                break;
            case 2:
                curves.Arc(edge, sign, RefitKind.ArcEdge);
                roles.Read(EntityLayout.RoundEdge, edge);
                break;
            case 3:
                curves.EllipseEdge(edge, sign);
                roles.Read(EntityLayout.EllipseEdge, edge);
                break;
            case 4:
                roles.Read(EntityLayout.SplineEdge, edge);
                break;
            default:
                throw piece.Unusable(edge.First);
        }
    }
}
