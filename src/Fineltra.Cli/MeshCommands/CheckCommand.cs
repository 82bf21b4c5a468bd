using System.CommandLine;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Documents;
using Fineltra.Files;
using Fineltra.Jobs;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Receipts;
using Fineltra.Meshing.Export;
using Fineltra.Meshing.Review;
using Fineltra.Texts;

namespace Fineltra.Cli.MeshCommands;

internal sealed class CheckCommand : Verb
{
    private static readonly Catalog Messages = new(typeof(CheckCommand));

    private readonly Argument _mesh;
    private readonly Option _strict, _year, _geoJson, _report, _overwrite;
    private readonly DistortionOption _maxDistortion;

    public CheckCommand()
        : base("check", Messages)
    {
        _mesh = AddArgument("MESH");
        _strict = AddSwitch("--strict");
        _maxDistortion = new(this);
        _year = AddValue("--year", "Y");
        _geoJson = AddValue("--geojson", "FILE");
        _report = AddValue("--report", "FILE.html");
        _overwrite = AddSwitch("--overwrite");
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        var file = new InputFile(call.Text(_mesh));
        var wanted = new ReportRequest(call.Text(_report), null, printer.Language, call.Has(_overwrite));
        DistortionLimit? limit = _maxDistortion.Read(call);
        if (limit is not null && !call.Has(_strict))
        {
            throw call.Missing(_strict);
        }

        var check = new ReportedMeshCheck(file, call.Year(_year), call.Has(_strict)) { Limit = limit, Output = (call.Text(_geoJson), WritePlaces) };
        MeshReview review = check.Run(wanted, cancellation);
        var overview = new MeshOverview(review.Check);
        return printer.Conclude(review.Findings, Summarise, json =>
        {
            overview.Write(json);
            json.WriteString("report", wanted.Report);
        });

        void WritePlaces(MeshReview reviewed, string path)
        {
            byte[] features = FeatureCollection.Write(reviewed.Check.State.Triangles.Source.Frame, reviewed.Findings.Select(
                found => new ExportedFeature(
                    found.Location is { } location ? [location] : [],
                    json => Receipt.WriteDiagnostic(json, found, printer.Language))));
            OutputPlace.Write(path, features, [file.Path], call.Has(_overwrite), cancellation);
        }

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
            if (wanted.Report is { } report)
            {
                summary.Add(Messages.Phrase("label.report"), Path.GetFullPath(report));
            }

            return summary;
        }

        int Count(Severity severity) => review.Findings.Count(found => found.Severity == severity);
    }
}
