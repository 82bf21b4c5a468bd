namespace Fineltra.MeshFiles;

/// <summary>Tells a DAT mesh from the point lists that it looks like.</summary>
internal static class DatSignature
{
    /// <summary>A line <c>-999</c> ends the triangles, and the title of the source points follows.</summary>
    public static bool IsIn(ReadOnlySpan<byte> text)
    {
        while (text.IndexOf("-999"u8) is >= 0 and int at)
        {
            bool startsLine = text[..at].TrimEnd(" \t"u8) is [.., (byte)'\r' or (byte)'\n'];
            text = text[(at + 4)..];
            if (startsLine && IsTitleOfPoints(FromNextLine(text)))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsTitleOfPoints(ReadOnlySpan<byte> text) => text.StartsWith((byte)'$') && text.TrimStart((byte)'$').StartsWith("PK"u8);

    private static ReadOnlySpan<byte> FromNextLine(ReadOnlySpan<byte> text) =>
        text.IndexOfAny("\r\n"u8) is >= 0 and int end ? text[end..].TrimStart(" \t\r\n"u8) : [];
}
