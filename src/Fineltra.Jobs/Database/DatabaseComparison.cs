using Fineltra.Files;
using Fineltra.Formats.PostGis;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Jobs.Verifying;
using Fineltra.Texts;

namespace Fineltra.Jobs.Database;

/// <summary>Holds a PostGIS schema against the backup that its run made, as both are at one moment.</summary>
internal sealed class DatabaseComparison : Comparison
{
    private readonly string _schema, _backup;
    private readonly ConnectionSettings _settings;
    private readonly Snapshot _snapshot;
    private readonly InputFile _before, _after;

    public DatabaseComparison(Run run, DatabaseStore store)
    {
        _schema = store.Schema;
        _backup = store.BackupSchema ?? throw new ArgumentException("There is no backup schema.", nameof(store));
        _settings = store.ReadSettings();

        // A faulty mesh is refused before the server is asked.
        _ = run.Chain;
        _snapshot = run.Own(new Snapshot(_settings, _schema, _backup, run.Cancellation));
        (_before, _after) = (_snapshot.NameOf(_backup), _snapshot.NameOf(_schema));
        run.Progress.Work = _snapshot.Rows;
    }

    public override DataNames Names => new(_before.Name, _after.Name);

    public override Place Input => _before.At();

    public override IReadOnlyList<FileResult> Compare(Verification verification)
    {
        var original = new NamedData(_snapshot.Open(_backup, verification.BeforeOptions), _before);
        var result = new NamedData(_snapshot.Open(_schema, verification.AfterOptions), _after);
        long coordinates = verification.Compare(original, result, PostGisSchema.Traits, _before.Name);
        return [new(_backup, Treatment.Moved) { Format = PostGisSchema.Traits, Coordinates = coordinates }];
    }

    public override IReadOnlyList<Diagnostic> Finish() => [.. _settings.Warnings];
}
