using System.CommandLine;
using Fineltra.Cli.Parsing;
using Fineltra.Jobs.Moving;

namespace Fineltra.Cli.Commands;

/// <summary>The options that add vertices at the triangles' edges.</summary>
internal sealed class DensifyOptions(Verb verb)
{
    private readonly Option _densify = verb.AddSwitch("--densify");
    private readonly Option _tolerance = verb.AddValue("--tolerance-mm", "N");

    /// <summary>The tolerance in millimetres; null if no vertex is to be added.</summary>
    public double? Read(Call call) =>
        call.Has(_densify) ? call.Length(_tolerance, 0.01, 10_000) ?? ChainRequest.UsualTolerance
        : call.Has(_tolerance) ? throw call.Missing(_densify)
        : null;
}
