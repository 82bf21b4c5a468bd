using Fineltra.Geometry;

namespace Fineltra.Meshes;

/// <summary>A closed run of the mesh's border, with the mesh on its left: an outline, or the rim of a hole.</summary>
internal sealed record BorderRing(int[] Vertices, bool IsHole)
{
    public static List<BorderRing> FindAll(Triangulation triangles, List<Junction> junctions)
    {
        Position[] positions = triangles.Source.Vertices;
        Dictionary<int, List<BorderEdge>> steps = Steps(triangles, junctions);
        List<BorderRing> rings = [];
        foreach (List<BorderEdge> starts in steps.Values)
        {
            foreach (BorderEdge start in starts)
            {
                List<int> vertices = [];
                double area = 0;
                for (BorderEdge step = start; !step.IsTaken; step = After(step, steps[step.To], positions))
                {
                    step.IsTaken = true;
                    vertices.Add(step.From);
                    area += (positions[step.From] - positions[start.From]).Cross(positions[step.To] - positions[start.From]);
                }

                if (vertices.Count > 0)
                {
                    rings.Add(new([.. vertices], area < 0));
                }
            }
        }

        return rings;
    }

    /// <summary>The open edges by their first vertex. They are cut at junctions, where the two sides of a seam then cancel out.</summary>
    private static Dictionary<int, List<BorderEdge>> Steps(Triangulation triangles, List<Junction> junctions)
    {
        Dictionary<int, List<BorderEdge>> steps = [];
        junctions.Sort((a, b) => a.Edge != b.Edge ? a.Edge - b.Edge : a.Along.CompareTo(b.Along));
        int next = 0;
        foreach (int edge in triangles.OpenEdges)
        {
            int from = triangles.Corners[edge];
            for (; next < junctions.Count && junctions[next].Edge == edge; next++)
            {
                Add(from, junctions[next].Vertex);
                from = junctions[next].Vertex;
            }

            Add(from, triangles.EndOf(edge));
        }

        return steps;

        void Add(int from, int to)
        {
            if (steps.TryGetValue(to, out List<BorderEdge>? back) && back.FindIndex(step => step.To == from) is >= 0 and int index)
            {
                back.RemoveAt(index);
            }
            else if (!steps.TryAdd(from, [new(from, to)]))
            {
                steps[from].Add(new(from, to));
            }
        }
    }

    /// <summary>Where rings touch, the sharpest right turn stays with the same uncovered area.</summary>
    private static BorderEdge After(BorderEdge step, List<BorderEdge> choices, Position[] positions)
    {
        Position back = positions[step.From] - positions[step.To];
        BorderEdge best = choices[0];
        foreach (BorderEdge choice in choices)
        {
            best = Turn(choice) < Turn(best) ? choice : best;
        }

        return best;

        double Turn(BorderEdge choice)
        {
            Position ahead = positions[choice.To] - positions[choice.From];
            double angle = Math.Atan2(back.Cross(ahead), back.Dot(ahead));
            return angle > 0 ? angle : angle + Math.Tau;
        }
    }

    private sealed record BorderEdge(int From, int To)
    {
        public bool IsTaken { get; set; }
    }
}
