using System.Text;
using Fineltra.Formats.Interlis2.Xml;

namespace Fineltra.Formats.Interlis2;

/// <summary>
/// Numbers the elements of a transfer, for the addresses of their values. It passes over each COORD and ARC with all that is in it,
/// since <c>--densify</c> adds some.
/// </summary>
internal struct ElementCounter
{
    private long _count;

    /// <summary>That of the COORD or ARC last opened; 0 once an element outside it has been opened.</summary>
    private int _segmentDepth;

    /// <summary>The cursor is at the next start tag. Returns its number from 1, or 0 if it has none.</summary>
    public long Open(XmlCursor xml)
    {
        if (_segmentDepth == 0 || xml.Depth <= _segmentDepth)
        {
            ReadOnlySpan<byte> name = xml[xml.LocalName];
            _segmentDepth = Ascii.EqualsIgnoreCase(name, "coord"u8) || Ascii.EqualsIgnoreCase(name, "arc"u8) ? xml.Depth : 0;
        }

        return _segmentDepth == 0 ? ++_count : 0;
    }
}
