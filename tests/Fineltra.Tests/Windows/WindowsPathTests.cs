using System.IO.Compression;
using Fineltra.Files;

namespace Fineltra.Tests.Windows;

public sealed class WindowsPathTests : WineTest
{
    public WindowsPathTests() => Files.Write("Vermessung.csv", Inside);

    private string Input => OnZ("Vermessung.csv");

    [Fact]
    public void The_input_and_the_mesh_are_not_replaced_by_any_of_their_other_names()
    {
        ExternalProgram.Output("ln", [Files["Vermessung.csv"], Files["linked.csv"]]);
        string[] names = [OnY("Vermessung.csv"), @"\\?\" + Input, OnZ("VERMESSUNG.CSV"), Input + ". ", OnZ("linked.csv"), OnY("mesh.dat")];

        Assert.All(names, name => Transform(Input, name, "--overwrite").Refused("output.is-input"));
        Transform(Input, OnZ("out.csv"), "--protocol", OnY("Vermessung.csv"), "--overwrite").Refused("output.is-input");
        Transform(Input, OnZ("out.csv"), "--protocol", OnY("out.csv")).Refused("report.in-output");
        Wine.Run("mesh", "convert", OnZ("mesh.dat"), OnY("mesh.dat"), "--overwrite").Refused("output.is-input");

        Assert.Equal(["Vermessung.csv", "linked.csv", "mesh.dat"], Files.Entries);
        Assert.Equal(Inside, Files.Read("Vermessung.csv"));
        Assert.Equal(MeshBuilder.Maladers().Dat(), Files.Read("mesh.dat"));
    }

    [Fact]
    public void Folders_that_overlap_are_known_by_another_drive_letter_also_one_that_starts_inside()
    {
        Files.Write("in/below/a.csv", Inside);
        Wine.AddDrive('x', Files["in/below"]);

        Transform(OnZ("in"), OnY("in"), "--overwrite").Refused("output.is-input");
        Transform(OnZ("in"), OnY("in/out")).Refused("output.in-input");
        Transform(OnZ("in"), @"X:\out").Refused("output.in-input");
        Transform(OnZ("in"), OnZ("out"), "--protocol", @"X:\a.csv", "--overwrite").Refused("output.in-input");
        Transform(@"X:\", OnZ("in"), "--overwrite").Refused("output.is-input");

        Assert.Equal([Files["in/below/a.csv"]], Directory.GetFiles(Files["in"], "*", SearchOption.AllDirectories));
        Assert.Equal(Inside, Files.Read("in/below/a.csv"));
        Transform(@"X:\", OnY("out")).Succeeded();
        Assert.Equal(InsideMoved, Files.Read("out/a.csv"));
    }

    [Theory]
    [InlineData(" ")]
    [InlineData(".")]
    public void A_last_blank_or_dot_is_dropped_as_Windows_drops_it(string ending)
    {
        SmallData.Write(Files, "in/a.shp");
        Directory.CreateDirectory(Files["out"]);

        Transform(OnZ("in/a.shp") + ending, OnZ("out/b.shp") + ending).Succeeded();
        Transform(OnZ("in"), OnZ("out/folder") + ending + '\\').Succeeded();

        Assert.Equal(
            ["b.dbf", "b.prj", "b.shp", "b.shp.fineltra.json", "b.shx", "folder", "folder.fineltra.json"],
            Directory.GetFileSystemEntries(Files["out"]).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Verify(OnZ("in/a.shp"), OnZ("out/b.shp") + ending).Succeeded();
    }

    [Theory]
    [InlineData("NUL", "output.no-file")]
    [InlineData("con.csv", "output.no-file")]
    [InlineData("Vermessung.csv:stream", "output.bad-name")]
    [InlineData("Vermessung.csv::$DATA", "output.bad-name")]
    [InlineData("what?.csv", "output.bad-name")]
    public void A_device_a_stream_and_a_forbidden_name_are_no_output(string name, string code)
    {
        Transform(Input, OnZ(name), "--overwrite").Refused(code);
        Assert.Equal(["Vermessung.csv", "mesh.dat"], Files.Entries);
    }

    [Theory]
    [InlineData("nul.csv")]
    [InlineData("a.csv.")]
    public void A_zip_with_a_name_that_Windows_cannot_make_is_refused(string name)
    {
        Files.Write($"in/{name}", Inside);
        ZipFile.CreateFromDirectory(Files["in"], Files["in.zip"]);
        Transform(OnZ("in.zip"), OnZ("out.zip")).Refused("zip.unsafe-path");
    }

    /// <summary>Wine does not hold a program to 260 characters. SQLite's usual driver has a limit of its own, at 1,040 bytes.</summary>
    [Theory]
    [InlineData("gpkg")]
    [InlineData("shp")]
    public void A_path_may_be_very_long(string extension)
    {
        string folder = string.Join('/', Enumerable.Repeat("100% #ü" + new string('x', 100), 10));
        SmallData.Write(Files, $"short/in.{extension}");
        Directory.CreateDirectory(Files[folder]);
        Directory.Move(Files["short"], Files[$"{folder}/data"]);
        string input = OnZ($"{folder}/data/in.{extension}"), output = OnZ($"{folder}/out.{extension}");

        Transform(input, output).Succeeded();

        Verify(input, output).Succeeded();
        Transform(input, @"\\?\" + input, "--overwrite").Refused("output.is-input");
    }

    [Theory]
    [InlineData(@"C:\a\b.gpkg", @"\\?\C:\a\b.gpkg")]
    [InlineData(@"\\server\share\b.gpkg", @"\\?\UNC\server\share\b.gpkg")]
    [InlineData(@"\\?\C:\a\b.gpkg", @"\\?\C:\a\b.gpkg")]
    public void Native_calls_get_the_form_of_a_path_that_has_no_limit(string path, string extended) => Assert.Equal(extended, WindowsPath.Extended(path));
}
