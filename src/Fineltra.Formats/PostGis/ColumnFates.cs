using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.PostGis;

/// <summary>Decides the fate of each column. What is left or refused in a table is so in those that inherit from it, and is named once.</summary>
internal sealed class ColumnFates(InputFile database, Walk walk, FormatOptions options)
{
    private static readonly Catalog Messages = new(typeof(ColumnFates));

    private readonly HashSet<PostGisTable> _left = [];

    /// <summary>All names that <c>--leave</c> is asked about.</summary>
    public static HashSet<string> LayersOf(List<PostGisTable> tables) =>
    [
        .. tables.SelectMany(table => table.Columns).Where(column => column.Content.Length > 0)
            .SelectMany(column => (string[])[column.Table.Layer, column.Layer]),
    ];

    /// <summary>The tables must come after those that they inherit from.</summary>
    public void Decide(List<PostGisTable> tables)
    {
        walk.Leave.PreferExact(LayersOf(tables));
        tables.ForEach(Decide);
        foreach (PostGisColumn column in tables.SelectMany(table => table.Moved))
        {
            if (Obstacle(column) is { } what)
            {
                walk.CannotMove(database, column.Layer, what);
                column.Family.ToList().ForEach(member => member.Fate = ColumnFate.Stays);
            }
        }
    }

    private static Phrase Describe(PostGisColumn column) => column.IsNested ? Messages.Phrase("what.nested", column.Type) : column.Content switch
    {
        "geometry" => Messages.Phrase("what.generated"),
        "geography" => Messages.Phrase("what.geography"),
        "raster" => Messages.Phrase("what.raster"),
        "topogeometry" => Messages.Phrase("what.topology"),
        "pcpoint" or "pcpatch" => Messages.Phrase("what.point-cloud"),
        _ => Messages.Phrase("what.other-type", column.Content),
    };

    private void Decide(PostGisTable table)
    {
        if (table.Columns.TrueForAll(column => column.Content.Length == 0))
        {
            return;
        }

        if (walk.Leaves(database, table.Layer) || table.Parents.Exists(_left.Contains))
        {
            _left.Add(table);
            return;
        }

        if ((table.Kind == TableKind.Foreign ? Messages.Phrase("what.foreign") : table.IsTopology ? Messages.Phrase("what.topology") : null) is { } what)
        {
            walk.CannotMove(database, table.Layer, what);
            return;
        }

        foreach (PostGisColumn column in table.Columns.OrderBy(column => column.IsGenerated))
        {
            if (column.IsGenerated && table.Moved.Any(source => column.Sources.Contains(source.Number)))
            {
                column.Fate = ColumnFate.Follows;
            }
            else if (column.Content.Length > 0 && !walk.Leaves(database, column.Layer) && column.Parents.All(parent => parent.Fate != ColumnFate.Stays))
            {
                column.Fate = column.IsGeometry && !column.IsGenerated ? ColumnFate.Moved : ColumnFate.Stays;
                if (column.Fate == ColumnFate.Stays && !table.Columns.Exists(source => source.Content.Length > 0 && column.Sources.Contains(source.Number)))
                {
                    walk.CannotMove(database, column.Layer, Describe(column));
                }
            }
        }
    }

    /// <summary>What keeps a column of plain geometry from being moved. PostgreSQL changes a type for a whole family or not at all.</summary>
    private Phrase? Obstacle(PostGisColumn column)
    {
        bool retyped = options.ChangesFrame && column.TypeSrid != 0, isKey = column.Family.Any(member => member.IsPartitionKey);
        bool inFamily = column.Inherited > 0 || column.Table.Children.Count > 0;
        return options.ChangesFrame && column.DomainFixesSrid ? Messages.Phrase("what.domain", column.Type)
            : retyped && isKey ? Messages.Phrase("what.partition-key")
            : retyped && column.Inherited > column.Parents.Count() ? Messages.Phrase("what.inherited")
            : (retyped || isKey) && column.Family.Any(member => member.Fate != ColumnFate.Moved) ? Messages.Phrase("what.partly-left")
            : inFamily && column.Table.Columns.Exists(IsRebuilt) ? Messages.Phrase("what.generated-in-family")
            : null;

        bool IsRebuilt(PostGisColumn other) =>
            other.Sources.Contains(column.Number) && (retyped || (options.ChangesFrame && other.TypeSrid == (int)options.SourceFrame));
    }
}
