using Fineltra.Files;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Crs;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Seam;

/// <summary>One pass over the data: all that a format sees of the run. Only <see cref="Move"/> is for several threads at once.</summary>
internal abstract class Walk
{
    private static readonly Catalog Messages = new(typeof(Walk));

    private readonly List<Diagnostic> _diagnostics = [];
    private readonly List<MovedColumns> _columns = [];
    private readonly List<Place> _left = [];
    private readonly HashSet<Place> _isLeft = [];
    private readonly List<Diagnostic> _refusals = [];
    private readonly HashSet<string> _used = [];
    private readonly HashSet<string> _walked = [];
    private long _batches;

    public int Threads { get; init; } = 1;

    public CancellationToken Cancellation { get; init; }

    public LeavePatterns Leave { get; init; } = new([]);

    /// <summary>Null without <c>--densify</c>.</summary>
    public Densifier? Densifier { get; init; }

    /// <summary>For a raster. Null in a walk that only reads.</summary>
    public Warp? Warp { get; init; }

    /// <summary>Is shown the values that stay. Null in a walk that does not look for positions among them.</summary>
    public AttributeWatch? Attributes { get; init; }

    /// <summary>What was done to a raster, for the summary and the receipt.</summary>
    public MovedRaster? Raster { get; set; }

    /// <summary>The layers that <c>--leave</c> has kept as they are.</summary>
    public IReadOnlyList<Place> Left => _left;

    /// <summary>The layers that cannot be moved, and that <c>--leave</c> does not name.</summary>
    public IReadOnlyList<Diagnostic> Refusals => _refusals;

    /// <summary>The first Swiss CRS that the data declare.</summary>
    public DeclaredCrs? Declared { get; private set; }

    /// <summary>The warnings and notes of the format.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => _diagnostics;

    public IReadOnlyList<MovedColumns> Columns => _columns;

    /// <summary>Whether the data hold a <see cref="ValueRole.Radius"/>. Equal remainders then prove nothing, since it may have had to change.</summary>
    public bool HasStatedRadius { get; set; }

    /// <summary>Empties a batch and gives it the next place in the order of the data.</summary>
    /// <param name="batch">The batch.</param>
    /// <param name="file">What messages name as its place.</param>
    /// <param name="heldIn">If that is a folder, the file in it that holds these coordinates.</param>
    public void Begin(CoordinateBatch batch, InputFile file, InputFile? heldIn = null)
    {
        _walked.Add((heldIn ?? file).Name);
        Cancellation.ThrowIfCancellationRequested();
        batch.Reset(file.Name, _batches++);
    }

    /// <summary>Whether coordinates were looked for in this very file.</summary>
    public bool HasWalked(InputFile file) => _walked.Contains(file.Name);

    /// <summary>Fills the batch's moved coordinates.</summary>
    public abstract void Move(CoordinateBatch batch);

    /// <summary>The stream for the copy of an input file, written from start to end in large pieces. The format disposes of it.</summary>
    public abstract Stream CreateCopy(InputFile file);

    /// <summary>The place for the copy of an input file that is not written from start to end. Nothing is there yet; the format closes it.</summary>
    public abstract string PathOfCopy(InputFile file);

    /// <summary>Copies an input file as it is.</summary>
    public abstract void Copy(InputFile file);

    /// <summary>So many more bytes of the input have been read.</summary>
    public abstract void Advance(long bytes);

    /// <summary>Whether <c>--leave</c> names this layer. If so the format keeps it as it is, its CRS too, and the summary says so.</summary>
    public bool Leaves(InputFile file, string layer)
    {
        bool leaves = Leave.Matches(file.Name, layer);
        if (leaves && _isLeft.Add(file.At(0, layer)))
        {
            _left.Add(file.At(0, layer));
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
            _refusals.Add(Messages.Error("layer.cannot-move", file.At(0, layer), what, layer));
        }
    }

    /// <summary>Faces of fixed shape would have needed a vertex of the <see cref="Densifier"/>. It is said once for each layer.</summary>
    public void CannotDensify(Place place)
    {
        Diagnostic warning = Messages.Warning("layer.not-densified", place);
        if (!_diagnostics.Exists(earlier => earlier.Code == warning.Code && earlier.Place.Layer == place.Layer))
        {
            Report(warning);
        }
    }

    /// <summary>As <see cref="CannotMove"/>, for a format that has asked <see cref="Leaves"/> itself and has its own words.</summary>
    public void Refuse(Diagnostic error) => _refusals.Add(error);

    /// <summary>The CRS that a layer which is being moved declares. It throws if that contradicts the mesh.</summary>
    public virtual void Declare(DeclaredCrs crs, Place place, FormatOptions options)
    {
        crs.ThrowIfContradicts(options, place);
        Declared ??= crs.Frame == Frame.Other ? null : crs;
    }

    /// <summary>
    /// While it only reads, the format has found a stored box, length or area that does not fit the coordinates. Such values are no
    /// part of the remainder, since they change with the move.
    /// </summary>
    public virtual void Stale(Place place, string name)
    {
    }

    /// <summary>A format has used this option's value, such as a model's old name.</summary>
    public void Use(string value) => _used.Add(value);

    public bool HasUsed(string value) => _used.Contains(value);

    /// <summary>A warning or a note for the summary. An error is thrown instead.</summary>
    public void Report(Diagnostic diagnostic) => _diagnostics.Add(diagnostic);

    /// <summary>Columns that were taken for east and north, for the summary and the receipt.</summary>
    public void Report(MovedColumns columns) => _columns.Add(columns);
}

/// <summary>Two columns, counted from 1 as <c>--columns</c> counts them, of a table or of a list, which has no table name.</summary>
internal sealed record MovedColumns(string? Table, int East, int North, string? EastTitle = null, string? NorthTitle = null);
