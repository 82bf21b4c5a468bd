using System.CommandLine;
using System.Text;
using System.Text.Json;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Geometry;
using Fineltra.Jobs;
using Fineltra.Jobs.Receipts;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Cli.Commands;

internal sealed class PointCommand : Verb
{
    private static readonly Catalog Messages = new(typeof(PointCommand));

    private readonly ChainOptions _chain;
    private readonly Argument _east, _north;

    public PointCommand()
        : base("point", Messages)
    {
        _east = AddArgument("EAST");
        _north = AddArgument("NORTH");
        _chain = new(this);
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        Number east = Read(call, _east), north = Read(call, _north);
        PointResult result = PointJob.Run(_chain.Read(call), new(east.Value, north.Value));

        // Two places beyond the millimetre, so that a rounding by hand can be checked.
        int decimals = result.Chain.Request.Decimals
            ?? Math.Clamp(Math.Max(east.Decimals, north.Decimals), result.Chain.FormatOptions.MillimetreDecimals + 2, Rounding.MostDecimals);
        return printer.Conclude(result.Diagnostics, () => Summarise(result, decimals), json => Write(json, result));
    }

    private static Number Read(Call call, Argument argument) => NumberReader.TryReadEither(Encoding.UTF8.GetBytes(call.Text(argument)), out Number number)
        ? number
        : throw call.BadValue(argument, call.Text(argument), Messages.Phrase("value.coordinate"));

    private static Summary Summarise(PointResult result, int decimals)
    {
        var summary = new Summary(Show(result.Target)) { TitleIsResult = true };
        foreach (PointStep step in result.Steps)
        {
            summary.Add(Messages.Phrase("label.mesh"), TransformSummary.Describe(step.Step));
            summary.Add(Messages.Phrase("label.triangle"), step.Triangle ?? (object)Messages.Phrase("point.outside-mesh"));
            if (step.Triangle is not null)
            {
                summary.Add(
                    Messages.Phrase("label.weights"),
                    string.Join(", ", step.Corners.Select(corner => $"{corner.Name}: {Summary.Fixed(corner.Weight, 6)}")));
                summary.Add(Messages.Phrase("label.shift"), Show(step.Shift));
            }
        }

        return summary;

        string Show(Position position) => $"{Summary.Fixed(position.East, decimals)} {Summary.Fixed(position.North, decimals)}";
    }

    private static void Write(Utf8JsonWriter json, PointResult result)
    {
        json.WriteNumber("east", result.Target.East);
        json.WriteNumber("north", result.Target.North);
        json.WriteArray("steps", result.Steps, step =>
        {
            json.WriteString("mesh", step.Step.Path);
            json.WriteString("triangle", step.Triangle);
            json.WriteNumber("shiftEast", step.Shift.East);
            json.WriteNumber("shiftNorth", step.Shift.North);
            json.WriteArray("corners", step.Corners, corner =>
            {
                json.WriteString("name", corner.Name);
                json.WriteNumber("weight", corner.Weight);
            });
        });
    }
}
