using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;

namespace Fineltra.Jobs.Reading;

/// <summary>Reads a data set on a thread of its own, a few batches ahead of whoever takes them, as they are or as whole objects.</summary>
internal sealed class DataReader : IDisposable
{
    private const int Ahead = 4;

    private readonly DataSet _data;
    private readonly InputFile _file;
    private readonly Movement? _movement;
    private readonly StepTally[] _tallies;
    private readonly CancellationTokenSource _stop;
    private readonly BlockingCollection<BatchCopy> _ready = new(Ahead);
    private readonly ConcurrentQueue<BatchCopy> _spare = new();
    private readonly Thread _thread;
    private ExceptionDispatchInfo? _failure;

    public DataReader(DataSet data, InputFile file, ReadingOptions options)
    {
        (_data, _file, _movement, _tallies) = (data, file, options.Movement, options.Movement?.Chain.NewTallies() ?? []);
        _stop = CancellationTokenSource.CreateLinkedTokenSource(options.Cancellation);
        Walk = new(Take, options.Advance)
        {
            Leave = options.Leave,
            Densifier = options.Densifier,
            Attributes = options.Attributes,
            Warp = options.Warp,
            Cancellation = _stop.Token,
        };
        _thread = new(Read) { IsBackground = true };
        _thread.Start();
    }

    /// <summary>Complete once all has been taken.</summary>
    public ReadingWalk Walk { get; }

    /// <summary>Null at the end. It throws what the format has thrown.</summary>
    public BatchCopy? Next()
    {
        if (_ready.TryTake(out BatchCopy? copy, Timeout.Infinite))
        {
            return copy;
        }

        _failure?.Throw();
        return null;
    }

    /// <summary>Gives back a batch that is no longer needed.</summary>
    public void Recycle(BatchCopy copy) => _spare.Enqueue(copy);

    public IEnumerable<Feature> Features() => MovedFeatures().Select(each => each.Feature);

    /// <summary>The moved coordinates are empty unless the reading has a movement.</summary>
    public IEnumerable<(Feature Feature, Position[] Moved)> MovedFeatures()
    {
        using var stream = new RemainderStream(this);
        foreach (DataObject found in _movement is null ? _data.ObjectsIn(stream) : _data.ObservedIn(stream))
        {
            yield return stream.Complete(found, _file, _movement is not null);
        }

        stream.ThrowIfAnyIsLeft();
    }

    public void Dispose()
    {
        _stop.Cancel();
        _thread.Join();
        _stop.Dispose();
        _ready.Dispose();
    }

    private void Read()
    {
        try
        {
            _data.Read(Walk);
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
        }

        _ready.CompleteAdding();
    }

    private void Take(CoordinateBatch batch)
    {
        _movement?.Move(batch, _tallies);
        BatchCopy copy = _spare.TryDequeue(out BatchCopy? spare) ? spare : new();
        copy.Fill(batch, isMoved: _movement is not null);
        _ready.Add(copy, _stop.Token);
    }
}
