using System.IO.Compression;
using System.Text;
using System.Text.Json;

namespace Fineltra.Tests.Jobs;

public sealed class DeliveryTests : RunTest
{
    private const string Transfer = "SCNT\n////\nMTID I\nMODL M\nTOPI T\nTABL A\nOBJE 1 2762500.000 1190200.000\nETAB\nETOP\nEMOD\nENDE\n";
    private const string Far = "B;2762000.000;1190000.000\n";

    public DeliveryTests()
    {
        Files.Write("in/points.csv", Inside);
        Files.Write("in/Übrige Daten/av.itf", Transfer);
        Files.Write("in/Übrige Daten/export.log", "at 2762500.000 1190200.000\n");
        Files.Write("in/Bericht.PDF", "%PDF-1.4\n");
        Files.Write("in/mesh.dat", Files.Read("mesh.dat"));
        Directory.CreateDirectory(Files["in/empty"]);
    }

    [Fact]
    public void A_folder_is_moved_whole_with_one_summary_and_one_receipt()
    {
        Assert.Contains("2 inside", MoveFile("in/", "out/", "--rename-model", "M=N").Succeeded().Output);

        Assert.Equal(InsideMoved, Files.Read("out/points.csv"));
        Assert.Equal(Transfer.Replace("2762500.000 1190200.000", "2762500.197 1190199.147").Replace("MODL M", "MODL N"), Files.Read("out/Übrige Daten/av.itf"));
        Assert.Equal(Files.Read("in/Übrige Daten/export.log"), Files.Read("out/Übrige Daten/export.log"));
        Assert.True(Directory.Exists(Files["out/empty"]));
        Assert.Equal(["in", "mesh.dat", "out", "out.fineltra.json"], Files.Entries);
        Assert.Equal(
            ["out/Bericht.PDF copied", "out/mesh.dat copied", "out/points.csv moved", "out/Übrige Daten/av.itf moved", "out/Übrige Daten/export.log copied"],
            JsonElement.Parse(Files.Read("out.fineltra.json")).GetProperty("files").EnumerateArray()
                .Select(file => $"{file.GetProperty("output").GetProperty("name")} {file.GetProperty("treatment")}"));
    }

    [Fact]
    public void Files_that_cannot_be_moved_are_all_named_and_stop_the_run_until_they_are_left()
    {
        Files.Write("in/plan.dwg", [(byte)'A', (byte)'C', 0, 1]);
        Files.Write("in/alt/bestand.xlsx", [(byte)'P', (byte)'K', 3, 4, 0]);
        Assert.Matches("(?s)--leave \"plan.dwg\".*--leave \"alt/bestand.xlsx\"", MoveFile("in", "out").Errors);
        Assert.Equal(["in", "mesh.dat"], Files.Entries);

        Outcome outcome = MoveFile("in", "out", "--leave", "*.DWG", "--leave", "alt", "--leave", "points.csv", "--leave", "*.dgn").Succeeded();
        Assert.Matches("(?s)Left unmoved.*plan.dwg.*alt", outcome.Output);
        Assert.Contains("option.leaves-nothing", outcome.Errors);
        Assert.Equal((Inside, 5), (Files.Read("out/points.csv"), Files.Read("out/alt/bestand.xlsx").Length));
        Assert.Equal(3, JsonElement.Parse(Files.Read("out.fineltra.json")).GetProperty("left").GetArrayLength());
    }

    [Fact]
    public void A_fault_in_the_last_file_leaves_nothing()
    {
        Files.Write("in/Übrige Daten/z.itf", Transfer[..^5]);
        Assert.Equal(1, MoveFile("in", "out").ExitCode);
        Assert.Equal(["in", "mesh.dat"], Files.Entries);
    }

    [Fact]
    public void A_data_set_wholly_outside_is_judged_by_the_border_and_named()
    {
        Files.Write("in/far.csv", Far);
        Assert.Contains("far.csv", MoveFile("in", "out").Refused("point.outside-moving-border"));
        Assert.Matches(@"data\.wholly-outside\].*far\.csv", MoveFile("in", "out", "--outside", "keep").Succeeded().Errors);
        Assert.Equal(Far, Files.Read("out/far.csv"));
    }

    [Fact]
    public void A_moved_file_is_known_again_in_its_folder_alone_and_in_another_delivery()
    {
        MoveFile("in", "out").Succeeded();
        MoveFile("out", "again").Refused("twice.receipt");
        MoveFile("out/Übrige Daten/av.itf", "again.itf").Refused("twice.receipt");
        File.Move(Files["out.fineltra.json"], Files["in/Übrige Daten/earlier.fineltra.json"]);
        File.Move(Files["out/points.csv"], Files["in/moved.csv"]);
        Assert.Contains("moved.csv", MoveFile("in", "again").Refused("twice.receipt"));
    }

    [Fact]
    public void Overwrite_replaces_an_earlier_result_and_never_clears_another_folder()
    {
        Directory.CreateDirectory(Files["out"]);
        MoveFile("in", "out").Succeeded();
        MoveFile("in", "out").Refused("output.exists");
        File.Delete(Files["in/Bericht.PDF"]);
        MoveFile("in", "out", "--overwrite").Succeeded();
        Assert.False(File.Exists(Files["out/Bericht.PDF"]));

        Files.Write("out/thesis.docx", "mine");
        MoveFile("in", "out", "--overwrite").Refused("output.foreign-file");
        Assert.Equal("mine", Files.Read("out/thesis.docx"));
        MoveFile("in", "in/out").Refused("output.in-input");
        MoveFile("in", ".", "--overwrite").Refused("output.is-input");
    }

    [Fact]
    public void Columns_can_be_chosen_for_one_file()
    {
        Files.Write("in/pairs.csv", "2762501.000;1190201.000;2762500.000;1190200.000\n");
        MoveFile("in", "out").Refused("list.several-pairs");
        MoveFile("in", "out", "--columns", "pairs.csv=3,4", "--columns", "other.csv=1,2").Refused("delivery.columns-unused");
        MoveFile("in", "out", "--columns", "pairs.csv=3,4").Succeeded();
        Assert.Equal("2762501.000;1190201.000;2762500.197;1190199.147\n", Files.Read("out/pairs.csv"));
    }

    [Fact]
    [NeedsJudge]
    public void A_zip_comes_back_as_a_zip_with_its_names_and_inner_zips()
    {
        Files.Write("in/inner.zip", ZipTests.Zip(("deep.csv", Inside)));
        ZipFile.CreateFromDirectory(Files["in"], Files["in.zip"], CompressionLevel.Optimal, false, CodePagesEncodingProvider.Instance.GetEncoding(850));
        MoveFile("in.zip", "out.zip").Succeeded();

        Python.Output(["-m", "zipfile", "--extract", Files["out.zip"], Files["out"]]);
        Python.Output(["-m", "zipfile", "--extract", Files["out/inner.zip"], Files["inner"]]);
        Assert.Equal((InsideMoved, InsideMoved), (Files.Read("out/points.csv"), Files.Read("inner/deep.csv")));
        Assert.Contains("2762500.197", Files.Read("out/Übrige Daten/av.itf"));
        MoveFile("out.zip", "again.zip").Refused("twice.receipt");
        MoveFile("inner/deep.csv", "again.csv").Refused("twice.receipt");
    }

    [Fact]
    public void Links_in_a_circle_are_refused_at_once()
    {
        Directory.CreateSymbolicLink(Files["in/empty/one"], Files["in"]);
        Directory.CreateSymbolicLink(Files["in/empty/two"], Files["in"]);
        MoveFile("in", "out").Refused("delivery.too-deep");
    }
}
