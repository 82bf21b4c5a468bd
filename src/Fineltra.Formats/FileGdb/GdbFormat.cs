using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.FileGdb;

/// <summary>Esri's File Geodatabase: a folder of tables, as Even Rouault's "FGDB Spec" and GDAL's OpenFileGDB driver describe it.</summary>
internal sealed class GdbFormat : Format
{
    private static readonly Catalog Messages = new(typeof(GdbFormat));

    public override string Name => "gdb";

    /// <summary>A single table is known only to say that its folder is wanted.</summary>
    public override bool Recognises(FileHead head) => head.File.Name.EndsWith(".gdbtable", StringComparison.OrdinalIgnoreCase);

    public override bool RecognisesFolder(InputFile folder) =>
        Directory.EnumerateFiles(folder.Path, "a0000000?.gdbtabl?", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }).Any();

    public override DataSet Open(InputFile file, FormatOptions options) =>
        Directory.Exists(file.Path) ? new Geodatabase(file, options) : throw Messages.Refusal("gdb.not-folder", file.At());
}
