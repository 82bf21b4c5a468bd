using Fineltra.Files;

namespace Fineltra.Formats.PostGis.Connecting;

/// <summary>"The Password File" and "The Connection Service File" of libpq's manual.</summary>
internal sealed class UserFiles(Func<string, string?> environment)
{
    private const UnixFileMode OwnersModes = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <summary>Where libpq looks for it if none is named.</summary>
    public string RootCertificate => Path.Join(Folder, OperatingSystem.IsWindows() ? "" : ".postgresql", "root.crt");

    private string Folder => OperatingSystem.IsWindows()
        ? Path.Join(environment("APPDATA"), "postgresql")
        : environment("HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    /// <summary>From the first line that fits host, port, database and user. A file that others may read is ignored.</summary>
    public string? Password(string? path, string[] wanted)
    {
        path ??= Path.Join(Folder, OperatingSystem.IsWindows() ? "pgpass.conf" : ".pgpass");
        if (!File.Exists(path) || (!OperatingSystem.IsWindows() && (File.GetUnixFileMode(path) & ~OwnersModes) != 0))
        {
            return null;
        }

        return LinesOf(path).Where(line => !line.StartsWith('#')).Select(Fields)
            .FirstOrDefault(fields => fields.Count > wanted.Length
                && wanted.Zip(fields).All(pair => pair.Second == "*" || pair.Second == pair.First))?[wanted.Length];
    }

    /// <summary>The settings of a service, from the user's file or else the system's. Null if neither has it. A line with no = has no key.</summary>
    public List<(string Key, string Value)>? Service(string name)
    {
        string?[] paths =
        [
            environment("PGSERVICEFILE") ?? Path.Join(Folder, ".pg_service.conf"),
            environment("PGSYSCONFDIR") is { } folder ? Path.Join(folder, "pg_service.conf") : null,
        ];
        foreach (string? path in paths.Where(File.Exists))
        {
            string[] lines = [.. LinesOf(path!).Select(line => line.Trim()).Where(line => line is not ("" or ['#', ..]))
                .SkipWhile(line => line != $"[{name}]")];
            if (lines.Length > 0)
            {
                return [.. lines[1..].TakeWhile(line => line[0] != '[')
                    .Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries)).Select(pair => (pair.Length == 2 ? pair[0] : "", pair[^1]))];
            }
        }

        return null;
    }

    private static IEnumerable<string> LinesOf(string path)
    {
        using var reader = new StreamReader(new InputFile(path).Open());
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    private static List<string> Fields(string line)
    {
        List<string> fields = [""];
        for (int i = 0; i < line.Length; i++)
        {
            if (line[i] == ':')
            {
                fields.Add("");
            }
            else
            {
                fields[^1] += line[i] == '\\' && i + 1 < line.Length ? line[++i] : line[i];
            }
        }

        return fields;
    }
}
