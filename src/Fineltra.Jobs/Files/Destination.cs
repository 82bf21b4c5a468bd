using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Files;

/// <summary>The output of a run. Nothing reaches its place, or standard output, before <see cref="Commit"/>.</summary>
internal sealed class Destination : IDisposable
{
    private const string Result = "result";
    private static readonly Catalog Messages = new(typeof(Destination));

    private readonly TransformRequest _request;
    private readonly WorkFolder? _work;
    private HashingStream? _hashing;

    private Destination(TransformRequest request, WorkFolder? work) => (_request, _work) = (request, work);

    /// <summary>Null if the run leaves none.</summary>
    public string? ReceiptPath => _work is null || IsStandardOutput || _request.NoReceipt ? null : _request.Output + Receipt.Suffix;

    /// <summary>Of what was written, if there is a receipt to hold it.</summary>
    public FileDigest? Digest => _hashing?.DigestAs(_request.Output);

    private bool IsStandardOutput => _request.Output == TransformRequest.StandardStream;

    public static Destination Open(TransformRequest request)
    {
        bool standard = request.Output == TransformRequest.StandardStream;
        if (!standard)
        {
            CheckPlace(request);
        }

        return new(request, request.DryRun ? null : standard ? WorkFolder.Temporary() : WorkFolder.Beside(request.Output));
    }

    /// <summary>Starts the result, or starts it over.</summary>
    public Stream Create()
    {
        if (_work is null)
        {
            return Stream.Null;
        }

        File.Delete(_work.PathOf(Result));
        var file = new FileStream(_work.PathOf(Result), FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        return ReceiptPath is null ? file : _hashing = new(file);
    }

    /// <summary>Puts the receipt in place and then the result. If the result cannot go there, an earlier receipt is put back.</summary>
    public void Commit(byte[]? receipt)
    {
        if (_work is null)
        {
            return;
        }

        if (IsStandardOutput)
        {
            using FileStream result = File.OpenRead(_work.PathOf(Result));
            result.CopyTo(_request.StandardOutput);
            _request.StandardOutput.Flush();
            return;
        }

        string receiptPath = _request.Output + Receipt.Suffix;
        var renames = new Renames();
        try
        {
            if (File.Exists(receiptPath))
            {
                // If its result has been renamed, an earlier receipt is still the evidence for it.
                renames.Move(receiptPath, File.Exists(_request.Output) ? _work.PathOf("earlier-receipt") : FreeReceiptPath());
            }

            if (receipt is not null)
            {
                File.WriteAllBytes(_work.PathOf("receipt"), receipt);
                renames.Move(_work.PathOf("receipt"), receiptPath);
            }

            File.Move(_work.PathOf(Result), _request.Output, _request.Overwrite);
        }
        catch
        {
            renames.Undo();
            throw;
        }
    }

    public void Dispose()
    {
        _hashing?.Dispose();
        _work?.Dispose();
    }

    private string FreeReceiptPath() =>
        Enumerable.Range(1, int.MaxValue).Select(number => $"{_request.Output}.{number}{Receipt.Suffix}").First(path => !Path.Exists(path));

    private static void CheckPlace(TransformRequest request)
    {
        string output = request.Output;
        var place = new Place(output);
        if (Directory.Exists(output) || Path.EndsInDirectorySeparator(output) || IsDevice(Path.GetFullPath(output)))
        {
            throw Messages.Refusal("output.no-file", place);
        }

        foreach (string read in (string[])[request.Input, .. request.Chain.Meshes])
        {
            if (RealPath.AreSame(read, output) || RealPath.AreSame(read, output + Receipt.Suffix))
            {
                throw Messages.Refusal("output.is-input", place);
            }
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(output))))
        {
            throw Messages.Refusal("output.no-folder", place, Path.GetDirectoryName(Path.GetFullPath(output)));
        }

        if (File.Exists(output) && !request.Overwrite)
        {
            throw Messages.Refusal("output.exists", place);
        }

        static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" || path.StartsWith(@"\\.\", StringComparison.Ordinal);
    }

    /// <summary>Renames that can be taken back.</summary>
    private sealed class Renames
    {
        private readonly Stack<string[]> _done = [];

        public void Move(string from, string to)
        {
            Directory.Move(from, to);
            _done.Push([from, to]);
        }

        public void Undo()
        {
            while (_done.TryPop(out string[]? rename))
            {
                Directory.Move(rename[1], rename[0]);
            }
        }
    }
}
