using Fineltra.Numbers;

namespace Fineltra.Formats.Text;

/// <summary>Bytes of a chunk that are written anew.</summary>
/// <param name="Start">The first of them.</param>
/// <param name="Length">How many. With none, something is inserted there.</param>
/// <param name="Index">The vertex whose number they are, or the index of their replacement or derived number.</param>
/// <param name="Style">The number's spelling.</param>
/// <param name="Kind">What they are.</param>
/// <param name="Padding">What to do with the blanks among them.</param>
internal readonly record struct TextEdit(int Start, int Length, int Index, NumberStyle Style, EditKind Kind, Padding Padding);

internal enum EditKind : byte
{
    East,
    North,

    /// <summary>The radius of the arc whose middle point is the vertex. Its start and end are the vertices beside that.</summary>
    Radius,

    /// <summary>The same, where the sign may tell the sense of the arc: positive is clockwise.</summary>
    SignedRadius,

    /// <summary>One of the chunk's <see cref="DerivedNumbers"/>.</summary>
    Derived,
    Replacement,
}

/// <summary>How a number that changes its length treats the blanks that were marked with it.</summary>
internal enum Padding : byte
{
    /// <summary>There are none; the text after the number shifts.</summary>
    None,

    /// <summary>The decimal mark keeps its column as far as the blanks allow. When they are used up, the text shifts.</summary>
    Aligned,

    /// <summary>The same, but a number that does not fit is an error.</summary>
    Fixed,
}
