using System.Text.Json;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Dxf;

/// <summary>The first point is the centre of gravity. An open figure has its two ends after that. Each has a height.</summary>
internal sealed record Figure(double[][] Points, double Length)
{
    public IEnumerable<Position> Ends => Points.Skip(1).Select(point => new Position(point[0], point[1]));
}

internal sealed record SeenEntity(string Type, string Layer, double[] Box, Figure[] Figures);

internal sealed record SeenDrawing(int[] Audit, double[] View, double[] Extents, SeenEntity[] Entities);

/// <summary>The outside judge of drawings, which also makes some.</summary>
internal static class Ezdxf
{
    private static readonly OncePerRun<Dictionary<string, byte[]>> Drawings = new("ezdxf", () =>
    {
        using var scratch = new Scratch();
        Run("ezdxf_make.py", scratch.Folder);
        return scratch.Entries.ToDictionary(name => name, name => File.ReadAllBytes(scratch[name]));
    });

    public static IReadOnlyDictionary<string, byte[]> Made => Drawings.Value;

    public static SeenDrawing[] Read(params string[] paths) => JsonSerializer.Deserialize<SeenDrawing[]>(Run("ezdxf_read.py", paths))!;

    private static string Run(string script, params string[] arguments) =>
        Python.Output([Python.Script("Formats/Dxf/" + script), .. arguments]);
}
