using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Jobs.Reading;

/// <summary>An object of the data, whole: its values and its coordinates. It may have none of either.</summary>
/// <param name="Place">Its file, first line, layer and id.</param>
/// <param name="Values">All but east and north.</param>
/// <param name="Positions">The coordinates of all its geometries, in the file's order.</param>
/// <param name="Kinds">What each is. None is auxiliary.</param>
/// <param name="Lines">The line of each; empty in a format without lines.</param>
/// <param name="Storage">How its format stores them.</param>
internal sealed record Feature(Place Place, DataValue[] Values, Position[] Positions, VertexKind[] Kinds, long[] Lines, Storage Storage)
{
    public Place PlaceOf(int vertex) => Lines.Length == 0 ? Place : Place with { Line = Lines[vertex] };
}

/// <summary>The decimals or the grid that a format rounds to. It may have neither. See also <see cref="CoordinateBatch.RefitsArcs"/>.</summary>
internal sealed record Storage(int? Decimals, CoordinateGrid? Grid, bool RefitsArcs = false);
