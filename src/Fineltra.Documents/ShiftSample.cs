using System.Runtime.InteropServices;
using Fineltra.Geometry;

namespace Fineltra.Documents;

internal readonly record struct Arrow(Position At, Position Shift);

/// <summary>The shifts of any number of points: all of them counted by length, and an even share of them kept with their places.</summary>
internal sealed class ShiftSample(Unit unit)
{
    private const int MostKept = 40_000, MostLengths = 20_000;

    private readonly List<Arrow> _kept = [];
    private long _stride = 1;
    private double _sum;

    public long Count { get; private set; }

    public Extent Extent { get; private set; } = Extent.Empty;

    public IReadOnlyList<Arrow> Kept => _kept;

    public Arrow Largest { get; private set; }

    public double Mean => _sum / Count;

    /// <summary>How many shifts there are of each length, in whole <see cref="Resolution"/>s.</summary>
    public Dictionary<long, long> Lengths { get; private set; } = [];

    /// <summary>In millimetres: 1, unless the lengths spread over many metres.</summary>
    public long Resolution { get; private set; } = 1;

    public void Add(Position at, Position shift)
    {
        double length = shift.Length;
        Largest = Count == 0 || length > Largest.Shift.Length ? new(at, shift) : Largest;
        Extent = Extent.With(at);
        _sum += length;
        CollectionsMarshal.GetValueRefOrAddDefault(Lengths, (long)Math.Round(length / unit.Millimetre) / Resolution, out _)++;
        if (Lengths.Count > MostLengths)
        {
            Resolution *= 10;
            Lengths = Lengths.AggregateBy(each => each.Key / 10, 0L, (sum, each) => sum + each.Value).ToDictionary();
        }

        if (Count++ % _stride == 0)
        {
            _kept.Add(new(at, shift));
            if (_kept.Count == MostKept)
            {
                int index = 0;
                _kept.RemoveAll(_ => index++ % 2 == 1);
                _stride *= 2;
            }
        }
    }
}
