using Fineltra.Formats.Seam;

namespace Fineltra.Jobs.Moving;

/// <summary>Which transformation is wanted: the options that all commands which move a coordinate share.</summary>
internal sealed record ChainRequest(IReadOnlyList<string> Meshes)
{
    /// <summary>For <see cref="Densify"/>, where the user names none.</summary>
    public const double UsualTolerance = 1;

    /// <summary>Undoes what the same request does forward: the meshes from last to first, and then <see cref="Before"/>.</summary>
    public bool Inverse { get; init; }

    public int? Year { get; init; }

    public OutsideRule Outside { get; init; }

    public BeforeMap? Before { get; init; }

    public int? Decimals { get; init; }

    /// <summary>With <c>--densify</c>: by how many millimetres a segment may stray before it gets a vertex.</summary>
    public double? Densify { get; init; }

    /// <summary><c>--resampling</c>; null if each raster is to choose.</summary>
    public Resampling? Resampling { get; init; }
}
