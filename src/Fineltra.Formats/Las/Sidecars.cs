using System.Runtime.InteropServices;
using Fineltra.Files;
using Fineltra.Geometry;

namespace Fineltra.Formats.Las;

/// <summary>The files that exist beside a <c>.las</c> and belong to it.</summary>
internal sealed class Sidecars(InputFile main)
{
    public List<InputFile> Waveforms { get; } = Find(main, ".wdp");

    public List<InputFile> Crs { get; } = Find(main, ".prj");

    /// <summary>Those of LAStools and of ArcGIS.</summary>
    public List<InputFile> Indexes { get; } = [.. Find(main, ".lax"), .. Find(main, ".lasx")];

    public IEnumerable<InputFile> All => [.. Waveforms, .. Crs, .. Indexes];

    public static bool IsMain(InputFile file) => file.Path.EndsWith(".las", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the quadtree of a <c>.lax</c> reaches around the points. An index of another kind does.</summary>
    public static bool Covers(InputFile index, Extent points)
    {
        const int TreeAt = 16, BoxAt = 36;
        Span<byte> head = stackalloc byte[BoxAt + (4 * sizeof(float))];
        using FileStream stream = index.Open();
        if (stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) < head.Length
            || !head.StartsWith("LASX"u8) || !head[TreeAt..].StartsWith("LASQ"u8))
        {
            return true;
        }

        // Its sides are floats, which are a quarter of a metre apart in LV95.
        ReadOnlySpan<float> sides = MemoryMarshal.Cast<byte, float>(head[BoxAt..]);
        var box = new Extent(float.BitDecrement(sides[0]), float.BitDecrement(sides[2]), float.BitIncrement(sides[1]), float.BitIncrement(sides[3]));
        return box.Holds(points);
    }

    /// <summary>It asks by name, since a folder may hold many thousand tiles.</summary>
    private static List<InputFile> Find(InputFile main, string ending)
    {
        string stem = Path.GetFileNameWithoutExtension(main.Path);
        InputFile lower = main.Beside(stem + ending), upper = main.Beside(stem + ending.ToUpperInvariant());
        return !IsMain(main) ? [] : File.Exists(lower.Path) ? [lower] : File.Exists(upper.Path) ? [upper] : [];
    }
}
