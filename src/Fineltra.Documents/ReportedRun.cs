using Fineltra.Cadastre.Findings;
using Fineltra.Files;
using Fineltra.Jobs;
using Fineltra.Jobs.Database;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Verifying;
using Fineltra.MeshFiles;
using Fineltra.Meshing.Review;

namespace Fineltra.Documents;

/// <summary>The runs that leave a report or a protocol. Their places are checked first, and a run that is refused or stopped leaves neither.</summary>
internal static class ReportedRun
{
    /// <summary>The database is null for a run over files. The documents take their places just after the result, so that they never vouch for none.</summary>
    public static Reported<TransformResult> Transform(
        TransformRequest request, DatabaseRequest? database, ReportRequest wanted, CancellationToken cancellation)
    {
        using var documents = new PendingDocuments(
            wanted, database is null ? [request.Input, .. request.Chain.Meshes] : [.. request.Chain.Meshes], database is null ? request.Output : null);
        var recording = new Recording(documents, isExpectation: false, cancellation);
        FindingList? findings = null;
        request = request with
        {
            Observer = recording,
            WantsDigests = wanted.Report is not null,
            BeforeCommit = finished =>
            {
                findings = recording.Finish(finished.Chain);
                documents.Prepare(() => TransformReport.Of(finished, recording.Survey, findings, wanted), cancellation);
            },
            AfterCommit = documents.PlaceAfterResult,
        };
        TransformResult result = database is null ? TransformJob.Run(request, cancellation) : DatabaseJob.Run(request, database, cancellation);
        FindingList found = findings ?? throw new InvalidOperationException("The run has ended without its documents.");
        if (database is not null)
        {
            documents.PlaceAfterResult();
        }

        return new(result, found, wanted, [.. found.Diagnostics, .. recording.Warnings]);
    }

    /// <summary>A comparison that fails gets its documents too.</summary>
    public static Reported<VerifyResult> Verify(VerifyRequest request, DatabaseRequest? database, ReportRequest wanted, CancellationToken cancellation)
    {
        using var documents = new PendingDocuments(
            wanted, database is null ? [request.Before, request.After, .. request.Chain.Meshes] : [.. request.Chain.Meshes], null);
        var recording = new Recording(documents, isExpectation: true, cancellation);
        request = request with { Observer = recording, WantsDigests = wanted.Report is not null };
        VerifyResult result = database is null ? VerifyJob.Run(request, cancellation) : DatabaseVerification.Run(request, database, cancellation);
        FindingList findings = recording.Finish(result.Chain);
        documents.Prepare(() => VerifyReport.Of(result, isDatabase: database is not null, recording.Survey, findings, wanted), cancellation);
        documents.Place();
        return new(result, findings, wanted, [.. findings.Diagnostics, .. recording.Warnings]);
    }

    /// <summary>A mesh with errors gets its report too. If a further output has a path, both are written or neither.</summary>
    public static MeshReview CheckMesh(
        InputFile mesh, int? year, bool strict, ReportRequest wanted, (string? Path, Action<MeshReview, string> Write) output, CancellationToken cancellation,
        DistortionLimit? limit = null)
    {
        using var documents = new PendingDocuments(wanted with { Protocol = null }, [mesh.Path], output.Path);
        byte[] bytes = MeshFile.ReadBytes(mesh);
        var review = new MeshReview(mesh, bytes, year, strict, limit);
        documents.Prepare(() => MeshReport.Of(review, FileDigest.Of(mesh.Path, bytes), year, strict, wanted.Language), cancellation);
        if (output.Path is { } path)
        {
            output.Write(review, path);
        }

        documents.Place();
        return review;
    }
}
