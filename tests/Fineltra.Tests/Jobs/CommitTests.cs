using System.Security.Cryptography;
using Fineltra.Jobs;
using Fineltra.Jobs.Files;
using Fineltra.Rectifying;
using Fineltra.Texts;

namespace Fineltra.Tests.Jobs;

/// <summary>A failure and a kill at each rename that puts a result in place.</summary>
[NeedsJudge]
public sealed class CommitTests : RunTest
{
    private static readonly OncePerRun<Dictionary<string, byte[]>> Shapefile = new("GDAL", () =>
    {
        using var made = new Scratch();
        string table = made.Write("source.csv", "WKT,nr\nPOINT (2762500 1190200),1\n");
        ExternalProgram.Output("ogr2ogr", ["-a_srs", "EPSG:2056", "-nlt", "POINT", "-select", "nr", made["in.shp"], table]);
        return Directory.GetFiles(made.Folder, "in.*").ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes);
    });

    public CommitTests()
    {
        Files.Write("in.csv", Inside);
        Files.Write("in/a.csv", Inside);
        Files.Write("in/b/c.csv", Inside);
        Shapefile.Value.ToList().ForEach(file => Files.Write(file.Key, file.Value));
        Directory.CreateDirectory(Files["to"]);
    }

    /// <summary>The ending, whether there is an earlier result, and how many renames it takes.</summary>
    public static TheoryData<string, bool, int> Results =>
        new() { { ".csv", false, 2 }, { ".csv", true, 3 }, { ".shp", false, 5 }, { ".shp", true, 10 }, { "", false, 2 }, { "", true, 4 } };

    [Theory]
    [MemberData(nameof(Results))]
    public void A_rename_that_fails_leaves_all_as_it_was(string ending, bool earlier, int renames)
    {
        string[] before = Prepare(ending, earlier);
        for (int failing = 1; failing <= renames; failing++)
        {
            int count = 0;
            FineltraException refusal = Assert.Throws<FineltraException>(
                () => Run(ending, earlier, () => _ = ++count == failing ? throw new IOException("It is in use.") : 0));
            Assert.Equal("run.file-error", refusal.Diagnostics[0].Code);
            Assert.Equal(before, StateOf("to"));
        }

        Run(ending, earlier, () => renames--);
        Assert.Equal(0, renames);
        Assert.Contains(StateOf("to"), file => file.StartsWith("r.html", StringComparison.Ordinal) && !before.Contains(file));
    }

    [Theory]
    [MemberData(nameof(Results))]
    public void After_a_kill_nothing_is_half_a_result_and_the_next_run_puts_all_back(string ending, bool earlier, int renames)
    {
        string[] before = Prepare(ending, earlier);
        int kills = 0;
        Run(ending, earlier, () => Freeze($"kill-{++kills}"));
        Assert.Equal(renames, kills);
        foreach (string folder in Enumerable.Range(1, kills).Select(kill => $"kill-{kill}"))
        {
            Assert.False(File.Exists(Files[$"{folder}/r.html"]));
            if (Path.Exists(Files[$"{folder}/out{ending}"]))
            {
                Assert.True(earlier);
                Assert.Subset(StateOf(folder).ToHashSet(), before.Where(file => !file.Contains(".json") && !file.Contains(".html")).ToHashSet());
                MoveFile($"{folder}/out{ending}", "again" + ending).Refused("twice.receipt");
            }

            MoveFile("in" + ending, $"{folder}/out{ending}", "--overwrite", "--report", Files[$"{folder}/r.html"], "--mesh", "absent").Refused("file.missing");
            Assert.Equal(before, StateOf(folder));
        }
    }

    [Fact]
    public void After_a_kill_just_past_the_last_rename_the_new_result_stays_and_the_next_run_tidies_up()
    {
        Prepare(".shp", earlier: true);
        new TestStage { OnCommit = () => Freeze("kill") }.Transform(Request(".shp", overwrite: true));
        Assert.NotEqual(StateOf("to"), StateOf("kill"));
        MoveFile("in.shp", "kill/out.shp").Refused("output.exists");
        Assert.Equal(StateOf("to"), StateOf("kill"));
    }

    [Fact]
    public void What_the_user_has_put_there_since_a_kill_is_never_moved_and_the_earlier_result_is_kept()
    {
        string[] before = Prepare(".shp", earlier: true);
        int kills = 0;
        Run(".shp", overwrite: true, () => Freeze($"kill-{++kills}"));
        string folder = $"kill-{kills}";
        Files.Write($"{folder}/out.dbf", "mine");
        string[] left = StateOf(folder);

        Assert.Contains("out.dbf is in the way", MoveFile("in.shp", $"{folder}/out.shp", "--overwrite").Refused("output.unrestored"));
        Assert.Equal(left, StateOf(folder));
        File.Delete(Files[$"{folder}/out.dbf"]);
        MoveFile("in.shp", $"{folder}/out.shp").Refused("output.exists");
        Assert.Subset(StateOf(folder).ToHashSet(), before.Where(file => !file.Contains(".html")).ToHashSet());
    }

    [Fact]
    public void An_earlier_result_that_cannot_be_put_back_is_not_deleted()
    {
        Prepare(".shp", earlier: true);
        byte[] earlier = File.ReadAllBytes(Files["to/out.shp"]);
        int count = 0;
        FineltraException refusal = Assert.Throws<FineltraException>(() => Run(".shp", true, () => _ = ++count == 2 ? Files.Write("to/out.shp", "mine") : ""));
        Assert.Equal(("output.unrestored", "mine"), (refusal.Diagnostics[0].Code, Files.Read("to/out.shp")));
        Assert.Equal(earlier, File.ReadAllBytes(Files["to/.out.shp.fineltra-partial/files/earlier/out.shp"]));
    }

    [Theory]
    [InlineData(".shp", "out.shp")]
    [InlineData(".shp", "out.qix")]
    [InlineData(".csv", "out.csv")]
    [InlineData("", "out/a.csv")]
    public void What_arrives_at_the_output_during_the_run_needs_overwrite_too(string ending, string name)
    {
        var stage = new TestStage { OnPrepare = _ => Files.Write("to/" + name, "mine") };
        Assert.Equal("output.exists", Assert.Throws<FineltraException>(() => stage.Transform(Request(ending, overwrite: false))).Diagnostics[0].Code);
        Assert.Equal(("mine", 1), (Files.Read("to/" + name), StateOf("to").Length));
    }

    [Fact]
    public void A_work_folder_that_is_emptied_during_the_run_gives_no_result_with_files_missing()
    {
        int calls = 0;
        TransformRequest request = Request("", overwrite: false);
        FineltraException refusal = Assert.Throws<FineltraException>(() => Rectifier.Standard.Transform(request, EmptyOnce, CancellationToken.None));
        Assert.Equal("output.disturbed", refusal.Diagnostics[0].Code);
        Assert.False(Path.Exists(Files["to/out"]));

        void EmptyOnce(double progress) =>
            Array.ForEach(++calls == 1 ? Directory.GetDirectories(Files["to"]) : [], folder => Directory.Delete(folder, recursive: true));
    }

    [Fact]
    public void An_input_is_not_cleared_with_a_work_folder_or_replaced_through_a_link()
    {
        MoveFile(Files.Write(".out.csv.fineltra-partial/files/new/out.csv", Inside), "out.csv").Refused("output.is-input");
        File.CreateSymbolicLink(Files["in/linked.csv"], Files.Write("out/linked.csv", Inside));
        MoveFile("in", "out", "--overwrite").Refused("output.is-input");
        Assert.Equal((Inside, Inside), (Files.Read(".out.csv.fineltra-partial/files/new/out.csv"), Files.Read("in/linked.csv")));
    }

    private string[] Prepare(string ending, bool earlier)
    {
        if (earlier)
        {
            MoveFile("in" + ending, "to/out" + ending, "--before", "translation:1,0").Succeeded();
            Files.Write("to/r.html", "earlier");
        }

        return StateOf("to");
    }

    private TransformRequest Request(string ending, bool overwrite) =>
        new(new([Files["mesh.dat"]]), new FileStore(Files["in" + ending], Files["to/out" + ending])) { Overwrite = overwrite };

    private void Run(string ending, bool overwrite, Action beforeRename)
    {
        var documents = new ReportRequest(Files["to/r.html"], null, Language.English, overwrite);
        TransformRequest request = Request(ending, overwrite) with { Documents = documents, Disk = new WatchedDisk(beforeRename) };
        Rectifier.Standard.Transform(request, progress: null, CancellationToken.None);
    }

    /// <summary>A copy of the output's folder as a kill at this moment would leave it.</summary>
    private void Freeze(string name)
    {
        foreach (string path in Directory.GetFileSystemEntries(Files["to"], "*", SearchOption.AllDirectories).Where(path => Path.GetFileName(path) != "lock"))
        {
            string copy = Path.Join(Files[name], Path.GetRelativePath(Files["to"], path));
            Directory.CreateDirectory(Directory.Exists(path) ? copy : Path.GetDirectoryName(copy)!);
            if (File.Exists(path))
            {
                File.Copy(path, copy);
            }
        }
    }

    /// <summary>Each file with its hash, and each empty folder.</summary>
    private string[] StateOf(string folder) =>
    [
        .. Directory.GetFileSystemEntries(Files[folder], "*", SearchOption.AllDirectories)
            .Where(path => File.Exists(path) || Directory.GetFileSystemEntries(path).Length == 0)
            .Select(path => $"{Path.GetRelativePath(Files[folder], path)} "
                + (File.Exists(path) ? Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path))) : ""))
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Calls the test before each rename of the result. If that throws, the rename has failed.</summary>
    private sealed class WatchedDisk(Action beforeRename) : Disk(flushes: true)
    {
        public override void Rename(string from, string to, bool replaces)
        {
            if (Path.GetFileName(to) != "r.html")
            {
                beforeRename();
            }

            base.Rename(from, to, replaces);
        }
    }
}
