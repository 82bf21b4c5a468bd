using Fineltra.Geometry;

namespace Fineltra.Benchmarks.Suites;

/// <summary><c>MeshTransform.Apply</c> beside PROJ's batch call, on one thread.</summary>
internal static class ApplySuite
{
    public const int Points = 2_000_000;

    public static void Run(Bench bench)
    {
        var mesh = Mesh.Load(bench.MeshDat);
        var transform = new MeshTransform(mesh);
        using var proj = new Tinshift(bench.MeshJson);
        Compare("scattered", MadePoints.Scattered(), 40);
        Compare("as many in each triangle", MadePoints.InEveryTriangle(mesh).Where(Bench.Country.Contains), null);
        Compare("along lines", MadePoints.AlongLines(200), 40);

        void Compare(string name, IEnumerable<Position> made, double? target)
        {
            Position[] points = [.. made.Take(Points)];
            (double ours, Position[] ourResult) = Time(points, transform);
            (double peer, Position[] peerResult) = Time(points, proj.Apply, tries: 3);
            Bench.RequireSame(name, ourResult, peerResult, 1e-6);
            bench.Table.AddRatio($"`Apply`, {name}", $"{ours:F2} ns a point", $"PROJ {peer:F0} ns", peer / ours, target);
        }
    }

    /// <summary>Nanoseconds a point, and the result.</summary>
    public static (double Nanoseconds, Position[] Result) Time(Position[] points, MeshTransform transform) =>
        Time(points, (east, north) => transform.Apply(east, north), tries: 40);

    private static (double Nanoseconds, Position[] Result) Time(Position[] points, Action<double[], double[]> apply, int tries)
    {
        double[] east = new double[points.Length], north = new double[points.Length];
        double seconds = Measure.Call(tries, Reset, () => apply(east, north));
        return (seconds * 1e9 / points.Length, [.. east.Zip(north, (e, n) => new Position(e, n))]);

        void Reset()
        {
            for (int i = 0; i < points.Length; i++)
            {
                (east[i], north[i]) = points[i];
            }
        }
    }
}
