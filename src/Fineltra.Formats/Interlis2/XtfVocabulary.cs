using System.Runtime.CompilerServices;
using System.Text;
using Fineltra.Formats.Interlis2.Xml;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis2;

/// <summary>The elements that encode geometry. INTERLIS 2.2 and 2.3 write them in upper case, 2.4 in lower case.</summary>
internal enum Keyword : byte
{
    C1,
    C2,
    C3,
    A1,
    A2,
    R,
    Coord,
    Arc,
    Polyline,
    Surface,
    Area,
    Boundary,
    Exterior,
    Interior,
    Clipped,
    LineAttr,
    MultiCoord,
    MultiPolyline,
    MultiSurface,
    MultiArea,
    XmlBlbox,

    /// <summary>Of the geometry namespace and none of these, or a coordinate in a namespace that has none.</summary>
    Unknown,

    /// <summary>A name from the model.</summary>
    None,
}

/// <summary>Tells geometry from the model's own elements, in the version of INTERLIS that the root element states.</summary>
internal sealed class XtfVocabulary
{
    private const string Site = "http://www.interlis.ch/";
    private const string Transfer24 = Site + "xtf/2.4/INTERLIS";
    private const string Geometry24 = Site + "geometry/1.0";
    private static readonly Catalog Messages = new(typeof(XtfVocabulary));

    private readonly XmlCursor _xml;
    private readonly byte[][] _keywords;
    private Binding? _lastBinding;
    private Home _lastHome;

    /// <summary>The cursor is at the root's start tag.</summary>
    public XtfVocabulary(XmlCursor xml)
    {
        _xml = xml;
        string uri = xml.Namespace.Uri;
        Is24 = uri == Transfer24;
        if (!Is("transfer"u8) || !(Is24 || IsBefore24(uri)))
        {
            throw Messages.Refusal("xtf.version", xml.Here(), xml.Shown(xml.LocalName), uri);
        }

        string keywords = "c1 c2 c3 a1 a2 r coord arc polyline surface area boundary exterior interior clipped lineattr "
            + "multicoord multipolyline multisurface multiarea xmlblbox";
        _keywords = Array.ConvertAll((Is24 ? keywords : keywords.ToUpperInvariant()).Split(' '), Encoding.ASCII.GetBytes);
    }

    private enum Home : byte
    {
        Model,
        Geometry,

        /// <summary>Near enough to the geometry's namespace that a coordinate in it must not be passed over.</summary>
        Doubtful,
    }

    public bool Is24 { get; }

    public ReadOnlySpan<byte> this[Keyword keyword] => _keywords[(int)keyword];

    /// <summary>Whether the start tag has this local name, in either version's letter case.</summary>
    public bool Is(ReadOnlySpan<byte> name) => Ascii.EqualsIgnoreCase(_xml[_xml.LocalName], name);

    /// <summary>What the start tag is.</summary>
    public Keyword Read()
    {
        if (_xml.Namespace != _lastBinding)
        {
            _lastBinding = _xml.Namespace;
            _lastHome = HomeOf(_lastBinding.Uri);
        }

        // Most names of a model are ruled out by their namespace or, before 2.4, by a second letter in lower case.
        ReadOnlySpan<byte> name = _xml[_xml.LocalName];
        Keyword keyword = _lastHome == Home.Model || (!Is24 && name is [_, >= (byte)'a', ..]) ? Keyword.None : Find(name);
        if (_lastHome == Home.Geometry)
        {
            return Is24 && keyword == Keyword.None ? Keyword.Unknown : keyword;
        }

        return keyword is Keyword.Coord or Keyword.Arc ? Keyword.Unknown : Is("xmlblbox"u8) ? Keyword.XmlBlbox : Keyword.None;
    }

    private static bool IsBefore24(string uri) => uri is Site + "INTERLIS2.3" or Site + "INTERLIS2.2" or "";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Keyword Find(ReadOnlySpan<byte> name)
    {
        for (int i = 0; i < _keywords.Length; i++)
        {
            if (name.SequenceEqual(_keywords[i]))
            {
                return (Keyword)i;
            }
        }

        return Keyword.None;
    }

    private Home HomeOf(string uri)
    {
        if (!Is24)
        {
            return IsBefore24(uri) ? Home.Geometry : Home.Doubtful;
        }

        return uri == Geometry24 ? Home.Geometry
            : uri is Transfer24 or "" || uri.Contains("interlis.ch/geometry", StringComparison.OrdinalIgnoreCase) ? Home.Doubtful
            : Home.Model;
    }
}
