using Fineltra.Files;

namespace Fineltra.Formats.Text;

/// <summary>Feeds a text file to a scanner chunk by chunk, whatever its encoding.</summary>
internal sealed class TextSource : IDisposable
{
    private const int ChunkSize = 128 * 1024;

    private readonly InputFile _file;
    private readonly Stream _bytes;
    private readonly Stream _text;
    private readonly TextEncoding _encoding;
    private readonly bool _hasMark;
    private byte[] _rest = new byte[1024];
    private int _restLength;

    public TextSource(InputFile file)
    {
        _file = file;
        _encoding = TextEncodings.Detect(file.ReadHead(8));
        _bytes = file.Open();
        _text = _encoding == TextEncoding.Bytes ? _bytes : new Utf16Stream(_bytes, _encoding, file.At());
        try
        {
            _restLength = _text.ReadAtLeast(_rest.AsSpan(0, 3), 3, throwOnEndOfStream: false);
        }
        catch
        {
            _bytes.Dispose();
            throw;
        }

        _hasMark = _rest.AsSpan(0, _restLength).SequenceEqual(TextEncodings.ByteOrderMark);
        _restLength = _hasMark ? 0 : _restLength;
    }

    /// <summary>For a text that is made from the file, and has no byte order mark.</summary>
    public TextSource(InputFile file, Stream text) => (_file, _bytes, _text) = (file, text, text);

    /// <summary>The longest text that a scanner may ask to see at once.</summary>
    public int MostMegabytes { get; init; } = Limits.LineMegabytes;

    public bool AtEnd { get; private set; }

    /// <summary>The bytes of the file read so far.</summary>
    public long Position => _bytes.Position;

    /// <summary>Reads the next chunk and has it scanned. Its batch must be empty.</summary>
    /// <returns>How much of the chunk's text the scanner took.</returns>
    public int Scan(TextChunk chunk, TextScanner scanner)
    {
        if (_restLength >= MostMegabytes << 20)
        {
            throw Limits.LineTooLong(_file.At(scanner.Line));
        }

        chunk.Fill(_rest.AsSpan(0, _restLength), _text, Math.Max(ChunkSize, 2 * _restLength));
        int taken = scanner.Scan(chunk);
        AtEnd = chunk.IsLast;
        taken = AtEnd ? chunk.Text.Length : taken;
        _restLength = chunk.Text.Length - taken;
        if (_restLength > _rest.Length)
        {
            _rest = new byte[_restLength];
        }

        chunk.Text[taken..].CopyTo(_rest);
        return taken;
    }

    /// <summary>Scans the rest of the file only for what the scanner learns, and returns the most decimals met.</summary>
    public int Survey(TextScanner scanner, CancellationToken cancellation)
    {
        var chunk = new TextChunk();
        int decimals = 0;
        while (!AtEnd)
        {
            cancellation.ThrowIfCancellationRequested();
            chunk.Batch.Reset(_file.Name, 0);
            Scan(chunk, scanner);
            decimals = Math.Max(decimals, chunk.MostDecimals);
        }

        return decimals;
    }

    /// <summary>Starts a copy in this file's encoding, and returns the stream to write its chunks to.</summary>
    public Stream StartCopy(Stream output)
    {
        Stream text = _encoding == TextEncoding.Bytes ? output : new Utf16Stream(output, _encoding, _file.At());
        if (_hasMark)
        {
            text.Write(TextEncodings.ByteOrderMark);
        }

        return text;
    }

    public void Dispose()
    {
        _text.Dispose();
        _bytes.Dispose();
    }
}
