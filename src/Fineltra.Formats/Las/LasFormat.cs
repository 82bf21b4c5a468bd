using Fineltra.Files;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Las;

/// <summary>The point clouds of the ASPRS, versions 1.0 to 1.4. LAZ has the same signature, and is refused when it is read.</summary>
internal sealed class LasFormat : Format
{
    public override FormatTraits Traits { get; } = new("las")
    {
        Extensions = [".las"],
        UnwrittenExtensions = [".laz"],
        Content = DataContent.Samples,
    };

    /// <summary>A list may start with the same four letters, but holds no zero byte.</summary>
    public override bool Recognises(FileHead head) =>
        head.Bytes.StartsWith(LasHeader.Signature) && (head.Bytes.Contains((byte)0) || Sidecars.IsMain(head.File));

    public override IReadOnlyList<InputFile> FilesOf(InputFile file) => [file, .. new Sidecars(file).All];

    public override FileDataSet Open(InputFile file, FormatOptions options) => new PointCloud(file, options);
}
