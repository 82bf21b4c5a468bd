using System.Security.Cryptography;
using Fineltra.Files;
using Fineltra.Geometry;
using Fineltra.MeshFiles;

namespace Fineltra.Tests.Fuzzing;

/// <summary>Every mesh format. A mesh that passes its checks must move its control points onto their targets, and no point to nowhere.</summary>
internal static class MeshTarget
{
    private const int MostTried = 16;

    public static void Run(byte[] input)
    {
        if (input.Length == 0)
        {
            return;
        }

        // Without its hash no changed .ftm would get past the first line of its reader.
        if (FtmFile.Recognises(input) && input.Length > 2 * SHA256.HashSizeInBytes)
        {
            SHA256.HashData(input.AsSpan(..^SHA256.HashSizeInBytes), input.AsSpan(^SHA256.HashSizeInBytes..));
        }

        var mesh = new Mesh(MeshFile.Parse(new InputFile("mesh"), input));
        var transform = new MeshTransform(mesh, OutsideRule.Keep);
        Position[] sources = mesh.Triangles.Source.Vertices, targets = mesh.Triangles.Target.Vertices;
        for (int i = 0; i < Math.Min(MostTried, sources.Length); i++)
        {
            Position between = (sources[i] + sources[^(i + 1)]) * 0.5;
            double[] east = [sources[i].East, between.East], north = [sources[i].North, between.North];
            transform.Apply(east, north);
            Expect.That(new Position(east[0], north[0]) == targets[i], "A control point has missed its target.");
            Expect.That(double.IsFinite(east[1] + north[1]), "A point has become no number.");
        }
    }
}
