using System.Xml;
using System.Xml.Linq;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Interlis2;

/// <summary>The coordinates of a transfer as System.Xml reads them.</summary>
internal static class XmlJudge
{
    public static Position[] Positions(byte[] transfer) => [.. XDocument.Load(new MemoryStream(transfer)).Descendants().SelectMany(
        element => element.Name.LocalName.ToUpperInvariant() switch
        {
            "COORD" => [Pair(element, "C")],
            "ARC" => [Pair(element, "A"), Pair(element, "C")],
            _ => Array.Empty<Position>(),
        })];

    private static Position Pair(XElement segment, string letter) => new(Value(segment, letter + "1"), Value(segment, letter + "2"));

    private static double Value(XElement segment, string name) =>
        XmlConvert.ToDouble(segment.Elements().Single(part => part.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase)).Value);
}
