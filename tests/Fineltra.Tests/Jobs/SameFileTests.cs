namespace Fineltra.Tests.Jobs;

/// <summary>An input is known by what it is, and not by its path. Drive letters, which act as mounts do, are tried under Wine.</summary>
public sealed class SameFileTests : RunTest
{
    [Theory]
    [InlineData("in.csv", "out.csv")]
    [InlineData("in.csv", "out.csv.fineltra.json")]
    [InlineData("in.csv", "protocol.csv")]
    [InlineData("mesh.dat", "out.csv")]
    [InlineData("mesh.dat", "report.html")]
    public void No_output_replaces_a_hard_link_of_an_input(string input, string link)
    {
        Files.Write("in.csv", Inside);
        Link(input, link);
        MoveFile("in.csv", "out.csv", "--overwrite", "--report", Files["report.html"], "--protocol", Files["protocol.csv"]).Refused("output.is-input");
        Assert.Equal(Files.Read(input), Files.Read(link));
    }

    [Fact]
    [NeedsJudge]
    public void Nor_does_a_companion_a_folder_or_a_mesh_command()
    {
        SmallData.Write(Files, "in/a.shp");
        Link("in/a.dbf", "b.dbf");
        MoveFile("in/a.shp", "b.shp", "--overwrite").Refused("output.is-input");

        Directory.CreateDirectory(Files["out"]);
        Link("in/a.shp", "out/a.shp");
        MoveFile("in", "out", "--overwrite").Refused("output.is-input");

        Link("mesh.dat", "other.dat");
        Tool.Run("mesh", "convert", Files["mesh.dat"], Files["other.dat"], "--overwrite").Refused("output.is-input");
    }

    [Fact]
    public void A_copy_of_the_input_is_another_file()
    {
        Files.Write("out.csv", Inside);
        Move(Inside, "--overwrite").Succeeded();
        Assert.Equal(InsideMoved, Files.Read("out.csv"));
    }

    private void Link(string file, string link) => ExternalProgram.Output("ln", [Files[file], Files[link]]);
}
