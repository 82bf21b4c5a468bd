using Fineltra.Jobs.Verifying;

namespace Fineltra.Jobs.Files;

/// <summary>An original and its result as files, folders or zips.</summary>
internal sealed class FileStore(string original, string result) : Store
{
    /// <summary>As the input or the output of <c>transform</c>, this names the standard stream.</summary>
    public const string StandardStream = "-";

    /// <summary>What messages call the standard input.</summary>
    public const string StandardInputName = "<stdin>";

    public string Original => original;

    public string Result => result;

    public Stream StandardInput { get; init; } = Stream.Null;

    public Stream StandardOutput { get; init; } = Stream.Null;

    public override IReadOnlyList<string> OriginalPaths => [original];

    public override IReadOnlyList<string> ResultPaths => [result];

    public static DataNames NamesOf(string original, string result) => new(original, result)
    {
        ShortOriginal = original == StandardStream ? StandardInputName : ShortNameOf(original),
        ShortResult = ShortNameOf(result),
        Paths = [original, result],
    };

    public override Transaction BeginTransaction(Run run, TransformRequest request) => new FileTransaction(run, request, this);

    public override Comparison BeginComparison(Run run, VerifyRequest request) => new FileComparison(run, this);

    private static string ShortNameOf(string path) => Path.GetFileName(Path.TrimEndingDirectorySeparator(path)) is { Length: > 0 } name ? name : path;
}

/// <param name="Receipt">The path of the receipt; null if none was written.</param>
/// <param name="FilesCopied">The files of a delivery that belong to no data set, and hold no coordinates.</param>
internal sealed record StoredFiles(string? Receipt, int FilesCopied) : StoreOutcome(Receipt);
