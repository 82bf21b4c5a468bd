using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Numbers;

namespace Fineltra.Formats.Text;

/// <summary>
/// Copies a text file with the numbers that a scanner marks moved. They all get the same decimals: the most that any coordinate
/// of the file has, and at least millimetres. The first coordinates set them; a later one with more makes the walk start over.
/// </summary>
internal sealed class TextRewriter(InputFile file, FormatOptions options)
{
    private int _decimals = options.Decimals ?? options.MillimetreDecimals;

    public void Rewrite(Walk walk, TextScanner scanner)
    {
        using var source = new TextSource(file);
        using Stream copy = walk.CreateCopy(file);
        Stream output = source.StartCopy(copy);
        bool decimalsUsed = false;
        long reported = 0;
        Relay.Run(walk.Threads, () => new Runner(Read, walk, output, rewriteAll: options.Decimals is not null));

        int? Read(TextChunk chunk)
        {
            if (source.AtEnd)
            {
                return null;
            }

            walk.Begin(chunk.Batch, file);
            int taken = source.Scan(chunk, scanner);
            if (options.Decimals is null && Raise(chunk.MostDecimals) && decimalsUsed)
            {
                Raise(source.Survey(scanner, walk.Cancellation));
                throw new StartOverException();
            }

            decimalsUsed |= chunk.Batch.Count > 0;
            chunk.Batch.Decimals = _decimals;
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

    private sealed class Runner(Func<TextChunk, int?> read, Walk walk, Stream output, bool rewriteAll) : IRelayRunner
    {
        private readonly TextChunk _chunk = new();
        private readonly TextSplicer _splicer = new(rewriteAll);
        private int? _taken;

        public bool Read() => (_taken = read(_chunk)) is not null;

        public void Work()
        {
            walk.Move(_chunk.Batch);
            _splicer.Splice(_chunk, _taken.GetValueOrDefault());
        }

        public void Write() => output.Write(_splicer.Result);
    }
}
