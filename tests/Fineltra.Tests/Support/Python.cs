using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;

namespace Fineltra.Tests.Support;

/// <summary>
/// Debian's Python with GDAL, numpy and ezdxf, which take longer to import than most calls to run. A server imports them once, and forks
/// for each call. There are as many servers as calls at a time. Each ends when its input closes, so also when this process is killed.
/// </summary>
internal sealed class Python : IDisposable
{
    private static readonly ConcurrentBag<Python> Idle = [];

    private readonly Process _server = ExternalProgram.Start(
        "/usr/bin/python3",
        [Script("Support/fork_server.py")],
        new Dictionary<string, string> { ["OPENBLAS_NUM_THREADS"] = "1" }); // A process with threads cannot safely fork.

    /// <summary>The path of a script in the tests' folders.</summary>
    public static string Script(string name) => Repository.PathOf($"tests/Fineltra.Tests/{name}");

    /// <summary>The arguments are those of <c>python3</c>: a script, <c>-c</c> and statements, or <c>-m</c> and a module, and then their own.</summary>
    public static Outcome Run(string[] arguments, string input = "")
    {
        Judges.Require("Python");
        Python python = Idle.TryTake(out Python? idle) ? idle : Judges.StopAtEnd(new Python());
        Outcome outcome = python.Call(arguments, input);
        Idle.Add(python);
        return outcome;
    }

    /// <summary>The output of a call that must succeed.</summary>
    public static string Output(string[] arguments, string input = "") => Run(arguments, input).OutputOf("Python");

    public void Dispose()
    {
        _server.StandardInput.Close();
        _server.WaitForExit();
        _server.Dispose();
    }

    private Outcome Call(string[] arguments, string input)
    {
        _server.StandardInput.WriteLine(JsonSerializer.Serialize(new { arguments, input }));
        string answer = _server.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"Python has ended: {_server.StandardError.ReadToEnd()}");
        return JsonSerializer.Deserialize<Outcome>(answer)!;
    }
}
