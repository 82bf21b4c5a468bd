using System.CommandLine;
using Fineltra.Cli.Parsing;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Jobs.Database;
using Fineltra.Texts;

namespace Fineltra.Cli.Commands;

/// <summary>The options that name a schema and its backup, and which others do not go with them. A verb moves the schema, or compares the two.</summary>
internal sealed class DatabaseOptions(Verb verb, bool moves)
{
    private static readonly Catalog Messages = new(typeof(DatabaseOptions));

    private readonly Option _schema = verb.AddValue("--schema", "S");
    private readonly Option? _inPlace = moves ? verb.AddSwitch("--in-place") : null;
    private readonly Option _backup = verb.AddValue("--backup-schema", "B");

    /// <summary>Null if the first argument is no database.</summary>
    public DatabaseRequest? Read(Call call, Argument first, Argument second, Option[] forFiles)
    {
        if (!ConnectionUrl.Is(call.Text(first)))
        {
            return Array.Find([_schema, _inPlace, _backup], option => option is not null && call.Has(option)) is { } stray
                ? throw Mixed(Messages.Error("call.only-database", default, stray.Name))
                : !call.Has(second) ? throw call.Missing(second)
                : ConnectionUrl.Is(call.Text(second)) || call.Unmasked(second) != call.Text(second)
                    ? throw Mixed(Messages.Error("call.database-output", default))
                : null;
        }

        return call.Has(second) ? throw Mixed(Messages.Error("call.database-output", default))
            : Array.Find(forFiles, call.Has) is { } option ? throw Mixed(Messages.Error("call.only-files", default, option.Name))
            : call.Text(_schema) is not { } schema ? throw call.Missing(_schema)
            : _inPlace is not null && !call.Has(_inPlace) ? throw new WrongCallException(Messages.Error("call.in-place", default))
            : !moves && !call.Has(_backup) ? throw call.Missing(_backup)
            : call.Text(_backup) == schema
                ? throw call.BadValue(_backup, schema, moves ? Messages.Phrase("value.backup") : Messages.Phrase("value.other-schema"))
            : new(call.Unmasked(first), schema, call.Text(_backup));
    }

    /// <summary>The texts for a move speak of IN and OUT.</summary>
    private WrongCallException Mixed(Diagnostic ofMove) => new(moves ? ofMove : Messages.Error("call.files-or-database", default));
}
