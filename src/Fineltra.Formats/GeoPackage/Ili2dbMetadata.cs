using System.Globalization;
using Fineltra.Files;
using Fineltra.Formats.Hints;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.GeoPackage;

/// <summary>What ili2gpkg keeps in tables of its own: each column's EPSG code, and the range that the INTERLIS model allows it.</summary>
internal sealed class Ili2dbMetadata(SqliteDatabase database, FormatOptions options)
{
    private const string Properties = "T_ILI2DB_COLUMN_PROP", Settings = "T_ILI2DB_SETTINGS", Tag = "ch.ehi.ili2db.";
    private const string Sides = $"'{Tag}c1Min', '{Tag}c1Max', '{Tag}c2Min', '{Tag}c2Max'";

    private static readonly Catalog Messages = new(typeof(Ili2dbMetadata));

    private readonly bool _hasSettings = database.Has(Settings);
    private readonly bool _hasProperties = database.Has(Properties);

    /// <summary>A column as SQL, but null in the records that follow the frame.</summary>
    public static string WithoutFrame(SqliteTable table, SqliteColumn column) =>
        (SqliteTable.SameName(table.Name, Properties) || SqliteTable.SameName(table.Name, Settings)) && SqliteTable.SameName(column.Name, "setting")
        && table.Find("tag") is { } tag
            ? $"iif({tag.Sql} IN ({Sides}, '{Tag}srid', '{Tag}defaultSrsCode'), NULL, {column.Sql})"
            : column.Sql;

    /// <summary>Whether a stored extent is the model's range and not the data's. Where the range is not on record, round numbers give it away.</summary>
    public bool IsDomain(GeometryColumn[] columns, Extent stored)
    {
        double[] sides = [stored.West, stored.South, stored.East, stored.North];
        return RecordsOf(columns, Sides).ConvertAll(NumberIn) is [_, ..] stated
            ? sides.All(stated.Contains)
            : _hasSettings && sides.All(side => side % 100 == 0);
    }

    /// <summary>In a reading: the code and the range on record for a table's moved columns must be of the frame that their data are in.</summary>
    public void Check(GeometryColumn[] columns, Extent data, Walk walk)
    {
        Frame frame = data.IsEmpty ? Frame.Other : Switzerland.FrameOf(data.Centre);
        if (frame == Frame.Other)
        {
            return;
        }

        List<object?[]> records = RecordsOf(columns, $"{Sides}, '{Tag}srid'");
        var centre = new Position((Setting("c1Min") + Setting("c1Max")) / 2, (Setting("c2Min") + Setting("c2Max")) / 2);
        Frame other = frame == Frame.LV95 ? Frame.LV03 : Frame.LV95;
        if (Setting("srid") == (int)other || Switzerland.FrameOf(centre) == other)
        {
            StoredHint.Outdated(walk, columns[0].At(), $"{Properties}.setting");
        }

        double Setting(string tag) => NumberIn(records.Find(row => $"{row[1]}" == Tag + tag));
    }

    /// <summary>Takes the records of a table's moved columns to the target frame.</summary>
    public void Follow(GeometryColumn[] columns)
    {
        foreach (object?[] row in RecordsOf(columns, Sides))
        {
            // A decimal keeps the number of places.
            if (decimal.TryParse($"{row[2]}", CultureInfo.InvariantCulture, out decimal value) && Math.Abs(value) < 1e15m)
            {
                value += (decimal)($"{row[1]}".StartsWith($"{Tag}c1", StringComparison.Ordinal) ? options.FrameOffset.East : options.FrameOffset.North);
                database.Query($"UPDATE {Properties} SET setting = ?2 WHERE rowid = ?1", row[0], value.ToString(CultureInfo.InvariantCulture));
            }
        }

        foreach (object?[] row in RecordsOf(columns, $"'{Tag}srid'"))
        {
            database.Query($"{Relabelling(Properties, "srid")} AND rowid = ?1", row[0]);
        }
    }

    /// <summary>Takes the file's default to the target frame. The model's own text cannot follow.</summary>
    public void FollowSettings(InputFile file, Walk walk)
    {
        if (_hasSettings)
        {
            database.Execute(Relabelling(Settings, "defaultSrsCode"));
            walk.Report(Messages.Warning("gpkg.stale-model", file.At(), options.SourceFrame.Name(), options.TargetFrame.Name()));
        }
    }

    private string Relabelling(string table, string tag) =>
        $"UPDATE {table} SET setting = '{(int)options.TargetFrame}' WHERE tag = '{Tag}{tag}' AND setting = '{(int)options.SourceFrame}'";

    /// <summary>The setting of a record. Not a number if it is none, or if there is no record.</summary>
    private static double NumberIn(object?[]? record) => double.TryParse($"{record?[2]}", CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    /// <summary>The records of the columns' table that have one of these tags, but for those of its other geometry columns, which are left.</summary>
    private List<object?[]> RecordsOf(GeometryColumn[] columns, string tags)
    {
        SqliteTable table = columns[0].Table;
        string sql = $"SELECT rowid, tag, setting, columnname FROM {Properties} WHERE tablename = ?1 COLLATE NOCASE AND tag IN ({tags})";
        return !_hasProperties ? [] : database.Query(sql, table.Name).FindAll(
            row => table.Find($"{row[3]}") is not { } own || table.SrsOf(own) is null || Array.Exists(columns, moved => moved.Column == own));
    }
}
