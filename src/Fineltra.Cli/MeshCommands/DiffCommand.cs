using System.CommandLine;
using System.Text.Json;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Geometry;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Receipts;
using Fineltra.MeshFiles;
using Fineltra.Meshing.Comparing;
using Fineltra.Meshing.Export;
using Fineltra.Texts;

namespace Fineltra.Cli.MeshCommands;

internal sealed class DiffCommand : Verb
{
    private const int LargestShown = 10;
    private static readonly Catalog Messages = new(typeof(DiffCommand));

    private readonly Argument _old, _new;
    private readonly Option _oldYear, _year, _geoJson, _overwrite;

    public DiffCommand()
        : base("diff", Messages)
    {
        _old = AddArgument("OLD");
        _new = AddArgument("NEW");
        _oldYear = AddValue("--old-year", "Y");
        _year = AddValue("--year", "Y");
        _geoJson = AddValue("--geojson", "FILE");
        _overwrite = AddSwitch("--overwrite");
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        (int? oldYear, int? year) = (call.Year(_oldYear), call.Year(_year));
        Mesh old = new(MeshFile.Read(new(call.Text(_old))), oldYear), @new = new(MeshFile.Read(new(call.Text(_new))), year);
        if (old.Triangles.Source.Frame != @new.Triangles.Source.Frame || old.Triangles.Target.Frame != @new.Triangles.Target.Frame)
        {
            throw Messages.Refusal("diff.frames", new(call.Text(_new)));
        }

        var difference = new MeshDifference(old, @new);
        int decimals = old.Check.MillimetreDecimals;
        cancellation.ThrowIfCancellationRequested();
        if (call.Text(_geoJson) is { } places)
        {
            byte[] features = FeatureCollection.Write(old.Triangles.Source.Frame, [
                .. difference.Triangles.Select(change => new ExportedFeature(change.Source, json => Write(json, change, decimals))),
                .. difference.Points.Select(change => new ExportedFeature([change.Source], json => Write(json, change)))]);
            OutputPlace.Write(places, features, [call.Text(_old), call.Text(_new)], call.Has(_overwrite), cancellation);
        }

        return printer.Conclude([], () => Summarise(difference, decimals), json =>
        {
            json.WriteBoolean("same", difference.Triangles.Count == 0);
            json.WriteNumber("largest", difference.Triangles is [var largest, ..] ? Math.Round(largest.Largest, decimals + 3) : 0);
            json.WriteArray("points", difference.Points, change => Write(json, change));
            json.WriteArray("triangles", difference.Triangles, change => Write(json, change, decimals));
        });
    }

    private static Summary Summarise(MeshDifference difference, int decimals)
    {
        if (difference.Triangles is not [var largest, ..])
        {
            return new(Messages.Phrase("diff.same")) { TitleIsResult = true };
        }

        var summary = new Summary(Messages.Phrase("diff.title", Summary.Length(largest.Largest, decimals), largest.At)) { TitleIsResult = true };
        foreach ((Change kind, Phrase label) in ((Change, Phrase)[])[
            (Change.Added, Messages.Phrase("label.added")),
            (Change.Removed, Messages.Phrase("label.removed")),
            (Change.Changed, Messages.Phrase("label.changed"))])
        {
            string[] names = [.. difference.Points.Where(point => point.Change == kind).Select(point => point.Name)];
            summary.Add(label, Messages.Phrase(
                "diff.counts",
                difference.Triangles.Count(triangle => triangle.Change == kind),
                names.Length,
                names.Length > 0 ? $" ({Catalog.List(names)})" : ""));
        }

        summary.Add(
            Messages.Phrase("label.within"),
            difference.Triangles.Aggregate(Extent.Empty, (extent, change) => extent.With(change.Source.Extent)).ToString());
        summary.Table.Add([Messages.Phrase("column.triangle"), "", Messages.Phrase("column.difference"), Messages.Phrase("column.at")]);
        summary.Table.AddRange(difference.Triangles.Take(LargestShown).Select(change => new object[]
        {
            change.Number, change.Change == Change.Removed ? "OLD" : "NEW", Summary.Fixed(change.Largest, decimals), change.At.ToString(),
        }));
        return summary;
    }

    private static void Write(Utf8JsonWriter json, TriangleChange change, int decimals)
    {
        json.WriteString("triangle", change.Number);
        json.WriteString("change", NameOf(change.Change));
        json.WriteNumber("largest", Math.Round(change.Largest, decimals + 3));
        json.WriteNumbers("at", [change.At.East, change.At.North]);
    }

    private static void Write(Utf8JsonWriter json, PointChange change)
    {
        json.WriteString("name", change.Name);
        json.WriteString("change", NameOf(change.Change));
        foreach ((string name, Position? position) in
            ((string, Position?)[])[("source", change.Source), ("oldTarget", change.OldTarget), ("newTarget", change.NewTarget)])
        {
            if (position is var (east, north))
            {
                json.WriteNumbers(name, [east, north]);
            }
        }
    }

    private static string NameOf(Change change) => change switch { Change.Added => "added", Change.Removed => "removed", _ => "changed" };
}
