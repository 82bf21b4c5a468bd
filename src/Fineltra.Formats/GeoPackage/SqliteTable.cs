namespace Fineltra.Formats.GeoPackage;

/// <summary>A table or a view as SQLite describes it. Statements call it <c>t</c>, so that a quoted column can never be taken for a text.</summary>
internal sealed class SqliteTable
{
    private static readonly string[] RowIdNames = ["_rowid_", "rowid", "oid"];

    private SqliteTable(SqliteDatabase database, string name, string kind, bool withoutRowId, (string Column, long Srs)[] listed)
    {
        (Name, IsView, IsVirtual, IsShadow, Listed) = (name, kind == "view", kind == "virtual", kind == "shadow", listed);
        if (IsVirtual || (IsView && database.ObjectionTo($"SELECT * FROM {Quoted}") is not null))
        {
            return;
        }

        Columns = [.. database.Query("SELECT name, type, pk, hidden FROM pragma_table_xinfo(?1)", name).Select(row =>
            new SqliteColumn($"{row[0]}", $"{row[1]}".ToUpperInvariant(), IsKey: row[2] is not 0L, IsGenerated: row[3] is not 0L))];
        RowId = IsView || withoutRowId ? null : Array.Find(RowIdNames, candidate => Find(candidate) is null);
        KeyIndex = database.Value("SELECT name FROM pragma_index_list(?1) WHERE origin = 'pk'", name) as string;
        SqliteColumn[] keys = Array.FindAll(Columns, column => column.IsKey);
        Id = IsView ? Columns[0]
            : keys is [{ IsInteger: true } key] ? (KeyIndex is null && RowId is not null ? null : key)
            : RowId is null ? keys.FirstOrDefault()
            : null;
    }

    public string Name { get; }

    public string Quoted => $"main.{SqliteDatabase.Quote(Name)}";

    public bool IsView { get; }

    public bool IsVirtual { get; }

    /// <summary>Whether its name says that it stores the content of a virtual table.</summary>
    public bool IsShadow { get; }

    /// <summary>Its rows in <c>gpkg_geometry_columns</c>.</summary>
    public (string Column, long Srs)[] Listed { get; }

    /// <summary>None for a virtual table, or a view that only a GIS can run.</summary>
    public SqliteColumn[] Columns { get; } = [];

    /// <summary>Those that are not generated, in the order of their names.</summary>
    public SqliteColumn[] StoredColumns => [.. Columns.Where(column => !column.IsGenerated).OrderBy(column => column.Name, StringComparer.Ordinal)];

    /// <summary>A name of the row id that no column hides, if there is a row id.</summary>
    public string? RowId { get; }

    /// <summary>The index of a primary key that is not the row id.</summary>
    public string? KeyIndex { get; }

    /// <summary>The column by which a GIS knows a feature; null where that is the row id.</summary>
    public SqliteColumn? Id { get; }

    public string IdSql => Id?.Sql ?? (RowId is null ? "NULL" : $"t.{RowId}");

    /// <summary>In the order of the schema.</summary>
    public static List<SqliteTable> All(SqliteDatabase database)
    {
        ILookup<string, (string, long)> listed =
            (database.Has("gpkg_geometry_columns") ? database.Query("SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns") : [])
            .ToLookup(row => Folded($"{row[0]}"), row => ($"{row[1]}", row[2] as long? ?? 0));
        return database.Query(
            """
            SELECT l.name, l.type, l.wr FROM pragma_table_list l CROSS JOIN sqlite_master m ON m.name = l.name AND m.type IN ('table', 'view')
            WHERE l.schema = 'main' ORDER BY m.rowid
            """).ConvertAll(row => new SqliteTable(database, $"{row[0]}", $"{row[1]}", row[2] is 1L, [.. listed[Folded($"{row[0]}")]]));
    }

    /// <summary>SQLite ignores the case of A to Z in a name, and of no other letter.</summary>
    public static string Folded(string name) => string.Create(name.Length, name, (folded, source) =>
    {
        for (int i = 0; i < source.Length; i++)
        {
            folded[i] = char.IsAsciiLetterUpper(source[i]) ? char.ToLowerInvariant(source[i]) : source[i];
        }
    });

    public static bool SameName(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase) && Folded(a) == Folded(b);

    /// <summary>A column's <c>srs_id</c>, if it is listed as a geometry column.</summary>
    public long? SrsOf(SqliteColumn column) => Array.FindIndex(Listed, each => SameName(each.Column, column.Name)) is >= 0 and int at ? Listed[at].Srs : null;

    public SqliteColumn? Find(string name) => Array.Find(Columns, column => SameName(column.Name, name));
}

/// <summary>Its type is as declared, in upper case.</summary>
internal sealed record SqliteColumn(string Name, string Type, bool IsKey, bool IsGenerated)
{
    public bool IsInteger => Type.Contains("INT", StringComparison.Ordinal);

    /// <summary>The same for all types that GDAL copies as one. It takes any that the standard lacks for a text.</summary>
    public string CopiedType => Type switch
    {
        "BOOLEAN" or "SMALLINT" or "MEDIUMINT" or "FLOAT" or "DATE" or "DATETIME" => Type,
        "TINYINT" => "MEDIUMINT",
        "REAL" or "DOUBLE" or "NUMERIC" => "REAL",
        ['T', 'E', 'X', 'T', '(', ..] => Type.Replace(" ", ""),
        ['B', 'L', 'O', 'B', ..] => "BLOB",
        _ => IsInteger ? "INTEGER" : "TEXT",
    };

    public string Sql => $"t.{SqliteDatabase.Quote(Name)}";
}
