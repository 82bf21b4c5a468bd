using CsCheck;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Tests.Formats.Shapefile;

namespace Fineltra.Tests.Formats.Las;

public sealed class PointTests : LasTest
{
    [Theory]
    [NeedsJudge]
    [NeedsRealData]
    [InlineData("simple.las")]
    [InlineData("extrabytes.las")]
    [InlineData("1_4_w_evlr.las")]
    public void A_real_cloud_lands_where_PROJ_puts_it_and_keeps_the_rest(string name)
    {
        string path = RealData.PathOf("las/" + name);
        string mesh = Files.Write("over.json", MeshBuilder.Wavy(Read(withCrs: false, path)[0].Bounds.Grown(300)).Json());
        (Cloud before, Cloud after, string said) = Judged(File.ReadAllBytes(path), mesh);
        Assert.Equal(before.Records, after.Records);
        Assert.Equal(before.Offset, after.Offset);
        Assert.DoesNotContain("warning", said);
    }

    [Fact]
    [NeedsJudge]
    public void Every_version_and_point_format_moves_with_its_extra_bytes()
    {
        (int Minor, int Format)[] kinds = [(0, 0), (1, 1), (2, 2), (2, 3), (3, 4), (3, 5), (4, 1), (4, 6), (4, 7), (4, 8), (4, 9), (4, 10)];
        string[] names = [.. kinds.Select(kind => $"{kind.Minor}-{kind.Format}.las")];
        foreach (((int minor, int format), string name) in kinds.Zip(names))
        {
            Files.Write("in/" + name, new LasBuilder(minor, format) { ExtraBytes = format % 3, Padding = minor == 0 ? [0xDD, 0xCC] : [] }.Bytes(Scattered(21)));
        }

        Verdict.PassesResultOf(Files["in"], Files["out"], "--mesh", Local);
        Cloud[] clouds = Read(withCrs: false, [.. names.SelectMany(name => (string[])[Files["in/" + name], Files["out/" + name]])]);
        Position?[] expected = Proj.Move(Local, clouds[0].Points);
        Assert.All(clouds.Chunk(2), pair => AssertMoved(pair[0], pair[1], expected));
    }

    [Theory]
    [NeedsJudge]
    [InlineData(0.01, 0.0001)]
    [InlineData(0.00025, 0.1)]
    [InlineData(1.16451354e-6, 0.003)]
    public void East_and_north_keep_each_their_own_scale_through_a_change_of_frame(double east, double north) =>
        Judged((InLV03 with { Scale = new(east, north) }).Bytes(ScatteredInLV03(50)), National);

    [Fact]
    [NeedsJudge]
    public void The_offsets_follow_a_change_of_frame_there_and_back()
    {
        // Without new offsets, east would need 2.6 billion steps.
        (Cloud first, Cloud moved, _) = Judged((InLV03 with { Offset = default }).Bytes(ScatteredInLV03(50)), National);
        Assert.Equal(Switzerland.FrameOffset, moved.Offset);
        Cloud back = Judged(File.ReadAllBytes(Output), National, inverse: true).After;
        Assert.Equal(default, back.Offset);
        Assert.All(first.Points.Zip(back.Points), pair => Assert.InRange((pair.First - pair.Second).Length, 0, 0.0015));
    }

    [Fact]
    [NeedsJudge]
    public void Offsets_that_cannot_hold_a_large_translation_are_moved_by_a_round_number()
    {
        var shift = new Position(2_600_000, 1_200_000);
        string[] options = ["--mesh", Local, "--before", "translation:2600000,1200000"];
        Verdict.PassesResultOf(Files.Write("in.las", new LasBuilder { Offset = default }.Bytes(Scattered(20_000, shift * -1))), Output, options);
        Cloud[] clouds = Read(withCrs: false, Input, Output);
        AssertMoved(clouds[0], clouds[1], Proj.Move(Local, clouds[0].Points.Select(point => point + shift)));
        Assert.Equal(new Position(3_000_000, 0), clouds[1].Offset);
    }

    [Fact]
    public void Points_that_no_offset_can_hold_are_refused()
    {
        var builder = new LasBuilder { Scale = new(1e-7, 1e-7), Offset = Area.Centre };
        byte[] bytes = builder.Bytes([Area.Centre - new Position(200, 0), Area.Centre + new Position(200, 0)]);
        Transform(bytes, Local, "--before", "similarity:0,0,0,200000,2600500,1200500").Refused("las.overflow");
        Assert.False(File.Exists(Output));
    }

    [Fact]
    public void An_empty_tile_stays_readable_if_its_scale_is_too_fine_for_the_other_frame()
    {
        Files.Write("in/full.las", InLV03.Bytes(ScatteredInLV03(5)));
        Files.Write("in/empty.las", (InLV03 with { Scale = new(1e-8, 1e-8), Offset = default }).Bytes([]));
        Verdict.PassesResultOf(Files["in"], Files["out"], "--mesh", National);
    }

    [Fact]
    public void A_chain_gives_what_separate_runs_give_with_any_number_of_threads()
    {
        Transform((InLV03 with { Scale = new(0.01, 0.003) }).Bytes(ScatteredInLV03(40_001)), National, "--threads", "1").Succeeded();
        Tool.Run("transform", "--mesh", Local, Output, Files["second.las"], "--threads", "1").Succeeded();
        Verdict.PassesResultOf(Input, Files["chain.las"], "--mesh", National, "--mesh", Local);
        Assert.Equal(File.ReadAllBytes(Files["second.las"]), File.ReadAllBytes(Files["chain.las"]));
    }

    [Fact]
    [NeedsJudge]
    public void Decimals_round_the_points_and_keep_the_scales()
    {
        Verdict.PassesResultOf(Files.Write("in.las", new LasBuilder().Bytes(Scattered(30))), Output, "--mesh", Local, "--decimals", "1");
        Cloud after = Read(withCrs: false, Output)[0];
        Assert.Equal(new Position(0.001, 0.001), after.Scale);
        Assert.All(after.Points, point => Assert.Equal(Math.Round(point.East, 1), point.East, 1e-6));
    }

    [Fact]
    public void A_point_on_a_control_point_s_target_is_chance_and_only_the_receipt_refuses_a_second_run()
    {
        byte[] bytes = new LasBuilder().Bytes([.. Scattered(10), MeshBuilder.Wavy(Area).Targets[40]]);
        Assert.Contains("only by its receipt", Transform(bytes, Local).Succeeded().Output);
        Assert.StartsWith("error [twice.", Tool.Run("transform", "--mesh", Local, Output, Files["again.las"]).Errors);
    }

    [Fact]
    public void A_point_outside_is_named_by_its_number()
    {
        byte[] bytes = new LasBuilder().Bytes([.. Scattered(9_000), Area.Centre + new Position(5_000, 0)]);
        Assert.Contains("object 9001", Transform(bytes, Local, "--outside", "error").Errors);
    }

    [Fact]
    public void A_dry_run_leaves_nothing()
    {
        Transform(new LasBuilder().Bytes(Scattered(5)), Local, "--dry-run").Succeeded();
        Assert.Equal(["in.las", "local.json", "national.json"], Files.Entries);
    }

    [Fact]
    public void Standard_input_and_output_carry_the_same_bytes_as_files()
    {
        Transform(InLV03.Bytes(ScatteredInLV03(5)), National).Succeeded();
        ExternalProgram.Output("sh", ["-c", "\"$0\" transform --mesh \"$1\" - - < \"$2\" > \"$3\"", Tool.Executable, National, Input, Files["piped"]]);
        Assert.Equal(File.ReadAllBytes(Output), File.ReadAllBytes(Files["piped"]));
    }

    [Fact]
    [NeedsJudge]
    public void The_protocol_has_a_row_for_each_point_as_it_is_stored()
    {
        byte[] bytes = (InLV03 with { Scale = new(0.01, 0.001) }).Bytes(ScatteredInLV03(30));
        Transform(bytes, National, "--protocol", Files["points.csv"], "--report", Files["report.html"]).Succeeded();
        Assert.Equal(
            Read(withCrs: false, Output)[0].Points.Select((point, i) => $"{i + 1} {point}"),
            File.ReadLines(Files["points.csv"]).Skip(1).Select(row => row.Split(';')).Select(cells => $"{cells[2]} {cells[7]} {cells[8]}"));
    }

    [Fact]
    public void A_point_snaps_to_the_same_bits_alone_and_among_others() => Gen.Int[-4000, 4000].Array[19].Check(50, quarters =>
    {
        var grid = new CoordinateGrid(new(8, -8), 2) { NorthStepsPerUnit = 1000 };
        double[] east = [.. quarters.Select(quarter => quarter / 4.0)], north = [.. quarters.Select(quarter => quarter / 2000.0)];
        Position[] alone = [.. east.Zip(north, (e, n) =>
        {
            double[] one = [e], other = [n];
            grid.Snap(one, other);
            return new Position(one[0], other[0]);
        })];
        grid.Snap(east, north);
        Assert.Equal(alone, east.Zip(north, (e, n) => new Position(e, n)));
    });
}
