using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;

namespace Fineltra.Jobs.Verifying;

/// <summary>Decides whether a coordinate of the result is right, and counts those that are. One pass over one data set uses it.</summary>
internal sealed class CoordinateJudge(PlainChain chain, Resolution resolution)
{
    public PlainChain Chain => chain;

    public long Right { get; private set; }

    /// <summary>The right ones that a mesh holds.</summary>
    public long RightInside { get; private set; }

    public double LargestDeviation { get; private set; }

    /// <summary>An inserted vertex is an ordinary one once it is stored.</summary>
    public static bool AreAlike(ReadOnlySpan<VertexKind> before, ReadOnlySpan<VertexKind> after)
    {
        if (before.Length != after.Length)
        {
            return false;
        }

        for (int i = before.CommonPrefixLength(after); i < before.Length; i++)
        {
            if ((before[i] == VertexKind.Inserted ? VertexKind.Next : before[i]) != after[i])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The point of a refitted arc that stands for the moved middle: its foot, unless that is far from the arc's own middle.</summary>
    public Position FootOn(Position start, Position middle, Position end, in Expected expected) =>
        Arc.FootOf(start, middle, end, chain.Rounded(expected.Position)) is var foot && (foot - middle).Length < (start - middle).Length ? foot : middle;

    public double ToleranceFor(Storage before, Storage after) => resolution.ToleranceFor(before, after);

    /// <summary>How far a right coordinate is from its true value; null for a wrong one.</summary>
    public double? DeviationOf(Position original, in Expected expected, Storage before, Position found, Storage after)
    {
        double tolerance = resolution.ToleranceFor(before, after) + expected.Slack;
        Position right = chain.RoundsBetween && !resolution.Allows(expected.Position - found, tolerance) ? chain.MoveUnrounded(original) : expected.Position;
        double gap = Resolution.Gap(right, found);
        bool isRight = resolution.Allows(right - found, tolerance) && !expected.IsRefused
            && (!expected.IsInside || gap <= resolution.Learn(found, gap - expected.Slack) + expected.Slack);
        return isRight ? gap : null;
    }

    /// <summary>Judges a coordinate, and counts it if it is right.</summary>
    public bool Accept(Position original, in Expected expected, Storage before, Position found, Storage after)
    {
        if (DeviationOf(original, expected, before, found, after) is not { } deviation)
        {
            return false;
        }

        Right++;
        RightInside += expected.IsInside ? 1 : 0;
        LargestDeviation = deviation > LargestDeviation ? deviation : LargestDeviation;
        return true;
    }
}
