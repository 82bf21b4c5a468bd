using System.CommandLine;
using Fineltra.Cli.Parsing;
using Fineltra.Meshing.Pairs;

namespace Fineltra.Cli.MeshCommands;

/// <summary>The options that say where old and new positions stand, for each verb that reads pairs.</summary>
internal sealed class PairOptions(Verb verb)
{
    private readonly Option _new = verb.AddValue("--new", "FILE");
    private readonly Option _columns = verb.AddValues("--columns", "E,N");

    public PairRequest Read(Call call, string list) => new(list, call.Text(_new), call.Texts(_columns));
}
