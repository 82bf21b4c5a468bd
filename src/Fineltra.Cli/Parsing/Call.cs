using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text;
using Fineltra.Meshes;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Cli.Parsing;

/// <summary>A parsed command line. It words each mistake itself: the parser's messages are in English only, and name no remedy.</summary>
internal sealed class Call(ParseResult parsed, string[] arguments)
{
    private static readonly Catalog Messages = new(typeof(Call));

    public Command Command => parsed.CommandResult.Command;

    private string HelpCall => Command is Verb verb ? $"fineltra {verb.FullName} --help" : "fineltra --help";

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public bool Has(Argument argument) => parsed.GetResult(argument) is { Tokens.Count: > 0 };

    public string Text(Argument argument) => parsed.GetResult(argument)!.Tokens[0].Value;

    /// <summary>As it was typed, with its password. It is never to be shown.</summary>
    public string Unmasked(Argument argument) => Array.Find(arguments, typed => Passwords.Mask(typed) == Text(argument))!;

    public string? Text(Option option) => Texts(option) is [string first, ..] ? first : null;

    public string[] Texts(Option option) => parsed.GetResult(option) is { } result ? [.. result.Tokens.Select(token => token.Value)] : [];

    public int? Whole(Option option, int least, int most) => Text(option) is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most ? value
        : throw BadValue(option, text, Messages.Phrase("value.whole", least, most));

    public int? Year(Option option) => Whole(option, 1000, MeshState.Newest);

    /// <summary>A length, with a decimal point or comma.</summary>
    public double? Length(Option option, double least, double most) => Text(option) is not { } text ? null
        : NumberReader.TryReadEither(Encoding.UTF8.GetBytes(text), out Number number) && number.Value >= least && number.Value <= most ? number.Value
        : throw BadValue(option, text, Messages.Phrase("value.length", least, most));

    public WrongCallException Conflict(string first, string second) => new(Messages.Error("call.conflict", default, HelpCall, first, second));

    /// <summary>The index of the option's value among the choices, in any letter case; -1 if it is not given.</summary>
    public int Choice(Option option, params string[] choices) => Text(option) is not { } text ? -1
        : Array.FindIndex(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and int index ? index
        : throw BadValue(option, text, Messages.Phrase("value.choice", string.Join(", ", choices)));

    public WrongCallException BadValue(Symbol symbol, string text, Phrase expected) =>
        new(Messages.Error("call.bad-value", default, HelpCall, symbol.Name, text, expected));

    public WrongCallException Missing(Symbol symbol) => new(Messages.Error("call.missing", default, HelpCall, symbol.Name));

    /// <summary>Returns the verb that was called, if it was called rightly.</summary>
    public Verb Validate()
    {
        // The parser takes an unknown option for an argument.
        foreach (Argument argument in Command.Arguments)
        {
            if (parsed.GetResult(argument)?.Tokens is [{ Value: ['-', '-' or (>= 'A' and <= 'z'), ..] text }])
            {
                throw new WrongCallException(Messages.Error("call.unknown", default, HelpCall, text));
            }
        }

        if (parsed.UnmatchedTokens.Count > 0)
        {
            throw new WrongCallException(Messages.Error("call.unknown", default, HelpCall, parsed.UnmatchedTokens[0]));
        }

        if (Command is not Verb verb)
        {
            throw new WrongCallException(
                Messages.Error("call.missing", default, HelpCall, string.Join(" | ", Command.Subcommands.Select(command => command.Name))));
        }

        foreach (ParseError error in parsed.Errors)
        {
            throw new WrongCallException(error.SymbolResult switch
            {
                OptionResult { Implicit: false, Tokens.Count: not 1 } result => Messages.Error("call.one-value", default, HelpCall, result.Option.Name),
                OptionResult result => Messages.Error("call.missing", default, HelpCall, result.Option.Name),
                ArgumentResult result => Messages.Error("call.missing", default, HelpCall, result.Argument.Name),
                _ => Messages.Error("call.missing", default, HelpCall, error.Message),
            });
        }

        foreach (Token token in parsed.Tokens)
        {
            if (token.Value.Length == 0)
            {
                throw new WrongCallException(Messages.Error("call.empty", default, HelpCall));
            }
        }

        return verb;
    }
}
