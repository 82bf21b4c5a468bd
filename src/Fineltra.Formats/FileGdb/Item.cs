using System.Globalization;
using System.Text;
using Fineltra.Formats.Crs;
using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb;

/// <summary>
/// A row of GDB_Items: a feature class, a feature dataset, a domain and so on. Its definition is XML that a program wrote, and is
/// edited as text so that all else in it stays.
/// </summary>
internal sealed record Item(int Id, string Name, string Path, string Definition)
{
    /// <summary>The root element, such as DEFeatureClassInfo.</summary>
    public string Kind { get; } = RootOf(Definition);

    public bool IsFeatureClass => Kind == "DEFeatureClassInfo";

    public bool IsDataset => Kind == "DEFeatureDataset";

    public bool IsRaster => Kind is "DERasterDataset" or "DEMosaicDataset" or "DERasterCatalogInfo";

    public bool IsRepresentation => Kind.Contains("Representation", StringComparison.Ordinal);

    /// <summary>A topology, network, terrain or fabric, or anything else unknown that has a CRS.</summary>
    public bool IsController => Kind.StartsWith("DE", StringComparison.Ordinal) && !IsFeatureClass && !IsDataset && !IsRaster && !IsRepresentation
        && Kind is not ("DEWorkspace" or "DETableInfo" or "DERelationshipClassInfo")
        && (Kind is "DETopology" or "DETerrain" || Kind.Contains("Network", StringComparison.Ordinal)
        || Definition.Contains("<SpatialReference ", StringComparison.Ordinal));

    /// <summary>The feature dataset that it lies in, if any.</summary>
    public string? Dataset => Path.Split('\\') is [_, var dataset, _] ? dataset : null;

    /// <summary>Its sides are not numbers where it is undefined.</summary>
    public Extent Extent => new(ValueOf(this["XMin"]), ValueOf(this["YMin"]), ValueOf(this["XMax"]), ValueOf(this["YMax"]));

    public string Wkt => this["WKT"].Replace("&quot;", "\"");

    /// <summary>Its CRS, as a text and as two codes. Readers prefer these to the one in the table.</summary>
    public DeclaredCrs[] Systems => [DeclaredCrs.FromWkt(Wkt), CrsOf(this["WKID"]), CrsOf(this["LatestWKID"])];

    /// <summary>The text of the first element of this name. Empty if there is none.</summary>
    public string this[string element] => Find(Definition, element, 0) is { } text ? Definition[text] : "";

    /// <summary>Whether a move may change the text of an element of this name, wherever it stands.</summary>
    public static bool MayChange(string element) =>
        element is "XOrigin" or "YOrigin" or "WKID" or "LatestWKID" or "WKT" or "XMin" or "YMin" or "XMax" or "YMax";

    /// <summary>With each CRS in it relabelled, and each origin shifted.</summary>
    public Item With(ReferenceChange change, Position shift)
    {
        string xml = Definition;
        if (shift != default)
        {
            xml = Edit(Edit(xml, "XOrigin", text => Number(text, value => value + shift.East)), "YOrigin", text => Number(text, value => value + shift.North));
        }

        if (change.ChangesFrame)
        {
            xml = Edit(Edit(xml, "WKID", change.RelabelledCode), "LatestWKID", change.RelabelledCode);
            xml = Edit(xml, "WKT", text => text.Contains("&quot;", StringComparison.Ordinal)
                ? change.Relabelled(text.Replace("&quot;", "\"")).Replace("\"", "&quot;")
                : change.Relabelled(text));
        }

        return this with { Definition = xml };
    }

    /// <summary>ArcGIS mostly leaves this extent undefined, and then it stays so.</summary>
    public Item With(Extent extent)
    {
        int start = Definition.IndexOf("<Extent", StringComparison.Ordinal);
        int end = Definition.IndexOf("</Extent>", Math.Max(start, 0), StringComparison.Ordinal);
        if (start < 0 || end < 0 || extent.IsEmpty)
        {
            return this;
        }

        string xml = Definition[start..end];
        foreach ((string element, double value) in new[] { ("XMin", extent.West), ("YMin", extent.South), ("XMax", extent.East), ("YMax", extent.North) })
        {
            xml = Edit(xml, element, text => Number(text, _ => value));
        }

        return this with { Definition = Definition[..start] + xml + Definition[end..] };
    }

    private static DeclaredCrs CrsOf(string code) => DeclaredCrs.FromEpsg(int.TryParse(code, CultureInfo.InvariantCulture, out int number) ? number : 0);

    private static string RootOf(string xml)
    {
        int start = xml.IndexOf('<');
        while (start >= 0 && xml.AsSpan(start) is [_, '?' or '!', ..])
        {
            start = xml.IndexOf('<', start + 1);
        }

        ReadOnlySpan<char> name = xml.AsSpan(start + 1);
        name = name[..Math.Max(0, name.IndexOfAny(" \t\r\n>"))];
        return name[(name.IndexOf(':') + 1)..].ToString();
    }

    private static Range? Find(string xml, string element, int from) =>
        xml.IndexOf($"<{element}>", from, StringComparison.Ordinal) is >= 0 and int tag && xml.IndexOf('<', tag + 1) is >= 0 and int end
            ? (tag + element.Length + 2)..end
            : null;

    private static string Edit(string xml, string element, Func<string, string> edit)
    {
        var edited = new StringBuilder();
        int done = 0;
        while (Find(xml, element, done) is { } text)
        {
            edited.Append(xml.AsSpan(done..text.Start)).Append(edit(xml[text]));
            done = text.End.Value;
        }

        return edited.Append(xml.AsSpan(done)).ToString();
    }

    private static double ValueOf(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    private static string Number(string text, Func<double, double> change) =>
        double.IsFinite(ValueOf(text)) ? change(ValueOf(text)).ToString(CultureInfo.InvariantCulture) : text;
}
