using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Fineltra.Geometry;

namespace Fineltra.Meshes;

/// <summary>
/// Knows a mesh by its geometry, whatever its format, titles, names or order. Receipts hold it, so it must never change: the
/// SHA-256 of, for each vertex, source east and north and target east and north as little-endian doubles, and then of the
/// triangles' corners as 32-bit numbers, all in the order of <see cref="Triangulation"/>.
/// </summary>
internal static class Fingerprint
{
    public static string Of(Triangulation triangles)
    {
        Position[] sources = triangles.Source.Vertices, targets = triangles.Target.Vertices;
        byte[] vertices = new byte[32 * sources.Length];
        for (int i = 0; i < 4 * sources.Length; i++)
        {
            Position position = i % 4 < 2 ? sources[i / 4] : targets[i / 4];
            BinaryPrimitives.WriteDoubleLittleEndian(vertices.AsSpan(8 * i), (i % 2 == 0 ? position.East : position.North) + 0.0);
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(vertices);
        hash.AppendData(MemoryMarshal.AsBytes(triangles.Corners.AsSpan()));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
