using System.Buffers.Binary;
using System.Collections;
using System.Runtime.InteropServices;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;
using SQLitePCL;

namespace Fineltra.Formats.GeoPackage;

/// <summary>
/// A column's R-tree (GeoPackage 1.4, annex F.3). Neighbours stay neighbours under a mesh, so the tree keeps its shape and only its boxes
/// are fitted anew, in the table of its nodes: many times faster than inserting. A tree that did not match its table is built again.
/// </summary>
internal sealed class RTreeIndex(SqliteDatabase database, GeometryColumn column, int mostBoxes, bool onlyChecks)
{
    /// <summary>A node is its depth (in the root only) and its count, two bytes each, and then cells: an id or a child node, and a box.</summary>
    private const int NodeHeader = 4, CellLength = 24, MostDepth = 40, MostBoxes = 1 << 21;

    private static readonly Catalog Messages = new(typeof(RTreeIndex));

    private readonly List<long> _ids = [];
    private readonly List<IndexBox> _boxes = [];
    private readonly bool _goesByRowId = !column.IsDerived && column.Table is { Id: null, RowId: not null };
    private long _added;
    private long _entries;
    private bool _lacksEntry;
    private bool _hasStaleBox;

    public string Name { get; } = NameOf(column);

    /// <summary>A table with more rows than <paramref name="mostBoxes"/> takes several passes over its tree, which keeps memory flat.</summary>
    public static RTreeIndex? Of(SqliteDatabase database, GeometryColumn column, int mostBoxes = MostBoxes) =>
        database.Has($"{NameOf(column)}_node") ? new(database, column, mostBoxes, onlyChecks: false) : null;

    /// <summary>One that is only asked whether it <see cref="Fits"/>, and never written.</summary>
    public static RTreeIndex? ToCheck(SqliteDatabase database, GeometryColumn column) =>
        Of(database, column) is { _goesByRowId: true } ? new(database, column, MostBoxes, onlyChecks: true) : null;

    /// <summary>A geometry's new extent. Rows come in rising order.</summary>
    public void Add(long row, Extent extent)
    {
        if (_goesByRowId)
        {
            if (_ids.Count == mostBoxes)
            {
                Refit();
            }

            _ids.Add(row);
            _boxes.Add(onlyChecks ? IndexBox.Nearest(extent) : IndexBox.Around(extent));
        }
    }

    /// <summary>Whether a search in the tree finds each geometry that was added.</summary>
    public bool Fits()
    {
        if (_ids.Count > 0)
        {
            Refit();
        }

        return !_lacksEntry && !_hasStaleBox;
    }

    public void Finish(Walk walk)
    {
        if (_goesByRowId)
        {
            Refit();
            if (!_lacksEntry && _entries == _added)
            {
                return;
            }

            walk.Report(Messages.Note("gpkg.index-rebuilt", column.At()));
        }

        Rebuild();
    }

    private static string NameOf(GeometryColumn column) => $"rtree_{column.Table.Name}_{column.Column.Name}";

    private string Part(string suffix) => $"main.{SqliteDatabase.Quote(Name + suffix)}";

    private FineltraException Damaged() => Messages.Refusal("gpkg.index", column.At(), Name);

    private void Rebuild()
    {
        database.Execute(
            $"""
            DELETE FROM {Part("_rowid")}; DELETE FROM {Part("_parent")}; DELETE FROM {Part("_node")} WHERE nodeno <> 1;
            UPDATE {Part("_node")} SET data = zeroblob(length(data))
            """);
        using sqlite3_stmt insert = database.Prepare($"INSERT OR REPLACE INTO {Part("")} VALUES (?1, ?2, ?3, ?4, ?5)");
        foreach ((long? id, _, Extent extent) in column.Stored(database))
        {
            database.Check(raw.sqlite3_bind_int64(insert, 1, id ?? throw Damaged()));
            database.Check(raw.sqlite3_bind_double(insert, 2, extent.West));
            database.Check(raw.sqlite3_bind_double(insert, 3, extent.East));
            database.Check(raw.sqlite3_bind_double(insert, 4, extent.South));
            database.Check(raw.sqlite3_bind_double(insert, 5, extent.North));
            database.Run(insert);
        }
    }

    private void Refit()
    {
        using sqlite3_stmt select = database.Prepare($"SELECT data FROM {Part("_node")} WHERE nodeno = ?1");
        using sqlite3_stmt update = database.Prepare($"UPDATE {Part("_node")} SET data = ?2 WHERE nodeno = ?1");
        long nodesLeft = database.Value($"SELECT count(*) FROM {Part("_node")}") as long? ?? 0;
        var found = new BitArray(_ids.Count);
        byte[]?[] path = new byte[MostDepth + 1][];
        int depth = 0;
        _entries = 0;
        Fit(1, 0);
        _lacksEntry |= !found.HasAllSet();
        _added += _ids.Count;
        _ids.Clear();
        _boxes.Clear();

        IndexBox Fit(long number, int level)
        {
            database.Check(raw.sqlite3_bind_int64(select, 1, number));
            ReadOnlySpan<byte> stored = nodesLeft-- > 0 && database.Step(select) ? raw.sqlite3_column_blob(select, 0) : [];
            byte[] node = path[level] ??= new byte[stored.Length];
            int length = stored.Length < NodeHeader || stored.Length != node.Length
                ? int.MaxValue
                : NodeHeader + (CellLength * BinaryPrimitives.ReadUInt16BigEndian(stored[2..]));
            if (length > node.Length || (level == 0 && (depth = BinaryPrimitives.ReadUInt16BigEndian(stored)) > MostDepth))
            {
                throw Damaged();
            }

            stored.CopyTo(node);
            database.Check(raw.sqlite3_reset(select));
            (IndexBox all, bool changed) = (IndexBox.Empty, false);
            for (int at = NodeHeader; at < length; at += CellLength)
            {
                long id = BinaryPrimitives.ReadInt64BigEndian(node.AsSpan(at));
                IndexBox old = IndexBox.Read(node.AsSpan(at + 8)), box = level < depth ? Fit(id, level + 1) : BoxOf(id, found) ?? old;
                box.Write(node.AsSpan(at + 8));
                (all, changed) = (all.With(box), changed || box != old);
                _hasStaleBox |= onlyChecks && old.With(box) != old;
            }

            if (changed && !onlyChecks)
            {
                database.Check(raw.sqlite3_bind_int64(update, 1, number));
                database.Check(raw.sqlite3_bind_blob(update, 2, node));
                database.Run(update);
            }

            return all;
        }
    }

    /// <summary>The new box of an entry, if it is among those of this pass. Ids without gaps need no search.</summary>
    private IndexBox? BoxOf(long id, BitArray found)
    {
        _entries++;
        ReadOnlySpan<long> ids = CollectionsMarshal.AsSpan(_ids);
        long guess = id - ids[0];
        int index = id < ids[0] || id > ids[^1] ? -1 : (ulong)guess < (ulong)ids.Length && ids[(int)guess] == id ? (int)guess : ids.BinarySearch(id);
        if (index < 0)
        {
            return null;
        }

        found[index] = true;
        return _boxes[index];
    }
}
