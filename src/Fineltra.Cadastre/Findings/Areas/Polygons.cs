using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Cadastre.Findings.Areas;

/// <summary>The polygons of the data: their areas, and the rings that have turned over.</summary>
internal sealed class Polygons(Scene scene, ParcelNumbers parcels)
{
    private readonly Linework _lines = scene.Lines;
    private readonly List<(int Owner, AreaChange Area)> _areas = [];
    private readonly List<(int Owner, int Polygon, PieceRing Ring, double Width)> _turned = [];
    private int _count;

    /// <summary>Adds the polygons that the formats hand over as rings.</summary>
    public void AddRings()
    {
        for (int owner = 0; owner < _lines.Owners.Count; owner++)
        {
            scene.Cancellation.ThrowIfCancellationRequested();
            foreach (List<(int Part, PieceRing Ring)> rings in PolygonsOf(owner) ?? [])
            {
                int polygon = NewPolygon(rings.Select(each => each.Part));
                if (!rings.Exists(each => Array.Exists(each.Ring.Steps, _lines.IsCurve)))
                {
                    Add(owner, polygon, rings.ConvertAll(each => each.Ring));
                }
            }
        }
    }

    /// <summary>Marks these parts as the boundary of one polygon, and returns its number.</summary>
    public int NewPolygon(IEnumerable<int> parts)
    {
        _count++;
        foreach (int part in parts)
        {
            scene.PolygonOf[part] = _count;
        }

        return _count;
    }

    /// <summary>The first ring is the outer one. The polygons of one parcel follow each other, and are summed.</summary>
    public void Add(int owner, int polygon, List<PieceRing> rings, Position? location = null)
    {
        double before = 0, after = 0;
        foreach (PieceRing ring in rings)
        {
            int sign = ring == rings[0] ? 1 : -1;
            (before, after) = (before + (sign * Math.Abs(ring.Before)), after + (sign * Math.Abs(ring.After)));
            if (ring.Before * ring.After < 0 && ring.PiecesIn(_lines.Before).Sum(piece => piece.Length) / 2 is var length
                && Math.Abs(ring.After - ring.Before) > length * scene.Limits.Noise)
            {
                _turned.Add((owner, polygon, ring, Math.Abs(ring.After) / length));
            }
        }

        string? number = parcels.NumberOf(owner);
        if (number is not null && _areas.Count > 0 && _areas[^1] is (int last, AreaChange part) && last == owner)
        {
            _areas[^1] = (owner, part with { Before = part.Before + before, After = part.After + after });
        }
        else
        {
            _areas.Add((owner, new(_lines.PlaceOf(owner), number, before, after, location ?? rings[0].ExtentIn(_lines.After).Centre)));
        }
    }

    /// <summary>After the crossings, which tell more exactly where a polygon has become invalid.</summary>
    public void ReportTurnedRings()
    {
        foreach ((int owner, int polygon, PieceRing ring, double width) in _turned)
        {
            if (scene.Invalid.Add(polygon))
            {
                Diagnostic warning = Scene.Messages.Warning("finding.turned-ring", _lines.PlaceOf(owner), scene.InMillimetres(width));
                scene.Add("finding.invalid-polygon.kind", warning, ring.ExtentIn(_lines.After).Centre, width);
            }
        }
    }

    public List<AreaChange> Areas() => [.. _areas.OrderBy(each => each.Owner).Select(each => each.Area)];

    private List<List<(int Part, PieceRing Ring)>>? PolygonsOf(int owner)
    {
        List<List<(int Part, PieceRing Ring)>>? polygons = null;
        List<(int Part, PieceRing Ring, int After)>? holes = null;
        (int first, int end) = _lines.PartsOf(owner);
        for (int part = first; part < end; part++)
        {
            if (_lines.KindOf(part) is VertexKind.RingStart or VertexKind.HoleStart && _lines.Parts[part].Last > _lines.Parts[part].First)
            {
                var ring = new PieceRing(_lines, [.. _lines.PiecesOf(part)]);
                polygons ??= [];
                if (_lines.KindOf(part) == VertexKind.RingStart)
                {
                    polygons.Add([(part, ring)]);
                }
                else
                {
                    (holes ??= []).Add((part, ring, polygons.Count - 1));
                }
            }
        }

        if (polygons is not null && holes is not null)
        {
            // Where rings come in any order, a hole belongs to the smallest outer ring around it. With none around it, it is an outer ring.
            bool isUnordered = _lines.Owners[owner].Layer.Format.HasUnorderedRings;
            RingIndex? index = isUnordered ? new([.. polygons.Select(rings => rings[0].Ring)], _lines.Before) : null;
            foreach ((int part, PieceRing ring, int after) in holes)
            {
                int shell = index?.SmallestAround(ring.Probe, Math.Abs(ring.Before)) ?? after;
                if (shell == RingIndex.None)
                {
                    polygons.Add([]);
                }

                polygons[shell == RingIndex.None ? ^1 : shell].Add((part, ring));
            }
        }

        return polygons;
    }
}
