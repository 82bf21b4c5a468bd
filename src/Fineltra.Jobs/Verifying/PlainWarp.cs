using Fineltra.Jobs.Moving;

namespace Fineltra.Jobs.Verifying;

/// <summary>A chain as a raster sees it, by the plain formula.</summary>
internal sealed class PlainWarp(Chain chain) : ChainWarp(chain)
{
    /// <summary>Each is used by one thread at a time.</summary>
    private readonly List<PlainMesh> _idle = [];

    protected override void MoveBy(MeshTransform transform, Span<double> east, Span<double> north, Span<bool> outside)
    {
        PlainMesh mesh;
        lock (_idle)
        {
            mesh = _idle.Find(idle => idle.Transform == transform) ?? new(transform);
            _idle.Remove(mesh);
        }

        for (int i = 0; i < east.Length; i++)
        {
            outside[i] = !mesh.Move(new(east[i], north[i]), out Geometry.Position moved);
            (east[i], north[i]) = moved;
        }

        lock (_idle)
        {
            _idle.Add(mesh);
        }
    }
}
