using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Numbers;

namespace Fineltra.Formats.Text;

/// <summary>
/// Copies a text file with the numbers that a scanner marks moved. They all get the same decimals: the most that any coordinate
/// of the file has, and at least millimetres. The first coordinates set them; a later one with more makes the walk start over.
/// A format that is <paramref name="unrounded"/> gets decimals only from <c>--decimals</c>, and otherwise every digit of each double.
/// </summary>
internal sealed class TextRewriter(InputFile file, FormatOptions options, bool unrounded = false)
{
    private int _decimals = options.Decimals ?? options.MillimetreDecimals;

    /// <summary>The values are null if the walk replaces none.</summary>
    public void Rewrite(WritingWalk walk, TextScanner scanner, ValueEdits? values)
    {
        using var source = new TextSource(file);
        using Stream copy = walk.CreateCopy(file);
        Stream output = source.StartCopy(copy);
        Func<TextChunk, int?> next = ChunksOf(source, walk, scanner);
        Relay.Run(walk.Threads, () => new TextRunner(next, scanner, values, walk, output, rewriteAll: options.Decimals is not null));
        if (scanner.MustStartOver)
        {
            throw new StartOverException();
        }

        walk.Log.Replaced += values?.Count ?? 0;
    }

    /// <summary>Hands over the same batches, with the <see cref="MaskedText"/> as their remainder, and writes nothing.</summary>
    public void Read(ReadingWalk walk, TextScanner scanner)
    {
        using var source = new TextSource(file);
        Func<TextChunk, int?> next = ChunksOf(source, walk, scanner);
        for (var chunk = new TextChunk(); next(chunk) is { } taken;)
        {
            if (scanner.MustStartOver)
            {
                source.Survey(scanner, walk.Cancellation);
                throw new StartOverException();
            }

            MaskedText.Append(chunk, taken, scanner.QuotesPlaceholders);
            walk.Move(chunk.Batch);
        }
    }

    /// <summary>A function that fills and scans a chunk, and returns how much of it was taken; null at the end of the file.</summary>
    private Func<TextChunk, int?> ChunksOf(TextSource source, Walk walk, TextScanner scanner)
    {
        bool decimalsUsed = false;
        long reported = 0;
        return Next;

        int? Next(TextChunk chunk)
        {
            if (source.AtEnd)
            {
                return null;
            }

            walk.Begin(chunk.Batch, file);
            int taken = source.Scan(chunk, scanner);
            if (!unrounded && options.Decimals is null && Raise(chunk.MostDecimals) && decimalsUsed)
            {
                Raise(source.Survey(scanner, walk.Cancellation));
                throw new StartOverException();
            }

            decimalsUsed |= chunk.Batch.Count > 0;
            chunk.Batch.Decimals = unrounded ? options.Decimals : _decimals;
            walk.Advance(source.Position - reported);
            reported = source.Position;
            return taken;
        }
    }

    private bool Raise(int decimals)
    {
        int before = _decimals;
        _decimals = Math.Clamp(decimals, before, Rounding.MostDecimals);
        return _decimals > before;
    }

    private sealed class TextRunner(Func<TextChunk, int?> read, TextScanner scanner, ValueEdits? values, Walk walk, Stream output, bool rewriteAll)
        : IRelayRunner
    {
        private readonly TextChunk _chunk = new();
        private readonly TextSplicer _splicer = new(rewriteAll);
        private int? _taken;
        private bool _isWanted;

        private bool SplicesLate => _chunk.Derived is { NeedsEarlierChunks: true };

        public bool Read()
        {
            _taken = read(_chunk);
            _isWanted = !scanner.MustStartOver;
            if (_isWanted && _taken is { } taken)
            {
                values?.AddTo(_chunk, taken);
            }

            return _taken is not null;
        }

        public void Work()
        {
            walk.Move(_chunk.Batch);
            _chunk.Derived?.Follow(_chunk.Batch);
            if (_isWanted && !SplicesLate)
            {
                _splicer.Splice(_chunk, _taken.GetValueOrDefault());
            }
        }

        public void Write()
        {
            if (!_isWanted)
            {
                return;
            }

            if (SplicesLate)
            {
                _splicer.Splice(_chunk, _taken.GetValueOrDefault());
            }

            output.Write(_splicer.Result);
        }
    }
}
