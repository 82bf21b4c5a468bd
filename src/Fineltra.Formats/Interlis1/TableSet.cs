using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis1;

/// <summary>
/// The tables of one walk, and the decision which of their columns are coordinates. It adds to the chosen columns where a guess
/// has missed a row, for the next walk.
/// </summary>
internal sealed class TableSet(InputFile file, FormatOptions options, Dictionary<string, List<ItfPointColumns>> chosen)
{
    private const int MostTables = 5000;
    private const int MostShown = 10;
    private static readonly Catalog Messages = new(typeof(TableSet));

    private readonly OrderedDictionary<string, ItfTable> _tables = [];
    private readonly Dictionary<(ItfTable, RecordTag), ItfTable> _sideTables = [];

    /// <summary>For a result that <c>verify</c> reads: the columns that were moved.</summary>
    public Dictionary<string, List<ItfPointColumns>>? OfOriginal { get; init; }

    /// <summary>The table "Topic.Table". A topic may come several times, and its tables then go on.</summary>
    public ItfTable Named(string name, long line, bool hasId = true)
    {
        if (!_tables.TryGetValue(name, out ItfTable? table))
        {
            List<ItfPointColumns>? pairs = chosen.GetValueOrDefault(name) ?? OfOriginal?.GetValueOrDefault(name);
            if (hasId && pairs?.Find(pair => pair.East == 1 || pair.North == 1) is { } miscounted)
            {
                throw Messages.Refusal("itf.id-column", file.At(line, name), ItfColumnsOption.Spell(name, [miscounted]));
            }

            _tables[name] = table = _tables.Count < MostTables
                ? new(name, hasId ? 2 : 1, pairs, file, options)
                : throw Messages.Refusal("itf.too-many-tables", file.At(line), MostTables);
        }

        return table;
    }

    /// <summary>The PERI, LATT or EDGE rows of a table.</summary>
    public ItfTable Beside(ItfTable table, RecordTag tag, long line)
    {
        if (!_sideTables.TryGetValue((table, tag), out ItfTable? side))
        {
            string suffix = tag == RecordTag.Perimeter ? "PERI" : tag == RecordTag.Edge ? "EDGE" : "LATT";
            _sideTables[(table, tag)] = side = Named($"{table.Name}.{suffix}", line, hasId: tag == RecordTag.Perimeter);
        }

        return side;
    }

    public bool HasDoubts(bool fileHasCoordinates) =>
        _tables.Values.Any(table => table.Chosen is null && Doubtful(table, Certain(table), fileHasCoordinates).Count > 0);

    public Dictionary<string, List<ItfPointColumns>> Columns() => _tables.Values.ToDictionary(table => table.Name, table => table.Chosen ?? Certain(table));

    /// <summary>Decides each table by all its rows, and reports the columns.</summary>
    /// <exception cref="StartOverException">A coordinate column has rows that the guess did not hand over.</exception>
    public void Finish(Walk walk, bool fileHasCoordinates)
    {
        List<Diagnostic> errors = [];
        foreach ((string name, List<ItfPointColumns> pairs) in chosen)
        {
            CheckChosen(name, pairs, errors);
        }

        bool startOver = false;
        foreach (ItfTable table in _tables.Values)
        {
            List<ItfPointColumns> certain = Certain(table);
            if (table.Chosen is { } pairs)
            {
                foreach (ItfPointColumns left in certain.FindAll(pair => !pairs.Exists(pair.Meets)))
                {
                    Place place = file.At(table.Evidence[left.East].FirstFor, table.Name);
                    OptionArgument option = ItfColumnsOption.Spell(table.Name, [left]);
                    walk.Report(Messages.Warning("itf.columns-left", place, left.East, left.North, option));
                }
            }
            else if (Doubtful(table, certain, fileHasCoordinates) is [_, ..] doubtful)
            {
                errors.Add(Question(table, certain, doubtful));
            }
            else if (certain.Exists(pair => !table.Evidence[pair.East].AllTaken))
            {
                chosen[table.Name] = certain;
                startOver = true;
            }

            (table.Chosen ?? certain).ForEach(pair => walk.Log.Columns.Add(new MovedColumns(table.Name, pair.East, pair.North)));
        }

        if (errors.Count > 0)
        {
            throw new FineltraException(errors);
        }

        if (startOver)
        {
            throw new StartOverException();
        }

        WarnOfDoubts(walk);
    }

    /// <summary>Coordinate columns that no neighbouring pair disputes.</summary>
    private static List<ItfPointColumns> Certain(ItfTable table)
    {
        List<ItfPointColumns> pairs = [];
        ReadOnlySpan<PairEvidence> evidence = table.Evidence;
        for (int east = 1; east < table.Width; east++)
        {
            if (evidence[east].IsCoordinate && !evidence[east - 1].HasDecimals && !evidence[east + 1].HasDecimals)
            {
                pairs.Add(new(east, east + 1));
            }
        }

        return pairs;
    }

    private static List<ItfPointColumns> Doubtful(ItfTable table, List<ItfPointColumns> certain, bool fileHasCoordinates)
    {
        List<ItfPointColumns> pairs = [];
        for (int east = 1; east < table.Width; east++)
        {
            if (table.Evidence[east].IsCandidate(fileHasCoordinates) && !certain.Exists(new ItfPointColumns(east, east + 1).Meets))
            {
                pairs.Add(new(east, east + 1));
            }
        }

        return pairs;
    }

    private void WarnOfDoubts(Walk walk)
    {
        var unlikely = new UnlikelyPoints(_tables.Values);
        Dictionary<string, List<ItfPointColumns>> named = ItfColumnsOption.Parse(options.Columns, file);
        foreach (ItfTable table in _tables.Values)
        {
            if (table.KeptPlaceholders is ( > 0 and long count, long line))
            {
                walk.Report(Messages.Warning("itf.placeholders", file.At(line, table.Name), count));
            }

            List<ItfPointColumns> guessed = named.ContainsKey(table.Name) ? [] : Certain(table);
            foreach (ItfPointColumns pair in guessed)
            {
                if (unlikely.ReasonAgainst(table, pair) is { } reason)
                {
                    Place place = file.At(table.Evidence[pair.East].FirstFor, table.Name);
                    OptionArgument with = ItfColumnsOption.Spell(table.Name, guessed);
                    OptionArgument without = ItfColumnsOption.Spell(table.Name, [.. guessed.Except([pair])]);
                    walk.Report(Messages.Warning("itf.unlikely-columns", place, pair.East, pair.North, reason, without, with));
                }
            }
        }
    }

    private Diagnostic Question(ItfTable table, List<ItfPointColumns> certain, List<ItfPointColumns> doubtful)
    {
        // Of pairs that share a column, offer the one with more positions.
        List<ItfPointColumns> offered = [.. certain];
        foreach (ItfPointColumns pair in doubtful.OrderByDescending(pair => table.Evidence[pair.East].Positions))
        {
            if (!offered.Exists(pair.Meets))
            {
                offered.Add(pair);
            }
        }

        ItfPointColumns first = offered[certain.Count];
        PairEvidence evidence = table.Evidence[first.East];
        Phrase reason = evidence.Positions + evidence.Foreign == 0 ? Messages.Phrase("itf.doubt.damaged", evidence.FirstFor)
            : evidence.FirstAgainst > 0 ? Messages.Phrase("itf.doubt.mixed", evidence.FirstFor, evidence.FirstAgainst)
            : !evidence.HasDecimals ? Messages.Phrase("itf.doubt.whole")
            : Messages.Phrase("itf.doubt.shared");
        return Messages.Error(
            "itf.ambiguous-columns",
            file.At(evidence.FirstAgainst > 0 ? evidence.FirstAgainst : evidence.FirstFor, table.Name),
            string.Join("; ", doubtful),
            reason,
            ItfColumnsOption.Spell(table.Name, offered),
            ItfColumnsOption.Spell(table.Name, certain));
    }

    private void CheckChosen(string name, List<ItfPointColumns> pairs, List<Diagnostic> errors)
    {
        if (!_tables.TryGetValue(name, out ItfTable? table))
        {
            string end = name[(name.LastIndexOf('.') + 1)..];
            IEnumerable<string> likeliest = _tables.Keys.OrderBy(other => !other.Contains(end, StringComparison.OrdinalIgnoreCase));
            string shown = Catalog.List(likeliest, MostShown);
            errors.Add(Messages.Error("itf.unknown-table", file.At(), name, shown));
        }
        else if (table.Width >= 0 && pairs.Exists(pair => Math.Max(pair.East, pair.North) > table.Width))
        {
            errors.Add(Messages.Error("itf.no-such-column", file.At(0, name), table.Width));
        }
    }
}
