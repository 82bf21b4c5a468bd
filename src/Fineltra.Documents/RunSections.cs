using Fineltra.Cadastre.Findings;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Moving;
using Fineltra.Meshes;
using Fineltra.Texts;

namespace Fineltra.Documents;

/// <summary>What the reports of a transformation and of a comparison share.</summary>
internal sealed class RunSections(ReportPage page, DataSurvey survey, FindingList findings)
{
    private const int MostFiles = 200, MostGaps = 20;

    private static readonly Catalog Messages = new(typeof(RunSections));

    private readonly Chain _chain = survey.Chain;

    public string MeshNames => string.Join(", ", _chain.Steps.Select(step => step.Digest.Name));

    public (Phrase, string) ParcelFigure => (Messages.Phrase("figure.parcels"),
        AreaSection.CountParcels(findings) == 0 ? "–" : SwissNumber.Of(AreaSection.ChangedParcels(findings).Count()));

    public (Phrase, string) FindingFigure => (Messages.Phrase("figure.findings"), SwissNumber.Of(findings.Findings.Count));

    /// <summary>For the verdict: parcels and findings.</summary>
    public IEnumerable<Phrase> Consequences =>
    [
        .. AreaSection.CountParcels(findings) > 0 ? (Phrase[])[AreaSection.Sentence(findings)] : [],
        findings.Findings.Count == 0 ? Messages.Phrase("verdict.no-findings") : Messages.Phrase("verdict.findings", SwissNumber.Of(findings.Findings.Count)),
    ];

    /// <summary>The options as they are typed, so that the run can be repeated.</summary>
    public static IEnumerable<string> Options(Format? format, IEnumerable<string> columns, IEnumerable<ModelRename> renames, IEnumerable<string> leave) =>
    [
        .. format is null ? [] : (string[])[$"--format {format.Name}"],
        .. columns.Select(each => $"--columns {each}"),
        .. renames.Select(each => $"--rename-model {each.Old}={each.New}"),
        .. leave.Select(each => $"--leave \"{each}\""),
    ];

    public void WriteBasis(IEnumerable<string> otherOptions, IEnumerable<(Phrase, object)> otherFacts, IReadOnlyList<Place> left)
    {
        ChainRequest request = _chain.Request;
        string options = string.Join(' ', ((string?[])
        [
            request.Inverse ? "--inverse" : null,
            request.Year is { } year ? FormattableString.Invariant($"--year {year}") : null,
            request.Outside switch { OutsideRule.Keep => "--outside keep", OutsideRule.Error => "--outside error", _ => null },
            request.Before is { } before ? $"--before {before.Text}" : null,
            request.Decimals is { } decimals ? FormattableString.Invariant($"--decimals {decimals}") : null,
            request.Densify is { } tolerance ? FormattableString.Invariant($"--densify --tolerance-mm {tolerance}") : null,
            request.Resampling is { } resampling ? $"--resampling {resampling.ToString().ToLowerInvariant()}" : null,
            .. otherOptions,
        ]).OfType<string>());
        page.Section(Messages.Phrase("basis.title"));
        page.Facts(
        [
            .. _chain.Steps.SelectMany(step => MeshSections.Facts(page, step.Transform.Mesh.Check, step.Digest, step.Transform.IsInverse)),
            (Messages.Phrase("label.options"), options.Length == 0 ? Messages.Phrase("basis.no-options") : page.Code(options)),
            (Messages.Phrase("label.coordinates"), Messages.Phrase(
                "basis.coordinates", SwissNumber.Of(survey.Shifts.Count), SwissNumber.Of(survey.Outside),
                survey.Outside == 0 || request.Before is not null ? ""
                : _chain.FormatOptions.ChangesFrame ? Messages.Phrase("basis.offset-only")
                : Messages.Phrase("basis.unmoved"))),
            .. otherFacts,
            .. left.Count == 0 ? [] : ((Phrase, object)[])[(Messages.Phrase("label.left"), Messages.Phrase(
                "basis.left", SwissNumber.Of(left.Count), Catalog.List(left.Select(place => place.Layer ?? place.File ?? ""), most: 20)))],
        ]);
    }

    /// <summary>A database and a folder have no hash.</summary>
    public void WriteFiles(IReadOnlyList<FileResult> files, Phrase input, Phrase? output, Phrase whereAllAre)
    {
        FileResult[] hashed = [.. files.Where(file => (file.Input ?? file.Output) is not null).OrderBy(file => file.Treatment != Treatment.Moved)];
        if (hashed.Length == 0)
        {
            return;
        }

        page.Section(Messages.Phrase("files.title"));
        page.Table("files", ["", Messages.Phrase("files.file"), Messages.Phrase("files.bytes")], hashed.Take(MostFiles).SelectMany(Rows));
        if (hashed.Length > MostFiles)
        {
            page.Note(Messages.Phrase("files.more", SwissNumber.Of(hashed.Length - MostFiles), whereAllAre));
        }

        IEnumerable<object[]> Rows(FileResult file) => file switch
        {
            { Input: { } same, Output: { } copy } when same.Sha256 == copy.Sha256 && output is not null => [Row(Messages.Phrase("files.same"), same)],
            { Input: { } before, Output: { } after } when output is not null => [Row(input, before), Row(output, after)],
            { Input: { } only } => [Row(input, only)],
            _ => output is null ? [] : [Row(output, file.Output!)],
        };

        object[] Row(Phrase role, FileDigest file) => [role, page.WithDetail(file.Name, page.Code(file.Sha256)), SwissNumber.Of(file.Bytes)];
    }

    /// <summary>The maps and the histogram. There are none if no point was inside a mesh.</summary>
    public void WriteShifts(MapMark[] marks)
    {
        (ShiftSample shifts, Unit unit) = (survey.Shifts, survey.Unit);
        if (shifts.Count == 0)
        {
            return;
        }

        var frame = MapFrame.Around(shifts, unit, leastGain: 1.5);
        MapFrame? detail = frame.Detail(shifts, unit);
        MapFigure overview = Draw(frame, Messages.Phrase("map.title"));
        if (detail is not null)
        {
            overview.AddOutline(detail.Extent);
        }

        overview.Write(Messages.Phrase("map.of-data", frame.Extent.With(survey.Extent) == frame.Extent ? "" : Messages.Phrase("map.cut")));
        if (detail is not null)
        {
            Draw(detail, Messages.Phrase("map.detail")).Write(Messages.Phrase("map.of-detail"));
        }

        page.Section(Messages.Phrase("shifts.title"));
        Histogram.Write(page, shifts, unit, Messages.Phrase(
            "shifts.of-data", SwissNumber.Of(shifts.Count), unit.Length(shifts.Mean), unit.Length(shifts.Largest.Shift.Length),
            SwissNumber.Of(shifts.Largest.At.East, unit.Decimals), SwissNumber.Of(shifts.Largest.At.North, unit.Decimals),
            MeshSections.OffsetNote(_chain.FormatOptions.FrameOffset)));

        MapFigure Draw(MapFrame shown, Phrase title)
        {
            var map = new MapFigure(page, shown, unit, title, share: detail is null ? 1 : 0.5);
            map.AddData(survey.Drawing);
            map.AddMeshes(
                [.. _chain.Steps.Select((step, i) => (step.Transform.Mesh.State, ControlPointsInResult(i)))],
                dashed: true);
            map.AddArrows(shifts.Kept, longest: false);
            map.AddMarks(marks);
            return map;
        }
    }

    public void WriteControlPoints()
    {
        page.Section(Messages.Phrase("points.title"));
        for (int step = 0; step < _chain.Steps.Count; step++)
        {
            MeshTransform transform = _chain.Steps[step].Transform;
            Triangulation triangles = transform.Mesh.Triangles;
            bool[] used = survey.UsedTriangles[step];
            int[] vertices = [.. triangles.Corners.Where((_, corner) => used[corner / 3]).Distinct()];
            page.Note(Messages.Phrase(
                "points.of-data", _chain.Steps[step].Digest.Name, SwissNumber.Of(vertices.Length), SwissNumber.Of(triangles.Source.Vertices.Length),
                MeshSections.OffsetNote(transform.Map.Offset)));
            if (vertices.Length > 0)
            {
                MeshSections.WriteControlPoints(page, transform.Mesh.Check, vertices, transform.IsInverse);
            }
        }
    }

    public void WriteFindings(NumberedList listed)
    {
        AreaSection.Write(page, findings);
        page.Section(Messages.Phrase("findings.title"));
        page.Paragraph(listed.IsEmpty ? Messages.Phrase("verdict.no-findings") : Messages.Phrase("findings.about"));
        listed.Write(page, survey.Unit);
    }

    public void WriteScope(IEnumerable<Phrase> wasChecked, IEnumerable<Phrase> wasNot) => MeshSections.WriteScope(
        page,
        [Messages.Phrase("scope.mesh"), .. wasChecked, Messages.Phrase("scope.areas"), Messages.Phrase("scope.findings")],
        [.. wasNot, .. Gaps(), Messages.Phrase("scope.not-earlier"), Messages.Phrase("scope.not-attributes")]);

    /// <summary>What the search for findings says that it could not check.</summary>
    private Phrase[] Gaps()
    {
        Phrase[] gaps = [.. findings.Diagnostics.Where(found => found.Severity == Severity.Note)
            .Select(found => found.Place == default ? found.Text : Messages.Phrase("scope.gap", found.Place, found.Text))];
        return gaps.Length > MostGaps ? [.. gaps[..MostGaps], Messages.Phrase("list.more", SwissNumber.Of(gaps.Length - MostGaps))] : gaps;
    }

    private Position[] ControlPointsInResult(int step) =>
        Array.ConvertAll(_chain.Steps[step].Transform.To.Vertices, target => _chain.MoveOnAfter(step, target));
}
