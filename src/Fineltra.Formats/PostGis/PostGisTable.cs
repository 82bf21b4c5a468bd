using Fineltra.Formats.PostGis.Connecting;

namespace Fineltra.Formats.PostGis;

/// <summary>The values are those of <c>pg_class.relkind</c>.</summary>
internal enum TableKind
{
    Plain = 'r',
    Partitioned = 'p',
    Foreign = 'f',
}

/// <summary>A table of the schema, or one elsewhere whose rows show in such a table.</summary>
internal sealed class PostGisTable(string oid, string schema, string name, TableKind kind)
{
    public string Oid => oid;

    public string Schema => schema;

    public string Name => name;

    public TableKind Kind => kind;

    public string Sql => $"{Session.Quote(schema)}.{Session.Quote(name)}";

    /// <summary>Its name for the user, with its schema only if that is another one.</summary>
    public required string Layer { get; init; }

    /// <summary>Whether the user has the rights of its owner.</summary>
    public bool IsOwn { get; init; }

    /// <summary>Whether row-level security binds even the owner.</summary>
    public bool ForcesRowSecurity { get; init; }

    public bool BelongsToExtension { get; init; }

    /// <summary>Whether it holds the nodes, edges or faces of a topology.</summary>
    public bool IsTopology { get; init; }

    /// <summary>About so many, as of the last ANALYZE.</summary>
    public long Rows { get; init; }

    /// <summary>The columns of its primary key, as SQL. Empty if it has none.</summary>
    public required string Key { get; init; }

    /// <summary>Those among the surveyed tables.</summary>
    public List<PostGisTable> Parents { get; } = [];

    public List<PostGisTable> Children { get; } = [];

    /// <summary>Only those that hold coordinates, and the generated ones.</summary>
    public List<PostGisColumn> Columns { get; } = [];

    public IEnumerable<PostGisColumn> Moved => Columns.Where(column => column.Fate == ColumnFate.Moved);

    /// <summary>The moved columns, and those that follow them.</summary>
    public IEnumerable<PostGisColumn> Changing => Columns.Where(column => column.Fate != ColumnFate.Stays);

    /// <summary>The topmost table that is partitioned by a moved column, if any. A row can change its partition only through that.</summary>
    public PostGisTable? Router => Lineage.LastOrDefault(table => table.Moved.Any(column => column.IsPartitionKey));

    /// <summary>Itself, and all that it inherits from.</summary>
    public IEnumerable<PostGisTable> Lineage => [this, .. Parents.SelectMany(parent => parent.Lineage)];

    /// <summary>Itself, and all that inherit from it.</summary>
    public IEnumerable<PostGisTable> Family => [this, .. Children.SelectMany(child => child.Family)];
}
