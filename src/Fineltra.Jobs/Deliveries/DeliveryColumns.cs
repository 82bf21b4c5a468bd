using Fineltra.Files;
using Fineltra.Formats.Seam;

namespace Fineltra.Jobs.Deliveries;

/// <summary>
/// Deals out the <c>--columns</c> of a delivery. A choice is for the files that its <c>FILE=</c> names. With none, it is for all
/// files whose format takes that kind of choice.
/// </summary>
internal sealed class DeliveryColumns(IReadOnlyList<string> choices)
{
    private readonly HashSet<string> _used = [];

    public IEnumerable<string> Unused => choices.Except(_used);

    public List<string> For(InputFile file, Format format)
    {
        List<string> chosen = [];
        foreach (string choice in choices)
        {
            string[] parts = choice.Split('=', 2);
            ColumnsSyntax syntax = parts[^1].Contains(':') ? ColumnsSyntax.PairOfTable : ColumnsSyntax.Pair;
            if (format.Traits.Columns == syntax && (parts.Length == 1 || LeavePatterns.Fits(parts[0], file.Name)))
            {
                chosen.Add(parts[^1]);
                _used.Add(choice);
            }
        }

        return chosen;
    }
}
