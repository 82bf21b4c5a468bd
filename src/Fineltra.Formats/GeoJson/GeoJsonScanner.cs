using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Texts;

namespace Fineltra.Formats.GeoJson;

/// <summary>
/// Finds geometry by where it stands: at the root, in "features", "geometry" and "geometries". Members come in any order, so a
/// feature that a chunk cuts is given back to come again whole. Only a collection or a very long feature spans chunks. If its bbox,
/// id or type then comes on the wrong side of its coordinates, it is kept in <c>learnt</c> under its ordinal, for a second walk.
/// </summary>
internal sealed class GeoJsonScanner : TextScanner
{
    private const int LongestGivenBack = 512 * 1024;
    private static readonly Catalog Messages = new(typeof(GeoJsonScanner));

    private readonly InputFile _file;
    private readonly FormatOptions _options;
    private readonly Dictionary<long, LongObject> _learnt;
    private readonly bool _isSecondWalk;
    private readonly OpenObject[] _open = new OpenObject[Limits.Nesting];
    private readonly FeatureId _id = new();
    private readonly CoordinateReader _coordinates;
    private readonly CrsMember _crs;
    private readonly ForeignMembers _foreign;
    private readonly FeatureProperties _properties;
    private readonly LineDensifier? _lines;

    /// <summary>Null unless the walk only reads.</summary>
    private readonly StatedBoxes? _stated;
    private JsonCursor _cursor;
    private TextChunk _chunk = null!;
    private ChunkBoxes _boxes = null!;
    private FeatureStart? _featureStart;
    private int _openCount;
    private long _objects;
    private long _features;
    private long _earlierVertices;

    public GeoJsonScanner(InputFile file, FormatOptions options, Walk walk, Dictionary<long, LongObject> learnt)
    {
        (_file, _options, _learnt, _isSecondWalk) = (file, options, learnt, learnt.Count > 0);
        _cursor = new(file);
        _coordinates = new(file, options, _id);
        _crs = new(file, options, walk);
        _foreign = new(file, options, walk, _id);
        _properties = new(walk.Attributes);
        _lines = walk.Densifier is { } densifier ? new(densifier, ",["u8.ToArray(), leastDecimals: null) : null;
        _stated = walk is ReadingWalk reading ? new(reading, options) : null;
    }

    /// <summary>About the first bbox that could not follow, because its object has no coordinates.</summary>
    public Diagnostic? Warning { get; private set; }

    public override bool QuotesPlaceholders => true;

    private Place Here => _id.In(_file, _cursor.Line);

    public override int Scan(TextChunk chunk)
    {
        (_chunk, _cursor.Position) = (chunk, 0);
        _boxes = (ChunkBoxes)(chunk.Derived ??= new ChunkBoxes(rewriteAll: _options.Decimals is not null));
        _boxes.Truncate(0);
        _properties.BeginChunk();
        chunk.Batch.BeginObject(null, _id.Bytes);
        while (_openCount == 0 ? ReadRoot() : Read(ref _open[_openCount - 1]))
        {
        }

        if (_featureStart is { } start && chunk.Text.Length - start.Cursor.Position < LongestGivenBack)
        {
            (_cursor, _openCount, _objects) = (start.Cursor, start.OpenCount, start.Objects);
            _features--;
            _id.Set([]);
            _boxes.Truncate(start.Boxes);
            chunk.Truncate(start.Edits, start.Vertices);
        }

        foreach (ref OpenObject open in _open.AsSpan(0, _openCount))
        {
            Suspend(ref open);
        }

        (_featureStart, Line) = (null, _cursor.Line);
        _lines?.Leave(chunk, _cursor.Position);
        _earlierVertices += chunk.Batch.Count;
        return _cursor.Position;
    }

    private static bool IsFeature(in OpenObject open) => open.Role != ObjectRole.Geometry && (open.Seen & GeoJsonMember.Features) == 0;

    private bool ReadRoot()
    {
        JsonCursor before = _cursor;
        JsonToken token = _cursor.Next(_chunk);
        if (token != JsonToken.None)
        {
            Open(token, ObjectRole.Root, before);
        }

        return token != JsonToken.None;
    }

    /// <summary>Takes one step in the innermost object. False if the chunk has ended.</summary>
    private bool Read(ref OpenObject open)
    {
        JsonCursor before = _cursor;
        JsonToken token = JsonToken.None;
        bool goesOn = open.Current switch
        {
            GeoJsonMember.Coordinates => _coordinates.Read(ref _cursor, _chunk, ref open),
            GeoJsonMember.Bbox => ReadBox(ref open),
            GeoJsonMember.Properties => _properties.Read(ref _cursor, _chunk, open.Depth),
            _ => (token = _cursor.Next(_chunk)) != JsonToken.None,
        };
        switch (open.Current)
        {
            case var _ when !goesOn:
                return false;
            case GeoJsonMember.None when token == JsonToken.Name:
                BeginMember(ref open);
                return true;
            case GeoJsonMember.None:
                Close(ref open);
                return true;
            case GeoJsonMember.Type:
                ReadType(ref open);
                break;
            case GeoJsonMember.Geometry when token != JsonToken.Null:
                open.Current = GeoJsonMember.None;
                Open(token, ObjectRole.Geometry, before);
                break;
            case GeoJsonMember.Features or GeoJsonMember.Geometries when token is not (JsonToken.Null or JsonToken.EndArray):
                if (before.Depth > open.Depth)
                {
                    Open(token, open.Current == GeoJsonMember.Features ? ObjectRole.Feature : ObjectRole.Geometry, before);
                }
                else if (token != JsonToken.StartArray)
                {
                    throw Messages.Refusal("geojson.no-list", Here, open.Current.Name(), _cursor.Excerpt(_chunk));
                }

                break;
            case GeoJsonMember.Id when token is JsonToken.String or JsonToken.Number && _cursor.Depth == open.Depth && IsFeature(open):
                ReadId(ref open);
                break;
            case GeoJsonMember.Crs:
                _crs.Read(token, _cursor, _chunk);
                break;
            case GeoJsonMember.ConformsTo when _cursor.Content(_chunk).IndexOf("json-fg"u8) >= 0:
                throw OtherFormat("JSON-FG");
            case var member when (member & GeoJsonMember.Standard) == 0:
                _foreign.Read(token, _cursor, _chunk);
                break;
        }

        if (_cursor.Depth == open.Depth)
        {
            open.Current = GeoJsonMember.None;
        }

        return true;
    }

    private void Open(JsonToken token, ObjectRole role, in JsonCursor before)
    {
        if (token != JsonToken.StartObject)
        {
            throw Messages.Refusal("geojson.no-object", Here, _cursor.Excerpt(_chunk));
        }

        CoordinateBatch batch = _chunk.Batch;
        if (role != ObjectRole.Geometry)
        {
            _featureStart = new(before, _openCount, _objects, _boxes.Count, _chunk.Edits.Length, batch.Count);
            _id.Set(++_features);
            batch.BeginObject(null, _id.Bytes);
            _properties.BeginFeature();
        }

        long firstVertex = _earlierVertices + batch.Count;
        _open[_openCount++] = new() { Role = role, Ordinal = _objects++, Line = _cursor.Line, Depth = _cursor.Depth, FirstVertex = firstVertex };
    }

    private void BeginMember(ref OpenObject open)
    {
        ReadOnlySpan<byte> name = _cursor.Content(_chunk);
        GeoJsonMember member = GeoJsonVocabulary.MemberNamed(name);
        if ((open.Seen & member & GeoJsonMember.Standard) != 0)
        {
            throw Messages.Refusal("geojson.duplicate-member", Here, member.Name());
        }

        (open.Current, open.Seen) = (member, open.Seen | member);
        switch (member)
        {
            case GeoJsonMember.WrongCase:
                throw Messages.Refusal("geojson.wrong-case", Here, TextEncodings.Excerpt(name));
            case GeoJsonMember.CoordRefSys:
                throw OtherFormat("JSON-FG");
            case GeoJsonMember.Features when open.Role != ObjectRole.Root:
                throw Messages.Refusal("geojson.misplaced-member", Here, member.Name(), open.Role.ToString());
            case GeoJsonMember.Features:
                // The root was taken for a feature so far.
                _features--;
                _featureStart = null;
                _id.Set([]);
                break;
            case GeoJsonMember.Coordinates:
                _coordinates.Begin(_lines is null || TypeAhead(open) == ObjectType.MultiPoint ? null : _lines);
                break;
            case GeoJsonMember.Crs:
                _crs.Begin();
                break;
            case var _ when (member & GeoJsonMember.Standard) == 0:
                _foreign.Begin(name);
                break;
        }
    }

    /// <summary>The type of a geometry whose coordinates come next, as far as this chunk or an earlier walk can tell it.</summary>
    private ObjectType TypeAhead(in OpenObject open)
    {
        JsonCursor ahead = _cursor;
        while (open.Type == ObjectType.Unknown && ahead.Next(_chunk) is not JsonToken.None and var token && ahead.Depth >= open.Depth)
        {
            if (token == JsonToken.Name && ahead.Depth == open.Depth && GeoJsonVocabulary.MemberNamed(ahead.Content(_chunk)) == GeoJsonMember.Type
                && ahead.Next(_chunk) == JsonToken.String)
            {
                return GeoJsonVocabulary.TypeNamed(ahead.Content(_chunk));
            }
        }

        return _learnt.GetValueOrDefault(open.Ordinal) is { LateType: not ObjectType.Unknown } known ? known.LateType : open.Type;
    }

    private void ReadType(ref OpenObject open)
    {
        open.Type = GeoJsonVocabulary.TypeNamed(_cursor.Content(_chunk));
        bool fits = open.Type switch
        {
            ObjectType.Topology => throw OtherFormat("TopoJSON"),
            ObjectType.Unknown => false,
            ObjectType.FeatureCollection => open.Role == ObjectRole.Root,
            ObjectType.Feature => open.Role != ObjectRole.Geometry,
            _ => open.Role != ObjectRole.Feature,
        };
        if (!fits)
        {
            throw Messages.Refusal("geojson.wrong-type", Here, TextEncodings.Excerpt([(byte)'"', .. _cursor.Content(_chunk), (byte)'"']));
        }

        if (open.FirstVertex < _earlierVertices && CoordinateReader.IsMistaken(open.Type))
        {
            Learn(open).LateType = open.Type;
        }
    }

    private void ReadId(ref OpenObject open)
    {
        Rename(JsonBytes.Unescape(_cursor.Content(_chunk)));
        if (open.FirstVertex < _earlierVertices && _stated is null)
        {
            Learn(open).LateId = _id.Bytes.ToArray();
        }
    }

    private void Rename(ReadOnlySpan<byte> id)
    {
        _id.Set(id);
        _chunk.Batch.RenameObject(_id.Bytes);
    }

    /// <summary>Reads a whole bbox, or nothing if the chunk ends within it. Its heights and measures stay (RFC 7946, 5).</summary>
    private bool ReadBox(ref OpenObject open)
    {
        JsonCursor before = _cursor;
        JsonToken first = _cursor.Next(_chunk), token = first;
        JsonCursor start = _cursor;
        Span<(int Start, int Length)> numbers = stackalloc (int, int)[8];
        int count = 0;
        while (first == JsonToken.StartArray && (token = _cursor.Next(_chunk)) == JsonToken.Number && count < numbers.Length)
        {
            numbers[count++] = (_cursor.Start, _cursor.Position - _cursor.Start);
        }

        if (token == JsonToken.None || first == JsonToken.Null)
        {
            _cursor = first == JsonToken.StartArray ? before : _cursor;
            return first == JsonToken.Null;
        }

        if (token != JsonToken.EndArray || count is not (4 or 6 or 8))
        {
            throw Messages.Refusal("geojson.bad-bbox", Here with { Line = start.Line }, start.Excerpt(_chunk));
        }

        open.Box = _boxes.Add();
        open.HasPlacedBox = _options.CouldBePosition(ValueOf(numbers[0]), ValueOf(numbers[1]));
        open.Stated = _stated is null ? null : new(ValueOf(numbers[0]), ValueOf(numbers[1]), ValueOf(numbers[count / 2]), ValueOf(numbers[(count / 2) + 1]));
        for (int side = 0; side < ChunkBoxes.Sides; side++)
        {
            (int at, int length) = numbers[(side / 2 * (count / 2)) + (side % 2)];
            _chunk.Mark(EditKind.Derived, (ChunkBoxes.Sides * open.Box.Value) + side, at, length, default);
        }

        return true;

        double ValueOf((int Start, int Length) number) => JsonBytes.ValueOf(_chunk.PaddedText[number.Start..], number.Length);
    }

    private void Close(ref OpenObject open)
    {
        if (FaultOf(open) is { } fault)
        {
            throw fault;
        }

        Settle(open, open.Type);
        if (open.Stated is not null)
        {
            _stated?.Check(ref open, _chunk.Batch, FirstInChunk(open), _id.In(_file, open.Line));
        }

        if (open.HasPlacedBox && open.FirstVertex == _earlierVertices + _chunk.Batch.Count)
        {
            Warning ??= Messages.Warning("geojson.bbox-stays", _id.In(_file, open.Line));
        }

        _openCount--;
        if (open.Role != ObjectRole.Geometry)
        {
            if (_properties.HoldPosition)
            {
                _properties.EndFeature(_id.In(_file, open.Line), _chunk.Batch.ExtentFrom(FirstInChunk(open)));
            }

            _featureStart = null;
            _id.Set([]);
        }
    }

    /// <summary>Whether an object's members contradict its type, which only its end can tell.</summary>
    private FineltraException? FaultOf(in OpenObject open)
    {
        GeoJsonMember own = open.Type.DefiningMember(), others = open.Seen & GeoJsonMember.Defining & ~own;
        return open.Type switch
        {
            ObjectType.Unknown when (open.Seen & (GeoJsonMember.EsriHeader | GeoJsonMember.EsriContent)) != 0 => OtherFormat("Esri JSON"),
            ObjectType.Unknown => Messages.Refusal("geojson.missing-member", _id.In(_file, open.Line), GeoJsonMember.Type.Name()),
            _ when others != 0 => Messages.Refusal("geojson.misplaced-member", _id.In(_file, open.Line), others.Name(), open.Type.ToString()),
            not ObjectType.Feature when (open.Seen & own) == 0 => Messages.Refusal("geojson.missing-member", _id.In(_file, open.Line), own.Name()),
            _ when open.Nesting != 0 && open.Nesting != open.Type.Nesting() =>
                Messages.Refusal("geojson.wrong-nesting", _id.In(_file, open.Line), open.Type.ToString(), open.Nesting, open.Type.Nesting()),
            _ => null,
        };
    }

    /// <summary>The object goes on in the next chunk.</summary>
    private void Suspend(ref OpenObject open)
    {
        LongObject whole = open.Long ??= _learnt.GetValueOrDefault(open.Ordinal) ?? new();
        if (whole.LateId is { } id)
        {
            Rename(id);
        }

        if (_stated is not null)
        {
            StatedBoxes.Cover(ref open, _chunk.Batch, FirstInChunk(open));
        }
        else if (open.Box is not null)
        {
            Learn(open);
        }

        Settle(open, open.Type == ObjectType.Unknown ? whole.LateType : open.Type);
        open.Box = null;
    }

    /// <summary>The object has no further vertices in this chunk.</summary>
    private void Settle(in OpenObject open, ObjectType type)
    {
        int first = FirstInChunk(open);
        CoordinateReader.CorrectKinds(_chunk.Batch, first, type);
        if (open.Box is not null || open.Long is not null)
        {
            _boxes.Cover(open.Box, open.Long, first.._chunk.Batch.Count);
        }
    }

    private int FirstInChunk(in OpenObject open) => (int)Math.Max(0, open.FirstVertex - _earlierVertices);

    private LongObject Learn(in OpenObject open)
    {
        MustStartOver = !_isSecondWalk;
        return _learnt[open.Ordinal] = open.Long!;
    }

    private FineltraException OtherFormat(string name) => Messages.Refusal("geojson.other-format", _file.At(_cursor.Line), name);

    /// <summary>All that is needed to give a feature back.</summary>
    private readonly record struct FeatureStart(JsonCursor Cursor, int OpenCount, long Objects, int Boxes, int Edits, int Vertices);
}
