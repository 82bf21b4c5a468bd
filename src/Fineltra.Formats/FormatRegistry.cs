using Fineltra.Formats.Interlis1;
using Fineltra.Formats.Interlis2;
using Fineltra.Formats.Lists;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats;

internal static class FormatRegistry
{
    /// <summary>In the order in which they are asked to recognise a file. Lists have no signature, and come last.</summary>
    public static IReadOnlyList<Format> All { get; } =
    [
        new ItfFormat(),
        new XtfFormat(),
        new LtopFormat(),
        new ListFormat(),
    ];
}
