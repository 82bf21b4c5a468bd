using System.Security.Cryptography;
using Fineltra.Files;

namespace Fineltra.Jobs.Files;

/// <summary>A file as a receipt knows it. The name has no folders of this machine, since receipts are handed on.</summary>
internal sealed record FileDigest(string Name, long Bytes, string Sha256)
{
    public static FileDigest Of(string path, byte[] bytes) => new(Path.GetFileName(path), bytes.Length, Convert.ToHexStringLower(SHA256.HashData(bytes)));

    public static FileDigest Of(InputFile file, CancellationToken cancellation)
    {
        using FileStream stream = file.Open();
        using var hashing = new HashingStream(Stream.Null);
        stream.CopyTo(hashing, cancellation);
        return hashing.Finish();
    }
}
