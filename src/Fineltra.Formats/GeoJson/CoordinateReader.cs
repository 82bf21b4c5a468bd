using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Geometry;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.GeoJson;

/// <summary>
/// Reads the value of "coordinates", which may span chunks; a position never does. The type may still be unknown, so the vertices
/// are taken for those of a line or of polygons until <see cref="CorrectKinds"/>.
/// </summary>
internal sealed class CoordinateReader(InputFile file, FormatOptions options, FeatureId feature)
{
    private static readonly Catalog Messages = new(typeof(CoordinateReader));

    /// <summary>The fewest brackets that were open since the last position.</summary>
    private int _lowest;

    /// <summary>Whether the last token opened a bracket, so that a position may start.</summary>
    private bool _opened;

    /// <summary>Null unless the value is to be densified.</summary>
    private LineDensifier? _lines;

    /// <summary>Whether vertices of this type are taken for something else at first.</summary>
    public static bool IsMistaken(ObjectType type) => type is ObjectType.MultiPoint or ObjectType.MultiLineString;

    public static void CorrectKinds(CoordinateBatch batch, int first, ObjectType type)
    {
        for (int vertex = first; IsMistaken(type) && vertex < batch.Count; vertex++)
        {
            if (type == ObjectType.MultiPoint || batch.Kinds[vertex] is not (VertexKind.Next or VertexKind.Inserted))
            {
                batch.CorrectKind(vertex, type == ObjectType.MultiPoint ? VertexKind.Point : VertexKind.LineStart);
            }
        }
    }

    public void Begin(LineDensifier? lines) => (_lowest, _opened, _lines) = (0, false, lines);

    /// <returns>Whether the value has ended. If not, the chunk has.</returns>
    public bool Read(ref JsonCursor cursor, TextChunk chunk, ref OpenObject geometry)
    {
        do
        {
            JsonCursor before = cursor;
            JsonToken token = cursor.Next(chunk);
            int level = cursor.Depth - geometry.Depth;
            switch (token)
            {
                case JsonToken.None:
                    return false;
                case JsonToken.Number when _opened && (geometry.Nesting == 0 || geometry.Nesting == level):
                    if (!ReadPosition(ref cursor, chunk, KindAt(level)))
                    {
                        cursor = before;
                        return false;
                    }

                    (geometry.Nesting, _lowest) = (level, level - 1);
                    if (level > 1 && _lines is null)
                    {
                        ReadPlainPositions(ref cursor, chunk);
                    }

                    break;
                case JsonToken.EndArray:
                    _lowest = Math.Min(_lowest, level);
                    break;
                case JsonToken.StartArray:
                case JsonToken.Null when level == 0:
                    break;
                default:
                    throw NoPosition(cursor, chunk);
            }

            _opened = token == JsonToken.StartArray;
        }
        while (cursor.Depth > geometry.Depth);

        return true;
    }

    /// <summary>Takes further positions of the same list for as long as they are plainly spelled, which leaves the cursor's state as it is.</summary>
    private static void ReadPlainPositions(ref JsonCursor cursor, TextChunk chunk)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        CoordinateBatch batch = chunk.Batch;
        long line = cursor.Line;
        int at = cursor.Position;
        while (text[at] == ',' && text[at = JsonBytes.SkipBlanks(text, at + 1, ref line)] == '[')
        {
            int eastAt = JsonBytes.SkipBlanks(text, at + 1, ref line);
            int eastLength = NumberReader.ReadUnrounded(text[eastAt..], out double east);
            long eastLine = line;
            if (eastLength == 0 || text[eastAt + eastLength] != ',')
            {
                return;
            }

            int northAt = JsonBytes.SkipBlanks(text, eastAt + eastLength + 1, ref line);
            int northLength = NumberReader.ReadUnrounded(text[northAt..], out double north);
            for (at = northAt + northLength; text[at] == ',';)
            {
                int end = JsonBytes.SkipBlanks(text, at + 1, ref line);
                if (!JsonBytes.SkipNumber(text, ref end) || double.IsInteger(east))
                {
                    return;
                }

                at = end;
            }

            at = JsonBytes.SkipBlanks(text, at, ref line);
            if (northLength == 0 || text[at++] != ']')
            {
                return;
            }

            int vertex = batch.Add(east, north, VertexKind.Next, eastLine);
            chunk.Mark(EditKind.East, vertex, eastAt, eastLength, default);
            chunk.Mark(EditKind.North, vertex, northAt, northLength, default);
            (cursor.Position, cursor.Line) = (at, line);
        }
    }

    /// <summary>The cursor is at the first number of a position that is whole and sound.</summary>
    private static void Densify(LineDensifier lines, JsonCursor cursor, TextChunk chunk, bool isStraight)
    {
        (int start, int end, int axis, long line) = (cursor.Start, cursor.Start, 0, cursor.Line);
        do
        {
            lines.Add(new(axis++, cursor.Start..cursor.Position, new(cursor.Number(chunk), 0), end..cursor.Position));
            end = cursor.Position;
        }
        while (cursor.Next(chunk) == JsonToken.Number);

        lines.Reach(chunk, start..cursor.Position, isStraight, line);
    }

    private VertexKind KindAt(int level) => (level, level - _lowest) switch
    {
        (1, _) => VertexKind.Point,
        (_, 1) => VertexKind.Next,
        (2, _) => VertexKind.LineStart,
        (_, 2) => VertexKind.HoleStart,
        _ => VertexKind.RingStart,
    };

    /// <summary>Reads on from a position's first number to its closing bracket. False if the chunk ends before that.</summary>
    private bool ReadPosition(ref JsonCursor cursor, TextChunk chunk, VertexKind kind)
    {
        JsonCursor east = cursor;
        JsonToken second = cursor.Next(chunk), token = second;
        JsonCursor north = cursor;
        double third = double.NaN;
        for (int count = 3; token == JsonToken.Number; count++)
        {
            token = cursor.Next(chunk);
            third = count == 3 && token == JsonToken.Number && double.IsInteger(east.Number(chunk)) ? cursor.Number(chunk) : third;
        }

        if (token == JsonToken.None)
        {
            return false;
        }

        if (second != JsonToken.Number || token != JsonToken.EndArray)
        {
            throw NoPosition(east, chunk);
        }

        (double eastValue, double northValue) = (east.Number(chunk), north.Number(chunk));
        if (!double.IsFinite(eastValue) || !double.IsFinite(northValue))
        {
            throw NoPosition(east, chunk);
        }

        // A program that writes 2762003,5 for 2762003.5 makes valid JSON, in which the decimals of east pass for north.
        if (double.IsInteger(third) && !options.CouldBePosition(eastValue, northValue) && Switzerland.FrameOf(new(eastValue, third)) != Frame.Other)
        {
            throw Messages.Refusal("geojson.decimal-comma", feature.In(file, east.Line), east.Excerpt(chunk));
        }

        if (_lines is not null)
        {
            Densify(_lines, east, chunk, isStraight: kind == VertexKind.Next);
        }

        int vertex = chunk.Batch.Add(eastValue, northValue, kind, east.Line);
        chunk.Mark(EditKind.East, vertex, east.Start, east.Position - east.Start, default);
        chunk.Mark(EditKind.North, vertex, north.Start, north.Position - north.Start, default);
        return true;
    }

    private FineltraException NoPosition(in JsonCursor cursor, TextChunk chunk) =>
        Messages.Refusal("geojson.no-position", feature.In(file, cursor.Line), cursor.Excerpt(chunk));
}
