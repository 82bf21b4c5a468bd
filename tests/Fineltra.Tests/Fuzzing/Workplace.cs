namespace Fineltra.Tests.Fuzzing;

/// <summary>This process's temporary files. They stay, so that a replayed input can be looked at.</summary>
internal static class Workplace
{
    public static string Folder { get; } = Directory.CreateTempSubdirectory("fineltra-fuzzing-").FullName;

    public static string Emptied(string name)
    {
        string folder = Path.Join(Folder, name);
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        return Directory.CreateDirectory(folder).FullName;
    }

    public static string Write(string name, ReadOnlySpan<byte> bytes)
    {
        string path = Path.Join(Directory.CreateDirectory(Folder).FullName, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    public static void Remove() => Directory.Delete(Directory.CreateDirectory(Folder).FullName, recursive: true);
}
