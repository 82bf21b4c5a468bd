namespace Fineltra.Benchmarks;

/// <summary>Where a kill has met a run.</summary>
internal enum Landing
{
    NothingYet,
    EarlierOutput,

    /// <summary>The main file is not at its place, or is still the earlier one, and other files have been renamed.</summary>
    BetweenRenames,
    NewOutput,
}

/// <summary>Holds an output folder against what was in it before a run, and what a whole run leaves.</summary>
internal sealed record KillJudge(string Main, FolderState Before, FolderState Whole)
{
    /// <exception cref="InvalidDataException">A promise is broken.</exception>
    public Landing AfterKill(FolderState now)
    {
        string receipt = Main + FolderState.Receipt;
        bool isNew = now.Agrees(Whole, FolderState.IsData);
        foreach (string document in ((string[])[FolderState.Report, FolderState.Protocol]).Where(now.ContainsKey))
        {
            Require(now[document] == (isNew ? Whole : Before).GetValueOrDefault(document), $"{document} does not belong to the result beside it");
        }

        if (isNew)
        {
            Require(now.GetValueOrDefault(receipt) == Whole[receipt], "the new result lacks its receipt");
            return Landing.NewOutput;
        }

        if (now.ContainsKey(Main))
        {
            Require(now.Agrees(Before, FolderState.IsData), "what is at the output is neither the earlier result nor the new one");
            Require(now.ContainsValue(Before[receipt]), "the earlier result lacks its receipt");
        }

        return !now.Agrees(Before, name => !FolderState.IsHidden(name)) ? Landing.BetweenRenames
            : now.ContainsKey(Main) ? Landing.EarlierOutput
            : Landing.NothingYet;
    }

    /// <summary>After a kill short of the last rename, and then a run that is refused.</summary>
    public void AfterRefusal(FolderState now) => Require(now.Agrees(Before, _ => true), "the next run has not put all back");

    public void AfterNextRun(FolderState now) => Require(now.Agrees(Whole, _ => true), "the next run has not left the result and nothing else");

    public static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidDataException(otherwise);
        }
    }
}
