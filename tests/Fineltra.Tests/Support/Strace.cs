namespace Fineltra.Tests.Support;

/// <summary>The program under strace, which shows what it asks of the system, and can make a call fail.</summary>
internal static class Strace
{
    /// <summary>The calls that the options choose, one a line in the order of their start, with the path of each descriptor.</summary>
    public static (Outcome Outcome, string[] Calls) Run(string[] options, params string[] arguments)
    {
        using var scratch = new Scratch();
        Outcome outcome = ExternalProgram.Run(
            "strace", ["--follow-forks", "--seccomp-bpf", "--decode-fds=path", "--output", scratch["calls"], .. options, Tool.Executable, .. arguments],
            environment: new Dictionary<string, string> { ["LC_ALL"] = "C" });
        return (outcome, File.ReadAllLines(scratch["calls"]));
    }
}
