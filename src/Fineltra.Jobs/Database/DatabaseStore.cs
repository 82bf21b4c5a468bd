using System.Text.Json;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Jobs.Receipts;
using Fineltra.Jobs.Verifying;
using Fineltra.Texts;

namespace Fineltra.Jobs.Database;

/// <summary>
/// A PostGIS schema, which is moved in place. The backup schema keeps the original, and <c>verify</c> needs one. This is no record, since
/// that would print the URL, which may hold a password.
/// </summary>
internal sealed class DatabaseStore(string url, string schema, string? backupSchema) : Store
{
    public string Schema => schema;

    public string? BackupSchema => backupSchema;

    public ConnectionSettings ReadSettings() => new(url, Environment.GetEnvironmentVariable);

    public override Transaction BeginTransaction(Run run, TransformRequest request) => new DatabaseTransaction(run, request, this);

    public override Comparison BeginComparison(Run run, VerifyRequest request) => new DatabaseComparison(run, this);
}

/// <param name="Receipt">The name of the log table; null after a dry run.</param>
/// <param name="Schema">The schema that was moved.</param>
/// <param name="BackupSchema">The one that was asked for, if any.</param>
/// <param name="Columns">The moved columns, as <c>table.column</c>.</param>
internal sealed record StoredSchema(string? Receipt, string Schema, string? BackupSchema, IReadOnlyList<string> Columns) : StoreOutcome(Receipt)
{
    private static readonly Catalog Messages = new(typeof(StoredSchema));

    public override IEnumerable<(Phrase Label, object Value)> Facts
    {
        get
        {
            yield return (Messages.Phrase("label.columns"), Catalog.List(Columns, most: 20));

            // A dry run makes neither a log nor a backup.
            if (BackupSchema is not null && Receipt is not null)
            {
                yield return (Messages.Phrase("label.backup"), BackupSchema);
            }
        }
    }

    public override void WriteFields(Utf8JsonWriter json)
    {
        json.WriteStartObject("database");
        json.WriteString("schema", Schema);
        json.WriteString("backupSchema", BackupSchema);
        json.WriteStrings("columns", Columns);
        json.WriteEndObject();
    }
}
