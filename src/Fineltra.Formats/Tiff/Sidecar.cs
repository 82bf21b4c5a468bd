using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Tiff;

internal enum SidecarRole
{
    None,
    WorldFile,
    Crs,

    /// <summary>GDAL's and ArcGIS's <c>.aux.xml</c>.</summary>
    Auxiliary,

    Overviews,
    Mask,
    MaskOverviews,

    /// <summary>ArcGIS's table of a raster's classes.</summary>
    Classes,

    Metadata,

    /// <summary>ERDAS's pyramids and header, MapInfo's georeference and overviews of overviews, which would show the raster where it was.</summary>
    Stale,
}

internal sealed record Sidecar(InputFile File, string Suffix, SidecarRole Role)
{
    public static List<Sidecar> Of(InputFile main)
    {
        string stem = Path.GetFileNameWithoutExtension(main.Path), extension = Path.GetExtension(main.Path).ToLowerInvariant();
        List<Sidecar> all = [];
        List<string> names = extension.Length > 1 ? FolderListing.NamesBeside(main, stem) : [];
        foreach (string name in names.OrderBy(name => !name.StartsWith(stem, StringComparison.Ordinal)))
        {
            string suffix = name[stem.Length..].ToLowerInvariant();

            // Where letter case tells files apart, Plan.tfw belongs to Plan.tif and not to plan.tif.
            bool isAnothers = !name.StartsWith(stem, StringComparison.Ordinal) && names.Contains(Path.GetFileName(main.Path))
                && names.Contains(name[..stem.Length] + Path.GetExtension(main.Path));
            if (suffix != extension && RoleOf(suffix, extension) is not SidecarRole.None and var role && !isAnothers
                && !all.Exists(other => other.Suffix == suffix) && (suffix != ".tab" || Places(main.Beside(name), extension)))
            {
                all.Add(new(main.Beside(name), suffix, role));
            }
        }

        return all;
    }

    /// <summary>A <c>.tab</c> of the same name may as well be a list, a table of vectors, or another picture's.</summary>
    private static bool Places(InputFile table, string extension) =>
        new FileInfo(table.Path) is { Exists: true, Length: > 0 } && CrsFile.TextOf(table) is var text
        && text.Contains("\"RASTER\"", StringComparison.OrdinalIgnoreCase) && text.Contains(extension + '"', StringComparison.OrdinalIgnoreCase);

    private static SidecarRole RoleOf(string suffix, string extension) =>
        suffix is ".tfw" or ".wld" || suffix == extension + "w" || suffix == $".{extension[1]}{extension[^1]}w" ? SidecarRole.WorldFile
        : suffix == ".prj" ? SidecarRole.Crs
        : suffix is ".rrd" or ".aux" or ".tab" ? SidecarRole.Stale
        : (suffix.StartsWith(extension, StringComparison.Ordinal) ? suffix[extension.Length..] : null) switch
        {
            ".aux.xml" => SidecarRole.Auxiliary,
            ".ovr" => SidecarRole.Overviews,
            ".msk" => SidecarRole.Mask,
            ".msk.ovr" => SidecarRole.MaskOverviews,
            ".vat.dbf" or ".vat.cpg" => SidecarRole.Classes,
            ".xml" => SidecarRole.Metadata,
            ".aux" or ".rrd" or ".ovr.ovr" or ".ovr.ovr.ovr" => SidecarRole.Stale,
            _ => SidecarRole.None,
        };
}
