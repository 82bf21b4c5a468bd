namespace Fineltra.Formats.Seam;

/// <summary>
/// Where a value stands in its data set. Only the value's format can interpret it. It is the same each time that the data set is read,
/// whatever the options. The default is no address: such a value, a height for example, cannot be written back.
/// </summary>
/// <param name="Key">The formats make it of a table, a row and a column, and keys sort in that order.</param>
internal readonly record struct ValueAddress(long Key)
{
    private const int RowShift = 16, TableShift = 48;

    public bool IsNone => Key == 0;

    public int Table => (int)(Key >> TableShift);

    public long Row => (uint)(Key >> RowShift);

    public int Column => (ushort)Key;

    /// <summary>Rows count from 1. A number that the key has no room for gives no address.</summary>
    public static ValueAddress Of(long row, int column = 0, int table = 0) =>
        row is > 0 and <= uint.MaxValue && column <= ushort.MaxValue && table <= short.MaxValue
            ? new(((long)table << TableShift) | (row << RowShift) | (uint)column)
            : default;
}
