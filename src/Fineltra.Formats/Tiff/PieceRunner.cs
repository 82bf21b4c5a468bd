using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Tiff;

/// <summary>One thread's share of the pieces of an image.</summary>
internal abstract class PieceRunner : IRelayRunner
{
    private Func<Window?> _next = () => null;

    protected Window Piece { get; private set; }

    public static void Run(Walk walk, IEnumerable<Window> pieces, Func<PieceRunner> newRunner)
    {
        using IEnumerator<Window> each = pieces.GetEnumerator();
        Relay.Run(walk.Threads, () =>
        {
            PieceRunner runner = newRunner();
            runner._next = () =>
            {
                walk.Cancellation.ThrowIfCancellationRequested();
                return each.MoveNext() ? each.Current : null;
            };
            return runner;
        });
    }

    public bool Read() => (Piece = _next() ?? default) != default;

    public abstract void Work();

    public abstract void Write();
}
