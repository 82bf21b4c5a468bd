using System.CommandLine;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Jobs;
using Fineltra.Jobs.Database;
using Fineltra.Jobs.Files;
using Fineltra.Texts;

namespace Fineltra.Cli.Commands;

/// <summary>What names the data of a verb: two files, or a database with a schema and its backup.</summary>
/// <param name="verb">It gets the options.</param>
/// <param name="first">The argument of the original or the database.</param>
/// <param name="second">That of the result.</param>
/// <param name="moves">Whether the verb moves the schema. Otherwise it compares the schema with its backup.</param>
internal sealed class StoreOptions(Verb verb, Argument first, Argument second, bool moves)
{
    private static readonly Catalog Messages = new(typeof(StoreOptions));

    private readonly Option _schema = verb.AddValue("--schema", "S");
    private readonly Option? _inPlace = moves ? verb.AddSwitch("--in-place") : null;
    private readonly Option _backup = verb.AddValue("--backup-schema", "B");

    /// <param name="call">The call.</param>
    /// <param name="terminal">It has the standard streams.</param>
    /// <param name="forFiles">The verb's options that do not go with a database.</param>
    public Store Read(Call call, Terminal terminal, Option[] forFiles) =>
        ConnectionUrl.Is(call.Text(first)) ? ReadDatabase(call, forFiles) : ReadFiles(call, terminal);

    private FileStore ReadFiles(Call call, Terminal terminal)
    {
        if (Array.Find([_schema, _inPlace, _backup], option => option is not null && call.Has(option)) is { } stray)
        {
            throw Mixed(Messages.Error("call.only-database", default, stray.Name));
        }

        string result = call.Has(second) ? call.Text(second) : throw call.Missing(second);
        if (ConnectionUrl.Is(result) || call.Unmasked(second) != result)
        {
            throw Mixed(Messages.Error("call.database-output", default));
        }

        return new(call.Text(first), result) { StandardInput = terminal.Input, StandardOutput = terminal.Data };
    }

    private DatabaseStore ReadDatabase(Call call, Option[] forFiles)
    {
        if (call.Has(second))
        {
            throw Mixed(Messages.Error("call.database-output", default));
        }

        if (Array.Find(forFiles, call.Has) is { } option)
        {
            throw Mixed(Messages.Error("call.only-files", default, option.Name));
        }

        string schema = call.Text(_schema) ?? throw call.Missing(_schema);
        if (_inPlace is not null && !call.Has(_inPlace))
        {
            throw new WrongCallException(Messages.Error("call.in-place", default));
        }

        if (!moves && !call.Has(_backup))
        {
            throw call.Missing(_backup);
        }

        if (call.Text(_backup) == schema)
        {
            throw call.BadValue(_backup, schema, moves ? Messages.Phrase("value.backup") : Messages.Phrase("value.other-schema"));
        }

        return new(call.Unmasked(first), schema, call.Text(_backup));
    }

    /// <summary>The texts for a move speak of IN and OUT.</summary>
    private WrongCallException Mixed(Diagnostic ofMove) => new(moves ? ofMove : Messages.Error("call.files-or-database", default));
}
