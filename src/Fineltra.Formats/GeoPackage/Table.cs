namespace Fineltra.Formats.GeoPackage;

/// <summary>A table or a view as SQLite describes it. Statements call it <c>t</c>, so that a quoted column can never be taken for a text.</summary>
internal sealed class Table
{
    private static readonly string[] RowIdNames = ["_rowid_", "rowid", "oid"];

    private Table(Database database, string name, string kind, bool withoutRowId)
    {
        (Name, IsView, IsVirtual, IsShadow) = (name, kind == "view", kind == "virtual", kind == "shadow");
        if (IsVirtual || (IsView && database.ObjectionTo($"SELECT * FROM {Quoted}") is not null))
        {
            return;
        }

        Columns = [.. database.Query("SELECT name, type, pk, hidden FROM pragma_table_xinfo(?1)", name).Select(row =>
            new Column($"{row[0]}", $"{row[1]}".Contains("INT", StringComparison.OrdinalIgnoreCase), IsKey: row[2] is not 0L, IsGenerated: row[3] is not 0L)
            {
                IsTime = SameName($"{row[1]}", "DATETIME"),
            })];
        RowId = IsView || withoutRowId ? null : Array.Find(RowIdNames, candidate => Find(candidate) is null);
        KeyIndex = database.Value("SELECT name FROM pragma_index_list(?1) WHERE origin = 'pk'", name) as string;
        Column[] keys = Array.FindAll(Columns, column => column.IsKey);
        Id = IsView ? Columns[0]
            : keys is [{ IsInteger: true } key] ? (KeyIndex is null && RowId is not null ? null : key)
            : RowId is null ? keys.FirstOrDefault()
            : null;
    }

    public string Name { get; }

    public string Quoted => $"main.{Database.Quote(Name)}";

    public bool IsView { get; }

    public bool IsVirtual { get; }

    /// <summary>Whether it stores the content of a virtual table.</summary>
    public bool IsShadow { get; }

    /// <summary>None for a virtual table, or a view that only a GIS can run.</summary>
    public Column[] Columns { get; } = [];

    /// <summary>A name of the row id that no column hides, if there is a row id.</summary>
    public string? RowId { get; }

    /// <summary>The index of a primary key that is not the row id.</summary>
    public string? KeyIndex { get; }

    /// <summary>The column by which a GIS knows a feature; null where that is the row id.</summary>
    public Column? Id { get; }

    public string IdSql => Id?.Sql ?? (RowId is null ? "NULL" : $"t.{RowId}");

    /// <summary>In the order of the schema.</summary>
    public static List<Table> All(Database database, bool withShadows = false) =>
    [
        .. database.Query(
            """
            SELECT l.name, l.type, l.wr FROM pragma_table_list l JOIN sqlite_master m ON m.name = l.name AND m.type IN ('table', 'view')
            WHERE l.schema = 'main' AND (l.type <> 'shadow' OR ?1) ORDER BY m.rowid
            """,
            withShadows ? 1L : 0L).Select(row => new Table(database, $"{row[0]}", $"{row[1]}", row[2] is 1L)),
    ];

    /// <summary>SQLite ignores the case of A to Z in a name, and of no other letter.</summary>
    public static bool SameName(string a, string b) =>
        a.Length == b.Length && a.Zip(b).All(pair => pair.First == pair.Second || (char.IsAsciiLetter(pair.First) && (pair.First ^ pair.Second) == 0x20));

    public Column? Find(string name) => Array.Find(Columns, column => SameName(column.Name, name));
}

internal sealed record Column(string Name, bool IsInteger, bool IsKey, bool IsGenerated)
{
    public bool IsTime { get; init; }

    public string Sql => $"t.{Database.Quote(Name)}";
}
