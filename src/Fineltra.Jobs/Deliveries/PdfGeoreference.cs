using System.IO.Compression;
using Fineltra.Files;

namespace Fineltra.Jobs.Deliveries;

/// <summary>
/// Whether a PDF says where its map lies: by the points of a geospatial measure (ISO 32000-2, 12.10), or by TerraGo's dictionary. The
/// names are searched for, since the file's structure is not needed. From PDF 1.5 on they may be packed in an object stream.
/// </summary>
internal static class PdfGeoreference
{
    private const int BlockLength = 1 << 18;

    /// <summary>Blocks overlap by as much as the dictionary of an object stream takes.</summary>
    private const int Overlap = 1 << 10;

    /// <summary>So that a small file cannot ask for endless work.</summary>
    private const long MostUnpackedBytes = 64 << 20;

    public static bool IsIn(InputFile pdf)
    {
        using FileStream file = pdf.Open();
        byte[] block = new byte[BlockLength];
        SortedSet<long> objectStreams = [];
        long budget = long.MaxValue;
        if (Search(file, block, ref budget, objectStreams))
        {
            return true;
        }

        budget = MostUnpackedBytes;
        foreach (long start in objectStreams)
        {
            file.Position = start;
            using var unpacked = new ZLibStream(file, CompressionMode.Decompress, leaveOpen: true);
            try
            {
                if (budget > 0 && Search(unpacked, block, ref budget, objectStreams: null))
                {
                    return true;
                }
            }
            catch (Exception error) when (error is InvalidDataException or IOException)
            {
                // It is encrypted, or packed in another way. Bytes that ask zlib for a dictionary give an IOException.
            }
        }

        return false;
    }

    private static bool Search(Stream stream, byte[] block, ref long budget, SortedSet<long>? objectStreams)
    {
        for (long start = 0, kept = 0; budget > 0; start += BlockLength - Overlap, kept = Overlap)
        {
            int length = (int)kept + stream.ReadAtLeast(block.AsSpan((int)kept), BlockLength - (int)kept, throwOnEndOfStream: false);
            ReadOnlySpan<byte> bytes = block.AsSpan(0, length);
            budget -= Math.Max(length, Overlap);
            if (HasName(bytes, "/GPTS"u8) || HasName(bytes, "/LGIDict"u8))
            {
                return true;
            }

            objectStreams?.UnionWith(ObjectStreamsIn(bytes, start));
            if (length < BlockLength)
            {
                break;
            }

            bytes[^Overlap..].CopyTo(block);
        }

        return false;
    }

    /// <summary>What follows must end the name, or the bytes of a picture would spell it now and then.</summary>
    private static bool HasName(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> name)
    {
        while (bytes.IndexOf(name) is >= 0 and int at)
        {
            bytes = bytes[(at + name.Length)..];
            if (bytes.TrimStart(" \r\n"u8) is [(byte)'[' or (byte)'<' or (>= (byte)'0' and <= (byte)'9'), ..])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Where their data start in the file.</summary>
    private static List<long> ObjectStreamsIn(ReadOnlySpan<byte> bytes, long offset)
    {
        List<long> starts = [];
        for (int at = 0; bytes[at..].IndexOf("/ObjStm"u8) is >= 0 and int name && bytes[(at + name)..].IndexOf("stream"u8) is >= 0 and int keyword;)
        {
            at += name + keyword + "stream".Length;
            starts.Add(offset + at + (bytes[at..].StartsWith("\r\n"u8) ? 2 : 1));
        }

        return starts;
    }
}
