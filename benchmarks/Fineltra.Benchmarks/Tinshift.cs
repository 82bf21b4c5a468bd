using System.Runtime.InteropServices;

namespace Fineltra.Benchmarks;

/// <summary>PROJ's <c>tinshift</c>, called in this process through its batch function.</summary>
internal sealed unsafe partial class Tinshift(string meshJson) : IDisposable
{
    private const int Forward = 1;

    private readonly nint _projection = Create(0, $"+proj=tinshift +file={meshJson}") is not 0 and nint made
        ? made
        : throw new InvalidDataException($"PROJ cannot load {meshJson}.");

    public void Apply(double[] east, double[] north)
    {
        fixed (double* e = east, n = north)
        {
            Transform(_projection, Forward, e, sizeof(double), east.Length, n, sizeof(double), north.Length, null, 0, 0, null, 0, 0);
        }
    }

    public void Dispose() => Destroy(_projection);

    [LibraryImport("proj", EntryPoint = "proj_create", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint Create(nint context, string definition);

    [LibraryImport("proj", EntryPoint = "proj_destroy")]
    private static partial nint Destroy(nint projection);

    [LibraryImport("proj", EntryPoint = "proj_trans_generic")]
    private static partial nint Transform(
        nint projection, int direction,
        double* x, nint xStride, nint xCount, double* y, nint yStride, nint yCount,
        double* z, nint zStride, nint zCount, double* t, nint tStride, nint tCount);
}
