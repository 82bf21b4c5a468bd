using System.CommandLine;
using Fineltra.Cli.Commands;
using Fineltra.Cli.MeshCommands;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Cli;

/// <summary>Takes the arguments to a command, and its outcome to an exit code.</summary>
internal static class CommandLine
{
    private static readonly Catalog Messages = new(typeof(CommandLine));

    public static ExitCode Run(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        var global = new GlobalOptions();
        Command root = Commands(global);
        ParseResult parsed = root.Parse(Array.ConvertAll(arguments, Passwords.Mask), new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        var call = new Call(parsed, arguments);
        var printer = new Printer(terminal, global.LanguageOf(call) ?? terminal.Language, call.Has(global.Json), call.Has(global.Quiet));
        try
        {
            if (call.Has(global.Help) || arguments.Length == 0)
            {
                Printer.Send(arguments.Length == 0 ? terminal.Errors : terminal.Output, HelpPage.Of(call.Command, root, printer.Language));
                return arguments.Length == 0 ? ExitCode.WrongCall : ExitCode.Done;
            }

            if (call.Has(global.Version))
            {
                Printer.Send(terminal.Output, Receipt.ProgramVersion + Environment.NewLine);
                return ExitCode.Done;
            }

            Verb verb = call.Validate();
            global.Validate(call);
            return verb.Run(call, printer, cancellation);
        }
        catch (WrongCallException error)
        {
            printer.Fail([error.Diagnostic]);
            return ExitCode.WrongCall;
        }
        catch (FineltraException error)
        {
            printer.Fail(error.Diagnostics);
            return ExitCode.Refused;
        }
        catch (OperationCanceledException)
        {
            printer.Fail([Messages.Error("run.interrupted", default)]);
            return ExitCode.Interrupted;
        }
        catch (Exception error) when (FileErrors.Is(error))
        {
            printer.Fail([FileErrors.Explain(error, default)]);
            return ExitCode.Refused;
        }
        catch (Exception error)
        {
            printer.Fail([Messages.Error("run.internal-error", default, error.GetType().Name, Passwords.MaskIn(error.Message, arguments))]);
            Printer.Send(terminal.Errors, ErrorTrace.Of(error));
            return ExitCode.Refused;
        }
    }

    public static Command Commands(GlobalOptions global) => new("fineltra")
    {
        new TransformCommand(),
        new VerifyCommand(),
        new PointCommand(),
        new Command("mesh")
        {
            new CheckCommand(), new BuildCommand(), new TestCommand(), new RefineCommand(),
            new DiffCommand(), new DistortionCommand(), new ConvertCommand(),
        },
        new FitCommand(),
        new UiCommand(),
        global.Json,
        global.Language,
        global.Quiet,
        global.Help,
        global.Version,
    };
}
