using System.Diagnostics;

namespace Fineltra.Tests.Windows;

/// <summary>
/// The packed Windows program, and a Wine of its own to run it in. Wine stops when its keeper's input closes, so also when this process
/// is killed. All of this machine is drive Z, and drive Y starts in the temporary folder.
/// </summary>
internal sealed class Wine : IDisposable
{
    /// <summary>Without mscoree and mshtml, a new prefix does not ask for Mono and Gecko. The program itself needs Wine's mscoree.</summary>
    private const string Keeper = """
        set -e
        WINEPREFIX=$(mktemp -d /tmp/fineltra-wine-XXXXXX)
        export WINEPREFIX HOME="$WINEPREFIX"
        trap 'wineserver --kill || true; wineserver --wait; rm -rf "$WINEPREFIX"' EXIT
        trap 'exit 1' INT TERM HUP
        wineserver --persistent < /dev/null > /dev/null 2>&1
        WINEDLLOVERRIDES="mscoree,mshtml=d;$WINEDLLOVERRIDES" wineboot --init < /dev/null > "$WINEPREFIX/log" 2>&1 || { cat "$WINEPREFIX/log" >&2; exit 1; }
        echo "$WINEPREFIX"
        read -r _ || true
        """;

    /// <summary>Apart from the build that is being tested, whose files are in use.</summary>
    private static readonly string Artifacts = Repository.PathOf("artifacts/windows");

    private static readonly OncePerRun<Wine> ForAll = new("Wine", () => Judges.StopAtEnd(new Wine()));

    private readonly Process _keeper;
    private readonly Dictionary<string, string> _environment = new()
    {
        ["WINEDEBUG"] = "-all",
        ["WINEDLLOVERRIDES"] = "winemenubuilder.exe=d",
        ["DISPLAY"] = "",

        // Wine takes the encoding of file names from it.
        ["LC_ALL"] = "C.UTF-8",

        // Wine 8 lacks the two ways of mapping memory that these turn off.
        ["DOTNET_EnableWriteXorExecute"] = "0",
        ["DOTNET_PELoader_DisableMapping"] = "1",
    };

    private Wine()
    {
        Pack();
        _keeper = ExternalProgram.Start("sh", ["-c", Keeper], _environment);
        string prefix = _keeper.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"Wine did not start: {_keeper.StandardError.ReadToEnd()}");
        (_environment["WINEPREFIX"], _environment["HOME"]) = (prefix, prefix);
        AddDrive('y', Path.GetTempPath());
    }

    public static Wine Shared => ForAll.Value;

    private static string Program => Path.Join(Artifacts, "program", "fineltra.exe");

    /// <summary>What Windows calls a path of this machine.</summary>
    public static string OnZ(string path) => "Z:" + path.Replace('/', '\\');

    /// <summary>The same by a second drive letter, for a path in the temporary folder.</summary>
    public static string OnY(string path) => @"Y:\" + Path.GetRelativePath(Path.GetTempPath(), path).Replace('/', '\\');

    /// <summary>As <c>subst</c> does.</summary>
    public void AddDrive(char letter, string folder)
    {
        string link = Path.Join(_environment["WINEPREFIX"], "dosdevices", $"{letter}:");
        File.Delete(link);
        File.CreateSymbolicLink(link, folder);
    }

    public Process Start(params string[] arguments) => ExternalProgram.Start("wine", [Program, .. arguments], _environment);

    public void Dispose()
    {
        _keeper.StandardInput.Close();
        _keeper.WaitForExit();
        _keeper.Dispose();
    }

    public Outcome Run(params string[] arguments) => Pipe("", arguments);

    public Outcome Pipe(string input, params string[] arguments) => ExternalProgram.Run("wine", [Program, .. arguments], input, _environment);

    /// <summary>On a terminal, which Wine shows to the program as a console. All that it shows is the output.</summary>
    public Outcome RunOnConsole(params string[] arguments)
    {
        IEnumerable<string> quoted = arguments.Prepend(Program).Select(word => $"'{word.Replace("'", @"'\''")}'");
        string command = $"stty cols 500 rows 100; wine {string.Join(' ', quoted)}";
        return ExternalProgram.Run("script", ["--quiet", "--return", "--command", command, "/dev/null"], "", _environment);
    }

    /// <summary>The libraries are the same for every system, so those under test are put where the build would put them, and not compiled again.</summary>
    private static void Pack()
    {
        foreach (string library in Directory.GetFiles(AppContext.BaseDirectory, "Fineltra.*.dll"))
        {
            string folder = Path.Join(Artifacts, "bin", Path.GetFileNameWithoutExtension(library), "release");
            Directory.CreateDirectory(folder);
            File.Copy(library, Path.Join(folder, Path.GetFileName(library)), overwrite: true);
        }

        string[] options = [$"-p:ArtifactsPath={Artifacts}", "-p:BuildProjectReferences=false", "-p:ProduceReferenceAssembly=false", "--disable-build-servers"];
        ExternalProgram.Output(Repository.PathOf("packaging/single-file.sh"), ["win-x64", Path.GetDirectoryName(Program)!, .. options]);
    }
}
