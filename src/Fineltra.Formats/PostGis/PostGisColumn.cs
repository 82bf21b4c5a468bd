using Fineltra.Formats.PostGis.Connecting;

namespace Fineltra.Formats.PostGis;

/// <summary>What a run does to a column.</summary>
internal enum ColumnFate
{
    Stays,
    Moved,

    /// <summary>The database computes it anew from a moved column.</summary>
    Follows,
}

/// <summary>A column that holds coordinates, or is generated.</summary>
internal sealed class PostGisColumn(PostGisTable table, string name, string number)
{
    public PostGisTable Table => table;

    public string Name => name;

    /// <summary>Its <c>attnum</c>, which a new name does not change.</summary>
    public string Number => number;

    /// <summary>Its table's OID and its number, to look it up in a parameter of the type <c>text[]</c>.</summary>
    public string Id => $"{table.Oid}.{number}";

    public string Sql => Session.Quote(name);

    public string Layer => $"{table.Layer}.{name}";

    /// <summary>As SQL, such as <c>public.geometry(Point,2056)</c>.</summary>
    public required string Type { get; init; }

    /// <summary>The type at the bottom of all domains, arrays and composites, such as "geometry" or "raster". Empty for an attribute.</summary>
    public required string Content { get; init; }

    /// <summary>Whether the content is inside an array, a composite or a range.</summary>
    public bool IsNested { get; init; }

    /// <summary>The SRID that its own type prescribes, or 0.</summary>
    public int TypeSrid { get; init; }

    /// <summary>Whether it has a domain that prescribes an SRID.</summary>
    public bool DomainFixesSrid { get; init; }

    /// <summary>From how many tables it is inherited, surveyed or not.</summary>
    public int Inherited { get; init; }

    public bool IsPartitionKey { get; init; }

    public bool IsGenerated { get; init; }

    /// <summary>The numbers of the columns that it is generated from.</summary>
    public required string[] Sources { get; init; }

    public ColumnFate Fate { get; set; }

    public bool IsGeometry => Content == "geometry" && !IsNested;

    /// <summary>The same column in the surveyed tables that this one inherits from.</summary>
    public IEnumerable<PostGisColumn> Parents => Namesakes(table.Parents);

    /// <summary>Itself, and the same column in all tables that inherit it.</summary>
    public IEnumerable<PostGisColumn> Family => Namesakes(table.Family);

    private IEnumerable<PostGisColumn> Namesakes(IEnumerable<PostGisTable> tables) =>
        tables.SelectMany(other => other.Columns).Where(other => other.Name == name);
}
