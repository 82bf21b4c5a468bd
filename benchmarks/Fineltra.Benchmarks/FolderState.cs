using System.Security.Cryptography;
using System.Text.Json;

namespace Fineltra.Benchmarks;

/// <summary>A folder's files by their paths, each with its SHA-256. A receipt has those of its outputs instead, since it holds the time.</summary>
internal sealed class FolderState : SortedDictionary<string, string>
{
    public const string Receipt = ".fineltra.json", Report = "report.html", Protocol = "protocol.csv";

    public FolderState(string folder)
        : base(StringComparer.Ordinal)
    {
        foreach (string path in Directory.GetFileSystemEntries(folder, "*", SearchOption.AllDirectories))
        {
            string name = Path.GetRelativePath(folder, path);
            this[name] = Directory.Exists(path) || IsHidden(name) ? ""
                : name.EndsWith(Receipt, StringComparison.Ordinal) ? OutputsIn(path)
                : name == Report ? MeshOf(File.ReadAllText(path))
                : Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)));
        }
    }

    public static bool IsHidden(string name) => name.StartsWith('.');

    public static bool IsData(string name) => !IsHidden(name) && name is not (Report or Protocol) && !name.EndsWith(Receipt, StringComparison.Ordinal);

    public bool Agrees(FolderState other, Func<string, bool> on) => this.Where(file => on(file.Key)).SequenceEqual(other.Where(file => on(file.Key)));

    private static string OutputsIn(string receipt) => string.Concat(JsonElement.Parse(File.ReadAllBytes(receipt)).GetProperty("files").EnumerateArray()
        .Select(file => file.GetProperty("output")).Where(output => output.ValueKind == JsonValueKind.Object).Select(output => output.GetProperty("sha256")));

    /// <summary>A report holds the time too, so it is known by its end and by the mesh that it names.</summary>
    private static string MeshOf(string report) => !report.TrimEnd().EndsWith("</html>", StringComparison.Ordinal) ? "cut off"
        : report.Contains("earlier.dat", StringComparison.Ordinal) ? "earlier" : "new";
}
