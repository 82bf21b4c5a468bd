namespace Fineltra.Formats.Text;

/// <summary>How many lines one warning speaks for, and the first of them, which is its place.</summary>
internal readonly record struct CountedLines(long Count, long First)
{
    public CountedLines With(long line) => new(Count + 1, Count == 0 ? line : First);
}
