using Fineltra.Files;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.FileGdb;

/// <summary>Esri's File Geodatabase: a folder of tables, as Even Rouault's "FGDB Spec" and GDAL's OpenFileGDB driver describe it.</summary>
internal sealed class GdbFormat : Format
{
    private static readonly Catalog Messages = new(typeof(GdbFormat));

    public override FormatTraits Traits { get; } = new("gdb")
    {
        Extensions = [".gdb"],
        HasUnorderedRings = true,
        HasMultipatches = true,
    };

    /// <summary>The files of any table, and locks.</summary>
    public override bool IsPartOfFolder(string name) =>
        TableFiles.NumberOf(name) > 0 || name is "gdb" or "timestamps" || name.EndsWith(".lock", StringComparison.OrdinalIgnoreCase);

    /// <summary>A single table is known only to say that its folder is wanted.</summary>
    public override bool Recognises(FileHead head) => head.File.Name.EndsWith(".gdbtable", StringComparison.OrdinalIgnoreCase);

    public override bool RecognisesFolder(InputFile folder) =>
        Directory.EnumerateFiles(folder.Path, "a0000000?.gdbtabl?", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }).Any();

    /// <summary>Locks are no part of the data, and their owner may hold them shut.</summary>
    public override IReadOnlyList<InputFile> FilesOf(InputFile file) =>
        Directory.Exists(file.Path) ? [file, .. Geodatabase.FilesIn(file).Where(each => !TableFiles.Ends(each, ".lock"))] : [file];

    public override FileDataSet Open(InputFile file, FormatOptions options) =>
        Directory.Exists(file.Path) ? new Geodatabase(file, options) : throw Messages.Refusal("gdb.not-folder", file.At());
}
