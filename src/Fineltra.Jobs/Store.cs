using System.Text.Json;
using Fineltra.Jobs.Verifying;
using Fineltra.Texts;

namespace Fineltra.Jobs;

/// <summary>Where the data of a run come from and go to: files, or a schema of a database. It opens nothing until a run begins.</summary>
internal abstract class Store
{
    /// <summary>The file or folder of the original, if it has one. No document may take its place.</summary>
    public virtual IReadOnlyList<string> OriginalPaths => [];

    /// <summary>The same of the result.</summary>
    public virtual IReadOnlyList<string> ResultPaths => [];

    /// <summary>Opens the data to move them. What must be closed again is handed to <see cref="Run.Own"/>.</summary>
    public abstract Transaction BeginTransaction(Run run, TransformRequest request);

    /// <summary>Opens the original and the result to compare them.</summary>
    public abstract Comparison BeginComparison(Run run, VerifyRequest request);
}

/// <summary>What only the store can tell of a run that has moved its data.</summary>
/// <param name="Receipt">Where the receipt is kept: a path, or the name of a table. Null if there is none.</param>
internal abstract record StoreOutcome(string? Receipt)
{
    /// <summary>Its own lines among the facts of a report.</summary>
    public virtual IEnumerable<(Phrase Label, object Value)> Facts => [];

    /// <summary>Its own fields in the receipt.</summary>
    public virtual void WriteFields(Utf8JsonWriter json)
    {
    }
}
