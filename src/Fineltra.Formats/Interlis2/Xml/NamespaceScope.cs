using System.Net;
using Fineltra.Files;

namespace Fineltra.Formats.Interlis2.Xml;

/// <summary>A declaration of a namespace. The default namespace has an empty prefix.</summary>
internal sealed class Binding(ReadOnlySpan<byte> prefix, ReadOnlySpan<byte> spelling)
{
    public byte[] Prefix { get; } = prefix.ToArray();

    /// <summary>The URI as the file has it, character references and all.</summary>
    public byte[] Spelling { get; } = spelling.ToArray();

    public string Uri { get; } = WebUtility.HtmlDecode(TextEncodings.Decode(spelling)).Trim();
}

/// <summary>The declarations of the open elements, the innermost last.</summary>
internal sealed class NamespaceScope
{
    private readonly List<Binding> _bindings = [new(""u8, ""u8), new("xml"u8, "http://www.w3.org/XML/1998/namespace"u8)];

    /// <summary>Lowering it ends the last declarations.</summary>
    public int Count { get; set; } = 2;

    public Binding this[int index] => _bindings[index];

    public void Declare(ReadOnlySpan<byte> prefix, ReadOnlySpan<byte> uri)
    {
        // Some writers repeat a declaration on every coordinate. It then finds its object still in place.
        if (Count == _bindings.Count)
        {
            _bindings.Add(new(prefix, uri));
        }
        else if (!prefix.SequenceEqual(_bindings[Count].Prefix) || !uri.SequenceEqual(_bindings[Count].Spelling))
        {
            _bindings[Count] = new(prefix, uri);
        }

        Count++;
    }

    public Binding? Find(ReadOnlySpan<byte> prefix)
    {
        for (int i = Count - 1; i >= 0; i--)
        {
            if (prefix.SequenceEqual(_bindings[i].Prefix))
            {
                return _bindings[i];
            }
        }

        return null;
    }
}
