using System.Collections.Concurrent;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Jobs.Guards;

/// <summary>The coordinates of one of the <see cref="SuperiorLayers"/> that a mesh has moved.</summary>
internal sealed class SuperiorShift(string layer, Superior kind)
{
    public string Layer => layer;

    public Superior Kind => kind;

    public long Count { get; set; }

    public double Largest { get; set; }
}

/// <summary>Counts what one mesh does to such layers in one data set. In all other layers it looks at no coordinate.</summary>
internal sealed class SuperiorWatch(double millimetre)
{
    private readonly ConcurrentDictionary<string, SuperiorShift> _layers = new();

    /// <summary>In the order of their names, which does not depend on the threads.</summary>
    public List<SuperiorShift> Moved
    {
        get
        {
            List<SuperiorShift> moved = new List<SuperiorShift>(_layers.Values).FindAll(layer => layer.Count > 0);
            moved.Sort((a, b) => string.CompareOrdinal(a.Layer, b.Layer));
            return moved;
        }
    }

    /// <summary>For a batch whose moved coordinates the mesh has just made from the given ones. Several threads may call it at once.</summary>
    public void Add(CoordinateBatch batch, ReadOnlySpan<double> east, ReadOnlySpan<double> north)
    {
        for (int next = 0; batch.NextLayer(ref next, out string? name, out int first, out int end);)
        {
            if (name is null || _layers.GetOrAdd(name, each => new(each, SuperiorLayers.Of(each))) is not { Kind: not Superior.None } layer)
            {
                continue;
            }

            lock (layer)
            {
                for (int i = first; i < end; i++)
                {
                    double shift = new Position(batch.MovedEast[i] - east[i], batch.MovedNorth[i] - north[i]).Length;
                    if (shift >= millimetre && batch.Kinds[i] is not (VertexKind.Auxiliary or VertexKind.Inserted))
                    {
                        (layer.Count, layer.Largest) = (layer.Count + 1, Math.Max(layer.Largest, shift));
                    }
                }
            }
        }
    }
}
