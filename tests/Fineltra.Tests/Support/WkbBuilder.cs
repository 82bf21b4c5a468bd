using Fineltra.Geometry;

namespace Fineltra.Tests.Support;

/// <summary>Makes WKB part by part, in ways that GDAL does not write.</summary>
internal sealed record WkbBuilder(bool BigEndian = false, bool Height = false, bool Measure = false, bool Extended = false, int? Srid = null)
{
    public byte[] Point(Position point) => [.. Header(1), .. Vertex(point)];

    public byte[] Line(params Position[] points) => [.. Header(2), .. Run(points)];

    public byte[] Arcs(params Position[] points) => [.. Header(8), .. Run(points)];

    public byte[] Rings(uint type, params Position[][] rings) => [.. Header(type), .. Number((uint)rings.Length), .. rings.SelectMany(Run)];

    public byte[] Parts(uint type, params byte[][] parts) => [.. Header(type), .. Number((uint)parts.Length), .. parts.SelectMany(part => part)];

    private byte[] Header(uint type) =>
    [
        BigEndian ? (byte)0 : (byte)1,
        .. Number(Extended
            ? type | (Height ? 1u << 31 : 0) | (Measure ? 1u << 30 : 0) | (Srid is null ? 0 : 1u << 29)
            : type + (Height ? 1000u : 0) + (Measure ? 2000u : 0)),
        .. Extended && Srid is { } srid ? Number((uint)srid) : [],
    ];

    private byte[] Run(Position[] points) => [.. Number((uint)points.Length), .. points.SelectMany(Vertex)];

    private byte[] Vertex(Position point) => [.. Value(point.East), .. Value(point.North), .. Height ? Value(512.25) : [], .. Measure ? Value(-7) : []];

    private byte[] Number(uint value) => Ordered(BitConverter.GetBytes(value));

    private byte[] Value(double value) => Ordered(BitConverter.GetBytes(value));

    private byte[] Ordered(byte[] bytes) => BigEndian ? [.. Enumerable.Reverse(bytes)] : bytes;
}
