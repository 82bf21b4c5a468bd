using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Fineltra.Tests.Windows;

/// <summary>The Windows program gives what the Linux one does, which the other tests hold against outside readers.</summary>
public sealed partial class SameAsLinuxTests : WineTest
{
    public SameAsLinuxTests() => Array.ForEach(["linux", "windows"], folder => Directory.CreateDirectory(Files[folder]));

    [Theory]
    [InlineData("csv", "list")]
    [InlineData("koo", "ltop")]
    [InlineData("itf", "itf")]
    [InlineData("xtf", "xtf")]
    [InlineData("geojson", "geojson")]
    [InlineData("shp", "shp")]
    [InlineData("gpkg", "gpkg")]
    [InlineData("gdb", "gdb")]
    [InlineData("dxf", "dxf")]
    [InlineData("las", "las")]
    [InlineData("tif", "tiff")]
    public void Each_format_is_moved_verified_and_not_moved_twice(string extension, string format)
    {
        string name = $"Brücke.{extension}";
        SmallData.Write(Files, name);

        Assert.Equal(format, MoveOnBoth(name).GetProperty("files")[0].GetProperty("format").GetString());

        Assert.Equal(1, Verify(OnZ(name), OnZ(name)).ExitCode);
        Transform(OnZ($"windows/{name}"), OnZ($"again.{extension}")).Refused("twice.receipt");
        Transform(OnZ(name), OnZ($"windows/{name}"), "--overwrite").Succeeded();
        AssertSameResults();
    }

    [Fact]
    public void A_folder_and_a_zip_are_moved_and_verified()
    {
        Array.ForEach(["Lieferung/Punkte.csv", "Lieferung/Süd/Leitung.shp", "Lieferung/Süd/Netz.gdb"], name => SmallData.Write(Files, name));
        Files.Write("Lieferung/Süd/Übersicht.md", "Text");
        ZipFile.CreateFromDirectory(Files["Lieferung"], Files["Lieferung.zip"]);

        MoveOnBoth("Lieferung");

        // A zip names the system that made it, so only what it holds is the same.
        Transform(OnZ("Lieferung.zip"), OnZ("Ergebnis.zip")).Succeeded();
        Verify(OnZ("Lieferung.zip"), OnZ("Ergebnis.zip")).Succeeded();
        ZipFile.ExtractToDirectory(Files["Ergebnis.zip"], Files["unpacked"]);
        Assert.Equal(Contents("linux/Lieferung"), Contents("unpacked"));
        ZipFile.CreateFromDirectory(Files["unpacked"], Files["with its folder.zip"], CompressionLevel.Fastest, includeBaseDirectory: true);
        Verify(OnZ("Lieferung"), OnZ("with its folder.zip")).Succeeded();
    }

    [Fact]
    public void A_report_and_a_protocol_say_the_same()
    {
        SmallData.Write(Files, "in.geojson");
        MoveFile("in.geojson", "linux/out.geojson", "--report", Files["linux/r.html"], "--protocol", Files["linux/p.csv"], "--lang", "de").Succeeded();
        Transform(OnZ("in.geojson"), OnZ("windows/out.geojson"), "--report", OnZ("windows/r.html"), "--protocol", OnZ("windows/p.csv"), "--lang", "de")
            .Succeeded();

        Assert.Equal(File.ReadAllBytes(Files["linux/p.csv"]), File.ReadAllBytes(Files["windows/p.csv"]));
        Assert.Equal(Timeless("linux/r.html"), Timeless("windows/r.html"));

        string Timeless(string name) => Time().Replace(Files.Read(name), "").ReplaceLineEndings();
    }

    [Fact]
    public void A_mesh_is_built_checked_and_converted()
    {
        string pairs = Repository.PathOf("samples/Musterdorf_Passpunkte.csv"), name = "3999_20260515_MUS_Musterdorf.dat";
        string[] options = ["--bfs", "3999", "--date", "2026-05-15", "--firm", "MUS", "--area", "Musterdorf"];
        Tool.Run(["mesh", "build", pairs, "--out", Files["linux"], .. options]).Succeeded();
        Tool.Run("mesh", "convert", Files[$"linux/{name}"], Files["linux/mesh.ftm"]).Succeeded();

        Wine.Run(["mesh", "build", Wine.OnZ(pairs), "--out", OnZ("windows"), .. options]).Succeeded();
        Wine.Run("mesh", "check", OnZ($"windows/{name}")).Succeeded();
        Wine.Run("mesh", "convert", OnZ($"windows/{name}"), OnZ("windows/mesh.ftm")).Succeeded();

        AssertSameResults();
    }

    [Fact]
    public void A_database_is_moved_verified_and_not_moved_twice()
    {
        const string Table = """
            CREATE SCHEMA s;
            CREATE TABLE s."Brücken" (id int PRIMARY KEY, geom geometry(LineString, 2056));
            INSERT INTO s."Brücken" VALUES (1, 'SRID=2056;LINESTRING(2762500 1190200, 2762509 1190209)')
            """;
        const string Rows = """SELECT geom FROM s."Brücken" """;
        PostgresServer server = PostgresServer.Shared;
        string linux = server.NewDatabase(), windows = server.NewDatabase(), url = server.Url(windows);
        Array.ForEach([linux, windows], database => server.Sql(database, Table));
        string before = server.Sql(windows, Rows);

        Tool.Run("transform", "--mesh", Files["mesh.dat"], server.Url(linux), "--schema", "s", "--in-place").Succeeded();
        Wine.Run("transform", "--mesh", OnZ("mesh.dat"), url, "--schema", "s", "--in-place", "--backup-schema", "b").Succeeded();

        Assert.NotEqual(before, server.Sql(windows, Rows));
        Assert.Equal(server.Sql(linux, Rows), server.Sql(windows, Rows));
        Wine.Run("verify", "--mesh", OnZ("mesh.dat"), url, "--schema", "s", "--backup-schema", "b").Succeeded();
        Assert.Contains("error [twice.", Wine.Run("transform", "--mesh", OnZ("mesh.dat"), url, "--schema", "s", "--in-place").Errors);
    }

    [GeneratedRegex(@"(\d{4}-\d\d-\d\d|\d\d\.\d\d\.\d{4}),?[ T]\d\d:\d\d(:\d\d)?")]
    private static partial Regex Time();

    /// <summary>Returns the receipt.</summary>
    private JsonElement MoveOnBoth(string name)
    {
        MoveFile(name, $"linux/{name}").Succeeded();
        Transform(OnZ(name), OnZ($"windows/{name}")).Succeeded();
        AssertSameResults();
        Verify(OnZ(name), OnZ($"windows/{name}")).Succeeded();
        return JsonElement.Parse(Files.Read($"windows/{name}.fineltra.json"));
    }

    private void AssertSameResults()
    {
        Assert.NotEmpty(Contents("linux"));
        Assert.Equal(Contents("linux"), Contents("windows"));
    }

    /// <summary>Each file with its bytes. Of a receipt, which has a time and paths too, only the files and the figures.</summary>
    private string[] Contents(string folder) => [.. Directory.GetFiles(Files[folder], "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
        .Select(path => $"{Path.GetRelativePath(Files[folder], path)}: {ContentOf(path)}")];

    private static string ContentOf(string path) =>
        path.EndsWith(".fineltra.json", StringComparison.Ordinal) && JsonNode.Parse(File.ReadAllBytes(path)) is { } receipt
            ? receipt["files"]!.ToJsonString() + receipt["steps"]!.ToJsonString()
            : Convert.ToHexString(File.ReadAllBytes(path));
}
