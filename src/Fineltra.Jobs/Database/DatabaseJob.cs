using System.Text;
using Fineltra.Formats.PostGis;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Database;

/// <summary>A run over a PostGIS schema, in place and in one transaction.</summary>
internal static class DatabaseJob
{
    /// <summary>The format's name in the receipt.</summary>

    private static readonly Catalog Messages = new(typeof(DatabaseJob));

    /// <summary>In the result, the request's input and output name the database without a password.</summary>
    /// <exception cref="FineltraException">The run is refused, and the database is as it was.</exception>
    public static TransformResult Run(TransformRequest request, DatabaseRequest database, CancellationToken cancellation)
    {
        var settings = new ConnectionSettings(database.Url, Environment.GetEnvironmentVariable);
        var chain = new Chain(request.Chain);
        using var session = Session.Open(settings, cancellation);
        return Run(request with { Input = session.Name.Name, Output = session.Name.Name }, database, chain, session, cancellation);
    }

    /// <summary>For the steps that use the temporary file. A file that fails in any other step is another one.</summary>
    private static T Spooling<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Messages.Refusal("database.temporary-file", new(Path.GetTempPath()), error.Message);
        }
    }

    private static void Spooling(Action step) => Spooling(() =>
    {
        step();
        return true;
    });

    private static TransformResult Run(TransformRequest request, DatabaseRequest database, Chain chain, Session session, CancellationToken cancellation)
    {
        List<Diagnostic> diagnostics = [.. chain.Warnings, .. Repetition.CheckChain(chain, request.Again), .. session.Warnings];
        var walk = new DatabaseWalk(chain, request.Progress)
        {
            Cancellation = cancellation,
            Leave = new(request.Leave),
            Densifier = chain.Densifier,
            Attributes = chain.NewAttributeWatch(),
        };
        using PostGisSchema schema = Spooling(() =>
            new PostGisSchema(session, database.Schema, database.BackupSchema, chain.FormatOptions, walk, willWrite: !request.DryRun));
        Place place = session.Name.At(0, database.Schema);

        // In place, a warning would come too late: the table that was meant to stay would have moved.
        IEnumerable<Diagnostic> unused = walk.Leave.Unused.Select(pattern => Messages.Error("database.leaves-nothing", place, pattern));
        if ((Diagnostic[])[.. walk.Log.Refusals, .. schema.Refusals, .. unused] is { Length: > 0 } refusals)
        {
            throw new FineltraException(refusals);
        }

        var log = new LogGuard(schema.Log.Read(), chain, place, request.Again);
        diagnostics.AddRange(log.Check(chain));
        walk.Work = schema.Work;
        Spooling(() => schema.Read(walk.BeginTable));
        StepTally[] totals = walk.Totals();
        diagnostics.AddRange(DataGuards.Check(totals, place, request.Again, walk.Log.Declared));
        IEnumerable<PlacedTallies> tables = walk.Tables.Select(each => new PlacedTallies(place with { Layer = each.Table.Layer }, each.Steps));
        diagnostics.InsertRange(0, CoverageGuard.Check(totals, place, tables));
        diagnostics.AddRange(walk.Tables.SelectMany(each => each.Steps).SelectMany(tally => tally.Superiors?.Moved ?? [])
            .Select(moved => SuperiorLayers.Warning(place with { Layer = moved.Layer }, moved.Layer, moved)));
        diagnostics.AddRange(walk.Attributes.Warnings(totals[0].Extent));
        if (request.Observer is { } observer)
        {
            Observation.Run(observer, schema.Rows, session.Name, PostGisSchema.Traits, chain, new() { Cancellation = cancellation });
        }

        if (!request.DryRun)
        {
            Spooling(schema.Write);
        }

        var file = new FileResult(request.Input, Treatment.Moved) { Format = PostGisSchema.Traits, Coordinates = totals[0].Total };
        var result = new TransformResult(request, chain, totals, [file], [.. diagnostics, .. walk.Log.Diagnostics])
        {
            DataSets = [.. walk.Tables.SelectMany(each => each.Steps.Select(tally =>
                new DataSetTally(each.Table.Layer, tally, log.Suspects(each.Table, tally.Step))))],
            Left = walk.Log.Left,
            Database = new(database.Schema, database.BackupSchema, [.. schema.Columns.Select(column => column.Layer)]),
            ReceiptPath = request.DryRun ? null : $"{database.Schema}.{RunLog.Name}",
        };
        if (!request.DryRun)
        {
            schema.Log.Append(Encoding.UTF8.GetString(Receipt.Of(result)));
        }

        request.BeforeCommit?.Invoke(result);
        if (!request.DryRun)
        {
            schema.Commit();
        }

        return result;
    }
}

/// <summary>Which schema to move. It is no record, since that would print the URL, which may hold a password.</summary>
internal sealed class DatabaseRequest(string url, string schema, string? backupSchema)
{
    public string Url => url;

    public string Schema => schema;

    public string? BackupSchema => backupSchema;
}

/// <summary>The schema of a run, and its moved columns as <c>table.column</c>.</summary>
internal sealed record DatabaseResult(string Schema, string? BackupSchema, IReadOnlyList<string> Columns);
