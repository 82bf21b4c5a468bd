using System.CommandLine;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Files;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Receipts;
using Fineltra.MeshFiles;
using Fineltra.Quality.Export;
using Fineltra.Quality.Review;
using Fineltra.Texts;

namespace Fineltra.Cli.MeshCommands;

internal sealed class CheckCommand : Verb
{
    private static readonly Catalog Messages = new(typeof(CheckCommand));

    private readonly Argument _mesh;
    private readonly Option _strict, _year, _geoJson, _overwrite;

    public CheckCommand()
        : base("check", Messages)
    {
        _mesh = AddArgument("MESH");
        _strict = AddSwitch("--strict");
        _year = AddValue("--year", "Y");
        _geoJson = AddValue("--geojson", "FILE");
        _overwrite = AddSwitch("--overwrite");
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        var file = new InputFile(call.Text(_mesh));
        int? year = call.Year(_year);
        var review = new MeshReview(file, MeshFile.ReadBytes(file), year, call.Has(_strict));
        if (call.Text(_geoJson) is { } places)
        {
            byte[] features = FeatureCollection.Write(review.Check.State.Triangles.Source.Frame, review.Findings.Select(
                found => new Feature(found.Location is { } location ? [location] : [], json => Receipt.WriteDiagnostic(json, found, printer.Language))));
            OutputPlace.Write(places, features, [file.Path], call.Has(_overwrite), cancellation);
        }

        cancellation.ThrowIfCancellationRequested();
        var overview = new MeshOverview(review.Check);
        return printer.Conclude(review.Findings, Summarise, overview.Write);

        Summary Summarise()
        {
            Phrase verdict = Count(Severity.Error) > 0 ? Messages.Phrase("check.fails")
                : call.Has(_strict) ? Messages.Phrase("check.accepted")
                : Messages.Phrase("check.passes");
            var summary = new Summary(
                Messages.Phrase("check.title", Path.GetFileName(file.Name), verdict, Count(Severity.Error), Count(Severity.Warning), Count(Severity.Note)))
            {
                ComesLast = true,
            };
            overview.AddTo(summary);
            return summary;
        }

        int Count(Severity severity) => review.Findings.Count(found => found.Severity == severity);
    }
}
