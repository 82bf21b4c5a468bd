using Fineltra.Files;
using Fineltra.Texts;

namespace Fineltra.Jobs.Files;

/// <summary>The input of a run. Standard input is copied to a file first, since a walk may have to start over.</summary>
internal sealed class Source : IDisposable
{
    private static readonly Catalog Messages = new(typeof(Source));

    private readonly WorkFolder? _copy;
    private readonly CancellationTokenSource _stop;
    private readonly DateTime _written;
    private Task<FileDigest>? _digest;

    private Source(InputFile file, WorkFolder? copy, CancellationToken cancellation)
    {
        file.ReadHead(1);
        (File, _copy) = (file, copy);
        (Length, _written) = Stamp();
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    }

    public InputFile File { get; }

    public long Length { get; }

    public bool IsStandardInput => _copy is not null;

    public FileDigest Digest => (_digest ??= Task.FromResult(FileDigest.Of(File, _stop.Token))).GetAwaiter().GetResult();

    public static Source Open(TransformRequest request, CancellationToken cancellation)
    {
        if (request.Input != TransformRequest.StandardStream)
        {
            return new(new(request.Input), null, cancellation);
        }

        var folder = WorkFolder.Temporary();
        try
        {
            using (FileStream copy = System.IO.File.Create(folder.PathOf("input")))
            {
                // A read of standard input cannot be cancelled, only abandoned.
                Task.Run(() => request.StandardInput.CopyTo(copy), cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
            }

            return new(new(folder.PathOf("input"), "<stdin>"), folder, cancellation);
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>Has <see cref="Digest"/> worked out on a thread of its own.</summary>
    public void StartHashing() =>
        _digest = Task.Factory.StartNew(() => FileDigest.Of(File, _stop.Token), _stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public void ThrowIfChanged()
    {
        if (Stamp() != (Length, _written))
        {
            throw Messages.Refusal("input.changed", File.At());
        }
    }

    public void Dispose()
    {
        _stop.Cancel();
        if (_digest is { IsCompleted: false })
        {
            Task.WaitAny(_digest);
        }

        _stop.Dispose();
        _copy?.Dispose();
    }

    private (long Length, DateTime Written) Stamp()
    {
        using FileStream stream = File.Open();
        return (stream.Length, System.IO.File.GetLastWriteTimeUtc(stream.SafeFileHandle));
    }
}
