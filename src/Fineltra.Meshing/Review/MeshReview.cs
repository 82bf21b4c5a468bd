using Fineltra.Files;
using Fineltra.Geometry;
using Fineltra.Meshes;
using Fineltra.MeshFiles;
using Fineltra.Texts;

namespace Fineltra.Meshing.Review;

/// <summary>All that <c>mesh check</c> has to say: the errors of a load, and what is allowed but doubtful.</summary>
internal sealed class MeshReview
{
    /// <summary>A triangle is a sliver if its height is under this part of its length.</summary>
    private const double SliverWidth = 0.01;

    /// <summary>Beyond this, there and back no longer holds to the last decimal.</summary>
    private const double StrongDistortion = 0.01;

    private static readonly Catalog Messages = new(typeof(MeshReview));

    private readonly List<Diagnostic> _found;

    /// <summary>Null in a plain check.</summary>
    private readonly DistortionLimit? _limit;

    /// <summary>A strict review has the usual limit, unless another is given.</summary>
    public MeshReview(InputFile input, byte[] bytes, int? year, bool strict, DistortionLimit? limit = null)
    {
        _limit = limit ?? (strict ? DistortionLimit.Usual : null);
        var file = MeshFile.Parse(input, bytes);

        // A check takes nobody's word, not even a checksum's.
        Check = new(file with { Checked = null }, year ?? MeshState.Newest);
        _found = [.. Check.Errors];
        if (strict)
        {
            _found.AddRange(Acceptance.Judge(Check, bytes));
        }

        _found.AddRange(_limit?.Judge(Check.State) ?? []);
        if (year is null)
        {
            JudgeEarlierStates(Check.State.File, strict);
        }

        JudgeFrame(file, file.Sources, strict);
        JudgeFrame(file, file.Targets, strict);
        JudgeBorder();
        _found.AddRange(Blunders.Find(Check));
        JudgeTriangles(notingClockwise: !strict);
        NoteUnusedPoints(file);
        Findings = [.. _found.OrderByDescending(found => found.Severity)];
    }

    public MeshCheck Check { get; }

    /// <summary>Errors first, then warnings, then notes. Within a kind of warning, the worst comes first.</summary>
    public IReadOnlyList<Diagnostic> Findings { get; }

    /// <summary>A fault in another year's state stops only a run with that year, and the canton's acceptance.</summary>
    private void JudgeEarlierStates(MeshFile file, bool strict)
    {
        int[] changes = file.Years;
        HashSet<string> known = [.. _found.Select(found => found.ToString())];
        HashSet<int>? listed = null;
        foreach (int year in changes.SkipLast(1).Where(year => Array.Exists(file.Triangles, row => row.HoldsIn(year))))
        {
            // Triangles may be defined a year before their points are dated. That state was never meant for use.
            listed ??= [.. file.Sources.Select(point => point.Name).Intersect(file.Targets.Select(point => point.Name))];
            var check = new MeshCheck(file, year);
            if (check.Errors.Any(error => error.Code == "mesh.missing-point")
                && file.Triangles.All(row => !row.HoldsIn(year) || (listed.Contains(row.A) && listed.Contains(row.B) && listed.Contains(row.C))))
            {
                continue;
            }

            IEnumerable<Diagnostic> errors = [.. check.Errors, .. strict ? Acceptance.JudgeGeometry(check) : [], .. _limit?.Judge(check.State) ?? []];
            _found.AddRange(errors.Where(error => known.Add(error.ToString())).Select(error =>
                new Diagnostic(strict ? Severity.Error : Severity.Warning, error.Place, Messages.Phrase("mesh.earlier-state", year, error.Text))
                    .At(error.Location)));
        }
    }

    /// <summary>A load accepts such a point on the border, since a mesh need not be Swiss.</summary>
    private void JudgeFrame(MeshFile file, PointRow[] points, bool strict)
    {
        Frame usual = points.CountBy(point => Switzerland.FrameOf(point.Position)).OrderByDescending(frame => frame.Value).FirstOrDefault().Key;
        foreach (PointRow point in points.Where(point => usual != Frame.Other && Switzerland.ExtentIn(usual).DistanceTo(point.Position) > Switzerland.FarAway))
        {
            (Place place, object?[] values) = (file.PlaceOf(point), [file.Names[point.Name], point.Position, usual.Name()]);
            _found.Add((strict ? Messages.Error("mesh.other-frame", place, values) : Messages.Warning("mesh.other-frame", place, values)).At(point.Position));
        }
    }

    private void JudgeBorder()
    {
        MeshState state = Check.State;
        int[] border = [.. Check.Border.SelectMany(ring => ring.Vertices).Distinct()];
        int[] moving = [.. border.Where(vertex => !Check.IsAtRest(vertex)).OrderByDescending(vertex => Check.ShiftOf(vertex).Length)];
        if (moving.Length > 0)
        {
            _found.Add(Messages.Warning("mesh.border-moves", new(state.File.Name), moving.Length, border.Length, Metres(moving[0]), state.NameOf(moving[0]))
                .At(state.Triangles.Source.Vertices[moving[0]]));
            _found.AddRange(moving.Select(vertex =>
                Messages.Note("mesh.border-point", state.File.PlaceOf(state.SourceRowOf(vertex)), state.NameOf(vertex), Metres(vertex))
                    .At(state.Triangles.Source.Vertices[vertex])));
        }

        double Metres(int vertex) => Check.ShiftOf(vertex).Length / Check.Millimetre / 1000;
    }

    private void JudgeTriangles(bool notingClockwise)
    {
        MeshState state = Check.State;
        List<(double Rank, Diagnostic Found)> slivers = [], distorted = [], clockwise = [];
        for (int triangle = 0; triangle < state.Triangles.Count; triangle++)
        {
            TriangleRow row = state.RowOf(triangle);
            Triangle source = state.Triangles.Source.TriangleAt(triangle), target = state.Triangles.Target.TriangleAt(triangle);
            double length = source.LongestSide, height = 2 * source.Area / length, change = new Distortion(source, target).LargestScaleChange;
            if (height < SliverWidth * length)
            {
                double metre = 1000 * Check.Millimetre;
                slivers.Add((
                    height / length,
                    Messages.Warning("mesh.sliver", state.File.PlaceOf(row), row.Number, length / metre, height / metre).At(source.Centre)));
            }

            if (change > StrongDistortion && target.Area > 0 && _limit?.IsExceededBy(source, target) != true)
            {
                distorted.Add((-change, Messages.Warning("mesh.distorted", state.File.PlaceOf(row), row.Number, 100 * change).At(source.Centre)));
            }

            if (notingClockwise && state.SourceOf(row).Area < 0)
            {
                clockwise.Add((state.RowIndexOf(triangle), Messages.Note("mesh.clockwise", state.File.PlaceOf(row), row.Number).At(source.Centre)));
            }
        }

        _found.AddRange(new[] { distorted, slivers, clockwise }.SelectMany(kind => kind.OrderBy(each => each.Rank).Select(each => each.Found)));
    }

    private void NoteUnusedPoints(MeshFile file)
    {
        bool[] seen = new bool[file.Names.Length];
        foreach (TriangleRow row in file.Triangles)
        {
            seen[row.A] = seen[row.B] = seen[row.C] = true;
        }

        foreach (PointRow point in file.Sources.Concat(file.Targets).Where(point => !seen[point.Name]))
        {
            seen[point.Name] = true;
            _found.Add(Messages.Note("mesh.unused-point", file.PlaceOf(point), file.Names[point.Name]).At(point.Position));
        }
    }
}
