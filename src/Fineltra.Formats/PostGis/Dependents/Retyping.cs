using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.PostGis.Dependents;

/// <summary>
/// Changes the SRID in the types of columns. A column first loses its type's modifier, which leaves its rows in their places, and gets
/// the new one once they are moved.
/// </summary>
internal sealed class Retyping(Session session, string postGis, SridChange srids, List<PostGisTable> tables)
{
    private const string OvertakesSql = """
        SELECT FROM pg_attribute WHERE attrelid = $1::oid AND attnum > $2::int AND NOT attisdropped AND attnum <> ALL ($3::int[]) LIMIT 1
        """;

    private static readonly Catalog Messages = new(typeof(Retyping));

    /// <summary>Adds what is bound to the old types. PostgreSQL can free a generated column from them only by dropping it.</summary>
    public void AddTo(Scaffold scaffold, Walk walk)
    {
        foreach (PostGisTable table in tables)
        {
            session.Layer = table.Layer;
            PostGisColumn[] generated = [.. table.Changing.Where(column => column.Fate == ColumnFate.Follows
                && (IsRetyped(column) || table.Moved.Any(source => IsRetyped(source) && column.Sources.Contains(source.Number))))];
            foreach (PostGisColumn column in Enumerable.Reverse(generated))
            {
                scaffold.Add(new("pg_class", table.Oid, column.Number), relabel: true);
                if (session.Query(OvertakesSql, table.Oid, column.Number, Survey.ArrayOf(generated.Select(other => other.Number))).Count > 0)
                {
                    walk.Report(Messages.Warning("database.column-order", session.Name.At(0, column.Layer)));
                }
            }

            if (table.Moved.Where(IsRetyped).ToList() is { Count: > 0 } retyped)
            {
                retyped.ForEach(scaffold.AddBoundToTypeOf);
                scaffold.AddLoneIndexesOf(table);
            }
        }
    }

    public void Loosen() => Alter(_ => $"{postGis}.geometry");

    public void Tighten() => Alter(column => srids.Relabel(column.Type));

    private bool IsRetyped(PostGisColumn column) => srids.Replaces(column.TypeSrid);

    private void Alter(Func<PostGisColumn, string> type)
    {
        foreach (PostGisTable table in tables)
        {
            if (table.Moved.Where(column => IsRetyped(column) && column.Inherited == 0).ToList() is { Count: > 0 } columns)
            {
                session.Layer = table.Layer;
                session.Execute($"ALTER TABLE {table.Sql} {string.Join(", ", columns.Select(column => $"ALTER {column.Sql} TYPE {type(column)}"))}");
            }
        }
    }
}
