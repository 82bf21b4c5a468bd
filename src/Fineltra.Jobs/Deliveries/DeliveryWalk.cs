using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;

namespace Fineltra.Jobs.Deliveries;

/// <summary>The way into a delivery and the zips within it, for all that move, verify or draw one. The limits count over the whole of it.</summary>
internal sealed class DeliveryWalk(Source source, LeavePatterns leave, CancellationToken cancellation) : IDisposable
{
    private readonly ZipAllowance _allowance = new();
    private readonly IDisposable _listings = FolderListing.Keep();
    private WorkFolder? _temporary;
    private int _openZips;

    /// <summary>Gives an empty folder to unpack into. Without it, zips go to the temporary folder until the walk is disposed of.</summary>
    public Func<string>? NewFolder { get; init; }

    /// <summary>Is told each file and folder that <c>--leave</c> names.</summary>
    public Action<InputFile>? OnLeft { get; init; }

    /// <summary>Lists a folder, or unpacks and lists a zip. What is entered before the level is disposed of lies within it.</summary>
    public Level Enter(InputFile delivery)
    {
        if (Directory.Exists(delivery.Path))
        {
            return new(this, delivery, null);
        }

        source.Watch(delivery);
        _allowance.Admit(delivery, _openZips);
        string folder = NewFolder?.Invoke() ?? Directory.CreateDirectory((_temporary ??= WorkFolder.Temporary()).PathOf(Path.GetRandomFileName())).FullName;
        return new(this, delivery with { Path = folder }, ZipContainer.Unpack(delivery, folder, _allowance, cancellation));
    }

    public void Dispose()
    {
        _listings.Dispose();
        _temporary?.Dispose();
    }

    private bool Leaves(InputFile file)
    {
        bool leaves = leave.Matches(source.NameOf(file));
        if (leaves)
        {
            OnLeft?.Invoke(file);
        }

        return leaves;
    }

    /// <summary>Once the files and folders have had their turn with the patterns.</summary>
    private DeliveryEntry LeftIfLayerIs(DeliveryEntry entry)
    {
        string name = source.NameOf(entry.File);
        if (entry.Kind != EntryKind.DataSet || entry.Format!.SoleLayerOf(entry.File) is not { } layer || !leave.WouldMatch(name, layer))
        {
            return entry;
        }

        leave.Matches(name, layer);
        OnLeft?.Invoke(entry.File);
        return entry with { Kind = EntryKind.Left };
    }

    /// <summary>A folder or an unpacked zip, with all its folders. The zips in it are still packed.</summary>
    internal sealed class Level : IDisposable
    {
        private readonly DeliveryWalk _walk;

        public Level(DeliveryWalk walk, InputFile folder, ZipContainer? zip)
        {
            (_walk, Folder, Zip, Entries) = (walk, folder, zip, DeliveryContents.Of(folder, walk.Leaves).ConvertAll(walk.LeftIfLayerIs));
            walk._openZips += zip is null ? 0 : 1;
        }

        public InputFile Folder { get; }

        /// <summary>Null for a folder.</summary>
        public ZipContainer? Zip { get; }

        public List<DeliveryEntry> Entries { get; }

        /// <summary>Those of its data sets, to measure progress against.</summary>
        public long Bytes => Source.BytesOf(Entries.Where(entry => entry.Kind == EntryKind.DataSet).SelectMany(entry => entry.Files));

        public void Dispose() => _walk._openZips -= Zip is null ? 0 : 1;
    }
}
