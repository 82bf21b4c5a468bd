using Fineltra.Files;
using Fineltra.Formats;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;
using Fineltra.Texts;

namespace Fineltra.Jobs.Deliveries;

/// <summary>
/// The data sets and other files of an input, for all that move, verify or read it. The input is one data set, or a delivery: a folder or a
/// zip, which may hold further zips. The limits on zips count over the whole of it, and each is unpacked once.
/// </summary>
internal sealed class InputTree(Source source, FormatRegistry formats, LeavePatterns leave, CancellationToken cancellation) : IDisposable
{
    private static readonly Catalog Messages = new(typeof(InputTree));

    private readonly ZipAllowance _allowance = new();
    private readonly IDisposable _listings = FolderListing.Keep();
    private readonly Dictionary<string, DeliveryLevel> _entered = [];
    private WorkFolder? _temporary;

    /// <summary>That of <c>--format</c>. It counts only where the input is one file.</summary>
    public Format? ChosenFormat { get; init; }

    public DeliveryColumns Columns { get; init; } = new([]);

    /// <summary>Gives an empty folder to unpack into. Without it, zips go to the temporary folder until the tree is disposed of.</summary>
    public Func<string>? NewFolder { get; init; }

    /// <summary>The input itself: a data set or a delivery.</summary>
    /// <exception cref="FineltraException">It is a file of no known format.</exception>
    public DeliveryEntry Root => field ??= RecogniseRoot() is { } format
        ? new(EntryKind.DataSet, source.File, format, format.FilesOf(source.File))
        : new(EntryKind.Delivery, source.File, null, [source.File]);

    /// <summary>
    /// The root and all that is in it, in an order that does not depend on the file system. The contents of a delivery follow it only if the
    /// caller has <see cref="Enter(DeliveryEntry)">entered</see> it, and end with an entry of the kind <see cref="EntryKind.End"/>.
    /// </summary>
    public IEnumerable<DeliveryEntry> Entries() => WithContents(Root);

    public DeliveryLevel Enter(DeliveryEntry delivery) => Enter(delivery.File, delivery.ZipsAround);

    /// <summary>Lists a folder, or unpacks and lists a zip that lies within so many others.</summary>
    public DeliveryLevel Enter(InputFile delivery, int zipsAround)
    {
        if (!_entered.TryGetValue(delivery.Path, out DeliveryLevel? level))
        {
            level = Directory.Exists(delivery.Path) ? List(delivery, null, zipsAround) : Unpack(delivery, zipsAround);
            _entered[delivery.Path] = level;
        }

        return level;
    }

    public bool IsInDelivery(DeliveryEntry entry) => entry.File != source.File;

    /// <summary>The options of the run, as they hold for one data set.</summary>
    public FormatOptions OptionsFor(DeliveryEntry data, FormatOptions options) =>
        IsInDelivery(data) ? options with { InDelivery = true, Columns = Columns.For(data.File, data.Format!) } : options;

    /// <summary>The error for a file that cannot be moved, and may hold coordinates.</summary>
    public Diagnostic Refuse(DeliveryEntry unknown)
    {
        string pattern = source.InnerNameOf(unknown.File);
        Diagnostic? lookAlike = DeliveryContents.HeadOf(unknown.File) is { } head ? formats.RefuseLookAlike(head, pattern) : null;
        return lookAlike ?? Messages.Error("delivery.unknown-file", unknown.File.At(), pattern);
    }

    /// <summary>The refusal of one entry of a delivery, with a note on how to get past it.</summary>
    public FineltraException StoppedBy(DeliveryEntry entry, FineltraException refusal) =>
        new([.. refusal.Diagnostics, Messages.Note("delivery.stopped", entry.File.At(), source.InnerNameOf(entry.File))]);

    public void Dispose()
    {
        _listings.Dispose();
        _temporary?.Dispose();
    }

    /// <summary>Null for a delivery.</summary>
    private Format? RecogniseRoot()
    {
        if (source.IsFolder)
        {
            return formats.RecogniseFolder(source.File);
        }

        return ZipContainer.Recognises(source.File) ? null : ChosenFormat ?? formats.Recognise(source.File);
    }

    private IEnumerable<DeliveryEntry> WithContents(DeliveryEntry entry)
    {
        cancellation.ThrowIfCancellationRequested();
        yield return entry;
        if (entry.Kind != EntryKind.Delivery || !_entered.TryGetValue(entry.File.Path, out DeliveryLevel? level))
        {
            yield break;
        }

        foreach (DeliveryEntry inner in level.Entries.SelectMany(WithContents))
        {
            yield return inner;
        }

        yield return entry with { Kind = EntryKind.End };
    }

    private DeliveryLevel Unpack(InputFile zip, int zipsAround)
    {
        source.Watch(zip);
        _allowance.Admit(zip, zipsAround);
        string folder = NewFolder?.Invoke() ?? NewTemporaryFolder();
        return List(zip with { Path = folder }, ZipContainer.Unpack(zip, folder, _allowance, cancellation), zipsAround + 1);
    }

    private string NewTemporaryFolder()
    {
        _temporary ??= WorkFolder.Temporary();
        return Directory.CreateDirectory(_temporary.PathOf(Path.GetRandomFileName())).FullName;
    }

    private DeliveryLevel List(InputFile folder, ZipContainer? zip, int zipsAround)
    {
        List<Place> left = [];
        List<DeliveryEntry> entries = DeliveryContents.Of(folder, formats, file => Leaves(file, left));

        // A pattern that names a file or a folder is meant for that, so the layers have their turn only now.
        entries = entries.ConvertAll(entry => entry with { Kind = LeavesSoleLayer(entry, left) ? EntryKind.Left : entry.Kind, ZipsAround = zipsAround });
        return new(folder, zip, zipsAround, entries, left);
    }

    private bool Leaves(InputFile file, List<Place> left)
    {
        bool leaves = leave.Matches(source.NameOf(file));
        if (leaves)
        {
            left.Add(file.At());
        }

        return leaves;
    }

    private bool LeavesSoleLayer(DeliveryEntry entry, List<Place> left)
    {
        string name = source.NameOf(entry.File);
        if (entry.Kind != EntryKind.DataSet || entry.Format!.SoleLayerOf(entry.File) is not { } layer || !leave.WouldMatch(name, layer))
        {
            return false;
        }

        // This counts the pattern as used.
        leave.Matches(name, layer);
        left.Add(entry.File.At());
        return true;
    }
}
