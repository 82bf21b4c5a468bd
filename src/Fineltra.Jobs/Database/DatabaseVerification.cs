using Fineltra.Files;
using Fineltra.Formats.PostGis;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Verifying;

namespace Fineltra.Jobs.Database;

/// <summary>Holds a PostGIS schema against the backup that its run made, as both are at one moment. It writes nothing.</summary>
internal static class DatabaseVerification
{
    /// <summary>In the result, the request's before and after name the two schemas without a password.</summary>
    /// <exception cref="FineltraException">A mesh or the database cannot be read. A difference is no exception.</exception>
    public static VerifyResult Run(VerifyRequest request, DatabaseRequest database, CancellationToken cancellation)
    {
        string backup = database.BackupSchema ?? throw new ArgumentException("There is no backup schema.", nameof(database));
        var settings = new ConnectionSettings(database.Url, Environment.GetEnvironmentVariable);
        var chain = new Chain(request.Chain);
        using var snapshot = new Snapshot(settings, database.Schema, backup, cancellation);
        (InputFile before, InputFile after) = (snapshot.NameOf(backup), snapshot.NameOf(database.Schema));
        var verification = new Verification(request with { Before = before.Name, After = after.Name }, chain, cancellation) { Work = snapshot.Rows };
        long coordinates = verification.Compare(
            new(snapshot.Open(backup, verification.BeforeOptions), before),
            new(snapshot.Open(database.Schema, verification.AfterOptions), after),
            PostGisSchema.Traits,
            before.Name);
        VerifyResult result = verification.Finish([new(backup, Treatment.Moved) { Format = PostGisSchema.Traits, Coordinates = coordinates }], before.At());
        return result with { Diagnostics = [.. result.Diagnostics, .. settings.Warnings] };
    }
}
