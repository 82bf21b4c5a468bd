using System.Security.Cryptography;
using System.Text.Json;
using Fineltra.Geometry;

namespace Fineltra.Tests.Jobs;

public sealed class TransformTests : RunTest
{
    [Fact]
    public void The_receipt_holds_the_hashes_and_the_figures()
    {
        Move(Inside + "B;2762988.581;1190121.886\nC;2762000.000;1190000.000\n", "--outside", "keep").Succeeded();
        var receipt = JsonElement.Parse(Files.Read("out.csv.fineltra.json"));
        JsonElement step = receipt.GetProperty("steps")[0], file = receipt.GetProperty("files")[0];

        Assert.Equal((1, "keep"), (receipt.GetProperty("version").GetInt32(), receipt.GetProperty("options").GetProperty("outside").GetString()));
        Assert.Equal(
            [Hash("mesh.dat"), Hash("in.csv"), Hash("out.csv")],
            ((JsonElement[])[step.GetProperty("mesh"), file.GetProperty("input"), file.GetProperty("output")])
                .Select(digest => digest.GetProperty("sha256").GetString()));
        Assert.Equal((2, 1), (step.GetProperty("inside").GetInt32(), step.GetProperty("outside").GetInt32()));
        Assert.Equal(double.Hypot(0.48, 1.76), step.GetProperty("largestShift").GetDouble(), 1e-6);
        Assert.Equal((double.Hypot(0.48, 1.76) + double.Hypot(0.19662, 0.85327)) / 2, step.GetProperty("meanShift").GetDouble(), 1e-5);

        string Hash(string name) => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Files[name])));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(50_000)]
    public void One_place_in_two_spellings_gets_one_result_however_far_apart_they_stand(int between)
    {
        Move(string.Concat(Enumerable.Repeat("A;2762500.0;1190200.0\n", between + 1)) + "A;2762500.0000;1190200.0000\n").Succeeded();
        Assert.Equal(Enumerable.Repeat("A;2762500.1966;1190199.1467", between + 2), File.ReadLines(Files["out.csv"]));
        Assert.Contains($"\"coordinates\": {between + 2},", Files.Read("out.csv.fineltra.json"));
    }

    [Fact]
    public void Decimals_round_every_coordinate_even_one_that_stays()
    {
        Move(Inside + "B;2762000.005;1190000\n", "--outside", "keep", "--decimals", "2").Succeeded();
        Assert.Equal("A;2762500.20;1190199.15\nB;2762000.01;1190000.00\n", Files.Read("out.csv"));
    }

    [Fact]
    public void A_chain_gives_what_separate_runs_give_and_its_inverse_undoes_it()
    {
        Extent lv03 = TestWalk.Options.Area.Shifted(Switzerland.FrameOffset * -1);
        string first = Files.Write("first.dat", MeshBuilder.Wavy(lv03, Switzerland.FrameOffset).Dat());
        var random = new Random(1);
        Position[] points = [.. Enumerable.Range(0, 500).Select(_ => MeshBuilder.InMillimetres(random.NextIn(new(762_400, 190_100, 762_600, 190_300))))];
        string input = Files.Write("in.txt", string.Concat(points.Select(point => $"{point}\n")));

        Tool.Run("transform", "--mesh", first, input, Files["half.txt"]).Succeeded();
        MoveFile("half.txt", "separate.txt").Succeeded();
        Tool.Run("transform", "--mesh", first, "--mesh", Files["mesh.dat"], input, Files["chain.txt"]).Succeeded();
        Tool.Run("transform", "--mesh", first, "--mesh", Files["mesh.dat"], "--inverse", Files["chain.txt"], Files["back.txt"]).Succeeded();

        Assert.Equal(Files.Read("separate.txt"), Files.Read("chain.txt"));
        Points.AssertNear(
            points,
            File.ReadLines(Files["back.txt"]).Select(line => line.Split(' ').Select(double.Parse).ToArray()).Select(pair => new Position(pair[0], pair[1])),
            0.0021);
        MoveFile("half.txt", "twice.txt", "--mesh", Files["mesh.dat"]).Refused("twice.in-chain");
        MoveFile("half.txt", "wrong.txt", "--mesh", first).Refused("chain.frames");
    }

    [Theory]
    [InlineData("translation:2000000,1000000", "762500.000;190200.000", false)]
    [InlineData("similarity:2762500,1190000,100,0", "-200.000;0.000", true)]
    [InlineData("similarity:0,0,0,1000,2762500,1189199", "2762500.000;1190199.000", true)]
    [InlineData("similarity:10,0,0.01,100,2762490,1190200", "2762490.000;1190200.000", false)]
    [InlineData("affine:2762000,2,1,1190000,0,2", "200.000;100.000", true)]
    public void A_map_ahead_of_the_mesh_is_applied_first_and_undone_last(string before, string point, bool warns)
    {
        Outcome outcome = Move($"A;{point}\n", "--before", before, "--columns", "2,3").Succeeded();
        Assert.Equal(InsideMoved, Files.Read("out.csv"));
        Assert.Equal(warns, outcome.Errors.Contains("before.orientations-stay"));
        MoveFile("out.csv", "back.csv", "--before", before, "--inverse").Succeeded();
        Assert.Equal($"A;{point}\n", Files.Read("back.csv"));
    }

    [Fact]
    public void An_earlier_output_is_replaced_only_on_request_and_only_by_a_whole_result()
    {
        Move(Inside).Succeeded();
        string receipt = Files.Read("out.csv.fineltra.json");
        Move(Inside + Inside).Refused("output.exists");
        Move(Inside + "B;2762000;1190000\n", "--overwrite").Refused("point.outside-moving-border");
        Assert.Equal((InsideMoved, receipt), (Files.Read("out.csv"), Files.Read("out.csv.fineltra.json")));

        Move(Inside + Inside, "--overwrite", "--no-receipt").Succeeded();
        Assert.Equal(InsideMoved + InsideMoved, Files.Read("out.csv"));
        Assert.Equal(["in.csv", "mesh.dat", "out.csv"], Files.Entries);
    }

    [Theory]
    [InlineData("nothing.csv", "out.csv", "file.missing")]
    [InlineData("empty.csv", "out.csv", "file.empty")]
    [InlineData("picture.png", "out.png", "format.unknown")]
    [InlineData("in.csv", "in.csv", "output.is-input")]
    [InlineData("in.csv", "link/in.csv", "output.is-input")]
    [InlineData("in.csv", "mesh.dat", "output.is-input")]
    [InlineData("in.csv", "missing/out.csv", "output.no-folder")]
    [InlineData("in.csv", "link", "output.no-file")]
    [InlineData("in.csv", "/dev/null", "output.no-file")]
    [InlineData("in.csv", "/proc/out.csv", "output.unwritable")]
    public void Bad_paths_and_files_get_one_message_with_a_remedy_and_leave_nothing(string input, string output, string code)
    {
        Files.Write("in.csv", Inside);
        Files.Write("empty.csv", "");
        Files.Write("picture.png", [0x89, 0x50, 0x4E, 0x47, 0, 0, 0, 13]);
        Directory.CreateSymbolicLink(Files["link"], Files.Folder);
        string[] before = Files.Entries;

        Assert.Equal(2, MoveFile(input, output, "--overwrite").Refused(code).TrimEnd().Split('\n').Length);
        Assert.Equal(before, Files.Entries);
        Assert.Equal(Inside, Files.Read("in.csv"));
    }

    [Fact]
    public void A_long_name_in_a_long_path_works_and_one_too_long_for_its_receipt_is_refused()
    {
        string folder = string.Concat(Enumerable.Repeat("Güterzusammenlegung Maladers/", 20)), name = folder + new string('n', 231) + ".csv";
        Files.Write(folder + "in.csv", Inside);
        MoveFile(folder + "in.csv", name).Succeeded();
        MoveFile(folder + "in.csv", name, "--overwrite").Succeeded();
        Assert.Equal(InsideMoved, Files.Read(name));
        MoveFile(folder + "in.csv", name + "x").Refused("output.long-name");
        Assert.Equal(3, Directory.GetFileSystemEntries(Files[folder]).Length);
    }

    [Fact]
    public void An_output_named_for_another_format_is_warned_of()
    {
        Files.Write("in.csv", Inside);
        Assert.Contains("output.not-converted", MoveFile("in.csv", "out.gpkg").Succeeded().Errors);
    }

    [Fact]
    public void A_dry_run_judges_and_writes_nothing()
    {
        Refuse("twice.on-targets", "7265;2762989.061;1190120.126\n" + Inside, "--dry-run");
        Assert.Contains("1 inside", Move(Inside, "--dry-run").Succeeded().Output);
        Assert.Equal(["in.csv", "mesh.dat"], Files.Entries);
    }

    [Fact]
    public void Standard_output_carries_the_data_alone_and_only_after_the_guards()
    {
        string[] call = ["transform", "--mesh", Files["mesh.dat"], "-", "-"];
        Outcome done = Tool.Pipe(Inside, call).Succeeded();
        Assert.Equal(InsideMoved, done.Output);
        Assert.Contains("1 inside", done.Errors);
        Assert.True(JsonElement.Parse(Tool.Pipe(Inside, [.. call, "--json"]).Errors).GetProperty("ok").GetBoolean());

        Outcome refused = Tool.Pipe(string.Concat(Enumerable.Repeat(Inside, 50_000)) + "B;2762000;1190000\n", call);
        Assert.Contains("<stdin>, line 50001", refused.Refused("point.outside-moving-border"));
        Assert.Empty(refused.Output);
        Assert.Equal(["mesh.dat"], Files.Entries);
    }
}
