namespace Fineltra.Formats.Seam;

/// <summary>
/// What a data set guessed from the head of its file has proved wrong. The caller drops all that this walk gave, and walks again.
/// </summary>
internal sealed class StartOverException : Exception;
