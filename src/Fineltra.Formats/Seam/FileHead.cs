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

    /// <summary>
    /// Whether the text from one of its second to fourth lines on fits. A format that allows no title still claims such a file, to refuse it
    /// for that reason before it is taken for a list.
    /// </summary>
    public bool HasBelowTitle(Func<ReadOnlySpan<byte>, bool> fits)
    {
        ReadOnlySpan<byte> text = Text;
        for (int line = 0; line < 3 && text.IndexOfAny("\r\n"u8) is >= 0 and int end; line++)
        {
            if (fits(text = text[end..].TrimStart(" \t\r\n"u8)))
            {
                return true;
            }
        }

        return false;
    }
}
