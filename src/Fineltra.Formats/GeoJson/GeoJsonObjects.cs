using System.Globalization;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;

namespace Fineltra.Formats.GeoJson;

/// <summary>
/// The features of a text as objects. A property has its own name, and any other member its path, such as <c>/geometry/type</c>.
/// A string that could be taken for another kind of value keeps its quotes.
/// </summary>
internal sealed class GeoJsonObjects(InputFile file) : ObjectScanner
{
    private readonly OpenContainer[] _open = new OpenContainer[Limits.Nesting + 1];
    private JsonCursor _cursor = new(file);
    private ObjectDraft _root = null!;
    private ObjectDraft _draft = null!;
    private bool _isCollection;
    private long _features;
    private long _members;
    private string _name = "";

    private enum DocumentPart : byte
    {
        Root,
        Feature,
        Geometry,
        Features,
        Geometries,
        Coordinates,
        Properties,
        Value,
        Label,
        Ignored,
    }

    public override int Scan(TextChunk chunk)
    {
        _cursor.Position = 0;
        for (JsonToken token; (token = _cursor.Next(chunk)) != JsonToken.None;)
        {
            if (token == JsonToken.Name)
            {
                _name = MaskedText.Decode(JsonBytes.Unescape(_cursor.Content(chunk)));
                _members++;
            }
            else if (token is JsonToken.StartObject or JsonToken.StartArray)
            {
                Open(token == JsonToken.StartArray);
            }
            else if (token is JsonToken.EndObject or JsonToken.EndArray)
            {
                Close(_open[_cursor.Depth + 1]);
            }
            else
            {
                Take(token, _cursor.Content(chunk), ref _open[_cursor.Depth]);
            }
        }

        Line = _cursor.Line;
        return _cursor.Position;
    }

    /// <summary>Whole numbers keep all their digits, and others are spelled as the double that they are.</summary>
    public static string TextOf(JsonToken token, ReadOnlySpan<byte> content)
    {
        if (token == JsonToken.Number && content.ContainsAny(".eE"u8)
            && double.Parse(content, CultureInfo.InvariantCulture) is var number && double.IsFinite(number))
        {
            return number.ToString(CultureInfo.InvariantCulture);
        }

        string text = MaskedText.Decode(JsonBytes.Unescape(content));
        bool misleads = token == JsonToken.String
            && (text is "true" or "false" or "null" or "[]" or "{}" or ['"', ..]
                || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _));
        return misleads ? $"\"{text}\"" : text;
    }

    private static ValueKind TypeOf(JsonToken token, ReadOnlySpan<byte> content) =>
        token != JsonToken.Number ? ValueKind.Text : content.ContainsAny(".eE"u8) ? ValueKind.Real : ValueKind.Whole;

    /// <summary>What the next value in an object or array is, and its name.</summary>
    private (DocumentPart Part, string Path) Next(ref OpenContainer parent)
    {
        int index = parent.Count++;
        if (parent.Part is DocumentPart.Coordinates or DocumentPart.Ignored or DocumentPart.Features)
        {
            return parent.Part == DocumentPart.Features ? (DocumentPart.Feature, "") : (parent.Part, parent.Path);
        }

        if (parent.Part > DocumentPart.Geometry)
        {
            return (
                parent.Part == DocumentPart.Geometries ? DocumentPart.Geometry : parent.Part == DocumentPart.Label ? DocumentPart.Label : DocumentPart.Value,
                parent.IsArray ? DataValue.Numbered(parent.Path, index) : parent.Part == DocumentPart.Properties ? _name : $"{parent.Path}/{_name}");
        }

        return (_name switch
        {
            "features" => DocumentPart.Features,
            "geometry" => DocumentPart.Geometry,
            "geometries" => DocumentPart.Geometries,
            "coordinates" => DocumentPart.Coordinates,
            "properties" => DocumentPart.Properties,
            "bbox" => DocumentPart.Ignored,
            "type" when parent.Part == DocumentPart.Feature => DocumentPart.Ignored,
            "crs" => DocumentPart.Label,
            _ => DocumentPart.Value,
        }, $"{parent.Path}/{_name}");
    }

    private void Open(bool isArray)
    {
        int depth = _cursor.Depth;
        (DocumentPart part, string path) = depth == 1 ? (DocumentPart.Root, "") : Next(ref _open[depth - 1]);
        bool inProperties = part == DocumentPart.Properties || _open[depth - 1].InProperties;
        _open[depth] = new() { Part = part, Path = path, IsArray = isArray, InProperties = inProperties };
        switch (part)
        {
            case DocumentPart.Root:
                (_root, _isCollection) = (_draft = new(null, _cursor.Line), false);
                break;
            case DocumentPart.Feature:
                _draft = new(null, _cursor.Line);
                break;
            case DocumentPart.Features:
                _isCollection = true;
                break;
            case DocumentPart.Coordinates when _open[depth - 1].Part != DocumentPart.Coordinates && _draft.Vertices > 0:
                _draft.Add(new(path, _draft.NextVertex));
                break;
        }
    }

    private void Close(in OpenContainer level)
    {
        if (level.Part == DocumentPart.Root && _isCollection)
        {
            CloseCollection();
        }
        else if (level.Part is DocumentPart.Root or DocumentPart.Feature)
        {
            _features++;
            _draft.Id ??= FormattableString.Invariant($"#{_features}");
            Finish(_draft);
            _draft = _root;
        }
        else if (level is { Count: 0, Part: DocumentPart.Value })
        {
            _draft.Add(new(level.Path, level.IsArray ? "[]" : "{}"));
        }
        else if (level is { Count: 0, Part: DocumentPart.Coordinates })
        {
            _draft.Add(new(level.Path + "[]", _draft.NextVertex));
        }
    }

    private void CloseCollection()
    {
        DataObject whole = _root.Finish();
        var rest = new ObjectDraft(null, whole.Line) { Id = nameof(ObjectType.FeatureCollection) };
        foreach (DataValue value in whole.Values)
        {
            if (value.Role == ValueRole.Label || value.Name == "/name")
            {
                AddLabel(value.Name, value.Text);
            }
            else if (value.Name != "/type")
            {
                rest.Add(value);
            }
        }

        Finish(rest.Values.Count > 0 ? rest : null);
    }

    private void Take(JsonToken token, ReadOnlySpan<byte> content, ref OpenContainer parent)
    {
        (DocumentPart part, string path) = Next(ref parent);
        if (parent.Part == DocumentPart.Coordinates)
        {
            TakeOrdinate(token, content, parent.Count);
        }
        else if (part != DocumentPart.Ignored && (token != JsonToken.Null || parent.IsArray)
            && !(path == "/type" && GeoJsonVocabulary.TypeNamed(content) == ObjectType.Feature))
        {
            _draft.Add(new(path, TextOf(token, content), part == DocumentPart.Label ? ValueRole.Label : ValueRole.Data)
            {
                Type = TypeOf(token, content),
                Address = parent is { InProperties: true, IsArray: false } ? ValueAddress.Of(_members) : default,
            });
            _draft.Id = path == "/id" && parent.Part <= DocumentPart.Feature ? MaskedText.Decode(JsonBytes.Unescape(content)) : _draft.Id;
        }
    }

    private void TakeOrdinate(JsonToken token, ReadOnlySpan<byte> content, int number)
    {
        if (MaskedText.IsEast(content))
        {
            _draft.AddVertex(_cursor.Line);
        }
        else if (number == 3)
        {
            _draft.AddHeight(TextOf(token, content));
        }
        else if (number > 3)
        {
            _draft.Add(new(DataValue.Numbered("measure", _draft.Vertices - 1), TextOf(token, content)) { Type = ValueKind.Real });
        }
    }

    /// <summary>An open object or array, with the count of its values so far.</summary>
    private struct OpenContainer
    {
        public DocumentPart Part;
        public string Path;
        public bool IsArray;
        public bool InProperties;
        public int Count;
    }
}
