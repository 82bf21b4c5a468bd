using System.Text.RegularExpressions;

namespace Fineltra.Tests.Jobs;

[NeedsJudge]
public sealed partial class DurabilityTests : RunTest
{
    private static readonly string[] FlushesAndRenames = ["--trace=/sync|rename"];

    public DurabilityTests() => Directory.CreateDirectory(Files["place"]);

    [Fact]
    public void Each_file_and_folder_of_a_result_is_flushed_before_it_is_renamed_and_its_place_afterwards()
    {
        string[] lists = [.. Enumerable.Range(0, 40).Select(i => $"below/{i}.csv")];
        Array.ForEach(lists, name => Files.Write($"in/{name}", Inside));

        List<string> steps = Steps(Call("in", "out", "--report", Files["place/report.html"], "--protocol", Files["place/protocol.csv"]));

        string[] staged = ["out", "out/below", "out.fineltra.json", .. lists.Select(name => $"out/{name}")];
        Assert.Superset(
            staged.Select(name => $"flush place/.out.fineltra-partial/files/new/{name}")
                .Concat(["flush place/.report.html.fineltra-partial/files/new", "flush place/.protocol.csv.fineltra-partial/files/new"]).ToHashSet(),
            steps.TakeWhile(step => step.StartsWith("flush", StringComparison.Ordinal)).ToHashSet());
        Assert.Equal(
            [
                "rename place/out.fineltra.json", "flush place", "rename place/out", "flush place",
                "rename place/protocol.csv", "flush place", "rename place/report.html", "flush place",
            ],
            steps.SkipWhile(step => step.StartsWith("flush", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_file_of_a_mesh_command_is_flushed() => Assert.Equal(
        ["flush place/.m.ftm.fineltra-partial/files/new", "rename place/m.ftm", "flush place"],
        Steps(["mesh", "convert", Files["mesh.dat"], Files["place/m.ftm"]]));

    [Fact]
    public void The_journal_is_flushed_before_an_earlier_result_is_touched()
    {
        Files.Write("in.csv", Inside);
        MoveFile("in.csv", "place/out.csv").Succeeded();
        Assert.Contains(
            "flush place/.out.csv.fineltra-partial/renames",
            Steps(Call("in.csv", "out.csv", "--overwrite")).TakeWhile(step => step.StartsWith("flush", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("--no-flush")]
    [InlineData("--no-flush", "--overwrite")]
    public void Nothing_is_flushed_if_the_user_says_so(params string[] options)
    {
        Files.Write("in.csv", Inside);
        if (options.Contains("--overwrite"))
        {
            MoveFile("in.csv", "place/out.csv").Succeeded();
        }

        List<string> steps = Steps(Call("in.csv", "out.csv", [.. options, "--report", Files["place/report.html"]]));

        Assert.Contains("rename place/out.csv", steps);
        Assert.DoesNotContain(steps, step => step.StartsWith("flush", StringComparison.Ordinal));
        Assert.Equal(InsideMoved, Files.Read("place/out.csv"));
    }

    /// <summary>The flushes are those of the result, its receipt, and the folder before and after the last rename.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_flush_that_fails_refuses_the_run_and_leaves_nothing(int number)
    {
        RunFailing($"error=EIO:when={number}").Refused("run.file-error");
        Assert.Empty(Directory.GetFileSystemEntries(Files["place"]));
    }

    [Fact]
    public void A_result_whose_last_rename_is_not_confirmed_is_no_success() => RunFailing("error=EIO:when=4").Refused("output.unconfirmed");

    [Fact]
    public void A_file_system_that_cannot_flush_is_no_reason_to_refuse()
    {
        RunFailing("error=EINVAL").Succeeded();
        Assert.Equal(InsideMoved, Files.Read("place/out.csv"));
    }

    /// <summary>The last path of a call that lies in the place.</summary>
    [GeneratedRegex("""^\d+ +(?:(?<flush>\w*sync\w*)|rename\w*)\(.*/(?<path>place[^">]*)""")]
    private static partial Regex Step();

    private string[] Call(string input, string output, params string[] options) =>
        ["transform", "--mesh", Files["mesh.dat"], Files[input], Files[$"place/{output}"], .. options];

    private Outcome RunFailing(string fault)
    {
        Files.Write("in.csv", Inside);
        return Strace.Run(["--trace=fsync", $"--inject=fsync:{fault}"], Call("in.csv", "out.csv")).Outcome;
    }

    private static List<string> Steps(string[] call)
    {
        (Outcome outcome, string[] calls) = Strace.Run(FlushesAndRenames, call);
        outcome.Succeeded();
        return [.. calls.Select(line => Step().Match(line)).Where(match => match.Success)
            .Select(match => $"{(match.Groups["flush"].Success ? "flush" : "rename")} {match.Groups["path"]}")];
    }
}
