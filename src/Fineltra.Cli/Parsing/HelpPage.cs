using System.CommandLine;
using System.Text;
using Fineltra.Texts;

namespace Fineltra.Cli.Parsing;

/// <summary>The page of <c>--help</c>, in any language.</summary>
internal static class HelpPage
{
    private const int Column = 28;
    private static readonly Catalog Messages = new(typeof(HelpPage));

    public static string Of(Command command, Command root, Language language)
    {
        var page = new StringBuilder();
        if (command is Verb verb)
        {
            IEnumerable<string> call = [verb.FullName, .. verb.Options.Where(option => option.Required).Select(Label), .. verb.Arguments.Select(Label)];
            page.AppendLine(TextOf(verb, "").In(language)).AppendLine().Append("  fineltra ").AppendJoin(' ', call).AppendLine().AppendLine();
            foreach (Symbol part in verb.Arguments.Concat<Symbol>(verb.Options))
            {
                Row(part is Option option ? Label(option) : part.Name, TextOf(verb, part.Name));
            }
        }
        else
        {
            page.AppendLine(Messages.Phrase("help.about").In(language)).AppendLine();
            foreach (Verb each in VerbsOf(command))
            {
                Row(each.FullName, TextOf(each, ""));
            }
        }

        page.AppendLine();
        foreach (Option option in root.Options)
        {
            Row(Label(option), Messages.Phrase("help " + option.Name));
        }

        Phrase examples = command is Verb called ? TextOf(called, "examples") : Messages.Phrase("help.examples");
        return page.AppendLine().AppendLine(examples.In(language)).AppendLine().AppendLine(Messages.Phrase("help.exit-codes").In(language))
            .ToString().ReplaceLineEndings();

        void Row(string label, Phrase text) =>
            page.Append(label.Length + 3 > Column ? $"  {label}\n{new string(' ', Column)}" : $"  {label}".PadRight(Column))
                .AppendLine(text.In(language).Replace("\n", "\n".PadRight(Column + 1)));
    }

    private static IEnumerable<Verb> VerbsOf(Command command) => command is Verb verb ? [verb] : command.Subcommands.SelectMany(VerbsOf);

    private static string Label(Argument argument) => argument.Arity.MinimumNumberOfValues == 0 ? $"[{argument.Name}]" : argument.Name;

    private static string Label(Option option) => $"{option.Name} {option.HelpName}".TrimEnd();

    /// <summary>The verb's own text for a part, or else the one that all verbs of its catalog share.</summary>
    private static Phrase TextOf(Verb verb, string part)
    {
        string own = $"help {verb.FullName} {part}".TrimEnd();
        return verb.Texts.Phrase(verb.Texts.Has(own) ? own : "help " + part);
    }
}
