using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;
using Fineltra.Texts;

namespace Fineltra.Jobs.Deliveries;

internal enum EntryKind
{
    /// <summary>A folder within a delivery. Its files are listed with those of the delivery.</summary>
    Folder,
    DataSet,

    /// <summary>A zip, or the folder that is the input.</summary>
    Delivery,

    /// <summary>The same delivery again, after the last of its entries.</summary>
    End,

    /// <summary>It is known to hold no coordinates.</summary>
    Plain,

    /// <summary><c>--leave</c> names it, or a folder above it.</summary>
    Left,

    /// <summary>It cannot be moved, and may hold coordinates.</summary>
    Unknown,
}

/// <summary>A file or folder of an input. Its files are itself and the companions that its format claims.</summary>
internal sealed record DeliveryEntry(EntryKind Kind, InputFile File, Format? Format, IReadOnlyList<InputFile> Files)
{
    /// <summary>Within how many zips it lies.</summary>
    public int ZipsAround { get; init; }
}

/// <summary>A folder or an unpacked zip, with all its folders. The zips in it are still packed.</summary>
/// <param name="Folder">Where its files are.</param>
/// <param name="Zip">Null for a folder.</param>
/// <param name="ZipsAround">Within how many zips its entries lie.</param>
/// <param name="Entries">What is in it.</param>
/// <param name="Left">The files and folders that <c>--leave</c> names.</param>
internal sealed record DeliveryLevel(InputFile Folder, ZipContainer? Zip, int ZipsAround, List<DeliveryEntry> Entries, List<Place> Left)
{
    /// <summary>Those of its data sets, to measure progress against.</summary>
    public long Bytes => Source.BytesOf(Entries.Where(entry => entry.Kind == EntryKind.DataSet).SelectMany(entry => entry.Files));
}
