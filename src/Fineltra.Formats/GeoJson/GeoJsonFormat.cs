using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;

namespace Fineltra.Formats.GeoJson;

/// <summary>GeoJSON (RFC 7946 and its forerunner of 2008): one text, or many in a row, with or without record separators.</summary>
internal sealed class GeoJsonFormat : Format
{
    private static ReadOnlySpan<byte> Blanks => " \t\r\n\u001E"u8;

    public override FormatTraits Traits { get; } = new("geojson") { Extensions = [".geojson"] };

    /// <summary>Its relatives, a bare list of features and a text under a title or comments are recognised too, to be refused for their true reason.</summary>
    public override bool Recognises(FileHead head)
    {
        ReadOnlySpan<byte> text = head.Text.TrimStart(Blanks);
        while (text is [(byte)'#' or (byte)'/' or (byte)'`', ..] && text.IndexOfAny("\r\n"u8) is > 0 and int lineEnd)
        {
            text = text[lineEnd..].TrimStart(Blanks);
        }

        bool inList = text.StartsWith((byte)'[');
        bool startsObject = (inList ? text[1..].TrimStart(Blanks) : text).StartsWith((byte)'{')
            || head.HasBelowTitle(below => below is [(byte)'{', .. var members] && members.TrimStart(Blanks).StartsWith("\"type\""u8));
        return startsObject && HasTellingMember(head, inList ? 2 : 1);
    }

    public override FileDataSet Open(InputFile file, FormatOptions options) => new Document(file, options);

    /// <summary>Members of any length may come first, so this reads beyond the head if it must.</summary>
    private static bool HasTellingMember(FileHead head, int depth)
    {
        try
        {
            using var source = new TextSource(head.File);
            var first = new FirstObject(head.File, depth);
            for (var chunk = new TextChunk(); first.IsTelling is null && !source.AtEnd;)
            {
                source.Scan(chunk, first);
            }

            return first.IsTelling == true;
        }
        catch (FineltraException)
        {
            return head.Text.IndexOf("\"Feature"u8) >= 0 || head.Text.IndexOf("\"coordinates\""u8) >= 0;
        }
    }

    /// <summary>Looks at the members of the file's first object, until one tells or the object ends.</summary>
    private sealed class FirstObject(InputFile file, int depth) : TextScanner
    {
        private JsonCursor _cursor = new(file);
        private GeoJsonMember _member;

        public bool? IsTelling { get; private set; }

        public override int Scan(TextChunk chunk)
        {
            _cursor.Position = 0;
            while (IsTelling is null && _cursor.Next(chunk) is not JsonToken.None and var token)
            {
                bool tells = _member switch
                {
                    GeoJsonMember.Type => GeoJsonVocabulary.TypeNamed(_cursor.Content(chunk)) != ObjectType.Unknown,
                    GeoJsonMember.Coordinates or GeoJsonMember.Features or GeoJsonMember.Geometries => token == JsonToken.StartArray,
                    GeoJsonMember.Geometry => token == JsonToken.StartObject,
                    _ => _member is GeoJsonMember.WrongCase or GeoJsonMember.EsriHeader,
                };
                _member = token == JsonToken.Name && _cursor.Depth == depth ? GeoJsonVocabulary.MemberNamed(_cursor.Content(chunk)) : GeoJsonMember.None;
                IsTelling = tells ? true : token == JsonToken.EndObject && _cursor.Depth < depth ? false : null;
            }

            return _cursor.Position;
        }
    }

    private sealed class Document(InputFile file, FormatOptions options) : TextDataSet(file, options, unrounded: true)
    {
        private readonly Dictionary<long, LongObject> _learnt = [];

        /// <summary>A reading needs only the types that come late, and must not start over for those that a rewriting has met.</summary>
        private readonly Dictionary<long, LongObject> _lateTypes = [];

        protected override ObjectScanner NewObjectScanner() => new GeoJsonObjects(File);

        protected override ValueLocator NewValueLocator(Walk walk) => new GeoJsonValueLocator(File, walk);

        protected override void Scan(Walk walk, Action<TextScanner> run)
        {
            var scanner = new GeoJsonScanner(File, Options, walk, walk is ReadingWalk ? _lateTypes : _learnt);
            run(scanner);
            foreach ((long ordinal, LongObject known) in _learnt)
            {
                if (known.LateType != ObjectType.Unknown)
                {
                    _lateTypes[ordinal] = known;
                }
            }

            // The extents are this walk's. Another may move differently.
            _learnt.Clear();
            if (scanner.Warning is { } warning)
            {
                walk.Report(warning);
            }
        }
    }
}
