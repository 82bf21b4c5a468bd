using System.CommandLine;
using Fineltra.Cli.Output;
using Fineltra.Texts;

namespace Fineltra.Cli.Parsing;

/// <summary>A command that does something. Its help texts are in its catalog, under its name and the names of its parts.</summary>
internal abstract class Verb(string name, Catalog texts) : Command(name)
{
    public Catalog Texts => texts;

    /// <summary>Its name as typed, such as "mesh check".</summary>
    public string FullName => Parents.FirstOrDefault() is Command group && group.Parents.Any() ? $"{group.Name} {Name}" : Name;

    public abstract ExitCode Run(Call call, Printer printer, CancellationToken cancellation);

    /// <summary>Values stay text here. The verb reads them, so that a wrong one is explained in the user's language.</summary>
    public Option<string> AddValue(string option, string valueName, bool required = false) =>
        Added(new Option<string>(option) { HelpName = valueName, Required = required });

    /// <summary>An option that may be given several times.</summary>
    public Option<string[]> AddValues(string option, string valueName, bool required = false) =>
        Added(new Option<string[]>(option) { HelpName = valueName, Arity = ArgumentArity.OneOrMore, Required = required });

    public Option<bool> AddSwitch(string option) => Added(new Option<bool>(option) { Arity = ArgumentArity.Zero });

    public Argument<string> AddArgument(string argument, bool required = true)
    {
        var added = new Argument<string>(argument) { Arity = required ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne };
        Add(added);
        return added;
    }

    private T Added<T>(T option)
        where T : Option
    {
        Add(option);
        return option;
    }
}
