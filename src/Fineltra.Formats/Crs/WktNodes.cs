using System.Buffers;
using System.Globalization;
using Fineltra.Geometry;

namespace Fineltra.Formats.Crs;

/// <summary>The nodes of a WKT in any dialect that tell which projection it is, without their nesting.</summary>
internal sealed class WktNodes
{
    /// <summary>Far more than any definition has.</summary>
    private const int MostNodes = 1000;

    private static readonly SearchValues<char> BeforeKeyword = SearchValues.Create(", \t\r\n]");

    private readonly List<Node> _nodes = [];

    public WktNodes(string wkt)
    {
        ReadOnlySpan<char> before = [];
        foreach (Range range in wkt.AsSpan().Split('['))
        {
            if (range.Start.Value > 0 && _nodes.Count < MostNodes)
            {
                string[] parts = wkt[range].Split('"', 3);
                _nodes.Add(new(
                    before[(before.LastIndexOfAny(BeforeKeyword) + 1)..].ToString().ToUpperInvariant(),
                    parts.Length > 1 ? parts[1] : "",
                    parts[^1].Split([',', ']'], 3) is [_, var text, ..] && double.TryParse(text, CultureInfo.InvariantCulture, out double value)
                        ? value
                        : double.NaN));
            }

            before = wkt.AsSpan(range).TrimEnd();
        }
    }

    public bool HasEllipsoid => Ellipsoid is not null;

    /// <summary>By the ellipsoid and the false origin alone.</summary>
    public Frame Frame => Ellipsoid is { } ellipsoid && SwissProjection.IsBessel(ellipsoid.Value)
        ? SwissProjection.FrameAt(Parameter("FALSEEASTING", "EASTINGATPROJECTIONCENTRE"), Parameter("FALSENORTHING", "NORTHINGATPROJECTIONCENTRE"))
        : Frame.Other;

    /// <summary>The first method, parameter or unit that the Swiss projection does not have, as it is written.</summary>
    public string? Deviation => _nodes.Find(node => !IsSwiss(node)) is not { } other ? null
        : double.IsNaN(other.Value) ? other.Name
        : string.Create(CultureInfo.InvariantCulture, $"{other.Name} {other.Value}");

    private Node? Ellipsoid => First("SPHEROID", "ELLIPSOID");

    private Node? First(string keyword, string? other = null) => _nodes.Find(node => node.Keyword == keyword || node.Keyword == other);

    private double? Parameter(string key, string other) => _nodes.Find(node => node.Keyword == "PARAMETER" && (node.Key == key || node.Key == other))?.Value;

    private bool IsSwiss(Node node) => node.Keyword switch
    {
        // A later method is that of a datum shift.
        "PROJECTION" or "METHOD" when ReferenceEquals(node, First("PROJECTION", "METHOD")) =>
            node.Names("SWISS", "SOMERC", "HOTINE", "OBLIQUE", "SKEW") && !node.Names("STEREO", "CONIC"),
        "PARAMETER" when node.Names("LATITUDE") => SwissProjection.IsAngle(node.Value, SwissProjection.Latitude),
        "PARAMETER" when node.Names("LONGITUDE", "MERIDIAN") =>
            SwissProjection.IsAngle(node.Value + (First("PRIMEM")?.Value ?? 0), SwissProjection.Longitude),
        "PARAMETER" when node.Names("AZIMUTH", "RECTIFIED") => SwissProjection.IsAngle(node.Value, 90),
        "PARAMETER" when node.Names("SCALEFACTOR") => SwissProjection.IsUnity(node.Value),

        // The small ones are angles, in radians.
        "UNIT" or "LENGTHUNIT" => node.Value < 0.02 || SwissProjection.IsUnity(node.Value),
        _ => true,
    };

    /// <summary>As in <c>PARAMETER["Azimuth",90]</c>. A value that is no number is NaN.</summary>
    private sealed record Node(string Keyword, string Name, double Value)
    {
        public string Key { get; } = Name.ToUpperInvariant().Replace(" ", "").Replace("_", "");

        public bool Names(params string[] words) => Array.Exists(words, Key.Contains);
    }
}
