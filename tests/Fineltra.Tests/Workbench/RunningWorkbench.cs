using System.Diagnostics;
using Fineltra.Texts;
using Fineltra.Workbench;

namespace Fineltra.Tests.Workbench;

/// <summary><c>fineltra ui</c> as a process, with a temporary folder of its own.</summary>
internal sealed class RunningWorkbench : IDisposable
{
    private const string PageBuilder = "Node.js, which builds the page";

    /// <summary>The shell becomes the program. Its child ends the program when the input closes, as it does when this process is killed.</summary>
    private const string Keeper = """
        exec 3<&0
        (
            read -r _ <&3
            read -r _ _ _ parent _ < /proc/self/stat
            [ "$parent" = $$ ] && kill $$
        ) > /dev/null 2>&1 &
        exec "$0" "$@" 3<&-
        """;

    public RunningWorkbench(params string[] options)
        : this(showsTraces: false, options)
    {
    }

    public RunningWorkbench(bool showsTraces, params string[] options)
    {
        Judges.Require(PageBuilder);

        // The runtime would put its own pipes there.
        Dictionary<string, string> environment = new() { ["TMPDIR"] = Temporary.Folder, ["DOTNET_EnableDiagnostics"] = "0", ["LC_ALL"] = "C" };
        environment[ErrorTrace.Variable] = showsTraces ? "1" : "0";
        Process = ExternalProgram.Start("sh", ["-c", Keeper, Tool.Executable, "ui", "--no-browser", .. options], environment);
        Address = new(Process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(Process.StandardError.ReadToEnd()));
    }

    public Scratch Temporary { get; } = new();

    public Process Process { get; }

    public Uri Address { get; }

    /// <summary>The names of the files that it holds.</summary>
    public string[] Held
    {
        get
        {
            try
            {
                return [.. Directory.GetFiles(Temporary.Folder, "*", SearchOption.AllDirectories).Select(path => Path.GetFileName(path))
                    .Where(name => name != "lock" && !name.StartsWith("run-", StringComparison.Ordinal)).Order()];
            }
            catch (DirectoryNotFoundException) when (Directory.Exists(Temporary.Folder))
            {
                // It has removed a folder just now.
                return Held;
            }
        }
    }

    public static WorkbenchServer InThisProcess()
    {
        Judges.Require(PageBuilder);
        return new(0, Language.English, CancellationToken.None);
    }

    public void Dispose()
    {
        Process.Dispose();
        Temporary.Dispose();
    }
}
