namespace Fineltra.Formats.Text;

/// <summary>The part of a text format that finds the numbers. It sees the file from start to end, a chunk at a time.</summary>
internal abstract class TextScanner
{
    /// <summary>The line at which the next chunk starts, counted from 1.</summary>
    public long Line { get; protected set; } = 1;

    /// <summary>Whether text that has been taken depends on what follows it. The rest is then only moved, and the walk starts over.</summary>
    public bool MustStartOver { get; protected set; }

    /// <summary>Whether a placeholder of the <see cref="MaskedText"/> needs quotes to be a token of the format.</summary>
    public virtual bool QuotesPlaceholders => false;

    /// <summary>
    /// Adds the coordinates of <see cref="TextChunk.Text"/> to the chunk's batch, and marks their numbers in the order of the text.
    /// It throws if the text is faulty, or is the last and ends too early. The last chunk is scanned even if it is empty.
    /// </summary>
    /// <returns>
    /// The bytes dealt with, which end with a whole character. The rest comes again at the start of the next chunk, with more
    /// text behind it. Of the last chunk, all is taken.
    /// </returns>
    public abstract int Scan(TextChunk chunk);
}
