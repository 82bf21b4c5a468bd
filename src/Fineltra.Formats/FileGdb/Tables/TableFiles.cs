using System.Globalization;
using Fineltra.Files;

namespace Fineltra.Formats.FileGdb.Tables;

/// <summary>The files of one table. Their names are "a", its number in eight hexadecimal digits, and an ending.</summary>
internal sealed class TableFiles(InputFile folder, int number)
{
    private const int StemLength = 9;

    public int Number => number;

    /// <summary>As the user knows it.</summary>
    public string Name { get; set; } = $"a{number:x8}";

    public List<InputFile> All { get; } = [];

    public InputFile Rows => Named(".gdbtable");

    public InputFile Offsets => Named(".gdbtablx");

    /// <summary>The number of the table that a file belongs to, or 0.</summary>
    public static int NumberOf(string name) =>
        name.Length > StemLength && name[0] is 'a' or 'A' && name[StemLength] == '.'
        && int.TryParse(name.AsSpan(1, StemLength - 1), NumberStyles.AllowHexSpecifier, null, out int number) ? number : 0;

    public static bool Ends(InputFile file, string ending) => file.Path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

    public InputFile? Find(string ending) =>
        All.Find(file => Path.GetFileName(file.Path.AsSpan())[StemLength..].Equals(ending, StringComparison.OrdinalIgnoreCase));

    public bool Has(string ending) => All.Exists(file => Ends(file, ending));

    private InputFile Named(string ending) => Find(ending) ?? folder.Inside($"a{number:x8}{ending}");
}
