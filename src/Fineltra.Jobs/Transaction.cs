using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Texts;

namespace Fineltra.Jobs;

/// <summary>
/// A store's side of one <c>transform</c>. The <see cref="Run"/> calls the methods in the order in which they stand here. Nobody else sees
/// any change before <see cref="Commit"/>, and a run that ends earlier leaves none.
/// </summary>
internal abstract class Transaction
{
    public abstract DataNames Names { get; }

    /// <summary>What a message about all data together names.</summary>
    public abstract Place Input { get; }

    /// <summary>Whether the result takes the place of the original.</summary>
    public abstract bool IsInPlace { get; }

    /// <summary>The data sets that will be moved, for a stage to plan with. A run in which no stage plans never asks.</summary>
    public abstract IEnumerable<OriginalData> Originals();

    /// <summary>Moves every coordinate, and enters each data set and file in the account.</summary>
    public abstract void Write(Movement movement, Account account);

    /// <summary>Holds the run against the receipts or the log of earlier ones.</summary>
    /// <exception cref="FineltraException">They show that the data have been moved before.</exception>
    public abstract HistoryVerdict JudgeHistory();

    /// <summary>The last work on the data, once the guards have passed and the stages have seen the originals.</summary>
    public abstract StoreOutcome Finish(Account account);

    /// <summary>Writes the receipt, as a part of the transaction.</summary>
    public abstract void Record(TransformResult result);

    public abstract void Commit();

    /// <summary>Is called when a step has failed. It throws the true cause, if it knows of one.</summary>
    public virtual void ThrowIfDisturbed()
    {
    }
}

/// <param name="Warnings">What the records of earlier runs give cause to say.</param>
/// <param name="DataSets">Each data set under each mesh, and whether one of those warnings is about it.</param>
internal sealed record HistoryVerdict(List<Diagnostic> Warnings, List<DataSetTally> DataSets);
