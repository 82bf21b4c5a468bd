using System.Diagnostics;
using Fineltra.Tests.Jobs;

namespace Fineltra.Tests.Cli;

/// <summary>The program as a process, with no room, no rights or no reader.</summary>
public sealed class SurroundingsTests : RunTest
{
    private static readonly string Many = string.Concat(Enumerable.Repeat(Inside, 10_000));

    [Theory]
    [InlineData("transform --mesh mesh.dat many.csv out.csv", "run.file-error")]
    [InlineData("transform --mesh mesh.dat in.csv out.csv --report r.html", "report.unwritable")]
    [InlineData("mesh convert large.dat out.json", "run.file-error")]
    public void A_write_that_finds_no_room_leaves_the_earlier_output_and_nothing_else(string call, string code)
    {
        Files.Write("in.csv", Inside);
        Files.Write("many.csv", Many);
        Files.Write("large.dat", MeshBuilder.Wavy(TestWalk.Options.Area).Dat());
        string[] outputs = ["out.csv", "out.json", "r.html"];
        Array.ForEach(outputs, name => Files.Write(name, "earlier"));
        string[] before = Files.Entries;

        // A limit on the size of files needs no privilege, as a small disk would. The runtime would map its own code through a large one.
        Shell($"DOTNET_EnableWriteXorExecute=0 prlimit --fsize=4096 \"$0\" {call} --overwrite").Refused(code);
        Assert.Equal(before, Files.Entries);
        Assert.All(outputs, name => Assert.Equal("earlier", Files.Read(name)));
    }

    [Fact]
    public void A_read_only_folder_can_be_read_and_replaced_but_not_written_to()
    {
        Files.Write("in/a.csv", Inside);
        MoveFile("in", "out").Succeeded();
        Shell("chmod -R a-w in out").Succeeded();

        // Root writes everywhere until it gives up that right.
        string program = $"{(Environment.IsPrivilegedProcess ? "setpriv --bounding-set=-dac_override --inh-caps=-dac_override " : "")}\"$0\"";
        Outcome refused = Shell($"{program} transform --mesh mesh.dat in/a.csv out/b.csv");
        Outcome done = Shell($"chmod u+w out && mkdir -p out/b/c && chmod a-w out/b && {program} transform --mesh mesh.dat in out --overwrite");
        Shell("chmod -R u+w .").Succeeded();

        refused.Refused("output.unwritable");
        done.Succeeded();
        Assert.Equal(["in", "mesh.dat", "out", "out.fineltra.json"], Files.Entries);
    }

    [Fact]
    public void A_pipe_that_closes_under_the_data_fails_the_run_and_leaves_no_temporary_file()
    {
        Files.Write("in.csv", Many);
        Outcome outcome = Shell("set -o pipefail; mkdir temporary; TMPDIR=$PWD/temporary \"$0\" transform --mesh mesh.dat in.csv - | head -1");
        outcome.Refused("output.cut-off");
        Assert.Equal(InsideMoved, outcome.Output);
        Assert.Empty(Directory.GetDirectories(Files["temporary"]));
    }

    [Theory]
    [InlineData(Inside, 0)]
    [InlineData(Inside + "B;2762000.000;1190000.000\n", 1)]
    public void With_nobody_to_read_its_texts_the_exit_code_still_tells(string input, int exitCode)
    {
        using Process run = ExternalProgram.Start(Tool.Executable, ["transform", "--mesh", Files["mesh.dat"], "-", Files["out.gpkg"]]);
        run.StandardOutput.Close();
        run.StandardError.Close();
        run.StandardInput.Write(input);
        run.StandardInput.Close();
        run.WaitForExit();
        Assert.Equal(exitCode, run.ExitCode);
        Assert.Equal(exitCode == 0 ? ["mesh.dat", "out.gpkg", "out.gpkg.fineltra.json"] : ["mesh.dat"], Files.Entries);
    }

    [Theory]
    [InlineData("de_CH.ISO-8859-1", "grösste 0.876 m")]
    [InlineData("fr_CH.UTF-8", "largest 0.876 m")]
    [InlineData("tr_TR.UTF-8", "largest 0.876 m")]
    [InlineData("C", "largest 0.876 m")]
    public void The_systems_locale_chooses_the_texts_and_never_a_number_or_a_name(string locale, string words)
    {
        string input = Files.Write("ÜBRIGE DATEN/LISTE I.CSV", Inside), output = Files["Grüsch İı.csv"];
        Outcome outcome = ExternalProgram.Run(
            Tool.Executable,
            ["transform", "--mesh", Files["mesh.dat"], input, output, "--format", "LIST", "--before", "similarity:0,0,0,0.0"],
            environment: new Dictionary<string, string> { ["LC_ALL"] = locale, ["LANG"] = locale });
        Assert.Contains(words, outcome.Succeeded().Output);
        Assert.Contains(output, outcome.Output);
        Assert.Equal(InsideMoved, File.ReadAllText(output));
    }

    [Fact]
    public void The_current_folder_is_not_replaced()
    {
        Files.Write("in/a.csv", Inside);
        Shell("mkdir out && cd out && \"$0\" transform --mesh ../mesh.dat ../in .").Refused("output.current-folder");
    }

    private Outcome Shell(string command) => ExternalProgram.Run(
        "bash", ["-c", $"cd \"$1\" && {{ {command}; }}", Tool.Executable, Files.Folder], environment: new Dictionary<string, string> { ["LC_ALL"] = "C" });
}
