using System.Numerics;
using System.Runtime.InteropServices;
using Fineltra.Geometry;
using Fineltra.Tests.Support;

namespace Fineltra.Benchmarks;

/// <summary>What all suites share: the published program, the national mesh, a folder to work in, and the table.</summary>
internal sealed class Bench : IDisposable
{
    private const string RealMesh = "../shared/data/meshes/CHENyx06";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("fineltra-benchmark-");
    private readonly bool _isReal = File.Exists(RealMesh + ".dat");
    private readonly EarlierBuild? _earlier;

    public Bench(string program, EarlierBuild? earlier)
    {
        (Program, _earlier) = (program, earlier);
        string mesh = _isReal ? Path.GetFullPath(RealMesh) : Path.Combine(_folder.FullName, "mesh");
        (MeshDat, MeshJson) = (mesh + ".dat", mesh + ".json");
        if (!_isReal)
        {
            MeshBuilder made = MadeMeshes.OverSwitzerland(cells: 77, spread: 1);
            File.WriteAllText(MeshDat, made.Dat());
            File.WriteAllText(MeshJson, made.Json());
        }
    }

    /// <summary>Where the made data lie, in LV03.</summary>
    public static Extent Country => Switzerland.ExtentIn(Frame.LV03);

    public string Program { get; }

    public string MeshDat { get; }

    public string MeshJson { get; }

    public ResultTable Table { get; } = new("work", "fineltra", "beside", "ratio", "target", "peak memory");

    public string Conditions =>
        $"{File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(": ")[1]}, "
        + $"{Environment.ProcessorCount} cores, vectors of {Vector<byte>.Count * 8} bits, {RuntimeInformation.FrameworkDescription}, "
        + (_isReal ? "CHENyx06" : "a made mesh of the size of CHENyx06");

    /// <summary>A path that lasts until the suite ends.</summary>
    public string this[string name] => Path.Combine(_folder.CreateSubdirectory("files").FullName, name);

    /// <summary>The best of some runs of the program. An earlier build takes turns with it, so the run must be one that can be repeated.</summary>
    public Measure Time(string[] arguments, int tries = 1, Action? prepare = null) =>
        _earlier?.TakeTurnsWith(Program, arguments, tries, prepare) ?? Measure.Process([Program, .. arguments], tries, prepare);

    /// <summary>
    /// A whole run of <c>fineltra transform</c>. The best of some tries counts. Unless asked, it does not wait for the disk, as the peers do not.
    /// </summary>
    public Measure Transform(string input, string output, int tries = 3, string? mesh = null, bool flushes = false) => Time(
        ["transform", "--mesh", mesh ?? MeshDat, input, output, .. flushes ? (string[])[] : ["--no-flush"]],
        tries,
        () =>
        {
            RemoveWithCompanions(output);
            Remove(output);
        });

    /// <summary>Removes all that has the same name up to the extension: the file, its receipt, a Shapefile's other parts.</summary>
    public static void RemoveWithCompanions(string path) =>
        Array.ForEach(Directory.GetFileSystemEntries(Path.GetDirectoryName(path)!, Path.GetFileNameWithoutExtension(path) + ".*"), Remove);

    public static void Remove(string path)
    {
        if (Directory.Exists(path))
        {
            Directory.Delete(path, recursive: true);
        }

        File.Delete(path);
    }

    /// <summary>A figure of a wrong result is worth nothing, so a difference ends the benchmark.</summary>
    public static void RequireSame(string what, IEnumerable<Position> ours, IEnumerable<Position> peer, double tolerance)
    {
        using IEnumerator<Position> expected = peer.GetEnumerator();
        long count = 0;
        foreach (Position point in ours)
        {
            if (!expected.MoveNext()
                || !(Math.Abs(point.East - expected.Current.East) <= tolerance && Math.Abs(point.North - expected.Current.North) <= tolerance))
            {
                throw new InvalidDataException($"{what}: point {count} is {point}, and the peer's is {expected.Current}.");
            }

            count++;
        }

        if (count == 0 || expected.MoveNext())
        {
            throw new InvalidDataException($"{what}: we gave {count} points, and the peer more.");
        }
    }

    public void ClearFiles() => Remove(this[""]);

    public void Dispose() => _folder.Delete(recursive: true);
}
