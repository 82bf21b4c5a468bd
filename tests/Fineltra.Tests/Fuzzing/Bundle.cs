using System.Text;

namespace Fineltra.Tests.Fuzzing;

/// <summary>
/// The files of one data set as a single input. Each follows a mark and a line with its name, so that no length has to survive a
/// mutation. Long runs of zeros are written short, or most mutations would fall into padding.
/// </summary>
internal static class Bundle
{
    private const int ZerosPerMark = 256, MostFiles = 64;

    private static ReadOnlySpan<byte> FileMark => [0xF7, 0xF1, 0x1E, 0xF7];

    private static ReadOnlySpan<byte> ZerosMark => [0xF7, 0x2E, 0xF7];

    public static byte[] Pack(IEnumerable<(string Name, byte[] Bytes)> files) =>
    [
        .. files.SelectMany(file => (byte[])
            [.. FileMark, .. Encoding.ASCII.GetBytes(file.Name + "\n"), .. Replace(file.Bytes, new byte[ZerosPerMark], ZerosMark)]),
    ];

    public static void Unpack(ReadOnlySpan<byte> bundle, string folder)
    {
        int files = 0;
        foreach (Range range in bundle.Split(FileMark))
        {
            ReadOnlySpan<byte> part = bundle[range];
            int end = part.IndexOf((byte)'\n');
            string name = end is > 0 and < 100 ? Encoding.ASCII.GetString(part[..end]) : ".";
            if (name[0] != '.' && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '_') && ++files <= MostFiles)
            {
                File.WriteAllBytes(Path.Join(folder, name), Replace(part[(end + 1)..], ZerosMark, new byte[ZerosPerMark]));
            }
        }
    }

    private static byte[] Replace(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> old, ReadOnlySpan<byte> by)
    {
        using var result = new MemoryStream();
        for (int at; (at = bytes.IndexOf(old)) >= 0; bytes = bytes[(at + old.Length)..])
        {
            result.Write(bytes[..at]);
            result.Write(by);
        }

        result.Write(bytes);
        return result.ToArray();
    }
}
