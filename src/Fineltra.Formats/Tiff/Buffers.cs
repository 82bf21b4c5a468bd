namespace Fineltra.Formats.Tiff;

internal static class Buffers
{
    /// <summary>So much of an array that is kept for the next time. One that is too short is replaced, and loses its content.</summary>
    public static Span<T> Fitted<T>(ref T[] array, long length)
    {
        if (array.Length < length)
        {
            array = new T[length + (length / 8)];
        }

        return array.AsSpan(0, (int)length);
    }
}
