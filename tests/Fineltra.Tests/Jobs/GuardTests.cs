using Fineltra.Geometry;
using Fineltra.Jobs.Receipts;

namespace Fineltra.Tests.Jobs;

public sealed class GuardTests : RunTest
{
    private const string OnTarget = "7265;2762989.061;1190120.126\n";
    private const string OnSource = "7267;2762685.613;1190684.034\n";

    [Fact]
    public void A_point_outside_a_moving_border_is_refused_by_its_line_or_kept_on_request()
    {
        const string Outside = "B;2762000;1190000\n";
        Assert.Contains("line 2", Refuse("point.outside-moving-border", Inside + Outside));
        Assert.Contains("outside.kept", Move(Inside + Outside, "--outside", "keep").Succeeded().Errors);
        Assert.Equal(InsideMoved + Outside, Files.Read("out.csv"));
    }

    [Fact]
    public void A_kept_point_that_the_inverse_would_move_is_named() =>
        Assert.Matches(@"outside\.kept-inside-target.*line 2", Move(Inside + "B;2762772.200;1189686.000\n", "--outside", "keep").Succeeded().Errors);

    [Theory]
    [InlineData("A;762500.000;190200.000\n", "data.wrong-frame", "look like LV03")]
    [InlineData("A;2600000.000;1200000.000\n", "data.other-area", "2761958.851 1189250.220")]
    [InlineData("A;1190200.000;2762500.000\n", "data.swapped", "swapped")]
    [InlineData("A;9.56123;46.83456\n", "data.degrees", "degrees")]
    public void Nothing_inside_names_the_likely_cause(string text, string code, string words) =>
        Assert.Contains(words, Refuse(code, text, "--columns", "2,3", "--outside", "keep"));

    [Fact]
    public void Swapped_axes_are_refused_in_INTERLIS_and_found_by_value_in_a_list()
    {
        Refuse(
            "data.swapped", "SCNT\n////\nMTID I\nMODL M\nTOPI T\nTABL A\nOBJE 1\nSTPT 1190200 2762500\nLIPT 1190201 2762501\nELIN\nETAB\nETOP\nEMOD\nENDE\n");
        Move("A;1190200.000;2762500.000\n").Succeeded();
        Assert.Equal("A;1190199.147;2762500.197\n", Files.Read("out.csv"));
    }

    [Fact]
    public void A_typing_error_is_refused_by_its_line() =>
        Assert.Contains("line 2", Refuse("list.bad-number", Inside + "B;27625O0.000;1190200.000\n" + Inside));

    [Fact]
    public void A_result_is_refused_as_input_whatever_its_name_its_folder_and_the_form_of_the_mesh()
    {
        Assert.Contains("no evidence either way", Move(Inside).Succeeded().Output);
        MoveFile("out.csv", "again.csv").Refused("twice.receipt");
        Files.Write("below/copy.txt", Files.Read("out.csv"));
        Files.Write("mesh.dat", MeshBuilder.Maladers().Json());
        MoveFile("below/copy.txt", "again.csv").Refused("twice.receipt");
        Assert.Contains("twice.overruled", MoveFile("out.csv", "again.csv", "--again").Succeeded().Errors);
    }

    [Fact]
    public void A_renamed_result_keeps_its_receipt_when_its_name_is_used_again()
    {
        Move(Inside).Succeeded();
        File.Move(Files["out.csv"], Files["water.csv"]);
        Move(Inside + Inside).Succeeded();
        MoveFile("water.csv", "again.csv").Refused("twice.receipt");
    }

    [Fact]
    public void Another_year_of_the_same_mesh_is_a_second_run()
    {
        Files.Write("mesh.dat", MeshBuilder.Maladers().Dat() + "P0 2762989.161 1190120.126 2024\n");
        Move(Inside, "--year", "2021").Succeeded();
        MoveFile("out.csv", "again.csv").Refused("twice.receipt");
    }

    [Fact]
    public void A_mesh_with_swapped_axes_is_blamed_and_not_the_data()
    {
        Files.Write("mesh.dat", MeshBuilder.Wavy(new(1_189_000, 2_761_000, 1_191_000, 2_764_000)).Dat());
        Refuse("mesh.swapped", Inside, "--columns", "2,3");
    }

    [Fact]
    public void A_receipt_counts_only_for_its_mesh_its_direction_and_its_hash()
    {
        Move(Inside).Succeeded();
        MoveFile("out.csv", "back.csv", "--inverse").Succeeded();
        Assert.Equal(Inside, Files.Read("back.csv"));
        string other = Files.Write("other.dat", MeshBuilder.Wavy(TestWalk.Options.Area).Dat());
        Assert.Contains("receipt.other-mesh", Tool.Run("transform", "--mesh", other, Files["out.csv"], Files["other.csv"]).Succeeded().Errors);
        Files.Write("out.csv", InsideMoved.Replace('A', 'B'));
        Assert.Contains("receipt.outdated", MoveFile("out.csv", "edited.csv").Succeeded().Errors);
    }

    [Fact]
    public void A_receipt_of_version_1_still_counts_and_a_newer_one_is_refused_by_name()
    {
        string receipt = File.ReadAllText(Repository.PathOf("tests/Fineltra.Tests/Jobs/Stored/version-1.fineltra.json"));
        Files.Write("earlier.fineltra.json", receipt);
        Move(InsideMoved).Refused("twice.receipt");
        Files.Write("earlier.fineltra.json", receipt.Replace("\"version\": 1", "\"version\": 99"));
        Assert.Contains("version 99", Move(InsideMoved).Refused("receipt.newer"));
    }

    [Fact]
    public void A_receipt_that_cannot_be_understood_is_never_passed_over_in_silence()
    {
        const string Newer = """{"kind":"fineltra-receipt","version":2}""";
        Files.Write("in/a.csv", Inside);
        Files.Write("newer.fineltra.json", Newer);
        Files.Write("in/cut.fineltra.json", Newer[..^1]);
        Assert.Matches(@"(?s)receipt\.unreadable\].*cut\..*receipt\.newer-unread\].*newer\..*version 2", MoveFile("in", "out").Succeeded().Errors);
        Files.Write("in/a.csv.fineltra.json", Newer);
        Assert.Contains("a.csv.fineltra.json", MoveFile("in", "again").Refused("receipt.newer"));
    }

    [Fact]
    public void A_receipt_that_is_cut_is_none_and_one_with_any_byte_changed_breaks_nothing()
    {
        byte[] whole = File.ReadAllBytes(Repository.PathOf("tests/Fineltra.Tests/Jobs/Stored/version-1.fineltra.json"));
        int read = 0;
        for (int at = 0; at < Array.LastIndexOf(whole, (byte)'}'); at++)
        {
            Assert.Null(StoredReceipt.Parse(whole.AsMemory(0, at)));
            read += StoredReceipt.Parse((byte[])[.. whole[..at], (byte)(whole[at] ^ (at % 2 == 0 ? 0x80 : 0x01)), .. whole[(at + 1)..]]) is null ? 0 : 1;
        }

        Assert.InRange(read, 1, whole.Length / 2);
    }

    [Fact]
    public void An_edited_result_in_a_delivery_is_warned_of()
    {
        Directory.CreateDirectory(Files["in"]);
        MoveFile(Files.Write("a.csv", Inside), "in/a.csv").Succeeded();
        Files.Write("in/a.csv", InsideMoved.Replace('A', 'B'));
        Assert.Contains("receipt.outdated", MoveFile("in", "out").Succeeded().Errors);
    }

    [Fact]
    public void Points_on_the_target_of_a_control_point_refuse_the_run()
    {
        Assert.Contains("line 2", Refuse("twice.on-targets", Inside + OnTarget));
        Assert.Matches(@"(?s)twice\.on-target\].*line 2.*twice\.on-source\].*line 3", Refuse("twice.mixed", Inside + OnTarget + OnSource));
        Refuse("twice.inverse", Inside + OnSource, "--inverse");
        Refuse("twice.on-targets", Inside + OnTarget, "--before", "translation:-0.9,0");
        Move(Inside + OnTarget, "--again", "--outside", "keep").Succeeded();
    }

    [Theory]
    [InlineData(0.006, 0.001, true)]
    [InlineData(0.005, 0.000, false)]
    [InlineData(0.006, 0.002, false)]
    public void The_evidence_is_within_1_mm_of_a_target_that_is_over_5_mm_away(double shift, double beside, bool refused)
    {
        var centre = new Position(2_762_500, 1_190_000);
        Files.Write("mesh.dat", MeshBuilder.Grid(TestWalk.Options.Area, 2, point => point == centre ? point + new Position(shift, 0) : point).Dat());
        Assert.Equal(
            refused, Move(FormattableString.Invariant($"A;{centre.East + shift:F3};{centre.North + beside:F3}\n")).Errors.Contains("twice.on-targets"));
    }

    [Fact]
    public void Every_point_within_1_mm_of_a_target_is_evidence_wherever_the_target_lies()
    {
        MeshBuilder mesh = MeshBuilder.Wavy(TestWalk.Options.Area, cells: 12);
        Files.Write("mesh.dat", mesh.Dat());
        Position[] sides = [new(0.0007, 0.0007), new(-0.0007, 0.0007), new(0.0007, -0.0007), new(-0.0007, -0.0007)];
        Position[] near = [.. mesh.Targets.Where((target, i) => (target - mesh.Sources[i]).Length > 0.01)
            .SelectMany(target => sides.Select(side => target + side))];
        string errors = Refuse("twice.on-targets", string.Concat(near.Select(point => FormattableString.Invariant($"A;{point.East:F4};{point.North:F4}\n"))));
        Assert.Contains($"of this kind: {near.Length - 10}.", errors);
    }

    [Fact]
    public void A_faulty_mesh_moves_nothing()
    {
        Files.Write("mesh.dat", MeshBuilder.Maladers().Triangle(0, 1, 3).Dat());
        Assert.Contains("line 6", Refuse("mesh.overlap", Inside));
    }

    [Fact]
    public void The_places_listed_do_not_depend_on_the_threads()
    {
        string text = string.Concat(Enumerable.Range(1, 60_000).Select(line => line % 3000 == 0 ? "B;2762000.000;1190000.000\n" : Inside));
        string errors = Refuse("point.outside-moving-border", text, "--threads", "1");
        Assert.Contains("line 30000:", errors);
        Assert.Contains("of this kind: 10.", errors);
        Assert.Equal(errors, Refuse("point.outside-moving-border", text, "--threads", "5"));
    }
}
