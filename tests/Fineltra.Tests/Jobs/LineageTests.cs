using System.IO.Compression;
using System.Text.Json.Nodes;
using Fineltra.Geometry;
using Fineltra.Jobs;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Receipts;
using Fineltra.Rectifying;
using Fineltra.Workbench.Tasks;

namespace Fineltra.Tests.Jobs;

/// <summary>The meshes "west", "east" and "far" lie apart, with borders at rest. The list has a point in each.</summary>
public sealed class LineageTests : IDisposable
{
    private const string InWest = "W;2600410.000;1200370.000\n", InEast = "E;2602410.000;1200370.000\n", InFar = "F;2604410.000;1200370.000\n";

    private readonly Scratch _files = new();

    public LineageTests()
    {
        foreach ((string name, int west) in ((string, int)[])[("west", 2_600_000), ("east", 2_602_000), ("far", 2_604_000)])
        {
            _files.Write($"meshes/{name}.dat", MeshBuilder.Wavy(new(west, 1_200_000, west + 1000, 1_201_000), cells: 4).Dat());
        }

        string pairs = _files.Write("pairs.csv", "Nr;Ea;Na;En;Nn\nN1;2600430.000;1200340.000;2600430.500;1200339.600\n");
        Tool.Run("mesh", "refine", _files["meshes/west.dat"], pairs, _files["meshes/refined.dat"], "--year", "2026").Succeeded();
        _files.Write("a.csv", InWest + InEast + InFar);
    }

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Receipts_of_the_first_release_are_followed_back_through_any_number_of_runs_and_new_names()
    {
        MoveAsFirstRelease("west.dat", "a.csv", "b.csv");
        MoveAsFirstRelease("east.dat", "b.csv", "c.csv");
        MoveAsFirstRelease("far.dat", "c.csv", "d.csv");
        _files.Write("below/water.txt", _files.Read("d.csv"));
        Assert.Contains("b.csv.fineltra.json", Move("west.dat", "below/water.txt", "e.csv").Refused("twice.receipt"));
        Assert.Contains("probably", Move("west.dat", "d.csv", "e.csv", "--again").Succeeded().Output);
    }

    [Fact]
    public void A_receipt_hands_on_what_earlier_ones_told_also_of_a_file_that_its_run_did_not_change()
    {
        _files.Write("in/both.csv", InWest + InEast);
        _files.Write("in/west.csv", InWest);
        Move("west.dat", "in", "first").Succeeded();
        Move("east.dat", "first", "second").Succeeded();
        File.Delete(_files["first" + Receipt.Suffix]);
        Move("west.dat", "second/both.csv", "x.csv").Refused("twice.receipt");
        Move("west.dat", "second/west.csv", "x.csv").Refused("twice.receipt");
    }

    [Fact]
    public void A_stored_receipt_with_a_history_still_counts()
    {
        Move("west.dat", "a.csv", "b.csv", "--no-receipt").Succeeded();
        Move("east.dat", "b.csv", "c.csv", "--no-receipt").Succeeded();
        File.Copy(Repository.PathOf("tests/Fineltra.Tests/Jobs/Stored/version-1-with-history.fineltra.json"), _files["old" + Receipt.Suffix]);
        Move("refined.dat", "c.csv", "x.csv").Refused("twice.receipt");
        Move("far.dat", "c.csv", "x.csv").Succeeded();
    }

    [Fact]
    public void The_workbench_does_not_offer_the_way_back_as_an_option_of_this_run()
    {
        Move("west.dat", "a.csv", "b.csv").Succeeded();
        var request = new TransformRequest(new([_files["meshes/refined.dat"]]), new FileStore(_files["b.csv"], _files["x.csv"]));
        FineltraException refusal = Assert.Throws<FineltraException>(() => Rectifier.Standard.Transform(request, null, CancellationToken.None));
        Assert.Equal("twice.other-state", refusal.Diagnostics[^1].Code);
        Assert.Equal(["again"], PageChoice.Of(refusal.Diagnostics).Select(choice => choice.Option));
    }

    [Fact]
    public void A_file_is_followed_into_a_zip_and_out_of_it()
    {
        Directory.CreateDirectory(_files["in"]);
        MoveAsFirstRelease("west.dat", "a.csv", "b.csv");
        File.Copy(_files["b.csv"], _files["in/pipes.csv"]);
        ZipFile.CreateFromDirectory(_files["in"], _files["in.zip"]);
        MoveAsFirstRelease("east.dat", "in.zip", "out.zip");
        ZipFile.ExtractToDirectory(_files["out.zip"], _files["unpacked"]);
        Assert.Contains("pipes.csv", Move("west.dat", "out.zip", "x.zip").Refused("twice.receipt"));
        Move("west.dat", "unpacked/pipes.csv", "x.csv").Refused("twice.receipt");
    }

    /// <summary>Lists come back to their very bytes, so these receipts run in circles, and several make the same file.</summary>
    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void In_any_order_of_runs_a_mesh_is_refused_exactly_while_it_stands(int seed, bool asFirstRelease)
    {
        var random = new Random(seed);
        string[] meshes = ["west.dat", "east.dat", "far.dat"];
        bool[] stands = new bool[meshes.Length];
        string data = "a.csv";
        for (int run = 0; run < 16; run++)
        {
            int mesh = random.Next(meshes.Length);
            Move(meshes[mesh], data, $"{run}.csv", stands[mesh] ? ["--inverse"] : []).Succeeded();
            (data, stands[mesh]) = ($"{run}.csv", !stands[mesh]);
            if (asFirstRelease)
            {
                StripReceipt(data);
            }

            Assert.Equal(stands, meshes.Select(each => Move(each, data, "x.csv", "--dry-run").Errors.Contains("error [twice.receipt]")));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_refined_mesh_is_refused_after_its_earlier_state_until_that_is_taken_back(bool asFirstRelease)
    {
        Move("west.dat", "a.csv", "b.csv").Succeeded();
        if (asFirstRelease)
        {
            StripReceipt("b.csv");
        }

        File.Delete(_files["meshes/west.dat"]);
        Assert.Contains("--mesh \"refined.dat\" --inverse --year 2021", Move("refined.dat", "b.csv", "x.csv").Refused("twice.receipt"));
        Move("refined.dat", "b.csv", "x.csv", "--inverse").Refused("twice.inverse-state");
        Move("refined.dat", "b.csv", "back.csv", "--inverse", "--year", "2021").Succeeded();
        Assert.Empty(Move("refined.dat", "back.csv", "new.csv").Succeeded().Errors);
        Move("refined.dat", "a.csv", "direct.csv").Succeeded();
        Assert.Equal(_files.Read("direct.csv"), _files.Read("new.csv"));
    }

    [Theory]
    [InlineData("ftm")]
    [InlineData("json")]
    [InlineData("bin")]
    public void States_know_each_other_in_either_order_and_in_any_format(string format)
    {
        string refined = "other." + format;
        Tool.Run("mesh", "convert", _files["meshes/refined.dat"], _files["meshes/" + refined]).Succeeded();
        File.Delete(_files["meshes/refined.dat"]);
        Move("west.dat", "a.csv", "old.csv").Succeeded();
        Move(refined, "a.csv", "new.csv").Succeeded();
        Move(refined, "old.csv", "x.csv").Refused("twice.receipt");
        Assert.Contains("twice.states-in-chain", Move(refined, "a.csv", "x.csv", "--mesh", _files["meshes/west.dat"]).Refused("twice.in-chain"));
        File.Delete(_files["meshes/" + refined]);
        Assert.Contains($"--mesh \"{refined}\" --inverse", Move("west.dat", "new.csv", "x.csv").Refused("twice.receipt"));
    }

    [Fact]
    public void A_receipt_of_the_first_release_knows_a_refinement_by_its_file()
    {
        MoveAsFirstRelease("refined.dat", "a.csv", "b.csv");
        File.Move(_files["meshes/refined.dat"], _files["renamed.txt"]);
        Move("west.dat", "b.csv", "x.csv").Refused("twice.receipt");
        File.Delete(_files["renamed.txt"]);
        Assert.Contains("receipt.other-mesh", Move("west.dat", "b.csv", "x.csv").Succeeded().Errors);
    }

    [Fact]
    public void A_copy_rounded_to_millimetres_is_the_same_mesh_and_may_take_the_data_back()
    {
        string pairs = _files.Write("fine.csv", """
            Nr;Y_alt;X_alt;Y_neu;X_neu
            1;2600100.0004;1200100.0004;2600100.1234;1200100.0567
            2;2600900.0006;1200100.0004;2600900.0234;1200100.1567
            3;2600500.0004;1200900.0006;2600500.1134;1200900.0467
            """);
        string[] name = ["--bfs", "3901", "--date", "2021-05-15", "--firm", "CHU", "--area", "Fine"];
        Tool.Run(["mesh", "build", pairs, .. name, "--buffer", "1000", "--out", _files["meshes"]]).Succeeded();
        const string Fine = "3901_20210515_CHU_Fine.dat";
        Tool.Run("mesh", "convert", _files["meshes/" + Fine], _files["meshes/rounded.dat"], "--fit-columns").Succeeded();
        Move(Fine, "a.csv", "b.csv").Succeeded();
        Move("rounded.dat", "b.csv", "x.csv").Refused("twice.receipt");
        Move("rounded.dat", "b.csv", "back.csv", "--inverse").Succeeded();
        Move(Fine, "back.csv", "again.csv").Succeeded();
    }

    [Fact]
    public void Neighbours_that_share_a_moving_border_are_two_meshes()
    {
        Func<Position, Position> move = point => point.East == 2_602_000 ? point + new Position(0.3, 0.2) : point;
        _files.Write("meshes/left.dat", MeshBuilder.Grid(new(2_600_000, 1_200_000, 2_602_000, 1_201_000), 2, move).Dat());
        _files.Write("meshes/right.dat", MeshBuilder.Grid(new(2_602_000, 1_200_000, 2_604_000, 1_201_000), 2, move).Dat());
        _files.Write("a.csv", "L;2601500.000;1200370.000\n" + InEast);
        Move("left.dat", "a.csv", "b.csv", "--outside", "keep").Succeeded();
        Move("right.dat", "b.csv", "c.csv", "--outside", "keep").Succeeded();
    }

    [Fact]
    public void Taking_a_run_back_warns_of_layers_that_it_had_left()
    {
        _files.Write("in/a.itf", """
            SCNT
            ////
            MTID INTERLIS1
            MODL M
            TOPI T
            TABL Fixed
            OBJE 1 2600410.000 1200370.000
            ETAB
            TABL Loose
            OBJE 2 2600420.000 1200380.000
            ETAB
            ETOP
            EMOD
            ENDE

            """);
        _files.Write("in/b.itf", _files.Read("in/a.itf").Replace("Fixed", "Other"));
        Move("west.dat", "in", "out", "--leave", "Fixed").Succeeded();
        Assert.Matches(@"^warning \[receipt.left-before\] .*a\.itf: .*T\.Fixed", Move("west.dat", "out", "x", "--inverse").Succeeded().Errors);
        Assert.Empty(Move("west.dat", "out/b.itf", "y.itf", "--inverse").Succeeded().Errors);
        Assert.Empty(Move("west.dat", "out", "back", "--inverse", "--leave", "T.Fixed").Succeeded().Errors);
        Assert.Empty(Move("west.dat", "back", "anew").Succeeded().Errors);
    }

    [Fact]
    public void An_edit_after_a_later_run_is_warned_of()
    {
        Move("west.dat", "a.csv", "b.csv").Succeeded();
        Move("east.dat", "b.csv", "c.csv").Succeeded();
        File.AppendAllText(_files["c.csv"], InFar);
        Assert.Contains("receipt.outdated", Move("west.dat", "c.csv", "d.csv").Succeeded().Errors);
    }

    [Fact]
    public void An_edited_file_in_a_folder_of_results_is_warned_of_also_without_that_folder()
    {
        _files.Write("in/water/pipes.csv", InWest + InEast);
        _files.Write("in/cables.csv", InWest);
        Move("west.dat", "in", "out").Succeeded();
        File.AppendAllText(_files["out/water/pipes.csv"], InFar);
        Outcome alone = Move("west.dat", "out/water/pipes.csv", "x.csv").Succeeded();
        Assert.Contains("warning [receipt.outdated]", alone.Errors);
        Assert.Contains("probably", alone.Output);
        Assert.Contains("warning [receipt.outdated]", Move("west.dat", "out/water", "y").Succeeded().Errors);
        Assert.Empty(Move("east.dat", "out/water/pipes.csv", "z.csv").Succeeded().Errors);
        Assert.Empty(Move("west.dat", "out/water/pipes.csv", "back.csv", "--inverse").Succeeded().Errors);
    }

    [Theory]
    [NeedsJudge]
    [InlineData(false)]
    [InlineData(true)]
    public void A_table_in_which_nothing_moves_is_no_evidence_after_a_trial_with_another_mesh(bool asFirstRelease)
    {
        AddTable("both", "Nr;E;N\n" + InWest + InEast);
        AddTable("empty", "Nr;E;N\n");
        AddTable("outside", "Nr;E;N\n" + InFar);
        Move("west.dat", "in.gdb", "trial.gdb").Succeeded();
        Move("east.dat", "in.gdb", "first.gdb").Succeeded();
        if (asFirstRelease)
        {
            Array.ForEach(["trial.gdb", "first.gdb"], StripReceipt);
        }

        Move("west.dat", "first.gdb", "second.gdb").Succeeded();
        Move("east.dat", "second.gdb", "x.gdb").Refused("twice.receipt");

        void AddTable(string name, string text) => ExternalProgram.Output("ogr2ogr", [
            "-f", "OpenFileGDB", .. Directory.Exists(_files["in.gdb"]) ? ["-update"] : (string[])[], _files["in.gdb"], _files.Write($"{name}.csv", text),
            "-oo", "X_POSSIBLE_NAMES=E", "-oo", "Y_POSSIBLE_NAMES=N", "-oo", "KEEP_GEOM_COLUMNS=NO", "-a_srs", "EPSG:2056", "-nlt", "POINT"]);
    }

    [Fact]
    public void A_file_that_two_deliveries_have_in_common_is_no_evidence_where_only_its_style_changed()
    {
        _files.Write("one/pipes.csv", InWest);
        _files.Write("one/shared.csv", "F;2604410.5;1200370.5\n");
        Move("west.dat", "one", "moved", "--decimals", "3").Succeeded();
        Assert.NotEqual(_files.Read("one/shared.csv"), _files.Read("moved/shared.csv"));
        _files.Write("two/shared.csv", _files.Read("moved/shared.csv"));
        _files.Write("two/cables.csv", InWest);
        Move("west.dat", "two", "x").Succeeded();
    }

    [Fact]
    public void Each_data_set_has_its_own_answer_and_many_take_one_line()
    {
        _files.Write("in/marks.csv", "M;2600500.000;1200500.000\n");
        for (int i = 10; i < 40; i++)
        {
            _files.Write($"in/list{i}.csv", InWest);
        }

        string output = Move("west.dat", "in", "out", "--report", _files["report.html"]).Succeeded().Output;
        Assert.Matches(@"Moved before\? +list10\.csv, .*list14\.csv and 25 more: no evidence either way.*\n +marks\.csv: no: .*\n +Result", output);
        Assert.Matches("list29.csv and 10 more: no evidence either way.*marks.csv: no: ", _files.Read("report.html"));
        JsonNode answers = JsonNode.Parse(_files.Read("out" + Receipt.Suffix))!["steps"]![0]!["movedBefore"]!;
        Assert.Equal([("unknown", 30), ("no", 1)], answers.AsArray().Select(each => ((string)each!["answer"]!, each["dataSets"]!.AsArray().Count)));
    }

    private Outcome Move(string mesh, string input, string output, params string[] options) =>
        Tool.Run(["transform", "--mesh", _files["meshes/" + mesh], _files[input], _files[output], .. options]);

    private void MoveAsFirstRelease(string mesh, string input, string output)
    {
        Move(mesh, input, output).Succeeded();
        StripReceipt(output);
    }

    /// <summary>Takes out the fields that the first release did not write.</summary>
    private void StripReceipt(string output)
    {
        JsonNode receipt = JsonNode.Parse(_files.Read(output + Receipt.Suffix))!;
        foreach (JsonNode? part in receipt["steps"]!.AsArray().Concat(receipt["files"]!.AsArray()).Append(receipt))
        {
            Array.ForEach(["states", "controlPoints", "movedBefore", "earlierSteps"], field => part!.AsObject().Remove(field));
        }

        _files.Write(output + Receipt.Suffix, receipt.ToJsonString());
    }
}
