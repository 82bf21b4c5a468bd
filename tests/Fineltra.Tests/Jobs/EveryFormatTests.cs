using System.IO.Compression;
using System.Text.Json;

namespace Fineltra.Tests.Jobs;

/// <summary>What a run promises, held against each format that GDAL can write.</summary>
[NeedsJudge]
public sealed class EveryFormatTests : RunTest
{
    public static TheoryData<string, string> Formats =>
        new() { { "OpenFileGDB", "gdb" }, { "GPKG", "gpkg" }, { "ESRI Shapefile", "shp" }, { "GeoJSON", "geojson" } };

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_result_is_refused_as_input_alone_in_a_folder_and_in_a_zip(string driver, string extension)
    {
        Make(driver, $"in/data.{extension}", 2_762_500, 1_190_200);
        MoveFile($"in/data.{extension}", $"out.{extension}").Succeeded();
        MoveFile($"out.{extension}", $"again.{extension}").Refused("twice.receipt");
        MoveFile($"in/data.{extension}", $"out.{extension}", "--overwrite").Succeeded();
        JsonElement moved = JsonElement.Parse(Files.Read($"out.{extension}.fineltra.json")).GetProperty("files").EnumerateArray()
            .Single(file => file.GetProperty("treatment").ValueEquals("moved"));
        Assert.Equal(64, moved.GetProperty("input").GetProperty("sha256").GetString()!.Length);

        // As macOS packs it.
        Files.Write($"in/__MACOSX/._data.{extension}", [0, 5, 0x16, 7, 0, 2]);
        MoveFile("in", "folder").Succeeded();
        MoveFile("folder", "again").Refused("twice.receipt");
        ZipFile.CreateFromDirectory(Files["in"], Files["in.zip"]);
        MoveFile("in.zip", "out.zip").Succeeded();
        MoveFile("out.zip", "again.zip").Refused("twice.receipt");
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_label_that_its_coordinates_contradict_is_refused_in_a_delivery_whatever_the_outside_rule(string driver, string extension)
    {
        Files.Write("in/points.csv", Inside);
        Make(driver, $"in/data.{extension}", 762_500, 190_200);
        Assert.Matches("LV95.*LV03", MoveFile("in", "out", "--outside", "keep").Refused("crs.contradicts-coordinates"));
    }

    [Fact]
    public void A_folder_does_not_replace_a_geodatabase_and_a_geodatabase_replaces_only_tables()
    {
        Make("OpenFileGDB", "in.gdb", 2_762_500, 1_190_200);
        Make("OpenFileGDB", "other.gdb", 2_762_501, 1_190_200);
        Files.Write("in/points.csv", Inside);
        MoveFile("in", "other.gdb", "--overwrite").Refused("output.foreign-file");
        MoveFile("in.gdb", "other.gdb", "--overwrite").Succeeded();
        Files.Write("other.gdb/notes.docx", "mine");
        MoveFile("in.gdb", "other.gdb", "--overwrite").Refused("output.foreign-file");
    }

    private void Make(string driver, string name, int east, int north)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Files[name])!);
        string table = Files.Write("source.csv", $"WKT,nr\n\"LINESTRING ({east} {north},{east + 9} {north + 9})\",1\n");
        ExternalProgram.Output("ogr2ogr", ["-f", driver, "-a_srs", "EPSG:2056", "-nlt", "LINESTRING", "-select", "nr", Files[name], table]);
    }
}
