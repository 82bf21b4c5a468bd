using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;
using Fineltra.Texts;

namespace Fineltra.Jobs.Verifying;

/// <summary>Compares originals with their results, as data or by their bytes, and lists each pair of files.</summary>
internal sealed class FilePairs(Source originals, Source results, Verification verification, bool needsDigests)
{
    private static readonly Catalog Messages = new(typeof(FilePairs));

    public List<FileResult> Files { get; } = [];

    public void CompareDataSets(Format format, FormatInput before, FormatInput after)
    {
        int first = Files.Count;
        ILookup<string, InputFile> parts = format.FilesOf(after.File).ToLookup(file => PartOf(after.File, file), StringComparer.OrdinalIgnoreCase);
        foreach (InputFile file in format.FilesOf(before.File))
        {
            Add(file, parts[PartOf(before.File, file)].FirstOrDefault(), Treatment.Moved);
        }

        DataSetPair pair = format.OpenPair(before, after);
        long coordinates = verification.Compare(
            new(pair.Original, before.File), new(pair.Result, after.File), format.Traits, originals.NameOf(before.File), before.Options.InDelivery);
        Files[first] = Files[first] with { Format = format.Traits, Coordinates = coordinates };
    }

    public void CompareBytes(InputFile before, InputFile after, Treatment treatment)
    {
        if (!File.Exists(after.Path))
        {
            ReportLost(before);
            return;
        }

        Add(before, after, treatment);
        if (originals.DigestOf(before).Sha256 != results.DigestOf(after).Sha256)
        {
            verification.Report(Messages.Error("verify.file-changed", after.At()));
        }
    }

    public void ReportLost(InputFile before) => verification.Report(Messages.Error("verify.file-lost", before.At()));

    /// <summary>Lists a pair without comparing it. A file that has no result was dropped.</summary>
    public void Add(InputFile before, InputFile? after, Treatment treatment) =>
        Files.Add(new(originals.NameOf(before), after is null ? Treatment.Dropped : treatment, DigestOf(originals, before), DigestOf(results, after)));

    /// <summary>What tells a data set's files apart, whatever the data set is called.</summary>
    private static string PartOf(InputFile main, InputFile file) => file == main ? ""
        : Directory.Exists(main.Path) ? Path.GetRelativePath(main.Path, file.Path)
        : Path.GetFileName(file.Path)[Path.GetFileNameWithoutExtension(main.Path).Length..];

    private FileDigest? DigestOf(Source source, InputFile? file)
    {
        if (!File.Exists(file?.Path))
        {
            return null;
        }

        source.Watch(file);
        return needsDigests ? source.DigestOf(file) : null;
    }
}
