using System.Text.Json;
using Fineltra.Geometry;
using Fineltra.Jobs.Files;

namespace Fineltra.Jobs.Receipts;

/// <summary>Shapes that <see cref="Utf8JsonWriter"/> has no single call for. The serializer would double the start-up time.</summary>
internal static class JsonWriting
{
    /// <summary>An array with one object for each item.</summary>
    public static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        foreach (string item in items)
        {
            json.WriteStringValue(item);
        }

        json.WriteEndArray();
    }

    public static void WriteNumbers(this Utf8JsonWriter json, string name, IEnumerable<double> items)
    {
        json.WriteStartArray(name);
        foreach (double item in items)
        {
            json.WriteNumberValue(item);
        }

        json.WriteEndArray();
    }

    public static void WriteExtent(this Utf8JsonWriter json, string name, Extent extent) =>
        json.WriteNumbers(name, [extent.West, extent.South, extent.East, extent.North]);

    public static void WriteDigest(this Utf8JsonWriter json, string name, FileDigest? digest)
    {
        if (digest is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        json.WriteString("name", digest.Name);
        json.WriteNumber("bytes", digest.Bytes);
        json.WriteString("sha256", digest.Sha256);
        json.WriteEndObject();
    }

    public static void WriteNumberOrNull(this Utf8JsonWriter json, string name, double? number)
    {
        if (number is { } value)
        {
            json.WriteNumber(name, value);
        }
        else
        {
            json.WriteNull(name);
        }
    }
}
