using System.Text;
using Fineltra.Texts;
using static System.FormattableString;

namespace Fineltra.Documents;

/// <summary>The lengths of shifts as bars of a round width, each with its count.</summary>
internal static class Histogram
{
    private const int MostBars = 16, Left = 50, Width = 1700, Top = 40, Height = 250;

    private static readonly Catalog Messages = new(typeof(Histogram));

    public static void Write(ReportPage page, ShiftSample shifts, Unit unit, Phrase caption)
    {
        long least = shifts.Lengths.Keys.Min(), most = shifts.Lengths.Keys.Max();
        long step = (long)Math.Round(RoundSteps.Coarse(Math.Max(1, (most - least) / (double)MostBars))), first = least / step;
        long[] counts = new long[Math.Max(5, (most / step) - first + 1)];
        foreach ((long length, long count) in shifts.Lengths)
        {
            counts[(length / step) - first] += count;
        }

        double bar = (Width - (2.0 * Left)) / counts.Length, perBar = step * shifts.Resolution * unit.Millimetre;
        int decimals = Math.Max(0, (int)Math.Ceiling(-Math.Log10(perBar) - 1e-9)), foot = Top + Height;
        int labelled = (int)Math.Ceiling(15 * SwissNumber.Of((first + counts.Length) * perBar, decimals).Length / bar);
        var svg = new StringBuilder(Invariant($"""<svg viewBox="-{Left} 0 {Width + Left} {foot + 90}" role="img"><title>{page.Text(caption)}</title>"""));
        for (int i = 0; i <= counts.Length; i++)
        {
            double at = Left + (i * bar);
            svg.Append(Invariant($"""<path class="line" d="M{at:0} {foot}v10"/>"""));
            if (i % labelled == 0)
            {
                svg.Append(Invariant($"""<text class="middle axis" x="{at:0}" y="{foot + 38}">{SwissNumber.Of((first + i) * perBar, decimals)}</text>"""));
            }

            if (i < counts.Length && counts[i] > 0)
            {
                double height = Math.Max(2, Height * (double)counts[i] / counts.Max());
                svg.Append(Invariant($"""<rect class="bar" x="{at + 2:0}" y="{foot - height:0}" width="{bar - 4:0}" height="{height:0}"/>"""));
                svg.Append(Invariant($"""<text class="middle count" x="{at + (bar / 2):0}" y="{foot - height - 10:0}">{SwissNumber.Of(counts[i])}</text>"""));
            }
        }

        svg.Append(Invariant($"""<path class="line" d="M0 {foot}H{Width}"/>"""));
        svg.Append(Invariant($"""<text class="middle axis" x="{Width / 2}" y="{foot + 76}">{page.Text(Messages.Phrase("shifts.axis", unit.Symbol))}</text>"""));
        page.Figure(svg + "</svg>", caption);
    }
}
