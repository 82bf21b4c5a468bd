using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis1;

/// <summary>What speaks against two columns being a point, although their values fit. Sums of money and areas have two decimals at most.</summary>
internal sealed class UnlikelyPoints(IEnumerable<ItfTable> tables)
{
    /// <summary>In metres. The data of a municipality include fixed points of its neighbours.</summary>
    private const double Neighbourhood = 20_000;
    private static readonly Catalog Messages = new(typeof(UnlikelyPoints));

    private readonly Extent _surveyed = SurveyedIn(tables);

    /// <summary>Null if nothing does.</summary>
    public Phrase? ReasonAgainst(ItfTable table, ItfPointColumns pair)
    {
        PairEvidence evidence = table.Evidence[pair.East];
        bool isApart = !_surveyed.IsEmpty && !_surveyed.Grown(Neighbourhood + _surveyed.Width + _surveyed.Height).Holds(evidence.Extent);
        return evidence.HasMillimetres ? null
            : ColumnTitles.SpeaksOfMoney(table.Name[(table.Name.IndexOf('.') + 1)..]) ? Messages.Phrase("itf.unlikely.name")
            : isApart ? Messages.Phrase("itf.unlikely.apart")
            : null;
    }

    /// <summary>Where the file has coordinates in millimetres, as far as the tables have seen them.</summary>
    private static Extent SurveyedIn(IEnumerable<ItfTable> tables)
    {
        Extent extent = Extent.Empty;
        foreach (ItfTable table in tables)
        {
            extent = extent.With(table.Surveyed());
        }

        return extent;
    }
}
