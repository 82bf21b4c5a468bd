using System.Text.RegularExpressions;
using Fineltra.Texts;

namespace Fineltra.Quality.Pairs;

/// <summary>The pairs of old and re-measured positions that a mesh is built from, tested with or refined by.</summary>
internal sealed partial record PairList(IReadOnlyList<PointPair> Pairs, IReadOnlyList<Diagnostic> Notes)
{
    private static readonly Catalog Messages = new(typeof(PairList));

    /// <summary>The mean of the dates, as the regulation's chapter 2 asks; null unless every pair has one.</summary>
    public DateOnly? MeanDate =>
        Pairs.All(pair => pair.Date is not null) ? DateOnly.FromDayNumber((int)Math.Round(Pairs.Average(pair => pair.Date!.Value.DayNumber))) : null;

    public static PairList Read(PairRequest request)
    {
        PairList list = request.NewList is null ? FromOne(request) : Join(request, request.NewList);
        return list.Pairs.Count > 0 ? list : throw Messages.Refusal("pairs.none", new(request.List));
    }

    private static PairList FromOne(PairRequest request)
    {
        var table = PointTable.Read(request.List, request.Columns, positions: 2);
        ThrowIfNamedTwice(table.Points);

        // The old position comes first, unless the titles say otherwise. With --columns, their order holds.
        bool swapped = request.Columns.Count == 0 && IsNew(table.Titles[0]) && !IsNew(table.Titles[1]);
        (int old, int measured) = swapped ? (1, 0) : (0, 1);
        return new(
            [.. table.Points.Select(point => new PointPair(point.Name, point.Positions[old], point.Positions[measured], point.Place, point.Date))],
            [Messages.Note("pairs.columns", new(request.List), table.Titles[old], table.Titles[measured])]);

        static bool IsNew(string title) => NewWords().IsMatch(title);
    }

    private static PairList Join(PairRequest request, string newList)
    {
        IReadOnlyList<ListedPoint> old = PointTable.Read(request.List, [.. request.Columns.Take(1)], positions: 1).Points;
        IReadOnlyList<ListedPoint> measured = PointTable.Read(newList, [.. request.Columns.Skip(1)], positions: 1).Points;
        ILookup<string, ListedPoint> oldByName = old.ToLookup(point => point.Name), measuredByName = measured.ToLookup(point => point.Name);
        ListedPoint[] joined = [.. measured.Where(point => oldByName.Contains(point.Name))];
        ThrowIfNamedTwice(joined);
        ThrowIfNamedTwice(old.Where(point => measuredByName.Contains(point.Name)));

        List<Diagnostic> notes = [];
        NoteUnpaired(request.List, old, measuredByName);
        NoteUnpaired(newList, measured, oldByName);
        return new([.. joined.Select(point => new PointPair(point.Name, oldByName[point.Name].First().Positions[0], point.Positions[0], point.Place, point.Date))], notes);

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

    [GeneratedRegex("neu|new|soll|ziel|target|gnss|gps|nouv|nuov", RegexOptions.IgnoreCase)]
    private static partial Regex NewWords();
}
