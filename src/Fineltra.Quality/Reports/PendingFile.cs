using Fineltra.Jobs.Files;
using Fineltra.Texts;

namespace Fineltra.Quality.Reports;

/// <summary>A file that is written beside its place and then renamed. Until it is kept, the file that it replaced can come back.</summary>
internal sealed class PendingFile : IDisposable
{
    private static readonly Catalog Messages = new(typeof(PendingFile));

    private readonly string _path;
    private readonly bool _overwrite;
    private readonly WorkFolder _work;
    private readonly Renames _renames;
    private FileStream? _stream;
    private bool _isKept;

    public PendingFile(string path, bool overwrite)
    {
        (_path, _overwrite, _work) = (path, overwrite, WorkFolder.Beside(path));
        _renames = new(_work.PathOf(""));
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _stream ??= new(_work.PathOf("new"), FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
            _stream.Write(bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(error);
        }
    }

    public void Place()
    {
        try
        {
            _stream?.Dispose();
            if (_overwrite && File.Exists(_path))
            {
                _renames.PutAside(_path);
            }

            _renames.Move(_work.PathOf("new"), _path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(error);
        }
    }

    public void Keep() => _isKept = true;

    public void Dispose()
    {
        using (_work)
        {
            _stream?.Dispose();
            if (!_isKept)
            {
                _renames.Undo();
            }
        }
    }

    private FineltraException Unwritable(Exception error) => Messages.Refusal("report.unwritable", new(_path), error.Message);
}
