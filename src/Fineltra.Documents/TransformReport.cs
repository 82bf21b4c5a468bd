using Fineltra.Cadastre.Findings;
using Fineltra.Jobs;
using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;
using Fineltra.Texts;

namespace Fineltra.Documents;

/// <summary>The report of <c>transform</c>.</summary>
internal static class TransformReport
{
    private static readonly Catalog Messages = new(typeof(TransformReport));

    public static string Of(TransformResult result, DataSurvey survey, FindingList findings, ReportRequest wanted)
    {
        TransformRequest request = result.Request;
        var page = new ReportPage(wanted.Language, [.. result.Names.Paths, .. request.Chain.Meshes]);
        var sections = new RunSections(page, survey, findings);
        NumberedList found = NumberedList.Of(findings.Findings, 1), said = NumberedList.Of(result.Diagnostics, found.Next);
        int warnings = result.Diagnostics.Count(diagnostic => diagnostic.Severity == Severity.Warning);
        bool needsReview = findings.Findings.Count + warnings > 0;
        List<Phrase> leading = CoverageGuard.Leading(result);
        page.Verdict(
            request.DryRun || needsReview ? Standing.Open : Standing.Good,
            request.DryRun ? Messages.Phrase("transform.dry-run")
            : leading.Count > 0 ? Messages.Phrase("transform.done-almost-nothing")
            : findings.Findings.Count > 0 ? Messages.Phrase("transform.done-with-findings")
            : warnings > 0 ? Messages.Phrase("transform.done-with-warnings")
            : Messages.Phrase("transform.done"),
            [
                .. leading,
                request.DryRun ? Messages.Phrase("transform.would-move", sections.MeshNames) : Messages.Phrase("transform.moved", sections.MeshNames),
                .. sections.Consequences,
                .. warnings > 0 ? (Phrase[])[Messages.Phrase("transform.warnings", SwissNumber.Of(warnings))] : [],
            ],
            (Messages.Phrase("figure.coordinates"), SwissNumber.Of(result.Steps[0].Total)),
            (Messages.Phrase("figure.largest-shift"), survey.Unit.Length(survey.Shifts.Largest.Shift.Length)),
            sections.ParcelFigure,
            sections.FindingFigure);
        sections.WriteBasis(
            [.. RunSections.Options(request.Format, request.Columns, request.ModelRenames, request.Leave), .. request.Again ? (string[])["--again"] : []],
            Facts(result, wanted),
            result.Left);
        sections.WriteFiles(
            result.Files, Messages.Phrase("files.input"), request.DryRun ? null : Messages.Phrase("files.result"), Messages.Phrase("files.in-receipt"));
        sections.WriteShifts([.. found.Marks, .. said.Marks]);
        sections.WriteControlPoints();
        sections.WriteFindings(found);
        if (!said.IsEmpty)
        {
            page.Section(Messages.Phrase("transform.messages"));
            said.Write(page, survey.Unit);
        }

        sections.WriteScope([Messages.Phrase("scope.guards")], request.DryRun ? [] : [Messages.Phrase("scope.not-verified")]);
        return page.Finish(
            request.DryRun ? Messages.Phrase("transform.title-dry-run") : Messages.Phrase("transform.title"),
            result.Names.ShortOriginal,
            result.Time);
    }

    private static IEnumerable<(Phrase, object)> Facts(TransformResult result, ReportRequest wanted)
    {
        foreach (ChainStep step in result.Chain.Steps)
        {
            Phrase label = Messages.Phrase("label.moved-before", result.Steps.Count, step.Digest.Name);
            foreach (Phrase line in Evidence.Lines(result, step, mostNames: 20))
            {
                yield return (label, line);
            }
        }

        if (result.Request.Chain.Densify is not null)
        {
            yield return (Messages.Phrase("label.inserted"), SwissNumber.Of(result.Steps[0].Inserted));
        }

        foreach (IGrouping<string?, FileResult> rasters in result.Files.Where(file => file.Raster is not null)
            .GroupBy(file => file.Raster!.Resampling?.ToString().ToLowerInvariant()))
        {
            string names = Catalog.List(rasters.Select(file => file.Name));
            yield return (
                Messages.Phrase("label.rasters"),
                rasters.Key is { } method ? Messages.Phrase("rasters.resampled", names, method) : Messages.Phrase("rasters.shifted", names));
        }

        foreach ((Phrase, object) fact in result.Stored.Facts)
        {
            yield return fact;
        }

        if (result.Stored.Receipt is { } receipt)
        {
            yield return (Messages.Phrase("label.receipt"), Path.GetFileName(receipt));
        }

        if (wanted.Protocol is { } protocol)
        {
            yield return (Messages.Phrase("label.protocol"), Path.GetFileName(protocol));
        }
    }
}
