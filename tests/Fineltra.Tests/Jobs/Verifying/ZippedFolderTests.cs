using System.IO.Compression;

namespace Fineltra.Tests.Jobs.Verifying;

/// <summary>A delivery that was zipped together with its folder.</summary>
public sealed class ZippedFolderTests : RunTest
{
    private static readonly byte[] AppleMetadata = [0, 5, 0x16, 7, 0, 2];

    public ZippedFolderTests()
    {
        Files.Write("in/a.csv", Inside);
        Files.Write("in/below/b.csv", Inside);
        Files.Write("in/notes.md", "Text");
        MoveFile("in", "out").Succeeded();
    }

    [Theory]
    [InlineData(null, "out/")]
    [InlineData("", "out/")]
    [InlineData("in/", null)]
    [InlineData("in/", "")]
    [InlineData("in/", "out/")]
    [InlineData("in/", "2026/Mai/out/")]
    [InlineData("in/", "out/in/")]
    [InlineData(null, "below/")]
    public void A_true_result_is_verified(string? originalFolder, string? resultFolder)
    {
        Outcome outcome = Verify(originalFolder is null ? "in" : Zip("in", originalFolder), resultFolder is null ? "out" : Zip("out", resultFolder), "--json");
        Assert.Equal(2, outcome.Succeeded().Json().GetProperty("coordinates").GetInt32());
    }

    [Fact]
    public void A_receipt_and_what_macOS_adds_may_lie_beside_the_folder()
    {
        byte[] receipt = File.ReadAllBytes(Files["out.fineltra.json"]);
        string original = Zip("in", "in/", ("__MACOSX/in/._a.csv", AppleMetadata), ("in.fineltra.json", receipt));
        string result = Zip("out", "out/", ("__MACOSX/out/._a.csv", AppleMetadata), ("out.fineltra.json", receipt));
        Assert.Equal("", Verify(original, result).Succeeded().Errors);
    }

    [Theory]
    [InlineData("below/b.csv", null, "file-lost")]
    [InlineData("notes.md", null, "file-lost")]
    [InlineData("c.csv", InsideMoved, "file-added")]
    [InlineData("a.csv", Inside, "not-moved")]
    public void A_fault_in_the_folder_is_found_and_nothing_else(string name, string? text, string kind)
    {
        File.Delete(Files[$"out/{name}"]);
        if (text is not null)
        {
            Files.Write($"out/{name}", text);
        }

        Outcome outcome = Verify(Zip("in", "in/"), Zip("out", "out/"));

        outcome.Differs(kind);
        Assert.Contains(name, Assert.Single(outcome.Errors.Split('\n'), line => line.StartsWith("error", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("c.csv")]
    [InlineData("a.csv")]
    public void Data_beside_the_folder_count_too(string name)
    {
        (string, byte[]) beside = (name, File.ReadAllBytes(Files["in/a.csv"]));
        Verify("in", Zip("out", "out/", beside)).Differs("(file-added|file-lost)");
        Verify(Zip("in", "in/", beside), "out").Differs("file-lost");
    }

    [Fact]
    public void A_folder_that_is_not_zipped_and_a_zip_within_a_delivery_must_keep_their_layout()
    {
        Files.Write("deep/folder/a.csv", Inside);
        Files.Write("flat/a.csv", InsideMoved);
        Verify("deep", "flat").Differs("file-lost");

        Files.Write("before/inner.zip", File.ReadAllBytes(Files[Zip("in", "")]));
        Files.Write("after/inner.zip", File.ReadAllBytes(Files[Zip("out", "out/")]));
        Verify("before", "after").Differs("file-lost");
    }

    [Theory]
    [NeedsJudge]
    [InlineData("gdb")]
    [InlineData("shp")]
    public void One_data_set_may_be_zipped_on_either_side(string extension)
    {
        SmallData.Write(Files, $"one/data.{extension}");
        Directory.CreateDirectory(Files["moved"]);
        MoveFile($"one/data.{extension}", $"moved/data.{extension}").Succeeded();

        Verify($"one/data.{extension}", Zip("moved", "moved/")).Succeeded();
        Verify(Zip("one", "one/"), $"moved/data.{extension}").Succeeded();
        Verify(Zip("one", "one/"), Zip("moved", "moved/")).Succeeded();
        Verify(Zip("one", "one/", ("notes.md", [65])), $"moved/data.{extension}").Refused("verify.another-format");
    }

    private Outcome Verify(string before, string after, params string[] options) =>
        Tool.Run(["verify", "--mesh", Files["mesh.dat"], Files[before], Files[after], .. options]);

    /// <summary>Packs a folder's files below a path, and others beside them. Returns the zip's name.</summary>
    private string Zip(string folder, string below, params (string Name, byte[] Bytes)[] others)
    {
        using var zip = new ZipArchive(File.Create(Files[folder + ".zip"]), ZipArchiveMode.Create);
        foreach (string file in Directory.GetFiles(Files[folder], "*", SearchOption.AllDirectories))
        {
            zip.CreateEntryFromFile(file, below + Path.GetRelativePath(Files[folder], file));
        }

        foreach ((string name, byte[] bytes) in others)
        {
            using Stream content = zip.CreateEntry(name).Open();
            content.Write(bytes);
        }

        return folder + ".zip";
    }
}
