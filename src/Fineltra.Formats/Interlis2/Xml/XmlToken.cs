namespace Fineltra.Formats.Interlis2.Xml;

internal enum XmlToken : byte
{
    /// <summary>The chunk has no further whole token.</summary>
    None,
    StartTag,

    /// <summary>An empty element has one too, with a name of no length.</summary>
    EndTag,

    /// <summary>Character data that is not all blank, or as much of it as the chunk has.</summary>
    Text,
}

/// <summary>Bytes of the chunk's text.</summary>
internal readonly record struct XmlRange(int Start, int Length)
{
    public int End => Start + Length;
}

/// <summary>An attribute of a start tag. Its value is without the quotes.</summary>
internal readonly record struct TagAttribute(XmlRange Prefix, XmlRange LocalName, XmlRange Value, bool DeclaresNamespace)
{
    /// <summary>The prefix that it declares, if it is a declaration.</summary>
    public XmlRange DeclaredPrefix => Prefix.Length > 0 ? LocalName : Prefix;
}
