using System.CommandLine;
using Fineltra.Cli.Parsing;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Jobs.Database;
using Fineltra.Texts;

namespace Fineltra.Cli.Commands;

/// <summary>The options of a run on a database, and which others do not go with them.</summary>
internal sealed class DatabaseOptions(Verb verb)
{
    private static readonly Catalog Messages = new(typeof(DatabaseOptions));

    private readonly Option _schema = verb.AddValue("--schema", "S");
    private readonly Option _inPlace = verb.AddSwitch("--in-place");
    private readonly Option _backup = verb.AddValue("--backup-schema", "B");

    /// <summary>Null if the input is no database.</summary>
    public DatabaseRequest? Read(Call call, Argument input, Argument output, params Option[] forFiles)
    {
        if (!ConnectionUrl.Is(call.Text(input)))
        {
            return Array.Find([_schema, _inPlace, _backup], call.Has) is { } stray ? throw Wrong(Messages.Error("call.only-database", default, stray.Name))
                : !call.Has(output) ? throw call.Missing(output)
                : ConnectionUrl.Is(call.Text(output)) || call.Unmasked(output) != call.Text(output)
                    ? throw Wrong(Messages.Error("call.database-output", default))
                : null;
        }

        return call.Has(output) ? throw Wrong(Messages.Error("call.database-output", default))
            : Array.Find(forFiles, call.Has) is { } option ? throw Wrong(Messages.Error("call.only-files", default, option.Name))
            : call.Text(_schema) is not { } schema ? throw call.Missing(_schema)
            : !call.Has(_inPlace) ? throw Wrong(Messages.Error("call.in-place", default))
            : call.Text(_backup) == schema ? throw call.BadValue(_backup, schema, Messages.Phrase("value.backup"))
            : new(call.Unmasked(input), schema, call.Text(_backup));
    }

    private static WrongCallException Wrong(Diagnostic diagnostic) => new(diagnostic);
}
