using System.Buffers.Binary;
using Fineltra.Formats.FileGdb.Indexes;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.FileGdb;

/// <summary>
/// Turns replacements into patches of a table's file. An address counts a table among <see cref="GdbInventory.UserTables"/>, a row
/// among those that are not deleted, and a field in the table's order. Only numbers have one: a text would change the length of its row.
/// </summary>
internal static class GdbValues
{
    public static bool HasAddress(GdbField field) =>
        field.Type is GdbFieldType.Int16 or GdbFieldType.Int32 or GdbFieldType.Int64 or GdbFieldType.Single or GdbFieldType.Double;

    /// <summary>For each table that has any, its patches by the ids of their rows.</summary>
    public static Dictionary<TableFiles, ILookup<int, BytePatch>> Locate(GdbInventory inventory, Selection selection, Walk walk)
    {
        Dictionary<TableFiles, ILookup<int, BytePatch>> patches = [];
        foreach (IGrouping<int, ValueReplacement> group in walk.Replacements.GroupBy(each => each.Old.Address.Table))
        {
            TableFiles files = inventory.UserTables.ElementAtOrDefault(group.Key - 1) ?? throw group.First().NotFound();
            using var table = new GdbTableReader(files);
            foreach (ValueReplacement first in group.DistinctBy(each => each.Old.Address.Column))
            {
                CheckField(first, table.Schema, files, selection.Moved.Find(moved => moved.Files == files));
            }

            patches[files] = PatchesOf(table, new(group), walk.Cancellation).ToLookup(each => each.Id, each => each.Patch);
            walk.Log.Replaced += group.Count();
        }

        return patches;
    }

    private static void CheckField(ValueReplacement replacement, Schema schema, TableFiles files, FeatureClass? moved)
    {
        // The Shape_Area of a layer that was left when it was read is worked out anew in this walk.
        int index = replacement.Old.Address.Column - 1;
        if (schema.Fields.ElementAtOrDefault(index) is not { } field || moved?.Derived.Any(derived => derived.Index == index) == true)
        {
            throw replacement.NotFound();
        }

        if (IndexList.FilesOver(files, field.Name) is not [])
        {
            throw replacement.IsIndexed();
        }
    }

    private static List<(int Id, BytePatch Patch)> PatchesOf(GdbTableReader table, ReplacementQueue waiting, CancellationToken cancellation)
    {
        List<(int, BytePatch)> patches = [];
        int[] starts = new int[table.Schema.Fields.Count];
        for (long number = 1; !waiting.IsEmpty && table.TryRead(out ReadOnlySpan<byte> row); number++)
        {
            cancellation.ThrowIfCancellationRequested();
            while (waiting.TakeIn(number) is { } replacement)
            {
                int index = replacement.Old.Address.Column - 1;
                GdbField field = table.Schema.Fields[index];
                table.Locate(row, table.Id, starts);
                byte[] value = starts[index] >= 0 ? field.ValueAt(row, starts[index]).ToArray() : throw replacement.NotFound();
                Overwrite(value, field.Type, replacement);
                patches.Add((table.Id, new(table.RowPosition + starts[index], value)));
            }
        }

        waiting.ThrowIfAnyIsLeft();
        return patches;
    }

    private static void Overwrite(Span<byte> value, GdbFieldType type, ValueReplacement replacement)
    {
        switch (type)
        {
            case GdbFieldType.Int16:
                replacement.Expect(BinaryPrimitives.ReadInt16LittleEndian(value));
                BinaryPrimitives.WriteInt16LittleEndian(value, (short)replacement.AsWhole(short.MinValue, short.MaxValue));
                break;
            case GdbFieldType.Int32:
                replacement.Expect(BinaryPrimitives.ReadInt32LittleEndian(value));
                BinaryPrimitives.WriteInt32LittleEndian(value, (int)replacement.AsWhole(int.MinValue, int.MaxValue));
                break;
            case GdbFieldType.Int64:
                replacement.Expect(BinaryPrimitives.ReadInt64LittleEndian(value));
                BinaryPrimitives.WriteInt64LittleEndian(value, replacement.AsWhole(long.MinValue, long.MaxValue));
                break;
            case GdbFieldType.Single:
                replacement.Expect(BinaryPrimitives.ReadSingleLittleEndian(value));
                BinaryPrimitives.WriteSingleLittleEndian(value, replacement.AsSingle());
                break;
            case GdbFieldType.Double:
                replacement.Expect(BinaryPrimitives.ReadDoubleLittleEndian(value));
                BinaryPrimitives.WriteDoubleLittleEndian(value, replacement.AsDouble());
                break;
            default:
                throw replacement.NotFound();
        }
    }
}
