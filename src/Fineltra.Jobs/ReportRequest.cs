using Fineltra.Texts;

namespace Fineltra.Jobs;

/// <summary>Which documents a run is to leave.</summary>
/// <param name="Report">The path of the HTML report; null for none.</param>
/// <param name="Protocol">The path of the CSV protocol; null for none.</param>
/// <param name="Language">That of both.</param>
/// <param name="Overwrite">Whether they may replace files.</param>
internal sealed record ReportRequest(string? Report, string? Protocol, Language Language, bool Overwrite);
