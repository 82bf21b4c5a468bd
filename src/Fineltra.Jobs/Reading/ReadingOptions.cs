using Fineltra.Formats.Attributes;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Moving;

namespace Fineltra.Jobs.Reading;

/// <summary>How a <see cref="DataReader"/> walks its data set.</summary>
internal sealed record ReadingOptions
{
    public LeavePatterns Leave { get; init; } = new([]);

    public Densifier? Densifier { get; init; }

    /// <summary>If given, each coordinate comes with its moved one.</summary>
    public Movement? Movement { get; init; }

    public AttributeWatch? Attributes { get; init; }

    /// <summary>For an original that <c>verify</c> reads, so that its format can work out what each derived value becomes.</summary>
    public Warp? Warp { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Is told of so many more bytes that have been read, from the thread that reads.</summary>
    public Action<long>? Advance { get; init; }
}
