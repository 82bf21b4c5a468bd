using Fineltra.Jobs.Moving;
using Fineltra.Texts;

namespace Fineltra.Jobs.Guards;

/// <summary>What one mesh did to one data set of a run: a file, a geodatabase, or a table of a schema.</summary>
/// <param name="Name">Its path within the delivery, or the table's name.</param>
/// <param name="Tally">The figures.</param>
/// <param name="IsSuspect">Whether a warning says that the mesh may have moved it before.</param>
internal sealed record DataSetTally(string Name, StepTally Tally, bool IsSuspect);

/// <summary>The answers to the question whether a mesh had moved the data before, from the most to the least alarming.</summary>
internal enum MovedBefore
{
    Suspect,
    OnTargets,
    Unknown,
    UnknownInSamples,
    OnSources,
    InSourceFrame,
}

/// <summary>The data sets of a run that have the same answer. The points of one never vouch for another.</summary>
internal sealed record Evidence(MovedBefore Answer, List<DataSetTally> DataSets)
{
    private static readonly Catalog Messages = new(typeof(Evidence));

    /// <summary>As the receipt gives it.</summary>
    public string Word => Answer switch
    {
        MovedBefore.Suspect or MovedBefore.OnTargets => "probably",
        MovedBefore.Unknown or MovedBefore.UnknownInSamples => "unknown",
        _ => "no",
    };

    private Phrase Text => Answer switch
    {
        MovedBefore.Suspect => Messages.Phrase("evidence.warning"),
        MovedBefore.OnTargets => Messages.Phrase("evidence.targets", DataSets.Sum(data => data.Tally.OnTargets.Count)),
        MovedBefore.Unknown => Messages.Phrase("evidence.none"),
        MovedBefore.UnknownInSamples => Messages.Phrase("evidence.cloud"),
        MovedBefore.OnSources => Messages.Phrase("evidence.sources", DataSets.Sum(data => data.Tally.OnSources.Count)),
        _ => Messages.Phrase("evidence.frame"),
    };

    /// <summary>For a run that has passed its guards. A data set with no coordinate is asked nothing.</summary>
    public static List<Evidence> Of(TransformResult result, ChainStep step)
    {
        List<Evidence> all = [];
        for (var answer = MovedBefore.Suspect; answer <= MovedBefore.InSourceFrame; answer++)
        {
            if (result.DataSets.FindAll(data => data.Tally.Step == step && data.Tally.Total > 0 && AnswerFor(data) == answer) is [_, ..] alike)
            {
                all.Add(new(answer, alike));
            }
        }

        return all;
    }

    /// <summary>One line for each answer. Where there are several, each names the first so many of its data sets.</summary>
    public static List<Phrase> Lines(TransformResult result, ChainStep step, int mostNames = 5)
    {
        List<Evidence> all = Of(result, step);
        return all is [var only] ? [only.Text] : all.ConvertAll(each => Messages.Phrase("evidence.for", each.Names(mostNames), each.Text));
    }

    private static MovedBefore AnswerFor(DataSetTally data) =>
        data.IsSuspect ? MovedBefore.Suspect
        : data.Tally.Step.ControlPoints is null ? MovedBefore.InSourceFrame
        : data.Tally.OnTargets.Count > 0 ? MovedBefore.OnTargets
        : data.Tally.OnSources.Count > 0 ? MovedBefore.OnSources
        : data.Tally.HasSamples ? MovedBefore.UnknownInSamples
        : MovedBefore.Unknown;

    private object Names(int most)
    {
        string first = string.Join(", ", DataSets.Take(most).Select(data => data.Name));
        return DataSets.Count > most ? Messages.Phrase("evidence.and-more", first, DataSets.Count - most) : first;
    }
}
