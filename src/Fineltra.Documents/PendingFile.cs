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
    private readonly Renames _renames;
    private FileStream? _stream;

    public PendingFile(string path, bool overwrite)
    {
        (_path, _overwrite, _work) = (path, overwrite, OutputPlace.Claim(path, [], overwrite));
        _renames = new(_work);
    }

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

    public void Close() => Try(() =>
    {
        _stream?.Dispose();
        Durability.Secure(_work.PathOf("new"));
    });

    /// <summary>Frees its place. This is what fails if Excel has the earlier file open.</summary>
    public void MakeWay() => Try(() =>
    {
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
