using System.Numerics;
using System.Runtime.CompilerServices;
using Fineltra.Files;
using Fineltra.Formats.Text;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis2.Xml;

/// <summary>
/// Steps through XML chunk by chunk, and tells where each token stands. It checks nesting and resolves namespaces, but no entity.
/// Only a tag must fit into a chunk: text, comments, CDATA and processing instructions may be of any size.
/// </summary>
internal sealed class XmlCursor(Func<long, Place> placeAt)
{
    public const int MostNameBytes = 1024;
    private const int MostAttributes = 1024;
    private static readonly Catalog Messages = new(typeof(XmlCursor));

    private readonly OpenElement[] _open = new OpenElement[Limits.Nesting + 1];
    private readonly TagAttribute[] _attributes = new TagAttribute[MostAttributes];
    private byte[] _names = new byte[4 * MostNameBytes];
    private TextChunk _chunk = null!;
    private XmlSection _section;
    private bool _isEmptyElement;
    private int _attributeCount;
    private byte _lineEnd;
    private long _line = 1;
    private int _counted;

    private enum XmlSection : byte
    {
        None,
        Comment,
        CharacterData,
        Instruction,
    }

    public NamespaceScope Namespaces { get; } = new();

    /// <summary>The open elements: with that of a start tag, without that of an end tag.</summary>
    public int Depth { get; private set; }

    /// <summary>Where the next token is looked for.</summary>
    public int Position { get; private set; }

    public int TokenStart { get; private set; }

    /// <summary>The qualified name in a tag, or the bytes of a text.</summary>
    public XmlRange Content { get; private set; }

    /// <summary>The name in a start tag, without its prefix.</summary>
    public XmlRange LocalName { get; private set; }

    /// <summary>The namespace of the innermost open element.</summary>
    public Binding Namespace => _open[Depth].Namespace!;

    /// <summary>Null while the text has had none.</summary>
    public XmlDeclaration? Declaration { get; private set; }

    public ReadOnlySpan<TagAttribute> Attributes => _attributes.AsSpan(0, _attributeCount);

    /// <summary>The name of the innermost open element, without its prefix.</summary>
    public ReadOnlySpan<byte> OpenLocalName => OpenName[(Namespace.Prefix.Length is > 0 and int prefix ? prefix + 1 : 0)..];

    private ReadOnlySpan<byte> OpenName => _names.AsSpan(_open[Depth - 1].NamesEnd.._open[Depth].NamesEnd);

    public ReadOnlySpan<byte> this[XmlRange stretch] => _chunk.Text.Slice(stretch.Start, stretch.Length);

    public void Begin(TextChunk chunk)
    {
        _chunk = chunk;
        Position = TokenStart = _counted = 0;

        // Where the first line end is a lone CR, all are.
        if (_lineEnd == 0 && chunk.Text.IndexOfAny("\r\n"u8) is >= 0 and int first && first + 1 < chunk.Text.Length)
        {
            _lineEnd = chunk.Text[first + 1] == '\n' ? (byte)'\n' : chunk.Text[first];
        }
    }

    /// <summary>The line of a byte of the chunk. It is quickest when asked in the order of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LineAt(int position)
    {
        byte lineEnd = _lineEnd == 0 ? (byte)'\n' : _lineEnd;
        _line += position >= _counted
            ? XmlBytes.Count(_chunk.PaddedText, _counted, position, lineEnd)
            : -_chunk.Text[position.._counted].Count(lineEnd);
        _counted = position;
        return _line;
    }

    public Place PlaceAt(int position) => placeAt(LineAt(position));

    /// <summary>The place of the token, for a message.</summary>
    public Place Here() => PlaceAt(TokenStart);

    public string Shown(XmlRange stretch) => TextEncodings.Excerpt(this[stretch]);

    /// <summary>Goes on at a position between tokens, where so many elements are open.</summary>
    public void MoveTo(int position, int depth)
    {
        Namespaces.Count = _open[depth + 1].OuterBindings;
        (Position, Depth, _section, _isEmptyElement) = (position, depth, XmlSection.None, false);
    }

    public XmlToken Next()
    {
        if (_isEmptyElement)
        {
            return Close(Position, default);
        }

        ReadOnlySpan<byte> text = _chunk.PaddedText;
        int length = text.Length - TextChunk.Slack;
        while (true)
        {
            if (_section != XmlSection.None && ReadSection() is { } token)
            {
                return token;
            }

            int at = Position = TokenStart = XmlBytes.SkipBlanks(text, Position);
            if (at == length)
            {
                return XmlToken.None;
            }

            if (text[at] != '<')
            {
                int size = text[at..length].IndexOf((byte)'<');
                return TextUpTo(size >= 0 ? at + size : WholeCharacters(length));
            }

            if (text[at + 1] == '/')
            {
                return ReadEndTag(text, at + 2);
            }

            if (text[at + 1] is not ((byte)'!' or (byte)'?'))
            {
                return ReadStartTag(text, at + 1);
            }

            if (!EnterSection(text[at..length]))
            {
                return XmlToken.None;
            }
        }
    }

    /// <summary>
    /// Reads the element just opened to its end, and gives its text without the blanks around it. Comments may stand beside the
    /// text, but not within it.
    /// </summary>
    /// <returns>False if the chunk ends first.</returns>
    public bool TryReadValue(out XmlRange value)
    {
        XmlRange name = Content;
        value = new(Position, 0);
        for (XmlToken token = Next(); token != XmlToken.EndTag; token = Next())
        {
            if (token == XmlToken.None)
            {
                return false;
            }

            if (token == XmlToken.StartTag || value.Length > 0)
            {
                throw Messages.Refusal("xml.split-value", Here(), Shown(name));
            }

            value = new(Content.Start, this[Content].TrimEnd(XmlBytes.Blanks).Length);
        }

        return true;
    }

    /// <summary>After the last chunk: refuses a text that ends within a token or an element.</summary>
    public void Finish()
    {
        if (Depth > 0 || _section != XmlSection.None || Position < _chunk.Text.Length || _open[1].Namespace is null)
        {
            throw Messages.Refusal("xml.cut-off", PlaceAt(_chunk.Text.Length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private XmlToken ReadStartTag(ReadOnlySpan<byte> text, int start)
    {
        int end = XmlBytes.SkipName(text, start, out int local);
        _attributeCount = 0;
        int close = text[end] == '>' ? end : ReadAttributes(text, end);
        if (close < 0)
        {
            return XmlToken.None;
        }

        if (end == local)
        {
            throw Malformed();
        }

        if (Depth == Limits.Nesting || end - start > MostNameBytes)
        {
            throw Depth == Limits.Nesting ? Limits.NestedTooDeep(Here()) : TooLarge();
        }

        ref OpenElement parent = ref _open[Depth];
        int outerBindings = Namespaces.Count;
        if (_attributeCount > 0)
        {
            DeclareNamespaces();
        }

        Content = new(start, end - start);
        LocalName = new(local, end - local);
        ReadOnlySpan<byte> prefix = text.Slice(start, Math.Max(0, local - start - 1));
        Binding binding = Namespaces.Count == outerBindings && parent.Namespace is { } inherited && prefix.SequenceEqual(inherited.Prefix)
            ? inherited
            : Namespaces.Find(prefix) ?? throw Messages.Refusal("xml.unknown-prefix", Here(), Shown(Content));
        if (parent.NamesEnd + MostNameBytes > _names.Length)
        {
            Array.Resize(ref _names, 2 * _names.Length);
        }

        text[start..end].CopyTo(_names.AsSpan(parent.NamesEnd));
        _open[++Depth] = new(parent.NamesEnd + end - start, outerBindings, binding);
        _isEmptyElement = text[close - 1] == '/';
        Position = close + 1;
        return XmlToken.StartTag;
    }

    /// <returns>Where the tag's closing bracket is, or -1 if the chunk ends first.</returns>
    private int ReadAttributes(ReadOnlySpan<byte> text, int at)
    {
        while (true)
        {
            int start = XmlBytes.SkipBlanks(text, at);
            if (text[start] is (byte)'>' or (byte)'/')
            {
                int close = text[start] == '/' ? start + 1 : start;
                return text[close] == '>' ? close : Unexpected(close);
            }

            int end = XmlBytes.SkipName(text, start, out int local);
            int equals = XmlBytes.SkipBlanks(text, end);
            if (end == local || text[equals] != '=')
            {
                return Unexpected(equals);
            }

            int quote = XmlBytes.SkipBlanks(text, equals + 1);
            if (text[quote] is not ((byte)'"' or (byte)'\''))
            {
                return Unexpected(quote);
            }

            at = quote + 1 + text[(quote + 1)..].IndexOfAny(text[quote], (byte)'<', (byte)0);
            if (text[at] != text[quote])
            {
                return Unexpected(at);
            }

            if (_attributeCount == MostAttributes)
            {
                throw TooLarge();
            }

            var prefix = new XmlRange(start, Math.Max(0, local - start - 1));
            bool declares = (local > start ? this[prefix] : text[start..end]).SequenceEqual("xmlns"u8);
            _attributes[_attributeCount++] = new(prefix, new(local, end - local), new(quote + 1, at++ - quote - 1), declares);
        }
    }

    private void DeclareNamespaces()
    {
        foreach (ref readonly TagAttribute attribute in Attributes)
        {
            if (!attribute.DeclaresNamespace)
            {
                continue;
            }

            if (Namespaces.Count > MostAttributes || Math.Max(attribute.LocalName.Length, attribute.Value.Length) > MostNameBytes)
            {
                throw TooLarge();
            }

            Namespaces.Declare(this[attribute.DeclaredPrefix], this[attribute.Value]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private XmlToken ReadEndTag(ReadOnlySpan<byte> text, int start)
    {
        if (Depth > 0)
        {
            ReadOnlySpan<byte> name = OpenName;
            if (text[start..].StartsWith(name) && XmlBytes.SkipBlanks(text, start + name.Length) is int close && text[close] == '>')
            {
                return Close(close + 1, new(start, name.Length));
            }
        }

        int end = XmlBytes.SkipName(text, start, out _);
        if (XmlBytes.SkipBlanks(text, end) == _chunk.Text.Length)
        {
            return XmlToken.None;
        }

        throw Depth == 0 || text[start..end].SequenceEqual(OpenName)
            ? Malformed()
            : Messages.Refusal("xml.mismatch", Here(), Shown(new(start, end - start)), TextEncodings.Excerpt(OpenName));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private XmlToken Close(int position, XmlRange name)
    {
        Namespaces.Count = _open[Depth--].OuterBindings;
        (Position, Content, _isEmptyElement) = (position, name, false);
        return XmlToken.EndTag;
    }

    private bool EnterSection(ReadOnlySpan<byte> text)
    {
        if (Depth == 0 && text.StartsWith("<?"u8))
        {
            if (text.IndexOf((byte)'>') is not (>= 0 and int end))
            {
                return false;
            }

            Declaration = XmlDeclaration.Read(text[..(end + 1)], Here()) ?? Declaration;
        }

        (_section, int length) = text.StartsWith("<!--"u8) ? (XmlSection.Comment, 4)
            : text.StartsWith("<![CDATA["u8) ? (XmlSection.CharacterData, 9)
            : text.StartsWith("<?"u8) ? (XmlSection.Instruction, 2)
            : (XmlSection.None, 0);
        if (length == 0 && text.Length >= "<!DOCTYPE".Length)
        {
            throw text.StartsWith("<!DOCTYPE"u8) ? Messages.Refusal("xml.doctype", Here()) : Malformed();
        }

        Position += length;
        return length > 0;
    }

    /// <returns>Null if the section is over, and held no text.</returns>
    private XmlToken? ReadSection()
    {
        ReadOnlySpan<byte> text = _chunk.Text;
        ReadOnlySpan<byte> closing = _section == XmlSection.Comment ? "-->"u8 : _section == XmlSection.Instruction ? "?>"u8 : "]]>"u8;
        int size = text[Position..].IndexOf(closing);

        // The last bytes of the chunk may be the first of the closing mark.
        int end = size >= 0 ? Position + size : WholeCharacters(text.Length - closing.Length + 1);
        TokenStart = _section == XmlSection.CharacterData ? Math.Min(XmlBytes.SkipBlanks(_chunk.PaddedText, Position), end) : end;
        XmlToken token = TextUpTo(end);
        if (size < 0)
        {
            return token;
        }

        Position += closing.Length;
        _section = XmlSection.None;
        return token == XmlToken.Text ? token : null;
    }

    private XmlToken TextUpTo(int end)
    {
        Content = new(TokenStart, end - TokenStart);
        Position = end;
        return end > TokenStart ? XmlToken.Text : XmlToken.None;
    }

    /// <summary>Steps back from a cut in the text until it splits no UTF-8 character, but not behind <see cref="Position"/>.</summary>
    private int WholeCharacters(int end)
    {
        int last = _chunk.IsLast ? -1 : _chunk.Text[..Math.Max(end, 0)].LastIndexOfAnyExceptInRange((byte)0x80, (byte)0xBF);
        bool splits = last >= 0 && end - last < BitOperations.LeadingZeroCount(~((uint)_chunk.Text[last] << 24));
        return Math.Max(splits ? last : end, Position);
    }

    private int Unexpected(int position) => position == _chunk.Text.Length ? -1 : throw Malformed();

    private FineltraException Malformed() => Messages.Refusal("xml.malformed", Here(), TextEncodings.Excerpt(_chunk.Text[TokenStart..]));

    private FineltraException TooLarge() => Messages.Refusal("xml.limit", Here(), MostAttributes, MostNameBytes);

    /// <summary>An open element: where its name ends among the names, and how many declarations there are around it.</summary>
    private readonly record struct OpenElement(int NamesEnd, int OuterBindings, Binding? Namespace);
}
