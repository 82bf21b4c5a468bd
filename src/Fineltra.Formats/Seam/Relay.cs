using System.Runtime.ExceptionServices;

namespace Fineltra.Formats.Seam;

/// <summary>One thread's share of a <see cref="Relay"/>, with the buffers for one piece of the data at a time.</summary>
internal interface IRelayRunner
{
    /// <summary>Takes the next piece; false when there is none. Never runs on two threads at once.</summary>
    bool Read();

    /// <summary>Moves and encodes the piece, beside the other threads.</summary>
    void Work();

    /// <summary>Writes the piece. Runs in the order in which the pieces were read.</summary>
    void Write();
}

/// <summary>
/// Overlaps reading, moving and writing. Each thread carries its own piece through all three stages, so the piece stays in that
/// core's cache and memory is bounded by the number of threads. Of several errors, the first in the data's order is thrown.
/// </summary>
internal sealed class Relay
{
    /// <summary>Reading and writing are each done by one thread at a time, so more than this many would only wait.</summary>
    private const int MostThreads = 8;

    private readonly Lock _reading = new();
    private readonly object _turn = new();
    private readonly List<Thread> _helpers = [];
    private readonly Func<IRelayRunner> _newRunner;
    private readonly int _threads;
    private long _read;
    private long _written;
    private volatile bool _ended;
    private ExceptionDispatchInfo? _failure;

    private Relay(int threads, Func<IRelayRunner> newRunner)
    {
        _threads = Math.Min(threads, MostThreads);
        _newRunner = newRunner;
    }

    public static void Run(int threads, Func<IRelayRunner> newRunner)
    {
        var relay = new Relay(threads, newRunner);
        relay.Carry();
        lock (relay._reading)
        {
            // Whoever was reading has started its last helper by now.
            relay._ended = true;
        }

        relay._helpers.ForEach(helper => helper.Join());
        relay._failure?.Throw();
    }

    private void Carry()
    {
        IRelayRunner? runner = null;
        while (!_ended)
        {
            long ticket = -1;
            ExceptionDispatchInfo? failure = null;
            try
            {
                lock (_reading)
                {
                    if (_ended)
                    {
                        return;
                    }

                    bool more = false;
                    ticket = _read++;
                    try
                    {
                        more = (runner ??= _newRunner()).Read();
                    }
                    finally
                    {
                        if (!more)
                        {
                            _ended = true;
                        }
                    }

                    if (!more)
                    {
                        return;
                    }

                    StartHelper(ticket);
                }

                runner.Work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }

            WriteInTurn(ticket, runner, failure);
        }
    }

    /// <summary>One more thread for each piece after the first, so that a small file starts none.</summary>
    private void StartHelper(long ticket)
    {
        if (ticket > 0 && _helpers.Count + 1 < _threads)
        {
            var helper = new Thread(Carry) { IsBackground = true };
            helper.Start();
            _helpers.Add(helper);
        }
    }

    private void WriteInTurn(long ticket, IRelayRunner? runner, ExceptionDispatchInfo? failure)
    {
        lock (_turn)
        {
            while (_written != ticket)
            {
                Monitor.Wait(_turn);
            }
        }

        try
        {
            if ((_failure ??= failure) is null)
            {
                runner?.Write();
            }
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
        }

        if (_failure is not null)
        {
            _ended = true;
        }

        lock (_turn)
        {
            _written++;
            Monitor.PulseAll(_turn);
        }
    }
}
