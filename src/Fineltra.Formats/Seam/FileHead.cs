using Fineltra.Files;

namespace Fineltra.Formats.Seam;

/// <summary>The start of a file, to tell its format by.</summary>
internal sealed class FileHead
{
    private const int Length = 64 * 1024;

    private readonly byte[] _bytes;
    private readonly ReadOnlyMemory<byte> _text;

    public FileHead(InputFile file)
    {
        File = file;
        _bytes = file.ReadHead(Length);
        _text = TextEncodings.TextOf(_bytes);
    }

    public InputFile File { get; }

    public ReadOnlySpan<byte> Bytes => _bytes;

    /// <summary>The same as text: UTF-16 turned into UTF-8, and no byte order mark.</summary>
    public ReadOnlySpan<byte> Text => _text.Span;
}
