using Fineltra.Texts;

namespace Fineltra;

/// <summary>The limits that hold in every format. Each lies above anything real, and ends damaged or hostile input before it ends the memory.</summary>
internal static class Limits
{
    /// <summary>A line of a format that is read by lines, or one value, tag or comment of a format that is not.</summary>
    public const int LineMegabytes = 16, LineBytes = LineMegabytes << 20;

    /// <summary>Elements, brackets, geometry collections or blocks inside each other.</summary>
    public const int Nesting = 64;

    /// <summary>In one geometry, wherever a geometry has to be held whole.</summary>
    public const int Vertices = 10_000_000;

    /// <summary>In one mesh file.</summary>
    public const int Triangles = 10_000_000;

    private static readonly Catalog Messages = new(typeof(Limits));

    public static FineltraException LineTooLong(Place place) => Messages.Refusal("limit.line", place, LineMegabytes);

    public static FineltraException NestedTooDeep(Place place) => Messages.Refusal("limit.nesting", place, Nesting);

    public static FineltraException TooManyVertices(Place place) => Messages.Refusal("limit.vertices", place, Vertices / 1_000_000);

    public static FineltraException TooManyTriangles(Place place) => Messages.Refusal("limit.triangles", place, Triangles / 1_000_000);
}
