using System.Text;
using Fineltra.Formats.Crs;
using Fineltra.Geometry;
using Fineltra.Tests.Formats.Shapefile;

namespace Fineltra.Tests.Formats.Las;

public sealed class RecordTests : LasTest
{
    private const string Projection = "LASF_Projection";

    [Theory]
    [NeedsJudge]
    [InlineData("EPSG:21781", "wkt1", "2056")]
    [InlineData("EPSG:21781", "wkt_esri", "2056")]
    [InlineData("EPSG:21781", "wkt2", "2056")]
    [InlineData("EPSG:21781+5728", "wkt1", "2056 + LN02 height")]
    [InlineData("EPSG:21781+5728", "wkt2", "2056 + LN02 height")]
    public void WKT_follows_a_change_of_frame_and_the_parts_after_it_are_still_found(string crs, string dialect, string expected)
    {
        string wkt = ExternalProgram.Output("gdalsrsinfo", ["--single-line", "-o", dialect, crs]).Trim();
        LasBuilder builder = InLV03 with
        {
            Format = 9,
            Records = [Record("LASF_Spec", 3), Record(Projection, 2112, wkt), Record("LASF_Spec", 100)],
            Padding = [1, 2, 3],
            Extended = [Record("maker", 1), Record("liblas", 2112, wkt), Record("LASF_Spec", 65535, "waveforms")],
        };
        (Cloud before, Cloud after, string said) = Judged(builder.Bytes(ScatteredInLV03(9)), National, withCrs: true);
        Assert.Equal([expected, expected], after.Crs);
        Assert.Equal(before.Records.Where(record => !record.Contains(" 2112 ")), after.Records.Where(record => !record.Contains(" 2112 ")));
        Assert.DoesNotContain("warning", said);
    }

    [Fact]
    public void A_height_system_inside_the_projected_one_stays()
    {
        const string Vertical = ",VERTCS[\"LN02\",VERT_DATUM[\"Landesnivellement 1902\",2005],UNIT[\"metre\",1]]]";
        Assert.Equal(SwissWkt.Ogc(Frame.LV95)[..^1] + Vertical, SwissWkt.Relabelled(SwissWkt.Ogc(Frame.LV03)[..^1] + Vertical, Frame.LV03, Frame.LV95));
    }

    [Fact]
    [NeedsJudge]
    public void Keys_follow_a_change_of_frame_with_their_citation_and_keep_the_height_system()
    {
        const string Citations = "CH1903 / LV03 + LN02 height|CH1903|LN02 height|";
        LasRecord keys = Keys(
            [1024, 0, 1, 1], [1026, 34737, 28, 0], [2048, 0, 1, 4149], [2049, 34737, 7, 28], [3072, 0, 1, 21781], [3076, 0, 1, 9001],
            [4096, 0, 1, 5728], [4097, 34737, 12, 35], [4099, 0, 1, 9001]);
        LasBuilder builder = InLV03 with
        {
            Minor = 3,
            Format = 4,
            Records = [keys, Record(Projection, 34737, Citations)],
            Extended = [Record("LASF_Spec", 65535)],
        };
        (Cloud before, Cloud after, _) = Judged(builder.Bytes(ScatteredInLV03(9)), National, withCrs: true);
        Assert.Equal(["21781 + LN02 height", "2056 + LN02 height"], [.. before.Crs, .. after.Crs]);
        Assert.Equal(before.Records[^1], after.Records[^1]);
        Assert.Contains("CH1903+ / LV95 + LN02 height|LN02 height|\0", File.ReadAllText(Output, Encoding.Latin1));
    }

    [Fact]
    [NeedsJudge]
    public void A_user_defined_Swiss_projection_is_known_by_its_parameters()
    {
        LasRecord keys = Keys(
            [1024, 0, 1, 1], [2048, 0, 1, 4149], [3072, 0, 1, 32767], [3074, 0, 1, 32767], [3075, 0, 1, 9815], [3076, 0, 1, 9001],
            [3082, 34736, 1, 0], [3083, 34736, 1, 1]);
        var doubles = new LasRecord(Projection, 34736, [.. BitConverter.GetBytes(600_000.0), .. BitConverter.GetBytes(200_000.0)]);
        byte[] bytes = (InLV03 with { Minor = 2, Format = 1, Records = [keys, doubles] }).Bytes(ScatteredInLV03(9));
        Transform(bytes, Local).Refused("crs.contradicts-mesh");
        Judged(bytes, National);
        Assert.Equal(["2056"], Read(withCrs: true, Output)[0].Crs);
    }

    [Theory]
    [InlineData(3072, 21781)]
    [InlineData(3072, 25832)]
    [InlineData(2048, 4326)]
    public void Keys_of_another_system_are_refused(int key, int code) => Transform(
        new LasBuilder(2, 0) { Records = [Keys([1024, 0, 1, key == 3072 ? 1 : 2], [key, 0, 1, code])] }.Bytes(Scattered(3)), Local)
        .Refused("crs.contradicts-mesh");

    [Fact]
    [NeedsJudge]
    public void A_label_that_is_not_understood_stays_with_a_warning()
    {
        byte[] bytes = (InLV03 with { Records = [Record(Projection, 2112, "LOCAL_CS[\"site\"]")] }).Bytes(ScatteredInLV03(3));
        (Cloud before, Cloud after, string said) = Judged(bytes, National);
        Assert.Equal(before.Records, after.Records);
        Assert.Contains("[las.crs-kept]", said);
    }

    [Fact]
    [NeedsJudge]
    public void Records_that_no_longer_fit_are_superseded_and_those_of_others_are_named()
    {
        LasBuilder builder = InLV03 with
        {
            Records = [Record("copc", 1), Record(Projection, 2112, SwissWkt.Esri(Frame.LV03)), Record("PDAL", 4225), Record("LAStools", 10)],
            Extended = [Record("maker", 5), Record("LAStools", 30)],
        };
        (_, Cloud after, string said) = Judged(builder.Bytes(ScatteredInLV03(3)), National);
        Assert.Equal(
            ["LASF_Spec 7", "LASF_Projection 2112", "LASF_Spec 7", "LASF_Spec 7", "maker 5", "LASF_Spec 7"],
            after.Records.Select(record => record[..record.LastIndexOf(' ')]));
        Assert.Contains("superseded: copc 1, PDAL 4225, LAStools 10, LAStools 30.", said);
        Assert.Contains("do not move: maker 5.", said);
    }

    [Fact]
    [NeedsJudge]
    public void Waveforms_and_the_prj_go_along_and_a_stale_index_does_not()
    {
        Files.Write("in.wdp", "waveforms");
        Files.Write("in.prj", SwissWkt.Esri(Frame.LV03));
        Files.Write("in.LAX", "LASX");
        Assert.Contains("[las.index-left-out]", Judged(InLV03.Bytes(ScatteredInLV03(3)), National).Said);
        Assert.Equal(["out.las", "out.las.fineltra.json", "out.prj", "out.wdp"], Files.Entries.Where(name => name.StartsWith("out", StringComparison.Ordinal)));
        Assert.Equal(("waveforms", Frame.LV95), (Files.Read("out.wdp"), DeclaredCrs.FromWkt(Files.Read("out.prj")).Frame));
    }

    [Theory]
    [InlineData("in.shp")]
    [InlineData("in.TIF")]
    public void A_prj_that_other_data_share_goes_along_too(string other)
    {
        Files.Write(other, "other data");
        Files.Write("in.prj", SwissWkt.Esri(Frame.LV03));
        Transform(InLV03.Bytes(ScatteredInLV03(3)), National).Succeeded();
        Assert.Equal(SwissWkt.Esri(Frame.LV95), Files.Read("out.prj"));
    }

    [Fact]
    public void A_tile_in_which_nothing_moves_keeps_every_byte_and_its_index()
    {
        byte[] far = new LasBuilder { Records = [Record("LAStools", 10)] }.Bytes(Scattered(5, new(3_000, 0))), empty = new LasBuilder().Bytes([]);
        Files.Write("in/near.las", new LasBuilder().Bytes(Scattered(5)));
        Files.Write("in/far.las", far);
        Files.Write("in/far.lax", "LASX");
        Files.Write("in/empty.las", empty);
        Verdict.PassesResultOf(Files["in"], Files["out"], "--mesh", Local);
        Assert.Equal(far, File.ReadAllBytes(Files["out/far.las"]));
        Assert.Equal(empty, File.ReadAllBytes(Files["out/empty.las"]));
        Assert.Equal("LASX", Files.Read("out/far.lax"));
    }

    [Fact]
    [NeedsJudge]
    public void Bytes_after_the_points_stay_with_a_warning() =>
        Assert.Contains("[las.unused-bytes]", Judged([.. new LasBuilder(2, 0).Bytes(Scattered(5)), .. "a remark that is longer than a point"u8], Local).Said);

    private static LasRecord Keys(params int[][] keys) =>
        new(Projection, 34735, [.. keys.Prepend([1, 1, 0, keys.Length]).SelectMany(key => key).SelectMany(value => BitConverter.GetBytes((ushort)value))]);
}
