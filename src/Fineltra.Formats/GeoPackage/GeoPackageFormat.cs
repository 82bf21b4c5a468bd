using Fineltra.Files;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.GeoPackage;

/// <summary>OGC GeoPackage. It takes every SQLite file, so that one of another kind is refused by name. Nothing here loads SQLite.</summary>
internal sealed class GeoPackageFormat : Format
{
    public override FormatTraits Traits { get; } = new("gpkg") { Extensions = [".gpkg"] };

    public override bool Recognises(FileHead head) =>
        head.Bytes.StartsWith(WorkingCopy.Signature) || head.File.Path.EndsWith(".gpkg", StringComparison.OrdinalIgnoreCase);

    public override IReadOnlyList<InputFile> FilesOf(InputFile file) =>
        [file, .. WorkingCopy.CompanionsOf(file).Where(companion => File.Exists(companion.Path))];

    /// <summary>SQLite removes its log and its journal when the last program closes the file.</summary>
    public override IEnumerable<string> EditLocksOf(InputFile file) => FilesOf(file).Skip(1).Select(companion => Path.GetFileName(companion.Path));

    public override FileDataSet Open(InputFile file, FormatOptions options) => new GeoPackageFile(file, options);
}
