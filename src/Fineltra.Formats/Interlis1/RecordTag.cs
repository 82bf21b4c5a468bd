namespace Fineltra.Formats.Interlis1;

/// <summary>The four letters that start a record, read as one little-endian number.</summary>
internal enum RecordTag : uint
{
    None = 0,
    Description = 'S' | ('C' << 8) | ('N' << 16) | ('T' << 24),
    ModelText = 'M' | ('O' << 8) | ('T' << 16) | ('R' << 24),
    Transfer = 'M' | ('T' << 8) | ('I' << 16) | ('D' << 24),
    Model = 'M' | ('O' << 8) | ('D' << 16) | ('L' << 24),
    Topic = 'T' | ('O' << 8) | ('P' << 16) | ('I' << 24),
    Table = 'T' | ('A' << 8) | ('B' << 16) | ('L' << 24),
    Object = 'O' | ('B' << 8) | ('J' << 16) | ('E' << 24),
    Perimeter = 'P' | ('E' << 8) | ('R' << 16) | ('I' << 24),
    Edge = 'E' | ('D' << 8) | ('G' << 16) | ('E' << 24),
    LineAttributes = 'L' | ('A' << 8) | ('T' << 16) | ('T' << 24),
    StartPoint = 'S' | ('T' << 8) | ('P' << 16) | ('T' << 24),
    LinePoint = 'L' | ('I' << 8) | ('P' << 16) | ('T' << 24),
    ArcPoint = 'A' | ('R' << 8) | ('C' << 16) | ('P' << 24),
    Continuation = 'C' | ('O' << 8) | ('N' << 16) | ('T' << 24),
    LineEnd = 'E' | ('L' << 8) | ('I' << 16) | ('N' << 24),
    EdgeEnd = 'E' | ('E' << 8) | ('D' << 16) | ('G' << 24),
    SurfaceEnd = 'E' | ('F' << 8) | ('L' << 16) | ('A' << 24),
    TableEnd = 'E' | ('T' << 8) | ('A' << 16) | ('B' << 24),
    TopicEnd = 'E' | ('T' << 8) | ('O' << 16) | ('P' << 24),
    ModelEnd = 'E' | ('M' << 8) | ('O' << 16) | ('D' << 24),
    End = 'E' | ('N' << 8) | ('D' << 16) | ('E' << 24),
}
