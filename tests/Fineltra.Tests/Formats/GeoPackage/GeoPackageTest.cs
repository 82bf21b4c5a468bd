using System.Collections.Concurrent;
using Fineltra.Formats.GeoPackage;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.GeoPackage;

/// <summary>A GeoPackage that GDAL has written and SQLite's own shell may change, and the outside judges of what becomes of it.</summary>
public abstract class GeoPackageTest : IDisposable
{
    private protected const string Lines = "LINESTRING (2762000 1190000,2762010 1190020)|LINESTRING (2762100 1190100,2762110 1190090)";

    private static readonly ConcurrentDictionary<string, byte[]> Made = [];

    private protected static FormatOptions ToLV03 { get; } = TestWalk.Options with { TargetFrame = Frame.LV03 };

    private protected Scratch Files { get; } = new();

    private protected string Input => Files["in/data.gpkg"];

    private protected string Output => Files["out/data.gpkg"];

    public void Dispose()
    {
        Files.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static Position IntoLV03(Position point) => TestWalk.Shift(point) - Switzerland.FrameOffset;

    private protected static string Sql(string path, params string[] commands) =>
        ExternalProgram.Output("sqlite3", ["-bail", path], string.Join("\n", commands) + ";").Trim();

    /// <summary>What GDAL's validator finds, and what SQLite finds in the pages and in each R-tree.</summary>
    private protected static string Faults(string path)
    {
        Outcome judged = Python.Run(["-m", "osgeo_utils.samples.validate_gpkg", "-k", path]);
        return judged.Output + judged.Errors + SqliteFaults(path);
    }

    private protected static string SqliteFaults(string path) => Sql(
        path,
        "SELECT * FROM pragma_integrity_check WHERE integrity_check <> 'ok';",
        "SELECT name FROM sqlite_master WHERE sql LIKE '%USING rtree%' AND rtreecheck(name) <> 'ok'");

    /// <summary>A point's blob as a literal of SQL, without an envelope.</summary>
    private protected static string PointBlob(Position point, int srs = 2056) =>
        $"x'47500001{Convert.ToHexString([.. BitConverter.GetBytes(srs), .. new WkbBuilder().Point(point)])}'";

    private protected static string Listing(string table, string column = "geom") =>
        $"""
        INSERT OR IGNORE INTO gpkg_contents (table_name, data_type, min_x, min_y, max_x, max_y, srs_id) VALUES ('{table}', 'features', 1, 2, 3, 4, 2056);
        INSERT INTO gpkg_geometry_columns VALUES ('{table}', '{column}', 'GEOMETRY', 2056, 0, 0);
        """;

    /// <summary>Writes the input: a layer "things" with an R-tree, of geometries in WKT between bars.</summary>
    private protected void Make(string geometries = Lines, string crs = "EPSG:2056")
    {
        Judges.Require("GDAL");
        Files.Write("in/data.gpkg", Made.GetOrAdd(geometries + crs, _ =>
        {
            string list = Files.Write("things.csv", "name,WKT\n" + string.Concat(geometries.Split('|').Select((wkt, i) => $"n{i},\"{wkt}\"\n")));
            ExternalProgram.Output("ogr2ogr", ["-a_srs", crs, "-oo", "KEEP_GEOM_COLUMNS=NO", Files["made.gpkg"], list]);
            return File.ReadAllBytes(Files["made.gpkg"]);
        }));
    }

    /// <summary>Changes the input past GDAL's triggers, whose functions the shell lacks.</summary>
    private protected void Change(params string[] commands) => Sql(Input, [".dbconfig enable_trigger off", .. commands]);

    private protected TestWalk Move(FormatOptions? options = null, params string[] leave) =>
        TestWalk.Into(Files["out"], new GeoPackageFormat(), Input, options, options?.ChangesFrame == true ? IntoLV03 : TestWalk.Shift, leave);

    private protected Diagnostic Refusal() => Assert.Throws<FineltraException>(() => Move()).Diagnostics[0];
}
