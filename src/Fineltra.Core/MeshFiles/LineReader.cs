namespace Fineltra.MeshFiles;

/// <summary>The lines of a text in memory, with any line ends and without trailing blanks. A copy goes on from the same line.</summary>
internal ref struct LineReader(ReadOnlySpan<byte> text)
{
    private ReadOnlySpan<byte> _rest = text;

    public ReadOnlySpan<byte> Text { get; private set; }

    /// <summary>Counted from 1.</summary>
    public int Number { get; private set; }

    /// <summary>Whether the file stops in this line, with no line end.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>Blanks, tabs, and the end-of-file mark of DOS.</summary>
    public static ReadOnlySpan<byte> Blanks => " \t\u001A"u8;

    public bool MoveNext()
    {
        if (_rest.IsEmpty)
        {
            return false;
        }

        int end = _rest.IndexOfAny((byte)'\n', (byte)'\r');
        IsOpen = end < 0;
        Text = (IsOpen ? _rest : _rest[..end]).TrimEnd(Blanks);
        _rest = IsOpen ? default : _rest[(end + (_rest[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
        Number++;
        return true;
    }
}
