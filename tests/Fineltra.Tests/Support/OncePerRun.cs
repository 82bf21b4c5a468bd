namespace Fineltra.Tests.Support;

/// <summary>A running judge, or files that one has made, for all tests. The first test that asks waits for it, and each needs the mark.</summary>
internal sealed class OncePerRun<T>(string judge, Func<T> make)
{
    private readonly Lazy<T> _made = new(make);

    public T Value
    {
        get
        {
            Judges.Require(judge);
            return _made.Value;
        }
    }
}
