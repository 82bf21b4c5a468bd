using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Shapefile;

internal enum CompanionRole
{
    /// <summary>No part of a Shapefile.</summary>
    None,

    RecordIndex,

    /// <summary>Attributes, their indexes and encoding, and styles: nothing that depends on coordinates.</summary>
    Plain,

    Crs,

    /// <summary>A description that may name the CRS.</summary>
    Metadata,

    SpatialIndex,
}

/// <summary>A file beside a <c>.shp</c>. Its suffix is what follows their common name, in lower case.</summary>
internal sealed record Companion(InputFile File, string Suffix, CompanionRole Role);

/// <summary>The files that exist beside a <c>.shp</c> and belong to it, in any letter case.</summary>
internal sealed class Companions
{
    private const string MainSuffix = ".shp";

    public Companions(InputFile main)
    {
        if (!IsMain(main))
        {
            return;
        }

        string stem = Path.GetFileNameWithoutExtension(main.Path);
        List<string> names = FolderListing.NamesBeside(main, stem);
        foreach (string name in names)
        {
            string suffix = name[stem.Length..].ToLowerInvariant(), ownStem = name[..stem.Length];

            // Where letter case tells files apart, Haus.dbf belongs to Haus.shp and not to haus.shp.
            bool isAnothers = ownStem != stem && names.Exists(other => other.StartsWith(ownStem, StringComparison.Ordinal) && Is(other, stem + MainSuffix))
                && names.Contains(Path.GetFileName(main.Path));

            // An .fbx with no .fbn is a 3D model, and haus.alt.NR.atx is an index of haus.alt.shp.
            bool isUnrelated = suffix == ".fbx" ? !names.Exists(other => Is(other, stem + ".fbn")) : suffix.AsSpan().Count('.') > 2;
            if (RoleOf(suffix) is not CompanionRole.None and var role && !isAnothers && !isUnrelated && this[suffix] is null)
            {
                All.Add(new(main.Beside(name), suffix, role));
            }
        }
    }

    public List<Companion> All { get; } = [];

    public InputFile? this[string suffix] => All.Find(companion => companion.Suffix == suffix)?.File;

    public static bool IsMain(InputFile file) => SuffixOf(file) == MainSuffix;

    public static string SuffixOf(InputFile file) => Path.GetExtension(file.Path).ToLowerInvariant();

    /// <summary>The <c>.shp</c> that this file is a companion of, if any.</summary>
    public static InputFile? MainOf(InputFile file)
    {
        string stem = Path.GetFileNameWithoutExtension(file.Path);
        return RoleOf(SuffixOf(file)) != CompanionRole.None && FolderListing.NamesBeside(file, stem).Find(name => Is(name, stem + MainSuffix)) is { } main
            && new Companions(file.Beside(main))[SuffixOf(file)] is not null
            ? file.Beside(main)
            : null;
    }

    /// <summary>Whether an attribute index may be over this field. ArcGIS names the file after it, GDAL lists it, and ArcView's is not documented.</summary>
    public bool MayIndex(string field) => this[$".{field.ToLowerInvariant()}.atx"] is not null || this[".ain"] is not null
        || (this[".idm"] is { } list && CrsFile.TextOf(list).Contains($"<FieldName>{field}<", StringComparison.OrdinalIgnoreCase));

    private static CompanionRole RoleOf(string suffix) => suffix switch
    {
        ".shx" => CompanionRole.RecordIndex,
        ".dbf" or ".dbt" or ".fpt" or ".cpg" or ".cst" or ".qml" => CompanionRole.Plain,
        ".ain" or ".aih" or ".idm" or ".ind" or ".ixs" or ".mxs" or ".fix" or [.., '.', 'a', 't', 'x'] => CompanionRole.Plain,
        ".prj" or ".qpj" => CompanionRole.Crs,
        ".shp.xml" or ".qmd" => CompanionRole.Metadata,
        ".qix" or ".sbn" or ".sbx" or ".fbn" or ".fbx" => CompanionRole.SpatialIndex,
        _ => CompanionRole.None,
    };

    private static bool Is(string name, string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);
}
