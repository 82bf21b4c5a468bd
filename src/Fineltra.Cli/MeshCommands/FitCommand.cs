using System.CommandLine;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Meshing.Accuracy;
using Fineltra.Meshing.Pairs;
using Fineltra.Texts;

namespace Fineltra.Cli.MeshCommands;

internal sealed class FitCommand : Verb
{
    private static readonly Catalog Messages = new(typeof(FitCommand));

    private readonly Argument _list;
    private readonly PairOptions _pairs;
    private readonly Option _model, _robust;

    public FitCommand()
        : base("fit", Messages)
    {
        _list = AddArgument("PAIRS");
        _model = AddValue("--model", "MAP");
        _robust = AddSwitch("--robust");
        _pairs = new(this);
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        FitModel model = call.Choice(_model, "translation", "similarity", "affine") switch
        {
            0 => FitModel.Translation,
            2 => FitModel.Affine,
            _ => FitModel.Similarity,
        };
        var list = PairList.Read(_pairs.Read(call, call.Text(_list)));
        var fit = new Fit(list.Pairs, model, call.Has(_robust));
        cancellation.ThrowIfCancellationRequested();
        return printer.Conclude([.. list.Notes, .. fit.Rejected], Summarise, json =>
        {
            json.WriteString("before", fit.Map.Text);
            json.WriteNumber("rotationGon", fit.Map.Map.Rotation);
            json.WriteNumber("scalePpm", ScalePpm());
            ResidualReport.Write(json, fit.Residuals);
        });

        double ScalePpm() => (Math.Sqrt(fit.Map.Map.Determinant) - 1) * 1e6;

        Summary Summarise()
        {
            // In quotes, since PowerShell takes bare commas for a list.
            var summary = new Summary($"--before \"{fit.Map.Text}\"") { TitleIsResult = true, ComesLast = true };
            summary.Add(Messages.Phrase("label.rotation"), Summary.Fixed(fit.Map.Map.Rotation, 6) + " gon");
            summary.Add(Messages.Phrase("label.scale"), Summary.Fixed(ScalePpm(), 2) + " ppm");
            return summary.With(fit.Residuals);
        }
    }
}
