using Fineltra.Files;

namespace Fineltra.Formats.Seam;

/// <summary>One pass over the data: all that a format sees of the run. Only <see cref="Move"/> is for several threads at once.</summary>
internal abstract class Walk
{
    private readonly List<Diagnostic> _diagnostics = [];
    private readonly List<MovedColumns> _columns = [];
    private long _batches;

    public int Threads { get; init; } = 1;

    public CancellationToken Cancellation { get; init; }

    /// <summary>The warnings and notes of the format.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => _diagnostics;

    public IReadOnlyList<MovedColumns> Columns => _columns;

    /// <summary>Empties a batch and gives it the next place in the order of the data.</summary>
    public void Begin(CoordinateBatch batch, InputFile file)
    {
        Cancellation.ThrowIfCancellationRequested();
        batch.Reset(file.Name, _batches++);
    }

    /// <summary>Fills the batch's moved coordinates.</summary>
    public abstract void Move(CoordinateBatch batch);

    /// <summary>The stream for the copy of an input file, written from start to end in large pieces. The format disposes of it.</summary>
    public abstract Stream CreateCopy(InputFile file);

    /// <summary>So many more bytes of the input have been read.</summary>
    public abstract void Advance(long bytes);

    /// <summary>A warning or a note for the summary. An error is thrown instead.</summary>
    public void Report(Diagnostic diagnostic) => _diagnostics.Add(diagnostic);

    /// <summary>Columns that were taken for east and north, for the summary and the receipt.</summary>
    public void Report(MovedColumns columns) => _columns.Add(columns);
}

/// <summary>Two columns, counted from 1 as <c>--columns</c> counts them, of a table or of a list, which has no table name.</summary>
internal sealed record MovedColumns(string? Table, int East, int North, string? EastTitle = null, string? NorthTitle = null);
