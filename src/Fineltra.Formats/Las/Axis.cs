using System.Numerics;
using System.Runtime.InteropServices;

namespace Fineltra.Formats.Las;

/// <summary>How east, north or the height is stored: as 32 bits, times the scale, plus the offset.</summary>
internal readonly record struct Axis(double Scale, double Offset)
{
    /// <summary>With an offset of more steps than this, a double no longer tells one step from the next for sure.</summary>
    private const double MostOffsetSteps = 1e14;

    public double StepsPerUnit => 1 / Scale;

    public bool IsValid => Scale is > 1e-15 and < 1e9 && Math.Abs(Offset) <= MostOffsetSteps * Scale;

    /// <summary>By the specification's own formula, so that a reader finds its points within bounds that are made this way.</summary>
    public double ValueOf(double steps) => (steps * Scale) + Offset;

    public bool Holds(double leastSteps, double mostSteps) => IsValid && leastSteps >= int.MinValue && mostSteps <= int.MaxValue;

    /// <summary>In another frame. An axis too fine for the offset there stays, which does for a file without points.</summary>
    public Axis Following(double frameOffset) => Shifted(frameOffset) is { IsValid: true } shifted ? shifted : this;

    /// <summary>Itself if it holds these steps, or else shifted by the roundest number with which it does. Null if there is none.</summary>
    public Axis? Around(double leastSteps, double mostSteps)
    {
        for (double unit = 1e15; unit >= 1; unit /= 10)
        {
            double steps = unit > 1e14 ? 0 : Math.Round((leastSteps + mostSteps) / 2 / unit) * unit;
            if (Shifted(steps / StepsPerUnit) is var axis && axis.Holds(leastSteps - steps, mostSteps - steps))
            {
                return axis;
            }
        }

        return null;
    }

    /// <summary>Turns steps into coordinates, as <see cref="Seam.CoordinateGrid"/> does.</summary>
    public void Decode(Span<double> values)
    {
        Vector<double> scales = new(StepsPerUnit), offsets = new(Offset);
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (ref Vector<double> vector in vectors)
        {
            vector = (vector / scales) + offsets;
        }

        foreach (ref double value in values[(vectors.Length * Vector<double>.Count)..])
        {
            value = (value / StepsPerUnit) + Offset;
        }
    }

    /// <summary>Turns coordinates that are on the grid into steps.</summary>
    public void Encode(Span<double> values)
    {
        Vector<double> scales = new(StepsPerUnit), offsets = new(Offset);
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (ref Vector<double> vector in vectors)
        {
            vector = Vector.Round((vector - offsets) * scales);
        }

        foreach (ref double value in values[(vectors.Length * Vector<double>.Count)..])
        {
            value = Math.Round((value - Offset) * StepsPerUnit);
        }
    }

    /// <summary>It moves by whole steps, so that the places which can be stored are the same before and after.</summary>
    private Axis Shifted(double shift) => shift == 0 ? this : this with { Offset = Offset + (Math.Round(shift * StepsPerUnit) / StepsPerUnit) };
}
