using Fineltra.Files;
using Fineltra.Formats;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;
using Fineltra.Meshing.Pairs;
using Fineltra.Numbers;
using Fineltra.Texts;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Buffer;
using Position = Fineltra.Geometry.Position;

namespace Fineltra.Meshing.Building;

/// <summary>A counter-clockwise ring around the control points, on which the correction has faded to nothing.</summary>
internal static class RestingRing
{
    private const int StepsInQuarterCircle = 3;
    private static readonly Catalog Messages = new(typeof(RestingRing));

    /// <summary>At least so far from the convex hull, with a point about every such distance.</summary>
    public static List<Position> Around(IReadOnlyList<PointPair> pairs, double distance)
    {
        NetTopologySuite.Geometries.Geometry hull =
            new NetTopologySuite.Algorithm.ConvexHull([.. pairs.Select(pair => CoordinateOf(pair.Source))], GeometryFactory.Default).GetConvexHull();

        // The chords of a rounded corner cut inside its circle, and may be half as long again as planned.
        double radius = distance / Math.Cos(1.5 * Math.PI / 4 / StepsInQuarterCircle);
        List<Position> outline = CounterClockwise(((Polygon)hull.Buffer(radius, new BufferParameters(StepsInQuarterCircle) { SimplifyFactor = 0 })).Shell);

        // No denser than the control points are, and no two so close that they make a sliver.
        double step = Math.Max(distance, Math.Sqrt(hull.Area / pairs.Count));
        List<Position> ring = [];
        for (int i = 0; i < outline.Count; i++)
        {
            Position along = outline[(i + 1) % outline.Count] - outline[i];
            int parts = Math.Max(1, (int)Math.Round(along.Length / step));
            foreach (Position point in Enumerable.Range(0, parts).Select(part => outline[i] + (along * ((double)part / parts))))
            {
                if (ring.Count == 0 || Math.Min((point - ring[^1]).Length, (point - ring[0]).Length) > distance / 10)
                {
                    ring.Add(new(Rounding.Round(point.East, 3), Rounding.Round(point.North, 3)));
                }
            }
        }

        return ring;
    }

    /// <summary>The one polygon, line or list of points in a file of any format that we move.</summary>
    public static List<Position> Read(string path, IReadOnlyList<PointPair> pairs)
    {
        var file = new InputFile(path);
        Extent area = Extent.Of([.. pairs.Select(pair => pair.Source)]);
        Frame frame = Switzerland.FrameOf(area.Centre);
        Format format = FormatRegistry.Standard.RecogniseFolder(file) ?? FormatRegistry.Standard.Recognise(file);
        List<(Position Position, VertexKind Kind)> vertices = VerticesOf(format, file, new() { Area = area, SourceFrame = frame, TargetFrame = frame });
        Coordinate[] points = CoordinateArrays.RemoveRepeatedPoints([.. vertices.Concat(vertices.Take(1)).Select(vertex => CoordinateOf(vertex.Position))]);
        if (points.Length < 4 || vertices.Skip(1).Any(vertex => vertex.Kind is VertexKind.LineStart or VertexKind.RingStart or VertexKind.HoleStart)
            || GeometryFactory.Default.CreatePolygon(points) is not { IsValid: true } polygon)
        {
            throw Messages.Refusal("build.bad-perimeter", file.At());
        }

        var locator = new IndexedPointInAreaLocator(polygon);
        string[] beyond = [.. pairs.Where(pair => locator.Locate(CoordinateOf(pair.Source)) != Location.Interior).Select(pair => pair.Name)];
        return beyond.Length == 0
            ? CounterClockwise(polygon.Shell)
            : throw Messages.Refusal("build.beyond-perimeter", file.At(), beyond.Length, Catalog.List(beyond));
    }

    private static Coordinate CoordinateOf(Position point) => new(point.East, point.North);

    private static List<Position> CounterClockwise(LinearRing ring) =>
        [.. (ring.IsCCW ? ring.Coordinates : Enumerable.Reverse(ring.Coordinates)).Skip(1).Select(point => new Position(point.X, point.Y))];

    private static List<(Position Position, VertexKind Kind)> VerticesOf(Format format, InputFile file, FormatOptions options)
    {
        DataSet data = format.Open(file, options);
        return StartOverException.RepeatUntilDone(() =>
        {
            using var reader = new DataReader(data, file, new());
            return reader.Features()
                .SelectMany(feature => feature.Positions.Zip(feature.Kinds)).Where(vertex => vertex.Second != VertexKind.CurveControl).ToList();
        });
    }
}
