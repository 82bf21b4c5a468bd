using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.GeoPackage;

/// <summary>The table <c>gpkg_spatial_ref_sys</c>. Its ids are the file's own, and need not be EPSG's. Its rows stay; one may be added.</summary>
internal sealed class ReferenceSystems(SqliteDatabase database, FormatOptions options, Walk walk)
{
    private const string Systems = "gpkg_spatial_ref_sys";

    private static readonly Catalog Messages = new(typeof(ReferenceSystems));
    private static readonly string[] HeightSystems = ["VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS"];

    private readonly bool _hasWkt2 = database.Value($"SELECT 1 FROM pragma_table_info('{Systems}') WHERE name = 'definition_12_063'") is not null;
    private int? _target;

    /// <summary>Holds a column's CRS against the mesh, and returns its id after the run.</summary>
    public int Declare(GeometryColumn column)
    {
        (DeclaredCrs crs, string wkt) = Find(column.Srs);
        walk.Declare(crs, column.At(), options);
        if (options.ChangesFrame && crs.Frame != Frame.Other && Array.Exists(HeightSystems, word => wkt.Contains(word, StringComparison.OrdinalIgnoreCase)))
        {
            walk.Report(Messages.Warning("gpkg.height-system", column.At(), SwissWkt.Title(options.TargetFrame)));
        }

        return Follow(column.Srs, column.At());
    }

    /// <summary>The id after the run. An undefined system stays so.</summary>
    public int Follow(long id, Place place)
    {
        DeclaredCrs crs = Find(id).Crs;
        crs.ThrowIfContradicts(options, place);
        return options.ChangesFrame && crs.Frame != Frame.Other ? _target ??= FindOrAddTarget() : (int)id;
    }

    /// <summary>Tells a walk that only reads what an id stands for.</summary>
    public void Tell(long id, Place place) => walk.Declare(Find(id).Crs, place, options);

    public bool Contradicts(long id) => Find(id).Crs.Contradicts(options.SourceFrame);

    public Frame FrameOf(long id) => Find(id).Crs.Frame;

    private (DeclaredCrs Crs, string Wkt) Find(long id)
    {
        // Of two definitions, the one in WKT 2 has priority (GeoPackage 1.4, annex F.10).
        string definitions = _hasWkt2 ? "iif(definition_12_063 LIKE '%[%', definition_12_063, definition)" : "definition";
        if (id is 0 or -1
            || database.Query($"SELECT upper(organization), organization_coordsys_id, {definitions} FROM {Systems} WHERE srs_id = ?1", id) is not [var row, ..])
        {
            // Without its row, an id that is a Swiss code can mean nothing else.
            return (id is (long)Frame.LV03 or (long)Frame.LV95 ? DeclaredCrs.FromEpsg((int)id) : DeclaredCrs.Undefined, "");
        }

        DeclaredCrs byCode = row is ["EPSG", long code and <= int.MaxValue, _] ? DeclaredCrs.FromEpsg((int)code) : DeclaredCrs.Undefined;
        DeclaredCrs byText = byCode.Frame == Frame.Other ? DeclaredCrs.FromWkt($"{row[2]}") : byCode;
        return (byText.Frame == Frame.Other && byCode.IsForeign ? byCode : byText, $"{row[2]}");
    }

    private int FindOrAddTarget()
    {
        long code = (long)options.TargetFrame;
        const string ByCode = $"SELECT srs_id FROM {Systems} WHERE upper(organization) = 'EPSG' AND organization_coordsys_id = ?1 ORDER BY srs_id <> ?1";
        if (database.Value(ByCode, code) is long known)
        {
            return (int)known;
        }

        long id = code;
        while (database.Value($"SELECT 1 FROM {Systems} WHERE srs_id = ?1", id) is not null)
        {
            id = Math.Max(id + 1, 100_000);
        }

        // The extension for WKT 2 allows "undefined" in one of the two definitions (GeoPackage 1.4, annex F.10).
        database.Query(
            $"""
            INSERT INTO {Systems} (srs_name, srs_id, organization, organization_coordsys_id, definition{(_hasWkt2 ? ", definition_12_063" : "")})
            VALUES (?1, ?2, 'EPSG', ?3, ?4{(_hasWkt2 ? ", 'undefined'" : "")})
            """,
            SwissWkt.Title(options.TargetFrame), id, code, SwissWkt.Ogc(options.TargetFrame));
        return (int)id;
    }
}
