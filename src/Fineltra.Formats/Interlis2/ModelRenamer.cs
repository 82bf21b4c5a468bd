using System.Runtime.CompilerServices;
using System.Text;
using Fineltra.Formats.Interlis;
using Fineltra.Formats.Interlis2.Xml;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis2;

/// <summary>Where a tag stands, as far as that decides which of its parts name a model.</summary>
internal enum TagKind : byte
{
    Plain,
    Header,
    Basket,

    /// <summary>A basket that <c>--leave</c> keeps whole, and with it the domains that it chooses.</summary>
    LeftBasket,

    /// <summary>A line, a surface or a collection with attributes, in 2.4. One may be its EPSG code.</summary>
    Geometry,

    /// <summary>In a blackbox. Only its namespaces follow a model.</summary>
    Foreign,
}

/// <summary>
/// Finds the places that name a model, tells <see cref="ModelNames"/> of them, and marks those to be renamed. Before 2.4 a model
/// is the first part of a qualified name. In 2.4 it is the end of a namespace's URI, and by custom also its prefix.
/// The <see cref="FrameLabels"/> of a tag are marked here too, since all marks must come in the order of the text.
/// </summary>
internal sealed class ModelRenamer(XmlCursor xml, XtfVocabulary words, ModelNames models, FrameLabels labels, IReadOnlyList<ModelRename> renames)
{
    private static readonly Catalog Messages = new(typeof(ModelRenamer));

    private readonly Renaming[] _renamings = [.. renames.Select(rename => new Renaming(rename.Old))];

    /// <summary>The declarations in scope whose prefix is renamed, with the depth of their element.</summary>
    private readonly List<(int Depth, Binding Binding, byte[] Prefix)> _prefixes = [];

    /// <summary>For each open element, what to replace in its end tag, counted from the start of the name.</summary>
    private readonly (XmlRange Part, byte[]? Replacement)[] _endTags = new (XmlRange, byte[]?)[Limits.Nesting + 1];

    private static ReadOnlySpan<byte> ModelNamespaces => "http://www.interlis.ch/xtf/2.4/"u8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(TextChunk chunk, TagKind kind)
    {
        if (_renamings.Length > 0 || kind is not (TagKind.Plain or TagKind.Foreign))
        {
            MarkStartTag(chunk, kind);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Close(TextChunk chunk)
    {
        if (_renamings.Length > 0)
        {
            MarkEndTag(chunk);
        }
    }

    /// <summary>Reads on from the start tag of a model in a 2.4 header. False if the chunk ends first.</summary>
    public bool TryReadModel(TextChunk chunk)
    {
        CheckAttributes();
        if (!xml.TryReadValue(out XmlRange name))
        {
            return false;
        }

        MarkNames(chunk, name, declares: true);
        return true;
    }

    /// <summary>Refuses an attribute that would lose its renamed prefix, and a declaration that would capture one.</summary>
    public void CheckAttributes()
    {
        for (int i = 0; i < _prefixes.Count; i++)
        {
            foreach (ref readonly TagAttribute attribute in xml.Attributes)
            {
                XmlRange model = ModelIn(attribute.Value);
                bool shadows = attribute.DeclaresNamespace && _prefixes[i].Depth < xml.Depth
                    && xml[attribute.DeclaredPrefix].SequenceEqual(_prefixes[i].Prefix)
                    && !(Note(model, declares: false) ?? xml[model]).SequenceEqual(_prefixes[i].Prefix);
                if (shadows || xml[attribute.Prefix].SequenceEqual(_prefixes[i].Binding.Prefix))
                {
                    throw Messages.Refusal("xtf.prefix-clash", xml.Here(), Encoding.UTF8.GetString(_prefixes[i].Binding.Prefix));
                }
            }
        }
    }

    private static void Replace(TextChunk chunk, XmlRange old, byte[]? replacement)
    {
        if (replacement is not null)
        {
            chunk.Replace(old.Start, old.Length, replacement);
        }
    }

    private void MarkStartTag(TextChunk chunk, TagKind kind)
    {
        foreach (ref readonly TagAttribute attribute in xml.Attributes)
        {
            if (attribute.DeclaresNamespace && ModelIn(attribute.Value) is { Length: > 0 } model)
            {
                NotePrefix(attribute.DeclaredPrefix, model);
            }
        }

        CheckAttributes();
        MarkElementName(chunk, kind);
        foreach (ref readonly TagAttribute attribute in xml.Attributes)
        {
            ReadOnlySpan<byte> name = xml[attribute.LocalName];
            if (attribute.DeclaresNamespace)
            {
                Replace(chunk, attribute.DeclaredPrefix, NewPrefix(xml.Namespaces.Find(xml[attribute.DeclaredPrefix])));
                Replace(chunk, ModelIn(attribute.Value), Note(ModelIn(attribute.Value), declares: false));
            }
            else if (kind == TagKind.Header)
            {
                MarkHeaderAttribute(chunk, $"{xml.Shown(xml.LocalName)} {Encoding.UTF8.GetString(name)}", attribute.Value);
            }
            else if (kind is TagKind.Basket or TagKind.LeftBasket && (name.SequenceEqual("TOPICS"u8) || Ascii.EqualsIgnoreCase(name, "domains"u8)))
            {
                MarkNames(chunk, attribute.Value, declares: false, choosesDomains: kind == TagKind.Basket);
            }
            else if (kind == TagKind.Geometry && FrameLabels.IsCode(xml, attribute) && labels.FollowCode(xml, attribute.Value) is var (digits, code))
            {
                Replace(chunk, digits, code);
            }
        }
    }

    private void MarkHeaderAttribute(TextChunk chunk, string tagAndName, XmlRange value)
    {
        bool declares = tagAndName is "MODEL NAME" or "ENTRIES FOR";
        if (declares || tagAndName is "TAGENTRY FROM" or "TAGENTRY TO" or "VALENTRY TAG" or "DELENTRY TAG" or "OIDSPACE OIDDOMAIN")
        {
            MarkNames(chunk, value, declares);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkElementName(TextChunk chunk, TagKind kind)
    {
        var part = new XmlRange(xml.Content.Start, xml.Namespace.Prefix.Length);
        byte[]? replacement = NewPrefix(xml.Namespace);

        // In 2.4 the first part of a name with a point is a topic, which may be called as its model is.
        if (!words.Is24 && kind != TagKind.Foreign && xml[xml.LocalName].IndexOf((byte)'.') is > 0 and int length)
        {
            part = new(xml.LocalName.Start, length);
            replacement = Note(part, declares: kind is TagKind.Basket or TagKind.LeftBasket);
        }

        Replace(chunk, part, replacement);
        _endTags[xml.Depth] = (part with { Start = part.Start - xml.Content.Start }, replacement);
    }

    private void MarkEndTag(TextChunk chunk)
    {
        if (xml.Content.Length > 0)
        {
            (XmlRange part, byte[]? replacement) = _endTags[xml.Depth + 1];
            Replace(chunk, part with { Start = xml.Content.Start + part.Start }, replacement);
        }

        while (_prefixes.Count > 0 && _prefixes[^1].Depth > xml.Depth)
        {
            _prefixes.RemoveAt(_prefixes.Count - 1);
        }
    }

    /// <summary>Marks the models in a list of names, qualified or not. A domain that is chosen stands after an equals sign.</summary>
    private void MarkNames(TextChunk chunk, XmlRange list, bool declares, bool choosesDomains = false)
    {
        foreach (Range item in xml[list].SplitAny(" \t\r\n,="u8))
        {
            ReadOnlySpan<byte> name = xml[list][item];
            var model = new XmlRange(list.Start + item.Start.Value, name.IndexOf((byte)'.') is >= 0 and int length ? length : name.Length);
            byte[]? renamed = Note(model, declares);
            if (choosesDomains && !name.IsEmpty && xml[list][..item.Start].TrimEnd(XmlBytes.Blanks).EndsWith((byte)'='))
            {
                byte[]? counterpart = labels.FollowDomain(Encoding.UTF8.GetString(name), xml.LineAt(model.Start), isRenamed: renamed is not null);
                renamed ??= counterpart;
            }

            Replace(chunk, model, renamed);
        }
    }

    /// <summary>The model whose namespace this URI is, or nothing.</summary>
    private XmlRange ModelIn(XmlRange uri) => xml[uri].StartsWith(ModelNamespaces) && !xml[uri].EndsWith("/INTERLIS"u8)
        ? new(uri.Start + ModelNamespaces.Length, uri.Length - ModelNamespaces.Length)
        : default;

    /// <summary>Returns the new name of a model, if it has one. A mere mention of a model that keeps its name costs no string.</summary>
    private byte[]? Note(XmlRange model, bool declares)
    {
        if (model.Length == 0)
        {
            return null;
        }

        foreach (Renaming renaming in _renamings)
        {
            if (xml[model].SequenceEqual(renaming.Old))
            {
                return renaming.New ??= Encoding.UTF8.GetBytes(Declare(model) ?? "");
            }
        }

        if (declares)
        {
            Declare(model);
        }

        return null;
    }

    private string? Declare(XmlRange model) =>
        models.Rename(Encoding.UTF8.GetString(xml[model][..Math.Min(model.Length, XmlCursor.MostNameBytes)]), xml.LineAt(model.Start));

    /// <summary>A prefix that is the model's name follows it, unless the new name is a prefix already.</summary>
    private void NotePrefix(XmlRange prefix, XmlRange model)
    {
        if (!xml[prefix].SequenceEqual(xml[model]) || Note(model, declares: false) is not { } name || xml.Namespaces.Find(name) is not null)
        {
            return;
        }

        foreach ((_, Binding binding, byte[] taken) in _prefixes)
        {
            if (taken.AsSpan().SequenceEqual(name) && !xml[prefix].SequenceEqual(binding.Prefix))
            {
                return;
            }
        }

        _prefixes.Add((xml.Depth, xml.Namespaces.Find(xml[prefix])!, name));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte[]? NewPrefix(Binding? binding)
    {
        for (int i = 0; i < _prefixes.Count; i++)
        {
            if (_prefixes[i].Binding == binding)
            {
                return _prefixes[i].Prefix;
            }
        }

        return null;
    }

    private sealed class Renaming(string old)
    {
        public byte[] Old { get; } = Encoding.UTF8.GetBytes(old);

        /// <summary>Null until the file has named the model.</summary>
        public byte[]? New { get; set; }
    }
}
