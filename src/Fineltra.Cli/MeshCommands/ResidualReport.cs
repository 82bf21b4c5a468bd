using System.Text.Json;
using Fineltra.Cli.Output;
using Fineltra.Jobs.Receipts;
using Fineltra.Meshing.Accuracy;
using Fineltra.Texts;

namespace Fineltra.Cli.MeshCommands;

/// <summary>Shows residuals: their figures, and the worst points.</summary>
internal static class ResidualReport
{
    private const int WorstShown = 10;
    private static readonly Catalog Messages = new(typeof(ResidualReport));

    public static Summary With(this Summary summary, Residuals residuals, int millimetreDecimals = 3)
    {
        summary.Add(Messages.Phrase("label.points"), Summary.Count(residuals.All.Count));
        summary.Add(Messages.Phrase("label.rms"), Summary.Length(residuals.Rms, millimetreDecimals));
        summary.Add(Messages.Phrase("label.mean"), Messages.Phrase("residuals.mean", Fixed(residuals.Mean.East), Fixed(residuals.Mean.North)));
        summary.Table.Add(
            [Messages.Phrase("column.worst"), Messages.Phrase("column.east"), Messages.Phrase("column.north"), Messages.Phrase("column.residual"), ""]);
        summary.Table.AddRange(residuals.All.Take(WorstShown).Select(residual => new object[]
        {
            residual.Name, Fixed(residual.Offset.East), Fixed(residual.Offset.North), Fixed(residual.Offset.Length),
            residual.IsExtrapolated ? Messages.Phrase("residuals.extrapolated") : "",
        }));
        return summary;

        string Fixed(double length) => Summary.Fixed(length, millimetreDecimals);
    }

    public static void Write(Utf8JsonWriter json, Residuals residuals, int millimetreDecimals = 3)
    {
        json.WriteNumber("rms", Rounded(residuals.Rms));
        json.WriteNumber("largest", Rounded(residuals.All[0].Offset.Length));
        json.WriteArray("residuals", residuals.All, residual =>
        {
            json.WriteString("name", residual.Name);
            json.WriteNumbers("source", [residual.Source.East, residual.Source.North]);
            json.WriteNumber("east", Rounded(residual.Offset.East));
            json.WriteNumber("north", Rounded(residual.Offset.North));
            json.WriteNumber("length", Rounded(residual.Offset.Length));
            json.WriteBoolean("extrapolated", residual.IsExtrapolated);
        });

        double Rounded(double length) => Math.Round(length, millimetreDecimals + 3) + 0.0;
    }
}
