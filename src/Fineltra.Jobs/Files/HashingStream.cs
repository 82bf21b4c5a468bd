using System.Security.Cryptography;
using Fineltra.Files;

namespace Fineltra.Jobs.Files;

/// <summary>Hashes what is written through it, while it is still in the cache.</summary>
internal sealed class HashingStream(Stream output) : ForwardStream
{
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private byte[]? _sha256;
    private long _bytes;

    public override bool CanWrite => true;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _hash.AppendData(buffer);
        output.Write(buffer);
        _bytes += buffer.Length;
    }

    /// <summary>Ends the writing. The digest has no name yet.</summary>
    public FileDigest Finish()
    {
        Dispose();
        return new("", _bytes, Convert.ToHexStringLower(_sha256!));
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && _sha256 is null)
        {
            _sha256 = _hash.GetHashAndReset();
            _hash.Dispose();
            output.Dispose();
        }

        base.Dispose(disposing);
    }
}
