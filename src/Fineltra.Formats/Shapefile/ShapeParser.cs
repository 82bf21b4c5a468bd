using System.Buffers.Binary;
using System.Buffers.Text;
using System.Runtime.InteropServices;
using Fineltra.Files;
using Fineltra.Formats.EsriShapes;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.Shapefile;

/// <summary>
/// Hands over the points of each record. After its type a record has: a box, unless it is a point; the counts of parts and of points;
/// each part's first point; a MultiPatch's part types; the points; then the ranges and values of Z and M.
/// </summary>
internal sealed class ShapeParser(PartFile file, ShapeType type)
{
    public const int BoxAt = 4, CountsAt = 36, PointSize = 16, RangeSize = 16;

    /// <summary>Anything less means "no data". An empty point is written so, or as not a number.</summary>
    private const double LeastValue = -1e38;

    private static readonly Catalog Messages = new(typeof(ShapeParser));

    private readonly string _layer = LayerOf(file.File);
    private readonly ShapeKind _kind = type.Kind;

    public ShapeType Type => type;

    public bool HasBoxes => _kind != ShapeKind.Point;

    public static string LayerOf(InputFile file) => Path.GetFileNameWithoutExtension(file.Name);

    public static bool IsValue(double number) => number >= LeastValue;

    /// <summary>Adds the points in the order of the chunk, and notes in each record where they lie.</summary>
    public void Parse(ShapeChunk chunk, CoordinateBatch batch)
    {
        Span<byte> id = stackalloc byte[20];
        foreach (ref ShapeRecord record in chunk.Records)
        {
            ReadOnlySpan<byte> content = chunk.Bytes.Slice(record.Start, record.Length);
            int code = content.Length >= sizeof(int) ? IntAt(content, 0) : throw Damaged(chunk, record, Messages.Phrase("shp.fault.counts"));
            if (code == (int)ShapeKind.Null)
            {
                continue;
            }

            Utf8Formatter.TryFormat(record.Number, id, out int digits);
            batch.BeginObject(_layer, id[..digits]);
            Phrase? fault = code != type.Code ? Messages.Phrase("shp.fault.other-type", code, type.Code) : Add(content, ref record, batch);
            if (fault is not null)
            {
                throw Damaged(chunk, record, fault);
            }
        }
    }

    private static int IntAt(ReadOnlySpan<byte> content, int at) => BinaryPrimitives.ReadInt32LittleEndian(content[at..]);

    private static ReadOnlySpan<double> PartOf(ReadOnlySpan<double> pairs, ReadOnlySpan<int> starts, int part) =>
        pairs[(2 * starts[part])..(part + 1 < starts.Length ? 2 * starts[part + 1] : pairs.Length)];

    private static bool AreInOrder(ReadOnlySpan<int> starts, int points)
    {
        int last = 0;
        foreach (int start in starts)
        {
            if (start < last || start > points)
            {
                return false;
            }

            last = start;
        }

        return points == 0 || starts is [0, ..];
    }

    /// <summary>By its area, summed around its first vertex to keep the digits.</summary>
    private static bool IsCounterClockwise(ReadOnlySpan<double> ring)
    {
        double area = 0;
        for (int i = 2; i + 3 < ring.Length; i += 2)
        {
            area += ((ring[i] - ring[0]) * (ring[i + 3] - ring[1])) - ((ring[i + 2] - ring[0]) * (ring[i + 1] - ring[1]));
        }

        return area > 0;
    }

    /// <summary>Outer rings run clockwise. Where none does, the writer has not minded, and there is no hole.</summary>
    private static void AddRings(ReadOnlySpan<double> pairs, ReadOnlySpan<int> starts, CoordinateBatch batch)
    {
        bool hasHoles = false;
        for (int part = 0; starts.Length > 1 && part < starts.Length && !hasHoles; part++)
        {
            hasHoles = !IsCounterClockwise(PartOf(pairs, starts, part));
        }

        for (int part = 0; part < starts.Length; part++)
        {
            ReadOnlySpan<double> ring = PartOf(pairs, starts, part);
            batch.AddRange(ring, hasHoles && IsCounterClockwise(ring) ? VertexKind.HoleStart : VertexKind.RingStart, VertexKind.Next);
        }
    }

    private static void AddPatches(ReadOnlySpan<double> pairs, ReadOnlySpan<int> starts, ReadOnlySpan<int> partTypes, CoordinateBatch batch)
    {
        bool afterFirstRing = false;
        for (int part = 0; part < starts.Length; part++)
        {
            batch.AddRange(PartOf(pairs, starts, part), PatchParts.StartOf(partTypes[part], ref afterFirstRing), VertexKind.Next);
        }
    }

    /// <summary>Returns what is wrong with the record, if anything.</summary>
    private Phrase? Add(ReadOnlySpan<byte> content, ref ShapeRecord record, CoordinateBatch batch)
    {
        int startsAt = _kind switch { ShapeKind.Point => BoxAt, ShapeKind.MultiPoint => CountsAt + 4, _ => CountsAt + 8 };
        if (content.Length < startsAt)
        {
            return Messages.Phrase("shp.fault.counts");
        }

        long parts = _kind is ShapeKind.Point or ShapeKind.MultiPoint ? 0 : (uint)IntAt(content, CountsAt);
        long points = _kind == ShapeKind.Point ? 1 : (uint)IntAt(content, startsAt - 4);
        long pointsAt = startsAt + (parts * (_kind == ShapeKind.MultiPatch ? 8 : 4));
        long heights = type.HasZ && points > 0 ? (HasBoxes ? RangeSize : 0) + (points * sizeof(double)) : 0;
        if (pointsAt + (points * PointSize) + heights > content.Length)
        {
            return Messages.Phrase("shp.fault.counts");
        }

        if (points > Limits.Vertices)
        {
            throw Limits.TooManyVertices(file.At(record.Number));
        }

        ReadOnlySpan<double> pairs = MemoryMarshal.Cast<byte, double>(content.Slice((int)pointsAt, (int)points * PointSize));
        ReadOnlySpan<int> partFields = MemoryMarshal.Cast<byte, int>(content[startsAt..(int)pointsAt]), starts = partFields[..(int)parts];
        switch (_kind)
        {
            case ShapeKind.Point when !(IsValue(pairs[0]) || IsValue(pairs[1])):
                points = 0;
                break;
            case ShapeKind.Point:
                batch.Add(pairs[0], pairs[1], VertexKind.Point);
                break;
            case ShapeKind.MultiPoint:
                batch.AddRange(pairs, VertexKind.Point, VertexKind.Point);
                break;
            case var _ when !AreInOrder(starts, (int)points):
                return Messages.Phrase("shp.fault.parts");
            case ShapeKind.Polygon:
                AddRings(pairs, starts, batch);
                break;
            case ShapeKind.MultiPatch:
                AddPatches(pairs, starts, partFields[starts.Length..], batch);
                break;
            default:
                for (int part = 0; part < starts.Length; part++)
                {
                    batch.AddRange(PartOf(pairs, starts, part), VertexKind.LineStart, VertexKind.Next);
                }

                break;
        }

        (record.PointsStart, record.PointCount) = (record.Start + (int)pointsAt, (int)points);
        return null;
    }

    private FineltraException Damaged(ShapeChunk chunk, ShapeRecord record, Phrase fault) => file.Damaged(chunk.Position + record.Start, record.Number, fault);
}
