using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Lists;

/// <summary>What the header says about two columns being east and north.</summary>
internal sealed record PairTitles(TitleSense East, TitleSense North)
{
    public bool NameCoordinates => IsCoordinate(East) && IsCoordinate(North);

    public bool NameSomethingElse => East == TitleSense.Other || North == TitleSense.Other;

    public bool AreCrossed => East == TitleSense.North && North == TitleSense.East;

    public static PairTitles Of(ColumnPair pair, SampleRow? header)
    {
        (TitleSense east, TitleSense north) = ColumnTitles.Of(header?.TextOf(pair.East) ?? "", header?.TextOf(pair.North) ?? "");
        return new(east, north);
    }

    private static bool IsCoordinate(TitleSense sense) => sense is TitleSense.East or TitleSense.North or TitleSense.Axis;
}
