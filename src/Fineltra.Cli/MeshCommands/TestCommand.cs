using System.CommandLine;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.MeshFiles;
using Fineltra.Meshing.Accuracy;
using Fineltra.Meshing.Pairs;
using Fineltra.Texts;

namespace Fineltra.Cli.MeshCommands;

internal sealed class TestCommand : Verb
{
    private static readonly Catalog Messages = new(typeof(TestCommand));

    private readonly Argument _mesh, _list;
    private readonly PairOptions _pairs;
    private readonly Option _leaveOneOut, _tolerance, _year;

    public TestCommand()
        : base("test", Messages)
    {
        _mesh = AddArgument("MESH");
        _list = AddArgument("PAIRS", required: false);
        _leaveOneOut = AddSwitch("--leave-one-out");
        _tolerance = AddValue("--tolerance", "M");
        _year = AddValue("--year", "Y");
        _pairs = new(this);
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        bool leaveOneOut = call.Has(_leaveOneOut);
        string? path = call.Has(_list) ? call.Text(_list) : leaveOneOut ? null : throw call.Missing(_list);
        double? tolerance = call.Length(_tolerance, 0, 1_000);
        int? year = call.Year(_year);
        var mesh = new Mesh(MeshFile.Read(new(call.Text(_mesh))), year);
        PairList? list = path is null ? null : PairList.Read(_pairs.Read(call, path));
        list?.ThrowUnlessIn(mesh.Triangles.Target.Frame);
        Residuals residuals = leaveOneOut ? Residuals.LeavingOneOut(mesh, list?.Pairs) : Residuals.AtCheckPoints(mesh, list!.Pairs);
        cancellation.ThrowIfCancellationRequested();

        Diagnostic[] beyond = tolerance is { } most ? [.. residuals.Beyond(most)] : [];
        int decimals = mesh.Check.MillimetreDecimals;
        return printer.Conclude([.. list?.Notes ?? [], .. residuals.Warnings, .. beyond], Summarise, json => ResidualReport.Write(json, residuals, decimals));

        Summary Summarise()
        {
            Summary summary = new Summary(leaveOneOut ? Messages.Phrase("test.left-out") : Messages.Phrase("test.check-points")) { ComesLast = true }
                .With(residuals, decimals);
            if (tolerance is not null)
            {
                summary.Add(Messages.Phrase("label.tolerance"), Messages.Phrase("test.tolerance", Summary.Length(tolerance.Value, decimals), beyond.Length));
            }

            return summary;
        }
    }
}
