using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.Shapefile;

/// <summary>Esri's Shapefile, as its "Technical Description" of 1998 defines it.</summary>
internal sealed class ShapefileFormat : Format
{
    private static readonly Catalog Messages = new(typeof(ShapefileFormat));

    public override FormatTraits Traits { get; } = new("shp")
    {
        Extensions = [".shp"],
        HasUnorderedRings = true,
        HasMultipatches = true,
    };

    /// <summary>A companion is recognised too, so that whoever names it is pointed to the <c>.shp</c>.</summary>
    public override bool Recognises(FileHead head) =>
        FileHeader.StartsLike(head.Bytes) || Companions.MainOf(head.File) is not null
        || (Companions.IsMain(head.File) && new Companions(head.File)[".shx"] is not null);

    public override IReadOnlyList<InputFile> FilesOf(InputFile file) => [file, .. new Companions(file).All.Select(companion => companion.File)];

    public override string SoleLayerOf(InputFile file) => ShapeParser.LayerOf(file);

    public override FileDataSet Open(InputFile file, FormatOptions options) => OpenAs(SoleLayerOf(file), file, options);

    /// <summary>The layer of a result is its original's, whatever its file is called.</summary>
    public override DataSetPair OpenPair(FormatInput original, FormatInput result) =>
        new(Open(original.File, original.Options), OpenAs(SoleLayerOf(original.File), result.File, result.Options));

    private static ShapefileSet OpenAs(string layer, InputFile file, FormatOptions options) =>
        Companions.MainOf(file) is { } main ? throw Messages.Refusal("shp.companion", file.At(), Path.GetFileName(main.Name))
        : Companions.SuffixOf(file) is ".shx" or ".sbn" or ".sbx" ? throw Messages.Refusal("shp.main-missing", file.At())
        : new ShapefileSet(file, options, layer);
}
