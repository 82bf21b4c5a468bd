using System.CommandLine;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Jobs.Files;
using Fineltra.Meshing.Building;
using Fineltra.Meshing.Export;
using Fineltra.Meshing.Pairs;
using Fineltra.Meshing.Review;
using Fineltra.Texts;

namespace Fineltra.Cli.MeshCommands;

internal sealed class RefineCommand : Verb
{
    private static readonly Catalog Messages = new(typeof(RefineCommand));

    private readonly Argument _mesh, _list, _output;
    private readonly PairOptions _pairs;
    private readonly Option _year, _freeNumbers, _overwrite;
    private readonly ColumnsSwitch _fitColumns;

    public RefineCommand()
        : base("refine", Messages)
    {
        _mesh = AddArgument("MESH");
        _list = AddArgument("PAIRS");
        _output = AddArgument("OUT");
        _year = AddValue("--year", "Y");
        _pairs = new(this);
        _freeNumbers = AddSwitch("--free-numbers");
        _fitColumns = new(this);
        _overwrite = AddSwitch("--overwrite");
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        int? given = call.Whole(_year, 1000, 2199);
        string output = call.Text(_output);
        if (Path.GetExtension(output).ToUpperInvariant() is not (".DAT" or ".FTM"))
        {
            throw call.BadValue(_output, output, Messages.Phrase("value.refined-file"));
        }

        bool fitColumns = _fitColumns.IsOnFor(call, output);
        PairRequest request = _pairs.Read(call, call.Text(_list));
        var list = PairList.Read(request);
        int year = given ?? list.MeanDate(_year.Name).Year;
        var mesh = Mesh.Load(call.Text(_mesh));
        list.ThrowUnlessIn(mesh.Triangles.Target.Frame);
        var refinement = new Refinement(mesh, list.Pairs, year, call.Has(_freeNumbers));
        var conversion = new MeshConversion(refinement.File, output, fitColumns: fitColumns);
        OutputPlace.Write(output, conversion.Bytes, [call.Text(_mesh), .. request.Files], call.Has(_overwrite), cancellation);
        IEnumerable<Diagnostic> doubts = new MeshReview(new(output), conversion.Bytes, year, strict: false).Findings
            .Where(found => found.Severity == Severity.Warning && found.Location is { } place && refinement.IsNew(place));
        return printer.Conclude([.. list.Notes, .. conversion.Losses, .. doubts], Summarise, json =>
        {
            json.WriteString("output", output);
            json.WriteNumber("year", year);
            json.WriteNumber("points", list.Pairs.Count);
            json.WriteNumber("eliminated", refinement.Eliminated);
            json.WriteNumber("defined", refinement.Defined);
        });

        Summary Summarise()
        {
            var summary = new Summary(Messages.Phrase("refine.title", year, list.Pairs.Count, refinement.Eliminated, refinement.Defined));
            summary.Add(Messages.Phrase("label.result"), Path.GetFullPath(output));
            return summary;
        }
    }
}
