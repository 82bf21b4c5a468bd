using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;

namespace Fineltra.Jobs.Verifying;

/// <summary>An object of either side, in search of its counterpart.</summary>
internal sealed class Candidate
{
    /// <param name="feature">The object.</param>
    /// <param name="ordinal">Its place in its file.</param>
    /// <param name="chain">Null for an object of the result.</param>
    public Candidate(Feature feature, long ordinal, PlainChain? chain)
    {
        (Feature, Ordinal) = (feature, ordinal);
        Expected = chain is null ? [] : Array.ConvertAll(feature.Positions, point => chain.Move(point, feature.Storage));
        Anchor = feature.Positions.Length == 0 ? default : chain is null ? feature.Positions[0] : Expected[0].Position;
        Bytes = 400 + (60L * feature.Positions.Length);
        foreach (DataValue value in feature.Values)
        {
            Bytes += 80 + (2 * value.Text.Length);
            ValueHash += value.Role == ValueRole.Data ? HashCode.Combine(value.Name, value.Text) : 0;
        }
    }

    public Feature Feature { get; }

    public long Ordinal { get; }

    /// <summary>Where each coordinate of an original belongs.</summary>
    public Expected[] Expected { get; }

    /// <summary>Where its first coordinate is, or belongs, in the result.</summary>
    public Position Anchor { get; }

    /// <summary>Of its data, in any order. It finds candidates, and proves nothing.</summary>
    public long ValueHash { get; }

    /// <summary>Roughly what it takes in memory.</summary>
    public long Bytes { get; }

    public bool IsPaired { get; set; }

    public string? Layer => Feature.Place.Layer;

    public string? Id => Feature.Place.Object;

    public int Vertices => Feature.Positions.Length;
}
