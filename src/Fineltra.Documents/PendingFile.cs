using Fineltra.Jobs.Files;
using Fineltra.Texts;

namespace Fineltra.Documents;

/// <summary>A file that is written beside its place and then renamed. Until it is placed, the file that made way for it comes back.</summary>
internal sealed class PendingFile : IDisposable
{
    private static readonly Catalog Messages = new(typeof(PendingFile));

    private readonly string _path;
    private readonly bool _overwrite;
    private readonly WorkFolder _work;
    private readonly Disk _disk;
    private readonly Renames _renames;
    private FileStream? _stream;

    /// <summary>Checks the place and takes it.</summary>
    /// <param name="path">The place.</param>
    /// <param name="endings">What its name may end in.</param>
    /// <param name="rules">What else limits the place.</param>
    public PendingFile(string path, string[] endings, DocumentRules rules)
    {
        if (rules.Outputs.Any(output => RealPath.IsWithin(path, output)))
        {
            throw Messages.Refusal("report.in-output", new(path));
        }

        OutputPlace.Check(path, rules.Inputs, rules.Overwrite);

        // The endings keep the documents apart, and away from a receipt and from the companions of the input and the result.
        if (!endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            throw Messages.Refusal("report.ending", new(path), endings[0]);
        }

        (_path, _overwrite, _disk) = (path, rules.Overwrite, rules.Disk);
        _work = OutputPlace.Claim(path, [], _overwrite);
        _renames = new(_work, _disk);
    }

    /// <summary>The place of a report.</summary>
    public static PendingFile ForReport(string path, DocumentRules rules) => new(path, [".html", ".htm"], rules);

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _stream ??= new(_work.PathOf("new"), FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
            _stream.Write(bytes);
        }
        catch (Exception error) when (FileErrors.Is(error))
        {
            throw Unwritable(error);
        }
    }

    /// <summary>Finishes the file and frees its place. That is all that is likely to fail, as it does if Excel has the earlier file open.</summary>
    public void Prepare(CancellationToken cancellation) => Try(() =>
    {
        _stream?.Dispose();
        _disk.Secure(_work.PathOf("new"));
        cancellation.ThrowIfCancellationRequested();
        OutputPlace.Check(_path, [], _overwrite);
        if (File.Exists(_path))
        {
            _renames.PutAside(_path);
        }

        _renames.Prepare(_work.PathOf("new"), _path, replaces: false);
    });

    public void Place() => Try(_renames.Decide);

    public void Dispose()
    {
        using (_work)
        {
            _stream?.Dispose();
        }
    }

    private void Try(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (FileErrors.Is(error))
        {
            throw Unwritable(error);
        }
    }

    private FineltraException Unwritable(Exception error) => Messages.Refusal("report.unwritable", new(_path), error.Message);
}
