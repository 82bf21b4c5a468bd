using Fineltra.Cadastre.Findings;
using Fineltra.Jobs;
using Fineltra.Jobs.Verifying;
using Fineltra.Texts;

namespace Fineltra.Documents;

/// <summary>The report of <c>verify</c>, passed or failed.</summary>
internal static class VerifyReport
{
    private static readonly Catalog Messages = new(typeof(VerifyReport));

    public static string Of(VerifyResult result, DataSurvey survey, FindingList findings, ReportRequest wanted)
    {
        (VerifyRequest request, VerifyCounts counts) = (result.Request, result.Counts);
        var page = new ReportPage(wanted.Language, [.. result.Names.Paths, .. request.Chain.Meshes]);
        var sections = new RunSections(page, survey, findings);
        NumberedList found = NumberedList.Of(findings.Findings, 1), differences = NumberedList.Of(result.Diagnostics, found.Next);
        (string before, string after) = (result.Names.ShortOriginal, result.Names.ShortResult);
        (Phrase, string) compared = (Messages.Phrase("figure.compared"), SwissNumber.Of(counts.Coordinates));
        (Phrase, string) wrong = (Messages.Phrase("figure.wrong"), SwissNumber.Of(counts.WrongCoordinates));
        if (result.Passed)
        {
            page.Verdict(
                Standing.Good,
                Messages.Phrase("verify.passed"),
                [Messages.Phrase("verify.is-result", after, before, sections.MeshNames), .. sections.Consequences],
                compared, wrong, sections.ParcelFigure, sections.FindingFigure);
        }
        else
        {
            page.Verdict(
                Standing.Failed,
                Messages.Phrase("verify.failed"),
                [Messages.Phrase("verify.is-not-result", after, before, sections.MeshNames), Messages.Phrase("verify.shows-expected", after)],
                compared, wrong, (Messages.Phrase("figure.other"), SwissNumber.Of(counts.OtherDifferences)));
        }

        sections.WriteBasis(
            RunSections.Options(request.Format, request.Columns, request.ModelRenames, request.Leave),
            [
                (Messages.Phrase("label.deviation"), Messages.Phrase("verify.deviation", SwissNumber.Of(counts.LargestDeviation / survey.Unit.Millimetre, 2))),
                .. wanted.Protocol is { } protocol ? ((Phrase, object)[])[(Messages.Phrase("label.protocol"), Path.GetFileName(protocol))] : [],
            ],
            result.Left);
        sections.WriteFiles(result.Files, Messages.Phrase("files.before"), Messages.Phrase("files.after"), Messages.Phrase("files.in-json"));
        sections.WriteShifts([.. differences.Marks, .. found.Marks]);
        sections.WriteControlPoints();
        sections.WriteFindings(found);
        if (!differences.IsEmpty)
        {
            page.Section(result.Passed ? Messages.Phrase("verify.notes") : Messages.Phrase("verify.differences"));
            differences.Write(page, survey.Unit, Differences.MostOfOneKind);
        }

        sections.WriteScope([Messages.Phrase("scope.coordinates"), Messages.Phrase("scope.remainder")], []);
        return page.Finish(Messages.Phrase("verify.title"), $"{before} → {after}", result.Time);
    }
}
