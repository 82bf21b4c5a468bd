using System.Collections;
using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Dxf.Entities;
using Fineltra.Formats.Dxf.Groups;
using Fineltra.Formats.Locks;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Dxf;

/// <summary>
/// One DXF file. A rewriting guesses that all blocks are local, and starts over if one may not be. A result that <c>verify</c> reads
/// has a drawing of its original to itself.
/// </summary>
internal sealed class Drawing(InputFile file, FormatOptions options, bool isBinary, Drawing? original = null) : FileDataSet
{
    private readonly Blocks _ownBlocks = new();
    private readonly Turning? _turning = options.Turn is { } map ? new(map) : null;
    private BitArray? _notes;

    private InputFile File => file;

    /// <summary>What cannot follow a turn was left in the original, and so is left in the result.</summary>
    private FormatOptions Options => original is null ? options : options with { Turn = original.Options.Turn };

    /// <summary>A symbol that has landed on its block's base point does not make that a block in world coordinates.</summary>
    private Blocks Blocks => (original ?? this)._ownBlocks;

    public override void Rewrite(WritingWalk walk)
    {
        EditLocks.WarnOfInput(walk, file, EditLocks.OfAutoCad(file));
        using var pass = new DrawingPass(this, walk);
        using Stream copy = walk.CreateCopy(file);
        Stream output = pass.Groups.StartCopy(copy);
        Relay.Run(walk.Threads, () => new DrawingRunner(pass, NewReaders(new(options.Area), onlyReads: false), walk, output));
        if (pass.Finish())
        {
            throw new StartOverException();
        }
    }

    public override void Read(ReadingWalk walk)
    {
        (original ?? this).SettleBlocks(walk);
        Choices choices = original is null ? new(options.Area) : new(original.Options.Area)
        {
            OfOriginal = () => original.NoteChoices(walk),
            ReachesOrigin = options.CouldBePosition(0, 0),
        };
        Readers readers = NewReaders(choices, onlyReads: true);
        DrawingChunk piece = readers.Moves.Piece;
        using var pass = new DrawingPass(this, walk);
        while (pass.Next(readers))
        {
            readers.Views.Derive(walk.Warp);
            for (int i = 0, addition = 0; i < piece.Records.Count; i++)
            {
                GroupRemainder.Append(piece, piece.Records[i], readers.Moves.Counts[i], ref addition);
            }

            walk.Move(piece.Batch);
        }

        pass.Finish();
    }

    public override IEnumerable<DataObject> ObjectsIn(Stream remainder) => GroupRemainder.ObjectsIn(remainder, isBinary);

    /// <summary>A comparison would stumble over a wrong guess before the walk has found it out.</summary>
    private void SettleBlocks(Walk walk)
    {
        if (!Blocks.IsSettled)
        {
            Skim(walk, new(options.Area), onlySurveys: true);
            Blocks.Settle();
        }
    }

    private BitArray NoteChoices(Walk walk)
    {
        if (_notes is null)
        {
            var choices = new Choices(options.Area) { Notes = new(0) };
            Skim(walk, choices, onlySurveys: false);
            _notes = choices.Notes;
        }

        return _notes;
    }

    /// <summary>Goes through the file, and hands nothing over.</summary>
    private void Skim(Walk walk, Choices choices, bool onlySurveys)
    {
        Readers readers = NewReaders(choices, onlyReads: true);
        using var pass = new DrawingPass(this, walk) { Records = { OnlySurveys = onlySurveys } };
        while (pass.Next(readers))
        {
        }
    }

    private Readers NewReaders(Choices choices, bool onlyReads)
    {
        var moves = new Moves(new(file));
        return new(moves, new(moves, choices, _turning, onlyReads), new(moves.Piece, options, _turning));
    }

    /// <summary>The part of a walk that goes through the file in order.</summary>
    private sealed class DrawingPass(Drawing drawing, Walk walk) : IDisposable
    {
        private readonly int? _decimals = drawing.Options.Decimals;
        private long _reported;

        public GroupReader Groups { get; } = new(drawing.File);

        public RecordScanner Records { get; } = new(drawing.File, drawing.Options, walk, drawing.Blocks);

        public bool Next(Readers readers)
        {
            DrawingChunk piece = readers.Moves.Piece;
            if (!Groups.Fill(piece))
            {
                return false;
            }

            walk.Begin(piece.Batch, drawing.File);
            (piece.Batch.Decimals, piece.Batch.RefitsArcs) = (_decimals, true);
            Records.Scan(readers);
            walk.Advance(Records.OnlySurveys ? 0 : Groups.Position - _reported);
            _reported = Groups.Position;
            return true;
        }

        /// <summary>True if it was only a survey.</summary>
        public bool Finish()
        {
            if (!drawing.Blocks.IsSettled)
            {
                drawing.Blocks.Settle();
            }

            if (!Records.OnlySurveys)
            {
                Records.Notices.Tell(walk, drawing.Blocks, drawing._turning);
                TwoFrames.WarnOfLeftLayers(walk, drawing.File, drawing.Options);
            }

            return Records.OnlySurveys;
        }

        public void Dispose() => Groups.Dispose();
    }

    private sealed class DrawingRunner(DrawingPass pass, Readers readers, Walk walk, Stream output) : IRelayRunner
    {
        private readonly DrawingChunkWriter _writer = new();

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
            readers.Views.Apply();
            _writer.Write(readers.Moves.Piece);
        }

        public void Write() => output.Write(_writer.Result);
    }
}
