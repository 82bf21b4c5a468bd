using System.Runtime.InteropServices;
using Fineltra.Geometry;

namespace Fineltra.Cadastre.Findings.Areas;

/// <summary>
/// The faces that some edges enclose before the move. Edges join wherever they share a vertex. Half-edge 2i runs along piece i, and
/// 2i + 1 against it; each has its face on the left.
/// </summary>
internal sealed class Faces
{
    private readonly Linework _lines;
    private readonly int[] _pieces;
    private readonly List<PieceRing>?[] _holes;
    private readonly bool[] _isOutermost;

    public Faces(Linework lines, IEnumerable<int> parts, double leastArea)
    {
        _lines = lines;
        _pieces = [.. parts.SelectMany(lines.PiecesOf).Distinct(new SameCourse(lines))];
        int[] next = Link(), ringOf = new int[next.Length];
        List<PieceRing> rings = Trace(next, ringOf);
        int[] shells = [.. Enumerable.Range(0, rings.Count).Where(ring => rings[ring].Before > leastArea)];
        Shells = Array.ConvertAll(shells, ring => rings[ring]);
        _holes = new List<PieceRing>?[shells.Length];

        // A clockwise ring is the outline of a group of faces. It is a hole in the smallest face of another group around it.
        bool[] isOutside = new bool[rings.Count], bordersOutside = new bool[rings.Count];
        RingIndex? index = null;
        bool hasIslands = rings.Count(ring => ring.Before < -leastArea) > 1;
        for (int i = 0; i < rings.Count; i++)
        {
            if (rings[i].Before < -leastArea)
            {
                int shell = hasIslands ? (index ??= new(Shells, lines.Before)).SmallestAround(rings[i].Probe, leastArea - rings[i].Before) : RingIndex.None;
                isOutside[i] = shell == RingIndex.None;
                if (!isOutside[i])
                {
                    (_holes[shell] ??= []).Add(rings[i]);
                }
            }
        }

        for (int half = 0; half < ringOf.Length; half++)
        {
            bordersOutside[ringOf[half]] |= isOutside[ringOf[half ^ 1]];
        }

        _isOutermost = Array.ConvertAll(shells, ring => bordersOutside[ring]);
    }

    /// <summary>The outer ring of each face.</summary>
    public PieceRing[] Shells { get; }

    public bool HasLooseEnd { get; private set; }

    /// <summary>The outer ring, and then the holes.</summary>
    public List<PieceRing> RingsOf(int face) => [Shells[face], .. _holes[face] ?? []];

    /// <summary>False for a face that only fills another's hole.</summary>
    public bool IsOutermost(int face) => _isOutermost[face];

    /// <summary>For each half-edge, the next one around its face: the sharpest turn to the left.</summary>
    private int[] Link()
    {
        int[] next = new int[2 * _pieces.Length];
        var origins = new Position[next.Length];
        for (int half = 0; half < origins.Length; half++)
        {
            origins[half] = _lines.Before[half % 2 == 0 ? _pieces[half / 2] : _lines.EndOf(_pieces[half / 2])];
        }

        int[] order = ByOrigin(origins);
        for (int first = 0, end = 0; first < order.Length; first = end)
        {
            while (end < order.Length && origins[order[end]] == origins[order[first]])
            {
                end++;
            }

            Span<int> node = order.AsSpan(first..end);
            HasLooseEnd |= node.Length == 1;
            if (node.Length > 2)
            {
                SortAround(node);
            }

            for (int i = 0; i < node.Length; i++)
            {
                next[node[i] ^ 1] = node[(i + node.Length - 1) % node.Length];
            }
        }

        return next;
    }

    /// <summary>The radix sort has a set-up that a small surface does not repay.</summary>
    private static int[] ByOrigin(Position[] origins)
    {
        if (origins.Length > 1000)
        {
            return RadixSort.Order(origins);
        }

        int[] order = [.. Enumerable.Range(0, origins.Length)];
        Array.Sort(order, (a, b) => origins[a] == origins[b] ? a - b : origins[a].Precedes(origins[b]) ? -1 : 1);
        return order;
    }

    /// <summary>
    /// Counter-clockwise. A cadastre lets an arc leave a node on the wrong side of its neighbour and cross it, so two half-edges are in the
    /// order that they have where the shorter one ends.
    /// </summary>
    private void SortAround(Span<int> node)
    {
        var spokes = new Spoke[node.Length];
        for (int i = 0; i < spokes.Length; i++)
        {
            spokes[i] = Spoke.Of(node[i], _lines.PieceIn(_lines.Before, _pieces[node[i] / 2]));
        }

        Array.Sort(spokes, (a, b) => a.Heading.CompareTo(b.Heading));

        // The circle is cut open at its widest gap, so that no two close neighbours are parted.
        (int cut, double widest) = (0, spokes[0].Heading + Math.Tau - spokes[^1].Heading);
        for (int i = 1; i < spokes.Length; i++)
        {
            (cut, widest) = spokes[i].Heading - spokes[i - 1].Heading is var gap && gap > widest ? (i, gap) : (cut, widest);
        }

        spokes = [.. spokes[cut..], .. spokes[..cut].Select(spoke => spoke with { Heading = spoke.Heading + Math.Tau })];
        for (int i = 1; i < spokes.Length; i++)
        {
            for (int j = i; j > 0 && spokes[j].Precedes(spokes[j - 1]); j--)
            {
                (spokes[j], spokes[j - 1]) = (spokes[j - 1], spokes[j]);
            }
        }

        for (int i = 0; i < spokes.Length; i++)
        {
            node[i] = spokes[i].Half;
        }
    }

    private List<PieceRing> Trace(int[] next, int[] ringOf)
    {
        Array.Fill(ringOf, RingIndex.None);
        List<PieceRing> rings = [];
        List<int> steps = [];
        for (int start = 0; start < next.Length; start++)
        {
            for (int half = start; ringOf[half] == RingIndex.None; half = next[half])
            {
                ringOf[half] = rings.Count;
                steps.Add(half % 2 == 0 ? _pieces[half / 2] : ~_pieces[half / 2]);
            }

            if (steps.Count > 0)
            {
                rings.Add(new(_lines, CollectionsMarshal.AsSpan(steps).ToArray()));
                steps.Clear();
            }
        }

        return rings;
    }

    /// <summary>A half-edge as it leaves its node, and how far from there it gets.</summary>
    private readonly record struct Spoke(int Half, double Heading, double Curvature, double Reach)
    {
        public static Spoke Of(int half, in LinePiece piece)
        {
            double heading = half % 2 == 0 ? piece.HeadingAt(0) : piece.HeadingAt(piece.Length) + Math.PI, size = Math.Abs(piece.Curvature);
            double reach = Math.Abs(piece.Sweep) > Math.PI ? 2 / size : (piece.End - piece.Start).Length;
            return new(half, Math.IEEERemainder(heading, Math.Tau), half % 2 == 0 ? piece.Curvature : -piece.Curvature, reach);
        }

        /// <summary>They are compared just short of the end, which the two may share.</summary>
        public bool Precedes(Spoke other) => Math.Min(Reach, other.Reach) * 0.999 is var distance && BearingAt(distance) < other.BearingAt(distance);

        private double BearingAt(double distance) => Heading + Math.Asin(Math.Clamp(Curvature * distance / 2, -1, 1));
    }
}
