using System.Security.Cryptography;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb.Reading;

/// <summary>What the system tables say that must outlast a move: the items with their definitions, and which belongs to which.</summary>
internal static class Catalogue
{
    public const string References = "GDB_SpatialRefs";

    private const string Relationships = "GDB_ItemRelationships";
    private const int LongestName = 256;

    /// <summary>Whether it is one of these two tables, or one that only lists what the program knows or the other tables say.</summary>
    public static bool Has(TableFiles table) => table.Name.ToUpperInvariant()
        is "GDB_ITEMS" or "GDB_ITEMRELATIONSHIPS" or "GDB_SYSTEMCATALOG" or "GDB_SPATIALREFS" or "GDB_DBTUNE" or "GDB_ITEMTYPES" or "GDB_ITEMRELATIONSHIPTYPES";

    public static void Describe(GdbInventory inventory, Selection selection, Remainder remainder)
    {
        DescribeLists(inventory).WriteTo(remainder, "GDB_SystemCatalog");
        Dictionary<string, string> names = [];
        using (var items = new GdbTableReader(inventory.ItemsTable))
        {
            foreach ((CatalogueRow row, Item item) in items.Rows().Zip(inventory.Items))
            {
                names[GuidOf(row, "UUID", GdbFieldType.GlobalId)] = item.Name;
                bool follows = item.IsDataset || selection.Moved.Exists(moved => moved.Item == item);
                Describe(row, item, follows).WriteTo(remainder, inventory.ItemsTable.Name, item.Name);
            }
        }

        if (inventory.Find(Relationships) is { All.Count: > 0 } files)
        {
            using var table = new GdbTableReader(files);
            foreach (CatalogueRow row in table.Rows())
            {
                var description = new Description();
                string origin = NameOf(row, "OriginID"), destination = NameOf(row, "DestID");
                description.Add("Origin", origin);
                description.Add("Destination", destination);
                description.Add("Type", GuidOf(row, "Type", GdbFieldType.Guid));
                AddElements(description, row.Xml("Attributes"), follows: false, ValueRole.Data);
                description.WriteTo(remainder, Relationships, $"{origin}\\{destination}");
            }
        }

        string NameOf(CatalogueRow row, string field) => GuidOf(row, field, GdbFieldType.Guid) is var id && names.TryGetValue(id, out string? name) ? name : id;
    }

    /// <summary>The moved layers whose grid and frame are in no row of GDB_SpatialRefs.</summary>
    public static List<FeatureClass> Unlisted(GdbInventory inventory, Selection selection)
    {
        List<(CoordinateGrid Grid, Frame Frame)> listed = [];
        TryRead(inventory.Find(References), row => listed.Add((SystemTables.GridOf(row), DeclaredCrs.FromWkt(row.Text("SRTEXT")).Frame)));
        return selection.Moved.FindAll(moved => DeclaredCrs.FromWkt(moved.Geometry.Wkt).Frame is var frame
            && !listed.Exists(each => each.Frame == frame && ReferenceChange.IsSameGrid(each.Grid, moved.Geometry.Grid)));
    }

    /// <summary>These lists differ with the program that wrote them. A run only copies them, so they may be damaged in the original too.</summary>
    private static Description DescribeLists(GdbInventory inventory)
    {
        var description = new Description();
        foreach (string name in (string[])["GDB_DBTune", "GDB_ItemTypes", "GDB_ItemRelationshipTypes", References])
        {
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            description.Add(name, TryRead(inventory.Find(name), row => hash.AppendData(row.Bytes)) ? "readable" : "missing or damaged");
            if (name != References)
            {
                description.Add($"rows of {name}", "SHA-256 " + Convert.ToHexString(hash.GetHashAndReset()), ValueRole.Label);
            }
        }

        return description;
    }

    private static bool TryRead(TableFiles? files, Action<CatalogueRow> take)
    {
        try
        {
            using GdbTableReader? table = files is null ? null : new(files);
            foreach (CatalogueRow row in table?.Rows() ?? [])
            {
                take(row);
            }

            return table is not null;
        }
        catch (FineltraException)
        {
            return false;
        }
    }

    private static string GuidOf(CatalogueRow row, string field, GdbFieldType type) =>
        row.Value(field, type) is { IsEmpty: false } id ? new Guid(id).ToString("B") : "";

    private static Description Describe(CatalogueRow row, Item item, bool follows)
    {
        var description = new Description();
        description.Add("Type", GuidOf(row, "Type", GdbFieldType.Guid));
        description.Add("UUID", GuidOf(row, "UUID", GdbFieldType.GlobalId), ValueRole.Label);
        description.Add("Item", item.Name);
        description.Add("Path", item.Path);
        AddElements(description, item.Definition, follows, item.Kind == "DEWorkspace" ? ValueRole.Label : ValueRole.Data);
        foreach ((string field, GdbFieldType type) in
            new[] { ("Documentation", GdbFieldType.Xml), ("ItemInfo", GdbFieldType.Xml), ("Defaults", GdbFieldType.Binary) })
        {
            if (row.Value(field, type) is { IsEmpty: false } value)
            {
                description.Add(field, "SHA-256 " + Convert.ToHexString(SHA256.HashData(value)));
            }
        }

        return description;
    }

    /// <summary>
    /// Each element with a text, under the name of the field, code or other part that it is in. One that is false is like one that is left
    /// out. An item that <paramref name="follows"/> the move goes without its extent and spatial reference.
    /// </summary>
    private static void AddElements(Description description, string xml, bool follows, ValueRole role)
    {
        List<(string Owner, bool Follows)> open = [];
        foreach (string piece in xml.Split('<'))
        {
            int end = piece.IndexOf('>');
            if (end <= 0 || piece[0] is '?' or '!' || piece[end - 1] == '/')
            {
                continue;
            }

            if (piece[0] == '/')
            {
                open.RemoveRange(Math.Max(0, open.Count - 1), Math.Min(1, open.Count));
                continue;
            }

            string element = piece[..piece.AsSpan().IndexOfAny(" \t\r\n>")], owner = open.Count > 0 ? open[^1].Owner : "";
            string text = TextEncodings.Decode(Encoding.Latin1.GetBytes(piece[(end + 1)..]));
            if (element == "Name" && open.Count > 1)
            {
                open[^1] = (owner = text[..Math.Min(text.Length, LongestName)] + ".", open[^1].Follows);
            }

            open.Add((owner, follows && (element is "Extent" or "SpatialReference" || Item.MayChange(element) || open is [.., { Follows: true }])));
            if (!string.IsNullOrWhiteSpace(text) && text != "false" && !open[^1].Follows)
            {
                description.Add(owner + element, text, element is "DSID" or "HasSpatialIndex" or "RequiredGeodatabaseClientVersion" ? ValueRole.Label : role);
            }
        }
    }
}
