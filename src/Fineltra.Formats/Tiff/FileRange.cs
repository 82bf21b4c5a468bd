namespace Fineltra.Formats.Tiff;

/// <summary>Some bytes of a file.</summary>
internal readonly record struct FileRange(long Start, long Length)
{
    public bool Overlaps(FileRange other) => Math.Max(Start, other.Start) < Math.Min(Start + Length, other.Start + other.Length);
}
