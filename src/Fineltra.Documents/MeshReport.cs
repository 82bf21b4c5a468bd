using Fineltra.Jobs.Files;
using Fineltra.Meshes;
using Fineltra.Meshing.Review;
using Fineltra.Texts;

namespace Fineltra.Documents;

/// <summary>The report of <c>mesh check</c>. Its map is in the source coordinates, as the faults are.</summary>
internal static class MeshReport
{
    private static readonly Catalog Messages = new(typeof(MeshReport));

    public static string Of(MeshReview review, FileDigest file, int? year, bool strict, Language language)
    {
        MeshCheck check = review.Check;
        Triangulation triangles = check.State.Triangles;
        var page = new ReportPage(language, [check.State.File.Name]);
        var unit = new Unit(check.MillimetreDecimals);
        var listed = NumberedList.Of(review.Findings, 1);
        int errors = Count(Severity.Error), warnings = Count(Severity.Warning);
        page.Verdict(
            errors > 0 ? Standing.Failed : warnings > 0 ? Standing.Open : Standing.Good,
            errors > 0 ? Messages.Phrase("check.failed") : strict ? Messages.Phrase("check.meets-rules") : Messages.Phrase("check.usable"),
            [
                check.Errors.Count > 0 ? Messages.Phrase("check.moves-nothing")
                : errors > 0 ? Messages.Phrase("check.breaks-rules")
                : Messages.Phrase("check.no-errors"),
                .. warnings > 0 ? (Phrase[])[Messages.Phrase("check.see-warnings")] : [],
            ],
            (Messages.Phrase("figure.triangles"), SwissNumber.Of(triangles.Count)),
            (Messages.Phrase("figure.control-points"), SwissNumber.Of(triangles.Source.Vertices.Length)),
            (Messages.Phrase("figure.errors"), SwissNumber.Of(errors)),
            (Messages.Phrase("figure.warnings"), SwissNumber.Of(warnings)));
        page.Section(Messages.Phrase("basis.title"));
        page.Facts(
        [
            .. MeshSections.Facts(page, check, file, inverse: false),
            (Messages.Phrase("label.state"), year is null ? Messages.Phrase("check.newest") : year),
        ]);
        if (triangles.Count > 0)
        {
            WriteShifts(page, check, unit, listed);
            page.Section(Messages.Phrase("points.title"));
            MeshSections.WriteControlPoints(page, check, [.. Enumerable.Range(0, triangles.Source.Vertices.Length)], inverse: false);
        }

        page.Section(Messages.Phrase("findings.title"));
        if (listed.IsEmpty)
        {
            page.Paragraph(Messages.Phrase("check.nothing"));
        }

        listed.Write(page, unit);
        MeshSections.WriteScope(
            page,
            [Messages.Phrase("scope.mesh"), Messages.Phrase("scope.doubts"), .. strict ? (Phrase[])[Messages.Phrase("scope.rules")] : []],
            strict ? [] : [Messages.Phrase("scope.not-rules")]);
        return page.Finish(Messages.Phrase("check.title"), file.Name, DateTimeOffset.UtcNow);

        int Count(Severity severity) => review.Findings.Count(found => found.Severity == severity);
    }

    private static void WriteShifts(ReportPage page, MeshCheck check, Unit unit, NumberedList listed)
    {
        MeshSide source = check.State.Triangles.Source;
        Arrow[] arrows = [.. source.Vertices.Select((at, vertex) => new Arrow(at, check.ShiftOf(vertex)))];
        var shifts = new ShiftSample(unit);
        Array.ForEach(arrows, arrow => shifts.Add(arrow.At, arrow.Shift));

        var frame = MapFrame.Around(shifts, unit, leastGain: 5);
        var map = new MapFigure(page, frame, unit, Messages.Phrase("map.title"));
        map.AddMeshes([(check.State, source.Vertices)], dashed: false);
        map.AddArrows(arrows, longest: true);
        map.AddMarks(listed.Marks);
        map.Write(Messages.Phrase("map.of-mesh", frame.Extent.With(source.Extent) == frame.Extent ? "" : Messages.Phrase("map.mesh-cut")));

        page.Section(Messages.Phrase("shifts.title"));
        Histogram.Write(page, shifts, unit, Messages.Phrase(
            "shifts.of-mesh", unit.Length(shifts.Mean), unit.Length(shifts.Largest.Shift.Length),
            check.State.NameOf(Array.IndexOf(arrows, shifts.Largest)), MeshSections.OffsetNote(check.FrameOffset)));
    }
}
