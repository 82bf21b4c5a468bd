using Fineltra.Files;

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

    /// <summary>It asks by name, since a folder may hold many thousand tiles.</summary>
    private static List<InputFile> Find(InputFile main, string ending)
    {
        string stem = Path.GetFileNameWithoutExtension(main.Path);
        InputFile lower = main.Beside(stem + ending), upper = main.Beside(stem + ending.ToUpperInvariant());
        return !IsMain(main) ? [] : File.Exists(lower.Path) ? [lower] : File.Exists(upper.Path) ? [upper] : [];
    }
}
