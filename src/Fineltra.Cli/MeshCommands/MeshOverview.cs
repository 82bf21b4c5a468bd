using System.Text.Json;
using Fineltra.Cli.Output;
using Fineltra.Geometry;
using Fineltra.Jobs.Receipts;
using Fineltra.Meshes;
using Fineltra.Texts;

namespace Fineltra.Cli.MeshCommands;

/// <summary>A mesh at a glance: extent, frames, years, counts and shifts. It may have errors, and even no triangle.</summary>
internal sealed class MeshOverview
{
    private static readonly Catalog Messages = new(typeof(MeshOverview));

    private readonly MeshCheck _check;
    private readonly Triangulation _triangles;
    private readonly double[] _shifts;
    private readonly int[] _years;

    public MeshOverview(MeshCheck check)
    {
        (_check, _triangles) = (check, check.State.Triangles);
        _shifts = [.. _triangles.Source.Vertices.Select((_, vertex) => check.ShiftOf(vertex).Length)];
        _years = check.State.File.Years;
    }

    public void AddTo(Summary summary)
    {
        summary.Add(Messages.Phrase("label.counts"), Messages.Phrase(
            "overview.counts", Summary.Count(_triangles.Count), Summary.Count(_check.State.File.Triangles.Length), Summary.Count(_shifts.Length)));
        summary.Add(Messages.Phrase("label.years"), _years.Length > 0 ? string.Join(", ", _years) : Messages.Phrase("overview.none"));
        if (_shifts.Length == 0)
        {
            return;
        }

        summary.Add(Messages.Phrase("label.frames"), Messages.Phrase("overview.frames", NameOf(_triangles.Source.Frame), NameOf(_triangles.Target.Frame)));
        summary.Add(Messages.Phrase("label.extent"), _triangles.Source.Extent.ToString());
        summary.Add(Messages.Phrase("label.border"), _check.BorderIsAtRest ? Messages.Phrase("overview.at-rest") : Messages.Phrase("overview.moving"));
        Phrase shifts = Messages.Phrase(
            "overview.shifts", Length(_shifts.Max()), _check.State.NameOf(Array.IndexOf(_shifts, _shifts.Max())), Length(_shifts.Average()));
        summary.Add(Messages.Phrase("label.shifts"), _check.FrameOffset == default ? shifts : Messages.Phrase("overview.beyond-offset", shifts));

        string Length(double length) => Summary.Length(length, _check.MillimetreDecimals);

        static object NameOf(Frame frame) => frame.Name() ?? (object)Messages.Phrase("overview.other-frame");
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteNumber("triangles", _triangles.Count);
        json.WriteNumber("trianglesOfAllYears", _check.State.File.Triangles.Length);
        json.WriteNumber("points", _shifts.Length);
        json.WriteNumbers("years", _years.Select(year => (double)year));
        if (_shifts.Length == 0)
        {
            return;
        }

        json.WriteString("fromFrame", _triangles.Source.Frame.Name());
        json.WriteString("toFrame", _triangles.Target.Frame.Name());
        json.WriteExtent("extent", _triangles.Source.Extent);
        json.WriteBoolean("borderAtRest", _check.BorderIsAtRest);
        json.WriteNumber("largestShift", Math.Round(_shifts.Max(), _check.MillimetreDecimals + 3));
        json.WriteNumber("meanShift", Math.Round(_shifts.Average(), _check.MillimetreDecimals + 3));
        json.WriteString("fingerprint", Fingerprint.Of(_triangles));
    }
}
