using System.CommandLine;
using Fineltra.Texts;

namespace Fineltra.Cli.Parsing;

/// <summary>The options that every command takes.</summary>
internal sealed class GlobalOptions
{
    public Option<bool> Json { get; } = Switch("--json");

    public Option<string> Language { get; } = new("--lang") { HelpName = string.Join('|', Texts.Language.Codes), Recursive = true };

    public Option<bool> Quiet { get; } = Switch("--quiet");

    public Option<bool> Help { get; } = Switch("--help", "-h", "-?", "/?");

    public Option<bool> Version { get; } = Switch("--version");

    /// <summary>It never throws, so that even a wrong call is answered in this language.</summary>
    public Language? LanguageOf(Call call) => call.Text(Language) is { } code ? Texts.Language.Find(code) : null;

    public void Validate(Call call) => call.Choice(Language, Texts.Language.Codes);

    private static Option<bool> Switch(string name, params string[] aliases) => new(name, aliases) { Arity = ArgumentArity.Zero, Recursive = true };
}
