using Fineltra.Files;
using Fineltra.Formats.Interlis1;
using Fineltra.Formats.Interlis2;
using Fineltra.Formats.Lists;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats;

internal static class FormatRegistry
{
    private static readonly Catalog Messages = new(typeof(FormatRegistry));

    /// <summary>In the order in which they are asked to recognise a file. Lists have no signature, and come last.</summary>
    public static IReadOnlyList<Format> All { get; } =
    [
        new ItfFormat(),
        new XtfFormat(),
        new LtopFormat(),
        new ListFormat(),
    ];

    public static Format Recognise(InputFile file)
    {
        var head = new FileHead(file);
        foreach (Format format in All)
        {
            if (format.Recognises(head))
            {
                return format;
            }
        }

        throw Messages.Refusal("format.unknown", file.At(), string.Join(", ", All.Select(format => format.Name)));
    }
}
