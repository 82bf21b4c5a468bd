using System.CommandLine;
using Fineltra.Cli.Parsing;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Jobs.Database;
using Fineltra.Texts;

namespace Fineltra.Cli.Commands;

/// <summary>The options that name a moved schema and its backup, for a comparison of the two.</summary>
internal sealed class BackupOptions(Verb verb)
{
    private static readonly Catalog Messages = new(typeof(BackupOptions));

    private readonly Option _schema = verb.AddValue("--schema", "S");
    private readonly Option _backup = verb.AddValue("--backup-schema", "B");

    /// <summary>Null if the original is no database.</summary>
    public DatabaseRequest? Read(Call call, Argument before, Argument after, Option[] forFiles)
    {
        if (!ConnectionUrl.Is(call.Text(before)))
        {
            return Array.Exists([_schema, _backup], call.Has) ? throw Mixed()
                : !call.Has(after) ? throw call.Missing(after)
                : ConnectionUrl.Is(call.Text(after)) ? throw Mixed()
                : null;
        }

        return call.Has(after) || Array.Exists(forFiles, call.Has) ? throw Mixed()
            : call.Text(_schema) is not { } schema ? throw call.Missing(_schema)
            : call.Text(_backup) is not { } backup ? throw call.Missing(_backup)
            : backup == schema ? throw call.BadValue(_backup, schema, Messages.Phrase("value.other-schema"))
            : new(call.Unmasked(before), schema, backup);
    }

    private static WrongCallException Mixed() => new(Messages.Error("call.files-or-database", default));
}
