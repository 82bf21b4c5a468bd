using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Meshing.Pairs;

/// <summary>The pairs of old and re-measured positions that a mesh is built from, tested with or refined by.</summary>
internal sealed record PairList(IReadOnlyList<PointPair> Pairs, IReadOnlyList<Diagnostic> Notes)
{
    private static readonly Catalog Messages = new(typeof(PairList));

    public static PairList Read(PairRequest request)
    {
        PairList list = request.NewList is null ? FromOne(request) : Join(request, request.NewList);
        return list.Pairs.Count > 0 ? list : throw Messages.Refusal("pairs.none", new(request.List));
    }

    /// <summary>A name that is not in the list is refused: mistyped, it would leave a blunder in the mesh.</summary>
    public PairList Without(IReadOnlyCollection<string> names)
    {
        var place = new Place(Pairs[0].Place.File);
        return names.Except(Pairs.Select(pair => pair.Name)).FirstOrDefault() is { } unknown ? throw Messages.Refusal("pairs.no-such-name", place, unknown)
            : Pairs.ExceptBy(names, pair => pair.Name).ToList() is { Count: > 0 } kept ? this with { Pairs = kept }
            : throw Messages.Refusal("pairs.none", place);
    }

    /// <summary>The mean of the dates, as the regulation's chapter 2 asks. The option is the one that would stand in for it.</summary>
    public DateOnly MeanDate(string option)
    {
        const int MostDays = 3 * 366;
        if (Pairs.FirstOrDefault(pair => pair.Date is null) is { } undated)
        {
            throw Messages.Refusal("pairs.no-date", undated.Place, option);
        }

        // One mistyped year would move the mean without a trace.
        PointPair first = Pairs.MinBy(pair => pair.Date)!, last = Pairs.MaxBy(pair => pair.Date)!;
        return last.Date!.Value.DayNumber - first.Date!.Value.DayNumber > MostDays
            ? throw Messages.Refusal("pairs.dates-apart", new(last.Place.File), first.Name, first.Date, last.Name, last.Date, option)
            : DateOnly.FromDayNumber((int)Math.Round(Pairs.Average(pair => pair.Date!.Value.DayNumber)));
    }

    /// <summary>The new positions must be in the frame that the mesh leads to.</summary>
    public void ThrowUnlessIn(Frame target)
    {
        if (target != Frame.Other && Switzerland.FrameOf(Pairs[0].Target) != target)
        {
            throw Messages.Refusal("pairs.not-target-frame", Pairs[0].Place, Pairs[0].Target, target.Name());
        }
    }

    private static PairList FromOne(PairRequest request)
    {
        var table = PointTable.Read(request.List, request.Columns, positions: 2);
        ThrowIfNamedTwice(table.Points);

        // The old position comes first, unless the titles say otherwise. With --columns, their order holds.
        if (table.NewnessOfFirst == 0
            && table.Points is [{ Positions: [var left, var right] }, ..]
            && (Switzerland.FrameOf(left), Switzerland.FrameOf(right)) == (Frame.LV95, Frame.LV03))
        {
            throw Messages.Refusal("pairs.which-is-old", new(request.List), table.Columns[0], table.Columns[1]);
        }

        (int old, int measured) = table.NewnessOfFirst > 0 ? (1, 0) : (0, 1);
        return new(
            [.. table.Points.Select(point => new PointPair(point.Name, point.Positions[old], point.Positions[measured], point.Place, point.Date))],
            [
                Messages.Note("pairs.columns", new(request.List), table.Columns[old], table.Columns[measured], table.NameColumn),
                .. table.Warnings,
            ]);
    }

    private static PairList Join(PairRequest request, string newList)
    {
        var oldTable = PointTable.Read(request.List, [.. request.Columns.Take(1)], positions: 1);
        var newTable = PointTable.Read(newList, [.. request.Columns.Skip(1)], positions: 1);
        IReadOnlyList<ListedPoint> old = oldTable.Points, measured = newTable.Points;
        ILookup<string, ListedPoint> oldByName = old.ToLookup(point => point.Name), measuredByName = measured.ToLookup(point => point.Name);
        ListedPoint[] joined = [.. measured.Where(point => oldByName.Contains(point.Name))];
        ThrowIfNamedTwice(joined);
        ThrowIfNamedTwice(old.Where(point => measuredByName.Contains(point.Name)));

        List<Diagnostic> notes = [.. oldTable.Warnings, .. newTable.Warnings];
        NoteUnpaired(request.List, old, measuredByName);
        NoteUnpaired(newList, measured, oldByName);
        return new(
            [.. joined.Select(point => new PointPair(point.Name, oldByName[point.Name].First().Positions[0], point.Positions[0], point.Place, point.Date))],
            notes);

        void NoteUnpaired(string file, IReadOnlyList<ListedPoint> points, ILookup<string, ListedPoint> others)
        {
            if (points.Where(point => !others.Contains(point.Name)).Select(point => point.Name).ToList() is { Count: > 0 } names)
            {
                notes.Add(Messages.Note("pairs.unpaired", new(file), names.Count, Catalog.List(names)));
            }
        }
    }

    private static void ThrowIfNamedTwice(IEnumerable<ListedPoint> points)
    {
        Dictionary<string, Place> first = [];
        Diagnostic[] errors = [.. points.Where(point => !first.TryAdd(point.Name, point.Place))
            .Select(point => Messages.Error("pairs.same-name", point.Place, point.Name, first[point.Name].Line))];
        if (errors.Length > 0)
        {
            throw new FineltraException(errors);
        }
    }
}
