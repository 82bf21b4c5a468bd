using System.Text.Json;
using Fineltra.Geometry;

namespace Fineltra.Tests.Meshing;

/// <summary>A folder, and made control points to build a mesh from.</summary>
public abstract class MeshTest : IDisposable
{
    protected const string Name = "3901_20210515_CHU_Maladers.dat";

    private protected static Extent Village { get; } = new(2_762_000, 1_190_000, 2_763_000, 1_191_000);

    private protected Scratch Files { get; } = new();

    public void Dispose()
    {
        Files.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A smooth distortion of some decimetres.</summary>
    private protected static Position Distorted(Position point) =>
        MeshBuilder.InMillimetres(point + new Position(0.3 + ((point.North - Village.South) / 1e4), 0.1 * Math.Sin((point.East - Village.West) / 400)));

    private protected static Position[] Scatter(int count, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => MeshBuilder.InMillimetres(random.NextIn(Village)))];
    }

    private protected static string PairsOf(IEnumerable<Position> sources, Func<Position, Position>? move = null, string prefix = "P") =>
        "Nr;Y_alt;X_alt;Y_neu;X_neu\n" + string.Concat(sources.Select((point, i) => $"{prefix}{i} {point} {(move ?? Distorted)(point)}\n".Replace(' ', ';')));

    protected static (string Code, int Line)[] Findings(JsonElement json, string severity) => [.. json.GetProperty("diagnostics").EnumerateArray()
        .Where(found => found.GetProperty("severity").ValueEquals(severity))
        .Select(found =>
            (found.GetProperty("code").GetString()!, found.GetProperty("line") is { ValueKind: JsonValueKind.Number } line ? line.GetInt32() : 0))];

    private protected Outcome Build(string pairs, params string[] options) => BuildFrom(Files.Write("pairs.csv", pairs), options);

    private protected Outcome BuildFrom(string list, params string[] options) =>
        Tool.Run([
            "mesh", "build", list, "--bfs", "3901", "--date", "2021-05-15", "--firm", "CHU", "--area", "Maladers",
            "--out", Files.Folder, "--overwrite", .. options]);
}
