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
internal sealed class Table(string name, int firstColumn, List<ColumnPair>? chosen, InputFile file, FormatOptions options)
{
    private static readonly Catalog Messages = new(typeof(Table));

    private readonly int[] _markOrder = chosen is null ? [] : InOrderOfText(chosen);
    private readonly (int Vertex, Number Number)[] _read = new (int, Number)[2 * (chosen?.Count ?? 0)];
    private PairEvidence[] _evidence = [];

    public string Name => name;

    public List<ColumnPair>? Chosen => chosen;

    /// <summary>The columns of its widest row; -1 if it has no row.</summary>
    public int Width => _evidence.Length - 1;

    /// <summary>By the column of east.</summary>
    public ReadOnlySpan<PairEvidence> Evidence => _evidence;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(TextChunk chunk, Record row)
    {
        if (row.Count > _evidence.Length)
        {
            Widen(row);
        }

        ReadOnlySpan<byte> text = chunk.PaddedText;
        Field eastField = row[firstColumn];
        bool eastIsNumber = eastField.TryRead(text, out Number east);
        for (int column = firstColumn, free = 0; column < row.Count; column++)
        {
            Field northField = row[column + 1];
            bool northIsNumber = northField.TryRead(text, out Number north);
            ref PairEvidence pair = ref _evidence[column];
            bool areNumbers = eastIsNumber && northIsNumber;
            if (areNumbers && options.CouldBePosition(east.Value, north.Value))
            {
                CountPosition(ref pair, east, north, row.LineOf(eastField));
                if (chosen is null && pair.HasDecimals && column >= free)
                {
                    int vertex = chunk.Batch.Add(east.Value, north.Value, VertexKind.Point, row.LineOf(eastField));
                    eastField.Mark(chunk, EditKind.East, vertex, east);
                    northField.Mark(chunk, EditKind.North, vertex, north);
                    pair.Taken++;
                    free = column + 2;
                }
            }
            else if (!(eastField.IsNull(text) && northField.IsNull(text)))
            {
                pair.FirstAgainst = pair.FirstAgainst > 0 ? pair.FirstAgainst : row.LineOf(eastField);
                if ((eastIsNumber && IsHalf(east, northField, text)) || (northIsNumber && IsHalf(north, eastField, text)))
                {
                    pair.Damaged++;
                    pair.FirstFor = pair.FirstFor > 0 ? pair.FirstFor : row.LineOf(eastField);
                }
                else
                {
                    (areNumbers && east.Value == north.Value ? ref pair.Placeholders : ref pair.Others)++;
                }
            }

            (eastField, east, eastIsNumber) = (northField, north, northIsNumber);
        }

        if (chosen is not null)
        {
            TakeChosen(chunk, row, chosen);
        }
    }

    private static bool HasDecimals(Number number) => number.Decimals > 0 || number.Style.ExponentDigits > 0;

    /// <summary>Indexes east, north, east, north … of the pairs by their columns.</summary>
    private static int[] InOrderOfText(List<ColumnPair> pairs) =>
        [.. Enumerable.Range(0, 2 * pairs.Count).OrderBy(i => i % 2 == 0 ? pairs[i / 2].East : pairs[i / 2].North)];

    /// <summary>At least five digits before the decimal mark, or nine where the mark is lost, with at most one stray letter.</summary>
    private static bool ResemblesCoordinate(ReadOnlySpan<byte> value)
    {
        int mark = value.LastIndexOfAny((byte)'.', (byte)',');
        int strays = mark < 0 ? 0 : -1;
        foreach (byte letter in value)
        {
            strays += char.IsAsciiDigit((char)letter) ? 0 : 1;
        }

        return strays <= 1 && (mark < 0 ? value.Length >= 9 : mark >= 5);
    }

    /// <summary>Whether a number is the east or the north of a place in the mesh, and its neighbour looks like the other half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsHalf(Number number, Field neighbour, ReadOnlySpan<byte> text) =>
        neighbour.Length >= 7 && HasDecimals(number) && ResemblesCoordinate(neighbour.In(text))
        && (options.CouldBePosition(number.Value, options.Area.Centre.North) || options.CouldBePosition(options.Area.Centre.East, number.Value));

    private void CountPosition(ref PairEvidence pair, Number east, Number north, long line)
    {
        pair.FirstFor = pair.FirstFor > 0 ? pair.FirstFor : line;
        pair.EastHasDecimals |= HasDecimals(east);
        pair.NorthHasDecimals |= HasDecimals(north);
        bool isForeign = !HasDecimals(east) && !HasDecimals(north) && !options.Area.Contains(east.Value, north.Value)
            && Switzerland.FrameOf(new(east.Value, north.Value)) is var frame && frame != Frame.Other && frame != options.SourceFrame;
        (isForeign ? ref pair.Foreign : ref pair.Positions)++;
    }

    private void Widen(Record row)
    {
        if (row.Count > Record.MostColumns + 1)
        {
            throw Messages.Refusal("itf.too-many-columns", file.At(row.FirstLine, name), Record.MostColumns);
        }

        Array.Resize(ref _evidence, row.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeChosen(TextChunk chunk, Record row, List<ColumnPair> pairs)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        for (int i = 0; i < pairs.Count; i++)
        {
            Field eastField = row[pairs[i].East], northField = row[pairs[i].North];
            int vertex = -1;
            Number north = default;
            if (eastField.TryRead(text, out Number east) && northField.TryRead(text, out north))
            {
                vertex = chunk.Batch.Add(east.Value, north.Value, VertexKind.Point, row.LineOf(eastField));
            }
            else if (!(eastField.IsNull(text) && northField.IsNull(text)))
            {
                throw NotAPoint(text, row, pairs[i]);
            }

            (_read[2 * i], _read[(2 * i) + 1]) = ((vertex, east), (vertex, north));
        }

        foreach (int i in _markOrder)
        {
            if (_read[i] is (>= 0 and int vertex, Number number))
            {
                row[i % 2 == 0 ? pairs[i / 2].East : pairs[i / 2].North].Mark(chunk, i % 2 == 0 ? EditKind.East : EditKind.North, vertex, number);
            }
        }
    }

    private FineltraException NotAPoint(ReadOnlySpan<byte> text, Record row, ColumnPair pair)
    {
        Field east = row[pair.East], north = row[pair.North];
        string? id = firstColumn > 1 ? TextEncodings.Excerpt(row[1].In(text)) : null;
        Place place = file.At(row.LineOf(east.TryRead(text, out _) && north.Length > 0 ? north : east), name, id);
        return Messages.Refusal(
            "itf.point", place, pair.East, pair.North, TextEncodings.Excerpt(east.In(text)), TextEncodings.Excerpt(north.In(text)), name);
    }
}
