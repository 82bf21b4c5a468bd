namespace Fineltra.Formats.Seam;

/// <summary>
/// Where a value stands in its data set. Only the value's format can interpret it. It is the same each time that the data set is read,
/// whatever the options. The default is no address: such a value, a height for example, cannot be written back.
/// </summary>
internal readonly record struct ValueAddress(long Key)
{
    public bool IsNone => Key == 0;
}
