using System.Text.Json;
using Fineltra.Tests.Jobs;

namespace Fineltra.Tests.Cli;

public sealed class CommandLineTests : RunTest
{
    [Theory]
    [InlineData("frobnicate", "call.unknown")]
    [InlineData("--json", "call.missing")]
    [InlineData("transform a b", "call.missing")]
    [InlineData("transform --mesh m a", "call.missing")]
    [InlineData("transform --mesh m a b c", "call.unknown")]
    [InlineData("transform --mesh m --invers a", "call.unknown")]
    [InlineData("transform --mesh m a ", "call.empty")]
    [InlineData("transform --mesh m a b --year", "call.one-value")]
    [InlineData("transform --mesh m a b --decimals 99", "call.bad-value")]
    [InlineData("transform --mesh m a b --outside maybe", "call.bad-value")]
    [InlineData("transform --mesh m a b --format dwg", "call.bad-value")]
    [InlineData("transform --mesh m a b --lang fr", "call.bad-value")]
    [InlineData("transform --mesh m a b --rename-model A", "call.bad-value")]
    [InlineData("transform --mesh m a b --before affine:0,-1,0,0,0,1", "call.bad-value")]
    [InlineData("transform --mesh m a b --in-place", "call.only-database")]
    [InlineData("verify --mesh m a b --schema s", "call.files-or-database")]
    [InlineData("point --mesh m 1 north", "call.bad-value")]
    public void A_wrong_call_ends_with_2(string call, string code)
    {
        Outcome outcome = Tool.Run(call.Split(' '));
        Assert.Equal(2, outcome.ExitCode);
        Assert.StartsWith($"error [{code}]", outcome.Errors);
    }

    [Theory]
    [InlineData("")]
    [InlineData("transform")]
    [InlineData("point")]
    public void Help_has_examples_in_both_languages(string command)
    {
        string[] words = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Assert.Contains($"Examples:\n  fineltra {command}", Tool.Run([.. words, "--help"]).Succeeded().Output.ReplaceLineEndings("\n"));
        Assert.Contains("Beispiele:", Tool.Run([.. words, "--lang", "de", "-h"]).Succeeded().Output);
    }

    [Fact]
    public void Point_shows_result_triangle_and_weights()
    {
        string[] call = ["point", "--mesh", Files["mesh.dat"], "2'762'164.797", "1190620,4468"];
        string output = Tool.Run(call).Succeeded().Output;
        Assert.StartsWith("2762164.84980 1190619.98200\n", output);
        Assert.Contains("P2: 0.800000", output);
        Assert.Equal("2762164.85 1190619.98\n", Tool.Run([.. call, "--quiet", "--decimals", "2"]).Output);

        JsonElement json = Tool.Run("point", "--mesh", Files["mesh.dat"], "2762500", "1190200", "--json").Json();
        Assert.Equal(2762500.19662, json.GetProperty("east").GetDouble(), 5e-6);
        Assert.Equal("T1", json.GetProperty("steps")[0].GetProperty("triangle").GetString());
    }

    [Theory]
    [InlineData("2762000", "1190000", "point.outside-moving-border")]
    [InlineData("762500", "190200", "data.wrong-frame")]
    [InlineData("1190200", "2762500", "data.swapped")]
    public void Point_refuses_as_a_run_does(string east, string north, string code) =>
        Tool.Run("point", "--mesh", Files["mesh.dat"], east, north).Refused(code);

    [Fact]
    public void A_refusal_in_JSON_has_its_code_place_and_remedy()
    {
        JsonElement json = Move(Inside + "B;2762000;1190000\n", "--json", "--lang", "de").Json(), first = json.GetProperty("diagnostics")[0];
        Assert.False(json.GetProperty("ok").GetBoolean());
        Assert.Equal(("point.outside-moving-border", 2), (first.GetProperty("code").GetString(), first.GetProperty("line").GetInt32()));
        Assert.Contains("Verwenden Sie", first.GetProperty("remedy").GetString());
    }

    [Fact]
    public void Quiet_says_nothing_of_a_clean_run() => Assert.Equal(new Outcome(0, "", ""), Move(Inside, "--quiet"));
}
