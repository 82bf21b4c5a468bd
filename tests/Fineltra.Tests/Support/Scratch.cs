using System.Text;

namespace Fineltra.Tests.Support;

/// <summary>A temporary folder for one test. Its name has a blank and an umlaut, as users' folders do.</summary>
internal sealed class Scratch : IDisposable
{
    /// <summary>Where the folders are made and kept when the fuzzers gather their first inputs.</summary>
    private static readonly string? KeptIn = Environment.GetEnvironmentVariable("FINELTRA_KEEP_SCRATCH");

    public string Folder { get; } = KeptIn is null
        ? Directory.CreateTempSubdirectory("fineltra Prüfung ").FullName
        : Directory.CreateDirectory(Path.Join(KeptIn, $"fineltra Prüfung {Guid.NewGuid():N}")).FullName;

    /// <summary>The names of all that is in it, hidden files too.</summary>
    public string[] Entries => [.. Directory.GetFileSystemEntries(Folder).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public string Read(string name) => File.ReadAllText(this[name]);

    public void Dispose()
    {
        if (KeptIn is null)
        {
            Directory.Delete(Folder, recursive: true);
        }
    }
}
