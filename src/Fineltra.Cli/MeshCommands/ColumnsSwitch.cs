using System.CommandLine;
using Fineltra.Cli.Parsing;

namespace Fineltra.Cli.MeshCommands;

/// <summary><c>--fit-columns</c>, for the commands that may write a DAT file.</summary>
internal sealed class ColumnsSwitch(Verb verb)
{
    private readonly Option _fit = verb.AddSwitch("--fit-columns");

    /// <summary>It is a wrong call for an output of another format.</summary>
    public bool IsOnFor(Call call, string output) => call.Has(_fit) && !output.EndsWith(".dat", StringComparison.OrdinalIgnoreCase)
        ? throw call.Conflict(_fit.Name, Path.GetFileName(output))
        : call.Has(_fit);
}
