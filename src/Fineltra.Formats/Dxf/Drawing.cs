using Fineltra.Files;
using Fineltra.Formats.Dxf.Entities;
using Fineltra.Formats.Dxf.Groups;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Dxf;

/// <summary>One DXF file. A rewriting guesses that all blocks are local, and starts over if one may not be.</summary>
internal sealed class Drawing(InputFile file, FormatOptions options, bool isBinary) : DataSet
{
    private readonly Blocks _blocks = new();
    private readonly Turning? _turning = options.Turn is { } map ? new(map) : null;

    public override void Rewrite(Walk walk)
    {
        using var pass = new Pass(this, walk);
        using Stream copy = walk.CreateCopy(file);
        Stream output = pass.Groups.StartCopy(copy);
        Relay.Run(walk.Threads, () => new Runner(pass, NewReaders(onlyReads: false), walk, output));
        if (pass.Finish())
        {
            throw new StartOverException();
        }
    }

    public override void Read(Walk walk)
    {
        Readers readers = NewReaders(onlyReads: true);
        Piece piece = readers.Moves.Piece;

        // A comparison would stumble over a wrong guess before the walk has found it out.
        if (!_blocks.IsSettled)
        {
            using var survey = new Pass(this, walk) { Records = { OnlySurveys = true } };
            while (survey.Next(readers))
            {
            }

            survey.Finish();
        }

        using var pass = new Pass(this, walk);
        while (pass.Next(readers))
        {
            for (int i = 0, addition = 0; i < piece.Records.Count; i++)
            {
                GroupRemainder.Append(piece, piece.Records[i], readers.Moves.Counts[i], ref addition);
            }

            walk.Move(piece.Batch);
        }

        pass.Finish();
    }

    public override IEnumerable<DataObject> ObjectsIn(Stream remainder) => GroupRemainder.ObjectsIn(remainder, isBinary);

    private InputFile File => file;

    private FormatOptions Options => options;

    private Readers NewReaders(bool onlyReads)
    {
        var moves = new Moves(new(file));
        return new(moves, new(moves, options, _turning, onlyReads), new(moves, options, _turning));
    }

    /// <summary>The part of a walk that goes through the file in order.</summary>
    private sealed class Pass(Drawing drawing, Walk walk) : IDisposable
    {
        private long _reported;

        public GroupReader Groups { get; } = new(drawing.File);

        public RecordScanner Records { get; } = new(drawing.File, drawing.Options, walk, drawing._blocks);

        public bool Next(Readers readers)
        {
            Piece piece = readers.Moves.Piece;
            if (!Groups.Fill(piece))
            {
                return false;
            }

            walk.Begin(piece.Batch, drawing.File);
            (piece.Batch.Decimals, piece.Batch.RefitsArcs) = (drawing.Options.Decimals, true);
            Records.Scan(readers);
            walk.Advance(Records.OnlySurveys ? 0 : Groups.Position - _reported);
            _reported = Groups.Position;
            return true;
        }

        /// <summary>True if it was only a survey.</summary>
        public bool Finish()
        {
            if (!drawing._blocks.IsSettled)
            {
                drawing._blocks.Settle();
            }

            if (!Records.OnlySurveys)
            {
                Records.Notices.Tell(walk, drawing._blocks, drawing._turning);
            }

            return Records.OnlySurveys;
        }

        public void Dispose() => Groups.Dispose();
    }

    private sealed class Runner(Pass pass, Readers readers, Walk walk, Stream output) : IRelayRunner
    {
        private readonly PieceWriter _writer = new();

        public bool Read()
        {
            while (pass.Next(readers))
            {
                if (!pass.Records.OnlySurveys)
                {
                    return true;
                }
            }

            return false;
        }

        public void Work()
        {
            walk.Move(readers.Moves.Piece.Batch);
            readers.Moves.Apply();
            _writer.Write(readers.Moves.Piece);
        }

        public void Write() => output.Write(_writer.Result);
    }
}
