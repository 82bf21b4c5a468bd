using System.Diagnostics;
using System.Text;

namespace Fineltra.Tests.Support;

/// <summary>What a program gave back.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    /// <summary>Asserts that the program has succeeded.</summary>
    public string OutputOf(string program)
    {
        Assert.True(ExitCode == 0, $"{program} ended with {ExitCode}: {Errors}{Output}");
        return Output;
    }
}

/// <summary>Runs another program: an outside judge, or our own as a process.</summary>
internal static class ExternalProgram
{
    /// <summary>Our own program, and what every Linux has.</summary>
    private static readonly string[] NoJudges = ["fineltra", "bash", "chmod", "env", "ln", "sh", "stat"];

    /// <summary>Disposing of the process kills it if it still runs, as it may after a failed assertion.</summary>
    public static Process Start(string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null)
    {
        if (!NoJudges.Contains(Path.GetFileNameWithoutExtension(program)))
        {
            Judges.Require(program);
        }

        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
        };
        foreach ((string name, string value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        var process = new OwnedProcess { StartInfo = start };
        process.Start();
        return process;
    }

    public static Outcome Run(string program, IEnumerable<string> arguments, string input = "", IReadOnlyDictionary<string, string>? environment = null)
    {
        using Process process = Start(program, arguments, environment);
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return new(process.ExitCode, output.Result, errors.Result);
    }

    /// <summary>The output of a program that must succeed.</summary>
    public static string Output(string program, IEnumerable<string> arguments, string input = "") => Run(program, arguments, input).OutputOf(program);

    private sealed class OwnedProcess : Process
    {
        private bool _isDisposed;

        protected override void Dispose(bool disposing)
        {
            if (disposing && !_isDisposed && !HasExited)
            {
                Kill(entireProcessTree: true);
                WaitForExit();
            }

            _isDisposed = true;
            base.Dispose(disposing);
        }
    }
}
