using System.Diagnostics;
using System.Text.Json;
using Fineltra.Geometry;
using Fineltra.Tests.Jobs;

namespace Fineltra.Tests.Cli;

/// <summary>What only the program as a process can show.</summary>
public sealed class ProcessTests : RunTest
{
    [Theory]
    [InlineData("-INT", 130)]
    [InlineData("-TERM", 130)]
    [InlineData("-KILL", 137)]
    public void A_stopped_run_leaves_no_result_and_holds_up_no_later_one(string signal, int exitCode)
    {
        // The run has claimed its output, and waits for its input.
        Files.Write("in.csv", Inside);

        // A shell starts its background jobs with Ctrl-C ignored, and these tests may be one.
        using Process run = ExternalProgram.Start(
            "env", ["--default-signal=INT", Tool.Executable, "transform", "--mesh", Files["mesh.dat"], "-", Files["out.csv"]]);
        Assert.True(SpinWait.SpinUntil(() => Directory.Exists(Files[".out.csv.fineltra-partial/files"]), TimeSpan.FromMinutes(1)));
        MoveFile("in.csv", "out.csv").Refused("output.busy");
        MoveFile("in.csv", "out.csv", "--overwrite").Refused("output.busy");

        ExternalProgram.Output("sh", ["-c", $"kill {signal} {run.Id}"]);
        run.WaitForExit();

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Equal(signal == "-KILL" ? [".out.csv.fineltra-partial", "in.csv", "mesh.dat"] : ["in.csv", "mesh.dat"], Files.Entries);
        MoveFile("in.csv", "out.csv").Succeeded();
        Assert.Equal(["in.csv", "mesh.dat", "out.csv", "out.csv.fineltra.json"], Files.Entries);
    }

    [Fact]
    public void A_message_with_a_value_that_is_cut_within_a_letter_is_shown()
    {
        string text = new string('x', 79) + "\U0001F600";
        Move($"A;2762500.000;1190200.000;{text}\n").Succeeded();
        Files.Write("out.csv", Files.Read("out.csv").Replace(text, "y"));
        using Process run = ExternalProgram.Start(Tool.Executable, ["verify", "--mesh", Files["mesh.dat"], Files["in.csv"], Files["out.csv"]]);
        Assert.Contains("[verify.value-changed]", run.StandardError.ReadToEnd());
        run.WaitForExit();
        Assert.Equal(1, run.ExitCode);
    }

    [Fact]
    public void The_temporary_folder_of_a_killed_run_is_cleared_and_that_of_a_living_one_is_not()
    {
        Dictionary<string, string> environment = new() { ["TMPDIR"] = Directory.CreateDirectory(Files["temporary"]).FullName };
        string[] call = ["transform", "--mesh", Files["mesh.dat"], "-", "-"];
        using Process living = ExternalProgram.Start(Tool.Executable, call, environment);
        Assert.True(SpinWait.SpinUntil(() => Directory.GetFiles(Files["temporary"], "input", SearchOption.AllDirectories).Length > 0, TimeSpan.FromMinutes(1)));
        Files.Write("temporary/.fineltra-partial-killed/files/new/stdout", Inside);

        Assert.Equal(InsideMoved, ExternalProgram.Run(Tool.Executable, call, Inside, environment).Output);
        living.StandardInput.Write(Inside);
        living.StandardInput.Close();
        Assert.Equal(InsideMoved, living.StandardOutput.ReadToEnd());
        living.WaitForExit();
        Assert.Empty(Directory.GetDirectories(Files["temporary"]));
    }

    [Fact]
    [TakesLong]
    public void No_number_of_threads_and_no_vector_width_changes_a_bit()
    {
        // Fifteen decimals show every bit. Runs of near points take the path along lines, and the others the scattered one.
        var mesh = MeshBuilder.Random(seed: 11);
        Files.Write("mesh.dat", mesh.Dat());
        var random = new Random(1);
        Extent area = Extent.Of([.. mesh.Sources]);
        Position[] points = [.. Enumerable.Range(0, 20_000).Select(_ => random.NextIn(area))];
        points = [.. points, .. points.OrderBy(point => (int)point.North / 10).ThenBy(point => point.East), .. mesh.Sources];
        Files.Write("in.csv", string.Concat(points.Select(point => $"{point}\n")));

        foreach (string decimals in (string[])["15", "3"])
        {
            string[] call = ["transform", "--mesh", Files["mesh.dat"], Files["in.csv"], "-", "--outside", "keep", "--json", "--decimals", decimals];
            (string, string) expected = Essence(Tool.Run([.. call, "--threads", "1"]));
            Assert.Equal(expected, Essence(Tool.Run([.. call, "--threads", "7"])));
            foreach ((string name, string value) in ((string, string)[])[("EnableHWIntrinsic", "0"), ("EnableAVX2", "0"), ("MaxVectorTBitWidth", "512")])
            {
                Assert.Equal(expected, Essence(ExternalProgram.Run(Tool.Executable, call, "", new Dictionary<string, string> { ["DOTNET_" + name] = value })));
            }
        }

        static (string Data, string Figures) Essence(Outcome outcome) =>
            (outcome.Succeeded().Output, JsonElement.Parse(outcome.Errors).GetProperty("steps").GetRawText());
    }

    [Fact]
    public void A_summary_that_cannot_be_shown_does_not_fail_a_finished_run()
    {
        Files.Write("in.csv", Inside);
        ExternalProgram.Output(
            "sh", ["-c", "\"$0\" \"$@\" > /dev/full", Tool.Executable, "transform", "--mesh", Files["mesh.dat"], Files["in.csv"], Files["out.csv"]]);
        Assert.Equal(InsideMoved, Files.Read("out.csv"));
    }

    [Fact]
    public void The_first_command_of_the_README_works_and_works_again()
    {
        string[] words = File.ReadLines(Repository.PathOf("README.md"))
            .First(line => line.StartsWith("dotnet run", StringComparison.Ordinal)).Split(" -- ")[1].Split(' ');
        string[] call = [.. words.Select(word => word.StartsWith("samples/", StringComparison.Ordinal) ? Repository.PathOf(word)
            : word.Contains("entzerrt") ? Files[word] : word)];
        Assert.Contains("741 inside the mesh, 0 outside", Tool.Run(call).Succeeded().Output);
        Tool.Run(call).Succeeded();
    }
}
