using Fineltra.Geometry;
using Fineltra.Jobs.Files;
using Fineltra.Meshes;
using Fineltra.Texts;

namespace Fineltra.Documents;

/// <summary>What every report says of a mesh. It may have errors, and even no triangle.</summary>
internal static class MeshSections
{
    private const int MostPoints = 400;

    private static readonly Catalog Messages = new(typeof(MeshSections));

    public static IEnumerable<(Phrase, object)> Facts(ReportPage page, MeshCheck check, FileDigest file, bool inverse)
    {
        Triangulation triangles = check.State.Triangles;
        string? title = Array.Find(check.State.File.Titles, title => !string.IsNullOrWhiteSpace(title));
        yield return (Messages.Phrase("label.mesh"), title is null ? file.Name : page.WithDetail(file.Name, title.Trim()));
        yield return (Messages.Phrase("label.hash"), page.Code(file.Sha256));
        if (triangles.Count == 0)
        {
            yield break;
        }

        (Frame from, Frame to) = inverse ? (triangles.Target.Frame, triangles.Source.Frame) : (triangles.Source.Frame, triangles.Target.Frame);
        Phrase frames = from == Frame.Other || to == Frame.Other ? Messages.Phrase("mesh.not-swiss") : Messages.Phrase("mesh.frames", from, to);
        yield return (Messages.Phrase("label.frames"), inverse ? Messages.Phrase("mesh.inverse", frames) : frames);
        yield return (Messages.Phrase("label.size"), Messages.Phrase(
            "mesh.size", SwissNumber.Of(triangles.Count), SwissNumber.Of(triangles.Source.Vertices.Length),
            check.BorderIsAtRest ? Messages.Phrase("mesh.at-rest") : Messages.Phrase("mesh.moving")));
    }

    /// <summary>Of too many, those that move most are listed.</summary>
    public static void WriteControlPoints(ReportPage page, MeshCheck check, int[] vertices, bool inverse)
    {
        MeshState state = check.State;
        var unit = new Unit(check.MillimetreDecimals);
        (MeshSide from, MeshSide to) = inverse ? (state.Triangles.Target, state.Triangles.Source) : (state.Triangles.Source, state.Triangles.Target);
        page.Table(
            "numbers points",
            [
                Messages.Phrase("points.name"), Messages.Phrase("points.source-east"), Messages.Phrase("points.source-north"),
                Messages.Phrase("points.target-east"), Messages.Phrase("points.target-north"),
                $"ΔE [{unit.Symbol}]", $"ΔN [{unit.Symbol}]", $"Δs [{unit.Symbol}]",
            ],
            vertices.OrderByDescending(vertex => check.ShiftOf(vertex).Length).Take(MostPoints)
                .OrderBy(vertex => state.NameOf(vertex).Length).ThenBy(state.NameOf, StringComparer.Ordinal).Select(Row));
        if (vertices.Length > MostPoints)
        {
            page.Note(Messages.Phrase("points.more", MostPoints, SwissNumber.Of(vertices.Length - MostPoints)));
        }

        object[] Row(int vertex)
        {
            Position source = from.Vertices[vertex], target = to.Vertices[vertex], shift = check.ShiftOf(vertex) * (inverse ? -1 : 1);
            return
            [
                state.NameOf(vertex),
                .. ((double[])[source.East, source.North, target.East, target.North]).Select(value => SwissNumber.Of(value, unit.Decimals)),
                SwissNumber.Signed(shift.East, unit.Decimals), SwissNumber.Signed(shift.North, unit.Decimals), SwissNumber.Of(shift.Length, unit.Decimals),
            ];
        }
    }

    /// <summary>A sentence on the frame offset, which no shift of a report includes; empty if there is none.</summary>
    public static object OffsetNote(Position offset) =>
        offset == default ? "" : Messages.Phrase("shifts.offset", SwissNumber.Signed(offset.East), SwissNumber.Signed(offset.North));

    public static void WriteScope(ReportPage page, IEnumerable<Phrase> wasChecked, IEnumerable<Phrase> wasNot)
    {
        page.Section(Messages.Phrase("scope.title"));
        page.Subtitle(Messages.Phrase("scope.checked"));
        page.List(wasChecked);
        page.Subtitle(Messages.Phrase("scope.not-checked"));
        page.List([.. wasNot, Messages.Phrase("scope.not-accuracy")]);
    }
}
