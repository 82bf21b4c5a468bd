using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Texts;

namespace Fineltra.Jobs;

/// <summary>All that a transaction has written so far. The guards judge it, and the result is made from it.</summary>
internal sealed class Account(Chain chain)
{
    /// <summary>What each mesh did to all data together.</summary>
    public StepTally[] Totals { get; } = chain.NewTallies();

    /// <summary>The same for each data set, or for each table of a schema.</summary>
    public List<PlacedTallies> DataSets { get; } = [];

    /// <summary>What was moved, for the stages to inspect. It stays empty in a run that has no inspector.</summary>
    public List<OriginalData> Originals { get; } = [];

    public List<FileResult> Files { get; } = [];

    /// <summary>The files and layers that <c>--leave</c> has kept as they are.</summary>
    public List<Place> Left { get; } = [];

    /// <summary>An error among them refuses the run, together with all others.</summary>
    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>The old names of the models that <c>--rename-model</c> has met.</summary>
    public HashSet<string> RenamedModels { get; } = [];

    /// <summary>The Swiss CRS that the input declares as a whole. A delivery has none.</summary>
    public DeclaredCrs? Declared { get; set; }

    /// <summary>Enters what the meshes did to a data set or a table, and warns of each layer in it that should not have moved.</summary>
    /// <param name="place">The data set or the table.</param>
    /// <param name="steps">One tally for each mesh.</param>
    /// <param name="isWholeInput">Whether it is one layer and all that the run has, so that <c>--leave</c> is no remedy.</param>
    public void Add(Place place, StepTally[] steps, bool isWholeInput = false)
    {
        DataSets.Add(new(place, steps));
        for (int i = 0; i < Totals.Length; i++)
        {
            Totals[i].Append(steps[i]);
        }

        foreach (SuperiorShift moved in steps.SelectMany(tally => tally.Superiors?.Moved ?? []))
        {
            Diagnostics.Add(SuperiorLayers.Warning(place with { Layer = moved.Layer }, isWholeInput ? null : moved.Layer, moved));
        }
    }

    /// <summary>Enters what a format has told its walk, apart from the diagnostics.</summary>
    public void Add(WalkLog log)
    {
        Left.AddRange(log.Left);
        RenamedModels.UnionWith(log.RenamedModels);
    }

    public void ThrowIfRefused()
    {
        if (Diagnostics.FindAll(diagnostic => diagnostic.Severity == Severity.Error) is { Count: > 0 } errors)
        {
            throw new FineltraException(errors);
        }
    }
}
