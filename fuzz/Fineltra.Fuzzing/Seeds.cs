using System.Security.Cryptography;
using Fineltra.Files;
using Fineltra.Formats;
using Fineltra.Formats.Seam;
using Fineltra.MeshFiles;
using Microsoft.Data.Sqlite;

namespace Fineltra.Fuzzing;

/// <summary>The fuzzers' first inputs: of the files that the tests have made, the smallest that reach any new branch.</summary>
internal static class Seeds
{
    public const int MapSize = 1 << 16;

    private const int MostBytes = 40_000, MostFileBytes = 400_000, MostTried = 1500;

    public static void Gather(string kept, string seeds)
    {
        var withoutLinks = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint };
        ILookup<string, byte[]> candidates = Directory.EnumerateFileSystemEntries(kept, "*", withoutLinks)
            .SelectMany(path => CandidatesOf(new(path)))
            .Where(each => each.Input.Length <= MostBytes)
            .DistinctBy(each => (each.Target, Convert.ToHexString(SHA256.HashData(each.Input))))
            .ToLookup(each => each.Target, each => each.Input);
        foreach (Target target in Target.All)
        {
            string folder = Directory.CreateDirectory(Path.Join(seeds, target.Name)).FullName;
            byte[][] inputs = [.. candidates[target.Name].OrderBy(input => input.Length)];
            bool[] reached = new bool[MapSize];
            int count = 0, step = (inputs.Length / MostTried) + 1;
            foreach (byte[] input in inputs.Where((_, i) => i % step == 0).Where(input => ReachesMore(target, input, reached)))
            {
                File.WriteAllBytes(Path.Join(folder, $"{count++}"), input);
            }

            Console.WriteLine($"{target.Name}: {count} of {inputs.Length} inputs reach {reached.Count(each => each)} branches.");
        }
    }

    private static unsafe bool ReachesMore(Target target, byte[] input, bool[] reached)
    {
        var map = new Span<byte>(SharpFuzz.Common.Trace.SharedMem, MapSize);
        map.Clear();
        if (target.FaultOf([.. input]) is { } fault)
        {
            Console.WriteLine($"{target.Name}: {fault.Message}");
        }

        bool isNew = false;
        for (int i = 0; i < MapSize; i++)
        {
            isNew |= map[i] != 0 && !reached[i];
            reached[i] |= map[i] != 0;
        }

        return isNew;
    }

    private static List<(string Target, byte[] Input)> CandidatesOf(InputFile file)
    {
        try
        {
            if (Directory.Exists(file.Path))
            {
                return FormatRegistry.Standard.RecogniseFolder(file) is { } inFolder ? InEachRun(inFolder, Pack(inFolder, file, name => name)) : [];
            }

            // A pipe, which would never end, has no length.
            if (new FileInfo(file.Path).Length is 0 or > MostFileBytes)
            {
                return [];
            }

            byte[] bytes = File.ReadAllBytes(file.Path);
            if (Path.GetExtension(file.Path).ToUpperInvariant() is ".DAT" or ".BIN" or ".FTM"
                || (TinJson.Recognises(bytes) && bytes.AsSpan().IndexOf("triangles"u8) > 0))
            {
                return [(MeshFile.Parse(file, bytes).Format == MeshFormat.Dat ? "dat" : "mesh", bytes)];
            }

            Format format = FormatRegistry.Standard.Recognise(file);
            string stem = Path.GetFileNameWithoutExtension(file.Path), main = FormatTarget.MainNameOf(format);
            return format.Name switch
            {
                "gpkg" => GeometriesOf(file),
                "list" or "ltop" =>
                [("list", [Runs.ReadsPairs, .. bytes]), .. InEachRun(FormatRegistry.Standard.All.Single(each => each.Name == "list"), bytes)],
                _ when FormatTarget.IsBundled(format) =>
                    InEachRun(format, Pack(format, file, name => name == Path.GetFileName(file.Path) ? main : "data" + name[stem.Length..])),
                _ => InEachRun(format, bytes),
            };
        }
        catch (Exception error) when (error is FineltraException or SqliteException or IOException)
        {
            return [];
        }
    }

    private static byte[] Pack(Format format, InputFile main, Func<string, string> rename) => Bundle.Pack(format.FilesOf(main)
        .Where(file => File.Exists(file.Path)).Select(file => (rename(Path.GetFileName(file.Path)), File.ReadAllBytes(file.Path))));

    private static List<(string Target, byte[] Input)> InEachRun(Format format, byte[] bytes) =>
        [.. ((byte[])[0, Runs.FromLV03, Runs.Densifies | Runs.Rounds | Runs.Turns]).Select(bits => (format.Name, (byte[])[bits, .. bytes]))];

    private static List<(string Target, byte[] Input)> GeometriesOf(InputFile file)
    {
        // A view may never end.
        const string Register = "SELECT name FROM sqlite_master WHERE type = 'table' AND name = 'gpkg_geometry_columns'";
        const string Queries = """
            SELECT format('SELECT "%w" FROM "%w" LIMIT 50', column_name, table_name) FROM gpkg_geometry_columns
            WHERE table_name IN (SELECT name FROM sqlite_master WHERE type = 'table')
            """;
        using var database = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = file.Path, Pooling = false }.ToString());
        database.Open();
        return Column<string>(Register).Count == 0 ? [] : [.. Column<string>(Queries).SelectMany(Column<byte[]>).Select(blob => ("wkb", blob))];

        List<T> Column<T>(string query)
        {
            using SqliteCommand command = database.CreateCommand();
            command.CommandText = query;
            using SqliteDataReader rows = command.ExecuteReader();
            return [.. rows.Cast<System.Data.IDataRecord>().Select(row => row[0]).OfType<T>()];
        }
    }
}
