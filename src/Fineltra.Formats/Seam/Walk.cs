using Fineltra.Files;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Crs;
using Fineltra.Texts;

namespace Fineltra.Formats.Seam;

/// <summary>
/// One pass over the data: what a format sees of the run, whether it reads (<see cref="ReadingWalk"/>) or writes (<see cref="WritingWalk"/>).
/// Only <see cref="Move"/> is for several threads at once.
/// </summary>
internal abstract class Walk
{
    private static readonly Catalog Messages = new(typeof(Walk));

    private long _batches;

    public int Threads { get; init; } = 1;

    public CancellationToken Cancellation { get; init; }

    public LeavePatterns Leave { get; init; } = new([]);

    /// <summary>Null if no vertex is to be inserted.</summary>
    public Densifier? Densifier { get; set; }

    /// <summary>The transformation as a raster or a derived value needs it. A reading has it only for an original that <c>verify</c> compares.</summary>
    public Warp? Warp { get; init; }

    /// <summary>Is shown the values that stay. Null in a walk that does not look for positions among them.</summary>
    public AttributeWatch? Attributes { get; init; }

    /// <summary>The values to be written anew, in any order, and at most one for an address. A walk that only reads has none.</summary>
    public IReadOnlyList<ValueReplacement> Replacements { get; set; } = [];

    /// <summary>What the format has told so far.</summary>
    public WalkLog Log { get; } = new();

    /// <summary>Empties a batch and gives it the next place in the order of the data.</summary>
    /// <param name="batch">The batch.</param>
    /// <param name="file">What messages name as its place.</param>
    /// <param name="heldIn">If that is a folder, the file in it that holds these coordinates.</param>
    public void Begin(CoordinateBatch batch, InputFile file, InputFile? heldIn = null)
    {
        Log.WalkedFiles.Add((heldIn ?? file).Name);
        Cancellation.ThrowIfCancellationRequested();
        batch.Reset(file.Name, _batches++);
        batch.HeldIn = (heldIn ?? file).Name;
    }

    /// <summary>Hands a batch over. Unless the walk only reads, that fills the batch's moved coordinates.</summary>
    public abstract void Move(CoordinateBatch batch);

    /// <summary>So many more bytes of the input have been read; for a database, rows.</summary>
    public abstract void Advance(long amount);

    /// <summary>Whether <c>--leave</c> names this layer. If so the format keeps it as it is, its CRS too, and the summary says so.</summary>
    public bool Leaves(InputFile file, string layer)
    {
        bool leaves = Leave.Matches(file.Name, layer);
        if (leaves)
        {
            Log.AddLeft(file.At(0, layer));
        }

        return leaves;
    }

    /// <summary>
    /// A layer that cannot be moved faithfully, and what it is ("a raster"). The format keeps it as it is and goes on, so that all such
    /// layers are named at once. The run is then refused, unless <c>--leave</c> names them.
    /// </summary>
    public void CannotMove(InputFile file, string layer, Phrase what)
    {
        if (!Leaves(file, layer))
        {
            Log.Refusals.Add(Messages.Error("layer.cannot-move", file.At(0, layer), what, layer));
        }
    }

    /// <summary>Faces of fixed shape would have needed a vertex of the <see cref="Densifier"/>. It is said once for each layer.</summary>
    public void CannotDensify(Place place)
    {
        Diagnostic warning = Messages.Warning("layer.not-densified", place);
        if (!Log.Diagnostics.Exists(earlier => earlier.Code == warning.Code && earlier.Place.Layer == place.Layer))
        {
            Report(warning);
        }
    }

    /// <summary>The CRS that a layer which is being moved declares. It throws if that contradicts the mesh.</summary>
    public virtual void Declare(DeclaredCrs crs, Place place, FormatOptions options)
    {
        crs.ThrowIfContradicts(options, place);
        Log.AddCrs(crs);
    }

    /// <summary>A warning or a note for the summary. An error is thrown instead.</summary>
    public void Report(Diagnostic diagnostic) => Log.Diagnostics.Add(diagnostic);
}
