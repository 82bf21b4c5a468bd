using System.CommandLine;
using System.Net;
using System.Reflection;
using Fineltra.Cli;
using Fineltra.Formats;
using Fineltra.Tests.Docs;
using Fineltra.Tests.Workbench;
using Fineltra.Workbench;

namespace Fineltra.Tests.Compatibility;

public sealed class SurfaceTests
{
    /// <summary>The build holds their members against <c>PublicAPI.Shipped.txt</c>.</summary>
    [Fact]
    public void The_public_types_are_the_released_ones() => ReleasedList.Hold(
        "types",
        from project in (string[])
        [
            "Fineltra.Core", "Fineltra.Formats", "Fineltra.Jobs", "Fineltra.Meshing", "Fineltra.Cadastre", "Fineltra.Documents",
            "Fineltra.Rectifying", "Fineltra.Workbench", "fineltra",
        ]
        from type in Assembly.Load(project).GetExportedTypes()
        select $"{type.FullName} in {project}");

    [Fact]
    public void The_commands_and_options_are_the_released_ones() =>
        ReleasedList.Hold("commands", [.. FactsOf("", CommandLine.Commands(new())), .. FormatRegistry.Standard.All.Select(format => $"--format {format.Name}")]);

    [Fact]
    public void The_codes_of_the_diagnostics_are_the_released_ones() => ReleasedList.Hold("codes", DiagnosticsPage.Severities.Select(code => code.Key));

    [Fact]
    public void The_exit_codes_are_the_released_ones() => Assert.Equal(
        [0, 1, 2, 130], new[] { ExitCode.Done, ExitCode.Refused, ExitCode.WrongCall, ExitCode.Interrupted }.Select(code => (int)code));

    [Fact]
    [NeedsJudge]
    public async Task The_routes_of_the_workbench_are_the_released_ones()
    {
        const string Id = "0123456789abcdef0123456789abcdef";
        using WorkbenchServer server = RunningWorkbench.InThisProcess();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(server.Address) };
        Assert.Equal(HttpStatusCode.NotFound, await Status("POST", "other"));
        foreach (string task in (string[])["mesh", "preview", "rectify", "verify", "build", "point"])
        {
            Assert.Equal(HttpStatusCode.BadRequest, await Status("POST", task));
        }

        foreach (string[] route in (string[][])[["GET", ""], ["POST", "sample"], ["PUT", $"uploads/{Id}?name=a"], ["GET", $"results/{Id}?name=Daten/a"],
            ["DELETE", $"things/{Id}"], ["POST", "quit"]])
        {
            Assert.Equal(HttpStatusCode.OK, await Status(route[0], route[1]));
        }

        async Task<HttpStatusCode> Status(string method, string route)
        {
            using var request = new HttpRequestMessage(new(method), route);
            using HttpResponseMessage response = await client.SendAsync(request);
            return response.StatusCode;
        }
    }

    /// <summary>A new option that is required shows as the loss of the line that lists what a command needs.</summary>
    private static IEnumerable<string> FactsOf(string parent, Command command)
    {
        string name = $"{parent} {command.Name}".TrimStart();
        IEnumerable<Symbol> needed =
            [.. command.Options.Where(option => option.Required), .. command.Arguments.Where(argument => argument.Arity.MinimumNumberOfValues > 0)];
        return
        [
            $"{name}: needs {string.Join(' ', needed.Select(symbol => symbol.Name).DefaultIfEmpty("nothing"))}",
            .. command.Arguments.Select((argument, index) => $"{name}: argument {index + 1} is {argument.Name}"),
            .. from option in command.Options
               from spelling in option.Aliases.Prepend(option.Name)
               from value in option.Arity.MaximumNumberOfValues == 0 ? [""] : option.HelpName!.Contains('|') ? option.HelpName.Split('|') : ["VALUE"]
               select $"{name}: {spelling} {value}".TrimEnd() + (option.Arity.MaximumNumberOfValues > 1 ? " (repeated)" : ""),
            .. command.Subcommands.SelectMany(each => FactsOf(name, each)),
        ];
    }
}
