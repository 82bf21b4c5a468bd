using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.FileGdb;

/// <summary>Shows the watch the rows of the feature classes that move, and of the user's plain tables.</summary>
internal sealed class GdbAttributes(InputFile folder, AttributeWatch watch, CancellationToken cancellation)
{
    private readonly CoordinateBatch _batch = new();

    public static void Show(InputFile folder, GdbInventory inventory, Selection selection, Walk walk)
    {
        if (walk.Attributes is not { } watch)
        {
            return;
        }

        var attributes = new GdbAttributes(folder, watch, walk.Cancellation);
        selection.Moved.ForEach(moved => attributes.Show(moved.Files, moved));
        foreach (TableFiles table in inventory.Tables)
        {
            if (inventory.ItemOf(table) is { Kind: "DETableInfo" } item && !selection.Keeps(item) && table.Has(".gdbtable") && !table.Has(".cdf")
                && !table.Has(".subfile") && !SystemTable.IsOne(table.Name))
            {
                attributes.ShowIfReadable(table);
            }
        }
    }

    /// <summary>A run only copies a plain table, so damage in its rows is no reason to stop.</summary>
    private void ShowIfReadable(TableFiles table)
    {
        try
        {
            Show(table, null);
        }
        catch (FineltraException)
        {
            // The rows up to there have been shown, and verify names the damage.
        }
    }

    private void Show(TableFiles files, FeatureClass? moved)
    {
        using var table = new GdbTableReader(files);
        (int Index, GdbField Field, byte[] Name)[] fields =
        [
            .. table.Schema.Fields.Index()
                .Where(each => each.Item.Type is GdbFieldType.Int32 or GdbFieldType.Int64 or GdbFieldType.Single or GdbFieldType.Double or GdbFieldType.Text)
                .Where(each => moved is null || !moved.Derived.Any(derived => derived.Index == each.Index))
                .Select(each => (each.Index, each.Item, Encoding.UTF8.GetBytes(each.Item.Name))),
        ];
        if (fields.Length == 0 || table.Schema.HasRaster || table.Schema.IsNewer || table.Offsets.IsUndocumented)
        {
            return;
        }

        int[] starts = new int[table.Schema.Fields.Count];
        FeatureDecoder? decoder = moved is null ? null : new(moved, table, _batch, densifier: null, starts.Length);
        Func<int, bool> isWanted = slot => watch.Samples(slot) && watch.BeginRow(files.Name);
        while (table.TryRead(isWanted, out ReadOnlySpan<byte> row))
        {
            cancellation.ThrowIfCancellationRequested();
            table.Locate(row, table.Id, starts);
            foreach ((int index, GdbField field, byte[] name) in fields)
            {
                if (starts[index] >= 0)
                {
                    Add(name, field.Type, field.ValueAt(row, starts[index]), table.Schema.TextEncoding);
                }
            }

            if (watch.RowHoldsPosition)
            {
                watch.EndRow(folder.At(0, files.Name, table.Id.ToString(CultureInfo.InvariantCulture)), GeometryOf(decoder, row, table.Id));
            }
        }
    }

    private Extent GeometryOf(FeatureDecoder? decoder, ReadOnlySpan<byte> row, int id)
    {
        _batch.Reset("", 0);
        decoder?.Shapes.Clear();
        decoder?.Decode(ref row, id, out _);
        return _batch.ExtentFrom(0);
    }

    private void Add(byte[] name, GdbFieldType type, ReadOnlySpan<byte> value, Encoding encoding)
    {
        if (type == GdbFieldType.Text)
        {
            watch.Add(name, encoding == Encoding.UTF8 ? value : Encoding.UTF8.GetBytes(encoding.GetString(value)));
            return;
        }

        watch.Add(name, type switch
        {
            GdbFieldType.Int32 => BinaryPrimitives.ReadInt32LittleEndian(value),
            GdbFieldType.Int64 => BinaryPrimitives.ReadInt64LittleEndian(value),
            GdbFieldType.Single => BinaryPrimitives.ReadSingleLittleEndian(value),
            _ => BinaryPrimitives.ReadDoubleLittleEndian(value),
        });
    }
}
