using System.Runtime.CompilerServices;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Geometry;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis1;

/// <summary>
/// The rows of one table in one walk. It counts what each two neighbouring columns hold. Until its coordinate columns are chosen,
/// it hands over the positions that have decimals as a guess, which <see cref="TableSet"/> then holds against all rows.
/// </summary>
internal sealed class ItfTable(string name, int firstColumn, List<ItfPointColumns>? chosen, InputFile file, FormatOptions options)
{
    private static readonly Catalog Messages = new(typeof(ItfTable));

    private readonly int[] _markOrder = chosen is null ? [] : InOrderOfText(chosen);
    private readonly (int Vertex, Number Number)[] _read = new (int, Number)[2 * (chosen?.Count ?? 0)];
    private readonly Extent _area = options.Area;

    /// <summary>No coordinate has fewer letters. Most values of a row are short codes, which then need not be read.</summary>
    private readonly int _shortest = Math.Min(options.Area.West, options.Area.South) >= 20_000 ? 5 : 1;
    private PairEvidence[] _evidence = [];
    private Extent _lines = Extent.Empty;

    public string Name => name;

    public List<ItfPointColumns>? Chosen => chosen;

    /// <summary>The columns of its widest row; -1 if it has no row.</summary>
    public int Width => _evidence.Length - 1;

    /// <summary>By the column of east.</summary>
    public ReadOnlySpan<PairEvidence> Evidence => _evidence;

    /// <summary>Where its points in millimetres lie, and the ends of such lines that came just before one of its rows.</summary>
    public Extent Surveyed()
    {
        Extent extent = _lines;
        foreach (PairEvidence pair in _evidence)
        {
            extent = pair.HasMillimetres ? extent.With(pair.Extent) : extent;
        }

        return extent;
    }

    /// <summary>The placeholders, such as 0 0, that stay in its chosen columns.</summary>
    public CountedLines KeptPlaceholders { get; private set; }

    public void Take(TextChunk chunk, Record row)
    {
        NoteEndOfLine(chunk.Batch);
        if (row.Count > _evidence.Length)
        {
            Widen(row);
        }

        ReadOnlySpan<byte> text = chunk.PaddedText;
        ReadOnlySpan<ItfField> fields = row.Fields;
        for (int column = firstColumn, free = 0; column < fields.Length; column++)
        {
            ItfField east = fields[column], north = column + 1 < fields.Length ? fields[column + 1] : default;
            ref PairEvidence pair = ref _evidence[column];
            long taken = pair.Taken;
            if (east.Length >= _shortest && north.Length >= _shortest && Weigh(chunk, row, column, chosen is null && column >= free))
            {
                free = pair.Taken > taken ? column + 2 : free;
            }
            else if (!(east.IsNull(text) && north.IsNull(text)))
            {
                bool same = east.Length == north.Length && text[east.Start] == text[north.Start]
                    && (east.Length == 1 || east.In(text).SequenceEqual(north.In(text)));
                pair.CountOther(row.LineOf(east), isPlaceholder: same);
            }
        }

        if (chosen is not null)
        {
            TakeChosen(chunk, row, chosen);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasDecimals(Number number) => number.Decimals > 0 || number.Style.ExponentDigits > 0;

    /// <summary>The values of the pairs are counted east, north, east, north …</summary>
    private static int ColumnOf(List<ItfPointColumns> pairs, int value) => value % 2 == 0 ? pairs[value / 2].East : pairs[value / 2].North;

    private static int[] InOrderOfText(List<ItfPointColumns> pairs) =>
        [.. Enumerable.Range(0, 2 * pairs.Count).OrderBy(i => ColumnOf(pairs, i))];

    /// <summary>At least five digits before the decimal mark, or nine where the mark is lost, with at most one stray letter.</summary>
    private static bool ResemblesCoordinate(ReadOnlySpan<byte> value)
    {
        if (value.Length < 7)
        {
            return false;
        }

        int mark = value.LastIndexOfAny((byte)'.', (byte)',');
        int strays = mark < 0 ? 0 : -1;
        foreach (byte letter in value)
        {
            strays += char.IsAsciiDigit((char)letter) ? 0 : 1;
        }

        return strays <= 1 && (mark < 0 ? value.Length >= 9 : mark >= 5);
    }

    private void NoteEndOfLine(CoordinateBatch batch)
    {
        if (batch.Kinds is [.., VertexKind.Next] && new Position(batch.East[^1], batch.North[^1]) is var end && !_lines.Contains(end)
            && Math.Round(end.East, 2) != end.East)
        {
            _lines = _lines.With(end);
        }
    }

    /// <summary>Counts two neighbouring values of a row if they are a position, sound, damaged or unknown, and tells whether they are.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Weigh(TextChunk chunk, Record row, int column, bool mayTake)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        ItfField eastField = row[column], northField = row[column + 1];
        bool eastIsNumber = eastField.TryRead(text, out Number east), northIsNumber = northField.TryRead(text, out Number north);
        ref PairEvidence pair = ref _evidence[column];
        long line = row.LineOf(eastField);
        if (!eastIsNumber || !northIsNumber
            || !(_area.Contains(east.Value, north.Value) || options.CouldBePosition(east.Value, north.Value)))
        {
            if (eastIsNumber && northIsNumber && options.IsPlaceholder(east.Value, north.Value))
            {
                pair.CountOther(line, isPlaceholder: true);
                return true;
            }

            bool isDamaged = (HasDecimals(east) && IsHalf(east.Value, northField.In(text)))
                || (HasDecimals(north) && IsHalf(north.Value, eastField.In(text)))
                || (!eastIsNumber && !northIsNumber && IsPosition(eastField.In(text).Trim("\"'"u8), northField.In(text).Trim("\"'"u8)));
            if (isDamaged)
            {
                pair.CountDamaged(line);
            }

            return isDamaged;
        }

        bool isForeign = !HasDecimals(east) && !HasDecimals(north) && IsForeign(east.Value, north.Value);
        pair.CountPosition(line, east, north, isForeign);
        if (mayTake && pair.HasDecimals)
        {
            int vertex = chunk.Batch.Add(east.Value, north.Value, VertexKind.Point, line);
            eastField.Mark(chunk, EditKind.East, vertex, east);
            northField.Mark(chunk, EditKind.North, vertex, north);
            pair.Taken++;
        }

        return true;
    }

    /// <summary>Whether a number is the east or the north of a place near the mesh, and its neighbour looks like the other half.</summary>
    private bool IsHalf(double number, ReadOnlySpan<byte> neighbour) => ResemblesCoordinate(neighbour)
        && (options.CouldBePosition(number, _area.Centre.North) || options.CouldBePosition(_area.Centre.East, number));

    private bool IsPosition(ReadOnlySpan<byte> eastText, ReadOnlySpan<byte> northText) => ResemblesCoordinate(eastText) && ResemblesCoordinate(northText)
        && NumberReader.TryReadEither(eastText, out Number east) && NumberReader.TryReadEither(northText, out Number north)
        && HasDecimals(east) && options.CouldBePosition(east.Value, north.Value);

    private bool IsForeign(double east, double north) => !_area.Contains(east, north)
        && Switzerland.FrameOf(new(east, north)) is not Frame.Other and var frame && frame != options.SourceFrame;

    private void Widen(Record row)
    {
        if (row.Count > Record.MostColumns + 1)
        {
            throw Messages.Refusal("itf.too-many-columns", file.At(row.FirstLine, name), Record.MostColumns);
        }

        Array.Resize(ref _evidence, row.Count);
    }

    private void TakeChosen(TextChunk chunk, Record row, List<ItfPointColumns> pairs)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        for (int i = 0; i < pairs.Count; i++)
        {
            ItfField eastField = row[pairs[i].East], northField = row[pairs[i].North];
            int vertex = -1;
            Number north = default;
            if (eastField.TryRead(text, out Number east) && northField.TryRead(text, out north))
            {
                vertex = AddOrKeep(chunk, east.Value, north.Value, row.LineOf(eastField));
            }
            else if (!(eastField.IsNull(text) && northField.IsNull(text)))
            {
                throw NotAPoint(text, row, pairs[i]);
            }

            (_read[2 * i], _read[(2 * i) + 1]) = ((vertex, east), (vertex, north));
        }

        foreach (int i in _markOrder)
        {
            if (_read[i] is ( >= 0 and int vertex, Number number))
            {
                row[ColumnOf(pairs, i)].Mark(chunk, i % 2 == 0 ? EditKind.East : EditKind.North, vertex, number);
            }
        }
    }

    /// <summary>The vertex; -1 for a placeholder that stays.</summary>
    private int AddOrKeep(TextChunk chunk, double east, double north, long line)
    {
        if (_area.Contains(east, north) || !options.KeepsPlaceholder(east, north))
        {
            return chunk.Batch.Add(east, north, VertexKind.Point, line);
        }

        KeptPlaceholders = KeptPlaceholders.With(line);
        return -1;
    }

    private FineltraException NotAPoint(ReadOnlySpan<byte> text, Record row, ItfPointColumns pair)
    {
        ItfField east = row[pair.East], north = row[pair.North];
        string? id = firstColumn > 1 ? TextEncodings.Excerpt(row[1].In(text)) : null;
        Place place = file.At(row.LineOf(east.TryRead(text, out _) && north.Length > 0 ? north : east), name, id);
        return Messages.Refusal(
            "itf.point", place, pair.East, pair.North, TextEncodings.Excerpt(east.In(text)), TextEncodings.Excerpt(north.In(text)), name);
    }
}
