using Fineltra.Texts;

namespace Fineltra.Formats.Seam;

/// <summary>A number that a walk writes in place of a value. Only numbers are written, so nothing needs escaping.</summary>
/// <param name="Place">The value's object, for messages.</param>
/// <param name="Old">The value as a reading of the same data set gave it. It has an address.</param>
/// <param name="New">The number.</param>
internal sealed record ValueReplacement(Place Place, DataValue Old, decimal New);
