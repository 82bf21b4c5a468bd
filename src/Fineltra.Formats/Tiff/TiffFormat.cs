using Fineltra.Files;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Tiff;

/// <summary>GeoTIFF, and TIFF with a world file.</summary>
internal sealed class TiffFormat : Format
{
    public override FormatTraits Traits { get; } = new("tiff") { Extensions = [".tif", ".tiff"], Content = DataContent.Pixels };

    public override bool Recognises(FileHead head) => TiffDialect.Of(head.Bytes) is not null;

    public override bool IsPlaced(InputFile file) => Raster.IsPlaced(file);

    public override IReadOnlyList<InputFile> FilesOf(InputFile file) => [file, .. Sidecar.Of(file).Select(sidecar => sidecar.File)];

    public override FileDataSet Open(InputFile file, FormatOptions options) => new TiffSet(file, options);
}
