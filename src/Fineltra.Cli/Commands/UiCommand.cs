using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Texts;
using Fineltra.Workbench;

namespace Fineltra.Cli.Commands;

internal sealed class UiCommand : Verb
{
    private static readonly Catalog Messages = new(typeof(UiCommand));

    private readonly Option _port, _noBrowser;

    public UiCommand()
        : base("ui", Messages)
    {
        _port = AddValue("--port", "N");
        _noBrowser = AddSwitch("--no-browser");
    }

    /// <summary>Ctrl-C is the ordinary way to end it, and no interruption.</summary>
    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        using var server = new WorkbenchServer(call.Whole(_port, 0, 65_535) ?? 0, printer.Language, cancellation);
        Diagnostic[] notes = call.Has(_noBrowser) || TryOpen(server.LaunchAddress) ? [] : [Messages.Note("ui.no-browser", default)];
        printer.Conclude(notes, Summarise, json => json.WriteString("url", server.Address));
        server.Wait();
        return ExitCode.Done;

        Summary Summarise()
        {
            var summary = new Summary(server.Address) { TitleIsResult = true };
            summary.Add(null, Messages.Phrase("ui.running"));
            return summary;
        }
    }

    private static bool TryOpen(string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
