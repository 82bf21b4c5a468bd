using System.Text;
using System.Text.Json;
using Fineltra.Cli;
using Fineltra.Cli.Output;
using Fineltra.Texts;

namespace Fineltra.Tests.Support;

/// <summary>The command line, run inside the test's process.</summary>
internal static class Tool
{
    /// <summary>The program itself, for what only a process can show.</summary>
    public static string Executable => Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "fineltra.exe" : "fineltra");

    public static Outcome Run(params string[] arguments) => Pipe("", arguments);

    public static Outcome Pipe(string input, params string[] arguments)
    {
        using MemoryStream standardInput = new(Encoding.UTF8.GetBytes(input)), data = new();
        using var output = new StreamWriter(data) { NewLine = "\n" };
        using var errors = new StringWriter { NewLine = "\n" };
        ExitCode code = CommandLine.Run(
            arguments, new Terminal(standardInput, data, output, errors, Language.English, IsInteractive: false), CancellationToken.None);
        return new((int)code, Encoding.UTF8.GetString(data.ToArray()), errors.ToString());
    }

    public static Outcome Succeeded(this Outcome outcome)
    {
        Assert.True(outcome.ExitCode == 0, outcome.Errors);
        return outcome;
    }

    /// <summary>Asserts exit code 1 with this error first, and returns all that was said.</summary>
    public static string Refused(this Outcome outcome, string code)
    {
        Assert.StartsWith($"error [{code}]", outcome.Errors);
        Assert.Equal(1, outcome.ExitCode);
        return outcome.Errors;
    }

    /// <summary>Asserts that <c>verify</c> has failed with this kind of difference, for one object or for a whole layer.</summary>
    public static void Differs(this Outcome outcome, string kind)
    {
        Assert.Matches($@"error \[verify\.(layer-)?{kind}\]", outcome.Errors);
        Assert.Equal(1, outcome.ExitCode);
    }

    public static JsonElement Json(this Outcome outcome) => JsonElement.Parse(outcome.Output);
}
