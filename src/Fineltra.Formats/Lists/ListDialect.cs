namespace Fineltra.Formats.Lists;

/// <summary>What separates the fields of a list.</summary>
internal sealed class ListDialect
{
    private readonly byte[] _delimiter;

    private ListDialect(params byte[] delimiter) => _delimiter = delimiter;

    /// <summary>Runs of blanks and tabs. A row of this dialect cannot show that a field is empty, or that a name holds a blank.</summary>
    public static ListDialect Blanks { get; } = new((byte)' ');

    public static ListDialect Tab { get; } = new((byte)'\t');

    public static ListDialect Comma { get; } = new((byte)',');

    /// <summary>Those least likely to be mere text come first. The broken bar is there in UTF-8 and in Windows-1252.</summary>
    public static ListDialect[] All { get; } = [new((byte)';'), new((byte)'|'), new(0xC2, 0xA6), new(0xA6), Tab, Comma, Blanks];

    public ReadOnlySpan<byte> Delimiter => _delimiter;

    public bool IsBlanks => this == Blanks;

    /// <summary>The dialect that a first line such as Excel's <c>sep=;</c> names.</summary>
    public static ListDialect? DeclaredBy(ReadOnlySpan<byte> text)
    {
        text = text.TrimStart((byte)'"');
        if (text.Length < 4 || !System.Text.Ascii.EqualsIgnoreCase(text[..4], "sep="u8))
        {
            return null;
        }

        foreach (ListDialect dialect in All)
        {
            if (text[4..].StartsWith(dialect.Delimiter))
            {
                return dialect;
            }
        }

        return null;
    }

    /// <summary>The length of the mark that makes a line a comment; 0 if it is none. The line starts with no blank.</summary>
    public int CommentMarkOf(ReadOnlySpan<byte> line) => line switch
    {
        [(byte)'/', (byte)'/', ..] or [(byte)'$', (byte)'$', ..] => 2,
        [(byte)'#' or (byte)'*', ..] => 1,
        [(byte)';', ..] when _delimiter[0] != ';' => 1,
        _ => 0,
    };
}
