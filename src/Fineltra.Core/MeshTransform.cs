using Fineltra.Geometry;
using Fineltra.Meshes;
using Fineltra.Texts;
using Fineltra.Transformation;

namespace Fineltra;

/// <summary>
/// The FINELTRA transformation by one mesh. A result depends on the coordinate and the mesh alone, to the last bit.
/// It is immutable, and safe to share between threads.
/// </summary>
public sealed class MeshTransform
{
    private static readonly Catalog Messages = new(typeof(MeshTransform));

    private readonly Kernel _kernel;

    /// <summary>In here, no point can be refused.</summary>
    private readonly Extent _safe;
    private MeshTransform? _inverse;

    /// <summary>From the mesh's source coordinates to its targets, with <see cref="OutsideRule.ByBorder"/>.</summary>
    /// <param name="mesh">The mesh.</param>
    public MeshTransform(Mesh mesh)
        : this(mesh, OutsideRule.ByBorder)
    {
    }

    /// <summary>From the mesh's source coordinates to its targets.</summary>
    /// <param name="mesh">The mesh.</param>
    /// <param name="outside">What happens to points outside it.</param>
    public MeshTransform(Mesh mesh, OutsideRule outside)
        : this(mesh, outside, inverse: false)
    {
    }

    internal MeshTransform(Mesh mesh, OutsideRule outside, bool inverse)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)outside, (uint)OutsideRule.Error, nameof(outside));
        (Mesh, Outside, IsInverse) = (mesh, outside, inverse);
        Map = new(mesh, inverse);
        _kernel = new(Map);
        _safe = RefusesAllOutside ? Extent.Empty
            : outside == OutsideRule.ByBorder && From.Frame != Frame.Other ? Switzerland.ExtentIn(From.Frame).Grown(Switzerland.FarAway * 0.7)
            : new(double.MinValue, double.MinValue, double.MaxValue, double.MaxValue);
    }

    /// <summary>The way back: the same routine with source and target swapped.</summary>
    public MeshTransform Inverse => _inverse ??= new(Mesh, Outside, !IsInverse) { _inverse = this };

    internal Mesh Mesh { get; }

    internal OutsideRule Outside { get; }

    internal bool IsInverse { get; }

    internal ExactMap Map { get; }

    internal MeshSide From => Map.From;

    internal MeshSide To => Map.To;

    internal bool RefusesAllOutside => Outside == OutsideRule.Error || (Outside == OutsideRule.ByBorder && !Mesh.Check.BorderIsAtRest);

    /// <summary>Moves points in place, unrounded: all of them, or none. It allocates nothing.</summary>
    /// <param name="east">The east coordinates (Y to a Swiss surveyor).</param>
    /// <param name="north">The north coordinates, as many.</param>
    /// <exception cref="FineltraException">A point is refused by the <see cref="OutsideRule"/>, or is no number. Nothing has moved.</exception>
    public void Apply(Span<double> east, Span<double> north)
    {
        if (east.Length != north.Length || east.Overlaps(north))
        {
            throw new ArgumentException("East and north must be equally long, and must not overlap.", nameof(north));
        }

        if (!Bounds.AllWithin(east, north, _safe))
        {
            ThrowIfAnyIsRefused(east, north);
        }

        _kernel.Move(east, north, east, north, outside: default);
    }

    /// <summary>Moves points, refusing none: those outside get the frame offset alone, and their flags are set.</summary>
    /// <returns>How many are outside.</returns>
    internal int Move(ReadOnlySpan<double> east, ReadOnlySpan<double> north, Span<double> movedEast, Span<double> movedNorth, Span<bool> outside)
    {
        outside.Clear();
        return _kernel.Move(east, north, movedEast, movedNorth, outside);
    }

    /// <summary>Rule 6, for a point that is outside.</summary>
    internal Refusal Judge(Position point)
    {
        if (!double.IsFinite(point.East) || !double.IsFinite(point.North))
        {
            return Refusal.NoNumber;
        }

        if (_safe.Contains(point))
        {
            return Refusal.None;
        }

        return RefusesAllOutside ? (Outside == OutsideRule.Error ? Refusal.Outside : Refusal.BorderMoves)
            : Switzerland.ExtentIn(From.Frame).DistanceTo(point) > Switzerland.FarAway ? Refusal.FarAway
            : Refusal.None;
    }

    internal Diagnostic Explain(Refusal refusal, Place place, Position point) => refusal switch
    {
        Refusal.NoNumber => Messages.Error("point.no-number", place, point),
        Refusal.FarAway => Messages.Error("point.far-away", place, point, From.Frame).At(point),
        Refusal.BorderMoves => Messages.Error("point.outside-moving-border", place, point).At(point),
        _ => Messages.Error("point.outside", place, point).At(point),
    };

    private void ThrowIfAnyIsRefused(ReadOnlySpan<double> east, ReadOnlySpan<double> north)
    {
        const int Block = 1024;
        Span<double> discarded = stackalloc double[2 * Block];
        Span<bool> outside = stackalloc bool[Block];
        for (int first = 0; first < east.Length; first += Math.Min(Block, east.Length - first))
        {
            int count = Math.Min(Block, east.Length - first);
            int found = Move(east.Slice(first, count), north.Slice(first, count), discarded[..count], discarded.Slice(Block, count), outside[..count]);
            for (int i = 0; found > 0 && i < count; i++)
            {
                var point = new Position(east[first + i], north[first + i]);
                if (outside[i] && Judge(point) is not Refusal.None and var refusal)
                {
                    throw new FineltraException(Explain(refusal, new(null, Object: FormattableString.Invariant($"[{first + i}]")), point));
                }
            }
        }
    }
}
