using System.Buffers;
using System.Globalization;
using System.Text.Json;
using Fineltra.Files;
using Fineltra.Geometry;
using Fineltra.Meshes;
using Fineltra.Texts;

namespace Fineltra.MeshFiles;

/// <summary>The triangulation file of PROJ's <c>tinshift</c>. Points and triangles are named by their index, from 0 as there.</summary>
internal static class TinJson
{
    private static readonly Catalog Messages = new(typeof(TinJson));
    private static readonly string[] PointColumns = ["source_x", "source_y", "target_x", "target_y"];
    private static readonly string[] CornerColumns = ["idx_vertex1", "idx_vertex2", "idx_vertex3"];

    /// <summary>A DAT file's title may start with a brace too, but hardly with a quote behind it.</summary>
    public static bool Recognises(ReadOnlySpan<byte> text) =>
        text.TrimStart(" \t\r\n"u8) is [(byte)'{', .. var rest] && rest.TrimStart(" \t\r\n"u8) is [] or [(byte)'"', ..];

    public static MeshFile Read(InputFile file, ReadOnlySpan<byte> text)
    {
        Dictionary<string, string> texts = [];
        Dictionary<string, List<string>> lists = [];
        NumberRows? vertices = null, triangles = null;
        var reader = new Utf8JsonReader(text.TrimEnd(LineReader.Blanks), new() { CommentHandling = JsonCommentHandling.Skip, MaxDepth = Limits.Nesting });
        try
        {
            reader.Read();
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                string key = TextOf(ref reader);
                reader.Read();
                switch (key, reader.TokenType)
                {
                    case ("vertices", JsonTokenType.StartArray):
                        vertices = NumberRows.Read(file, text, ref reader, key);
                        break;
                    case ("triangles", JsonTokenType.StartArray):
                        triangles = NumberRows.Read(file, text, ref reader, key);
                        break;
                    case ("vertices_columns" or "triangles_columns", JsonTokenType.StartArray):
                        lists[key] = [];
                        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                        {
                            lists[key].Add(TextOf(ref reader));
                            reader.Skip();
                        }

                        break;
                    case (_, JsonTokenType.String):
                        texts[key] = TextOf(ref reader);
                        break;
                    default:
                        reader.Skip();
                        break;
                }
            }

            reader.Read();
        }
        catch (JsonException error)
        {
            Place place = file.At((error.LineNumber ?? 0) + 1);
            throw reader.CurrentDepth + 1 >= Limits.Nesting
                ? Limits.NestedTooDeep(place)
                : Messages.Refusal("mesh.bad-json", place, error.BytePositionInLine + 1);
        }

        if (texts.GetValueOrDefault("file_type") != "triangulation_file")
        {
            throw Messages.Refusal("mesh.unknown-format", file.At());
        }

        int[] point = Columns(file, lists, vertices, "vertices", PointColumns);
        int[] corner = Columns(file, lists, triangles, "triangles", CornerColumns);
        string[] titles = [texts.GetValueOrDefault("name", ""), texts.GetValueOrDefault("description", ""), ""];

        // The geographic systems of EPSG are numbered from 4000, and most others are not.
        bool? angular = texts.GetValueOrDefault("input_crs") is ['E', 'P', 'S', 'G', ':', '4', _, _, _] ? true : null;
        return Assemble(file, titles, vertices!, point, triangles!, corner) with { IsAngular = angular };
    }

    /// <summary>One state of a mesh. The systems are named where they are Swiss.</summary>
    public static byte[] Write(Triangulation triangles, string name)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer);
        json.WriteStartObject();
        json.WriteString("file_type", "triangulation_file");
        json.WriteString("format_version", "1.0");
        json.WriteString("name", name);
        if (triangles.Source.Frame != Frame.Other && triangles.Target.Frame != Frame.Other)
        {
            json.WriteString("input_crs", $"EPSG:{(int)triangles.Source.Frame}");
            json.WriteString("output_crs", $"EPSG:{(int)triangles.Target.Frame}");
        }

        WriteTexts("transformed_components", ["horizontal"]);
        WriteTexts("vertices_columns", PointColumns);
        WriteTexts("triangles_columns", CornerColumns);
        Position[] sources = triangles.Source.Vertices, targets = triangles.Target.Vertices;
        WriteRows("vertices", sources.Length, i => [sources[i].East, sources[i].North, targets[i].East, targets[i].North]);
        WriteRows("triangles", triangles.Count, i => [triangles.Corners[3 * i], triangles.Corners[(3 * i) + 1], triangles.Corners[(3 * i) + 2]]);
        json.WriteEndObject();
        json.Flush();
        return [.. buffer.WrittenSpan, (byte)'\n'];

        void WriteTexts(string key, string[] texts)
        {
            json.WriteStartArray(key);
            Array.ForEach(texts, json.WriteStringValue);
            json.WriteEndArray();
        }

        void WriteRows(string key, int count, Func<int, double[]> row)
        {
            json.WriteStartArray(key);
            for (int i = 0; i < count; i++)
            {
                json.WriteStartArray();
                Array.ForEach(row(i), json.WriteNumberValue);
                json.WriteEndArray();
            }

            json.WriteEndArray();
        }
    }

    private static MeshFile Assemble(InputFile file, string[] titles, NumberRows vertices, int[] point, NumberRows triangles, int[] corner)
    {
        List<string> names = [];
        PointRow[] sources = new PointRow[vertices.Count], targets = new PointRow[vertices.Count];
        for (int i = 0; i < vertices.Count; i++)
        {
            names.Add(i.ToString(CultureInfo.InvariantCulture));
            sources[i] = new(i, new(vertices[i, point[0]], vertices[i, point[1]]), 0, vertices.Lines[i]);
            targets[i] = new(i, new(vertices[i, point[2]], vertices[i, point[3]]), 0, vertices.Lines[i]);
        }

        var rows = new TriangleRow[triangles.Count];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = new(
                i.ToString(CultureInfo.InvariantCulture), Name(triangles[i, corner[0]]), Name(triangles[i, corner[1]]), Name(triangles[i, corner[2]]),
                0, 0, triangles.Lines[i]);
        }

        return new(file.Name, titles, [.. names], rows, sources, targets);

        // An index that no vertex has becomes a name with no position, for the check to find.
        int Name(double index)
        {
            if (index >= 0 && index < vertices.Count && double.IsInteger(index))
            {
                return (int)index;
            }

            names.Add(index.ToString(CultureInfo.InvariantCulture));
            return names.Count - 1;
        }
    }

    private static string TextOf(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString() ?? "";
        }
        catch (InvalidOperationException)
        {
            // Not a string, or a description saved in a code page.
            return TextEncodings.Decode(reader.ValueSpan);
        }
    }

    private static int[] Columns(InputFile file, Dictionary<string, List<string>> lists, NumberRows? table, string key, string[] wanted)
    {
        if (table is null || !lists.TryGetValue(key + "_columns", out List<string>? columns))
        {
            throw Messages.Refusal("mesh.json-lacks", file.At(), table is null ? key : key + "_columns");
        }

        return table.Count > 0 && table.Width != columns.Count
            ? throw Messages.Refusal("mesh.json-row", file.At(table.Lines[0]), key, 0)
            : Array.ConvertAll(
                wanted, name => columns.IndexOf(name) is >= 0 and int index ? index : throw Messages.Refusal("mesh.json-lacks", file.At(), name));
    }

    /// <summary>An array of equally long arrays of numbers.</summary>
    private sealed class NumberRows
    {
        private readonly List<double> _values = [];

        public List<int> Lines { get; } = [];

        public int Count => Lines.Count;

        public int Width { get; private set; }

        public double this[int row, int column] => _values[(row * Width) + column];

        public static NumberRows Read(InputFile file, ReadOnlySpan<byte> text, ref Utf8JsonReader reader, string key)
        {
            var table = new NumberRows();
            int line = 1, counted = 0;
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                line += text[counted..(int)reader.TokenStartIndex].Count((byte)'\n');
                counted = (int)reader.TokenStartIndex;
                if (table.Count == Limits.Triangles)
                {
                    throw Limits.TooManyTriangles(file.At(line));
                }

                bool isRow = reader.TokenType == JsonTokenType.StartArray;
                while (isRow && reader.Read() && reader.TokenType == JsonTokenType.Number
                    && reader.TryGetDouble(out double value) && Math.Abs(value) <= MeshFile.MostCoordinate)
                {
                    table._values.Add(value);
                }

                table.Width = table.Count == 0 ? table._values.Count : table.Width;
                if (!isRow || reader.TokenType != JsonTokenType.EndArray || table._values.Count != (long)table.Width * (table.Count + 1))
                {
                    throw Messages.Refusal("mesh.json-row", file.At(line), key, table.Count);
                }

                table.Lines.Add(line);
            }

            return table;
        }
    }
}
