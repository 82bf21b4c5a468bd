using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Fineltra.Tests.Docs;

/// <summary>Types the examples of each page into a shell, as a reader would.</summary>
public sealed partial class CommandExampleTests : IDisposable
{
    private readonly Scratch _files = new();

    public static TheoryData<string> Pages => [.. DocPage.All.Where(page => page.Blocks.Any(block => Calls(block).Any())).Select(page => page.Name)];

    public void Dispose() => _files.Dispose();

    [Theory]
    [TakesLong]
    [MemberData(nameof(Pages))]
    public void The_commands_of_a_page_end_and_answer_as_it_says(string page)
    {
        foreach (string sample in Directory.GetFiles(Repository.PathOf("samples")))
        {
            _files.Write($"samples/{Path.GetFileName(sample)}", File.ReadAllBytes(sample));
        }

        Dictionary<string, string> environment = new()
        {
            ["PATH"] = AppContext.BaseDirectory + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"),
            ["LC_ALL"] = page == "docs/anleitung.md" ? "de_CH.UTF-8" : "C.UTF-8",
            ["TMPDIR"] = Directory.CreateDirectory(_files["temporary"]).FullName,
        };
        foreach (Block block in new DocPage(page).Blocks.Where(block => Calls(block).Any()))
        {
            string output = string.Concat(Calls(block).Select(call => Run(call, environment)));
            IEnumerable<string> rest = DocPage.TrimmedLines(output);
            foreach (string shown in block.Output)
            {
                string pattern = $"^{Regex.Escape(shown).Replace("…", ".*")}$";
                rest = rest.SkipWhile(line => !Regex.IsMatch(line, pattern));
                Assert.True(rest.Any(), $"The page shows\n{shown}\nand the program said\n{output}");
                rest = rest.Skip(1);
            }
        }
    }

    private static IEnumerable<Match> Calls(Block block) =>
        block.Language == "sh" ? block.Lines.Select(line => Call().Match(line)).Where(call => call.Success) : [];

    private string Run(Match call, Dictionary<string, string> environment)
    {
        string command = call.Groups["command"].Value;
        if (command.Split(' ')[1] == "ui")
        {
            return Serve(command, environment);
        }

        Outcome outcome = ExternalProgram.Run("sh", Shell(command), environment: environment);
        int stated = call.Groups["exit"].Success ? int.Parse(call.Groups["exit"].Value, CultureInfo.InvariantCulture) : 0;
        Assert.True(outcome.ExitCode == stated, $"{command}\nended with {outcome.ExitCode}, not {stated}:\n{outcome.Output}");
        return outcome.Output;
    }

    /// <summary>The workbench runs until it is ended, so it only has to give its address.</summary>
    private string Serve(string command, Dictionary<string, string> environment)
    {
        using Process server = ExternalProgram.Start("sh", Shell(command.Contains("--no-browser") ? command : $"{command} --no-browser"), environment);
        string? address = server.StandardOutput.ReadLine();
        server.Kill(entireProcessTree: true);
        server.WaitForExit();
        Assert.Contains("http://127.0.0.1:", address);
        return address + "\n";
    }

    private string[] Shell(string command) => ["-c", $"exec 2>&1; cd \"$0\" && {command}", _files.Folder];

    [GeneratedRegex(@"^(?<command>fineltra .+?)(?: +# (?:exit code (?<exit>\d+)|.*))?$")]
    private static partial Regex Call();
}
