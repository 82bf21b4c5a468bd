namespace Fineltra.Formats.Seam;

/// <summary>What the titles of two columns say about their being east and north.</summary>
internal sealed record PairTitles(TitleSense East, TitleSense North)
{
    public bool NameCoordinates => IsCoordinate(East) && IsCoordinate(North);

    public bool NameSomethingElse => East == TitleSense.Other || North == TitleSense.Other;

    public bool AreCrossed => East == TitleSense.North && North == TitleSense.East;

    private static bool IsCoordinate(TitleSense sense) => sense is TitleSense.East or TitleSense.North or TitleSense.Axis;
}
