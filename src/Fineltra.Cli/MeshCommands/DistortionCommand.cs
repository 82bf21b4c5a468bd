using System.CommandLine;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Receipts;
using Fineltra.MeshFiles;
using Fineltra.Meshing.Export;
using Fineltra.Texts;

namespace Fineltra.Cli.MeshCommands;

internal sealed class DistortionCommand : Verb
{
    private static readonly Catalog Messages = new(typeof(DistortionCommand));

    private readonly Argument _mesh;
    private readonly Option _year, _out, _overwrite;

    public DistortionCommand()
        : base("distortion", Messages)
    {
        _mesh = AddArgument("MESH");
        _year = AddValue("--year", "Y");
        _out = AddValue("--out", "FILE");
        _overwrite = AddSwitch("--overwrite");
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        string? output = call.Text(_out), extension = Path.GetExtension(output)?.ToUpperInvariant();
        if (output is not null && extension is not (".CSV" or ".GEOJSON"))
        {
            throw call.BadValue(_out, output, Messages.Phrase("value.table-file"));
        }

        int? year = call.Year(_year);
        var table = new DistortionTable(new Mesh(MeshFile.Read(new(call.Text(_mesh))), year));
        cancellation.ThrowIfCancellationRequested();
        if (output is not null)
        {
            OutputPlace.Write(output, extension == ".CSV" ? table.AsCsv() : table.AsGeoJson(), [call.Text(_mesh)], call.Has(_overwrite), cancellation);
        }

        return printer.Conclude([], () => Summarise(table, output), json => json.WriteArray("triangles", table.Rows, row => DistortionTable.Write(json, row)));
    }

    private static Summary Summarise(DistortionTable table, string? output)
    {
        DistortionTable.DistortionRow worst = table.Rows.MaxBy(row => row.Distortion.LargestScaleChange)!;
        var summary = new Summary(
            Messages.Phrase("distortion.title", Summary.Count(table.Rows.Count), worst.Distortion.LargestScaleChange * 1e6, worst.Number));
        if (output is not null)
        {
            summary.Add(Messages.Phrase("label.result"), Path.GetFullPath(output));
            return summary;
        }

        summary.Table.Add([
            Messages.Phrase("column.triangle"), Messages.Phrase("column.major"), Messages.Phrase("column.minor"),
            Messages.Phrase("column.azimuth"), Messages.Phrase("column.rotation"),
            Messages.Phrase("column.dilatation"), "τ ppm", "ν ppm", "γ ppm", Messages.Phrase("column.direction")]);
        foreach ((string number, _, Geometry.Distortion each) in table.Rows)
        {
            double[] small = [each.RotationCc, each.DilatationPpm, each.ShearTauPpm, each.ShearNuPpm, each.TotalShearPpm, each.DirectionCc];
            summary.Table.Add([
                number, Summary.Fixed(each.MajorAxis, 9), Summary.Fixed(each.MinorAxis, 9), Summary.Fixed(each.AzimuthGon, 5),
                .. small.Select(value => Summary.Fixed(value, 2))]);
        }

        return summary;
    }
}
