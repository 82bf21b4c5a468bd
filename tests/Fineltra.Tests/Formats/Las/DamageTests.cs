using CsCheck;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Las;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Las;

public sealed class DamageTests : LasTest
{
    private static readonly FormatOptions ToLV95 = TestWalk.Options with { SourceFrame = Frame.LV03 };

    private static readonly LasBuilder Full = InLV03 with
    {
        Format = 4,
        Records =
        [
            new("LASF_Projection", 34735, [1, 0, 1, 0, 0, 0, 2, 0, 2, 4, 0xB1, 0x87, 5, 0, 0, 0, 0, 12, 0, 0, 1, 0, 0x15, 0x55]),
            Record("LASF_Projection", 34737, "LV03|"),
        ],
        Extended = [Record("LASF_Spec", 65535)],
    };

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_file_cut_at_any_byte_is_refused(int minor)
    {
        byte[] bytes = (Full with { Minor = minor, Extended = minor == 2 ? [] : Full.Extended }).Bytes(ScatteredInLV03(3));
        for (int length = 1; length < bytes.Length; length++)
        {
            Assert.Equal("las.cut", Assert.Throws<FineltraException>(() => Rewrite(bytes[..length])).Diagnostics[0].Code);
        }
    }

    [Fact]
    public void A_cut_names_the_first_point_that_is_missing() =>
        Assert.Contains("object 4", Transform(new LasBuilder().Bytes(Scattered(5))[..^31], Local).Refused("las.cut"));

    [Theory]
    [InlineData(25, 5, "las.version")]
    [InlineData(95, 0, "las.damaged")]
    [InlineData(100, 1, "las.damaged")]
    [InlineData(104, 11, "las.damaged")]
    [InlineData(104, 0x81, "las.compressed")]
    [InlineData(105, 27, "las.damaged")]
    [InlineData(107, 4, "las.counts-disagree")]
    [InlineData(138, 0xFF, "las.damaged")]
    [InlineData(243, 1, "las.damaged")]
    [InlineData(247, 4, "las.counts-disagree")]
    [InlineData(254, 0xFF, "las.cut")]
    public void A_header_that_cannot_be_right_is_refused(int at, byte value, string code) =>
        Transform(Patched(new LasBuilder(4, 1).Bytes(Scattered(5)), at, value), Local).Refused(code);

    [Theory]
    [NeedsJudge]
    [InlineData(107)]
    [InlineData(247)]
    public void Either_count_may_be_zero(int at) => Judged(Patched(new LasBuilder(4, 1).Bytes(Scattered(5)), at, 0), Local);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 0)]
    [InlineData(3, 7)]
    public void Points_that_the_header_does_not_count_are_refused(byte counted, int cut) =>
        Transform(Patched(new LasBuilder(2, 1).Bytes(Scattered(5)), 107, counted)[..^cut], Local).Refused("las.uncounted");

    [Fact]
    public void Stray_bytes_that_look_like_a_point_only_after_the_move_do_not_fail_the_result()
    {
        (Position point, Position shift) = (Scattered(1)[0], new(2, 2));
        string mesh = Files.Write("even.dat", MeshBuilder.Grid(Extent.Of(point).Grown(10), 1, corner => corner + shift).Dat());
        var builder = new LasBuilder(2, 1);
        Transform([.. builder.Bytes([point, point + new Position(0.1, 0.1)]), .. builder.Bytes([point + shift])[^28..], 1], mesh).Succeeded();
        Tool.Run("verify", "--mesh", mesh, Input, Output).Succeeded();
    }

    [Fact]
    public void LAZ_is_refused_with_the_remedy_and_can_be_left_in_a_delivery()
    {
        byte[] copc = Patched(new LasBuilder { Records = [Record("copc", 1)] }.Bytes(Scattered(5)), 104, 0x86);
        Assert.Contains("pdal translate", Transform(copc, Local).Refused("las.copc"));
        Files.Write("in/a.las", new LasBuilder().Bytes(Scattered(5)));
        Files.Write("in/b.laz", Patched(new LasBuilder(2, 1).Bytes(Scattered(5)), 104, 0x81));
        Assert.Contains("laszip", Tool.Run("transform", "--mesh", Local, Files["in"], Files["out"]).Refused("las.compressed"));
        Shapefile.Verdict.PassesResultOf(Files["in"], Files["out"], "--mesh", Local, "--leave", "*.laz");
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_and_never_crashes()
    {
        byte[] bytes = (Full with { Extended = [.. Full.Extended, Record("liblas", 2112, SwissWkt.Esri(Frame.LV03))] }).Bytes(ScatteredInLV03(2));
        int refused = 0, read = 0;
        Gen.Select(Gen.Int[0, bytes.Length - 1], Gen.OneOf(Gen.Byte, Gen.OneOfConst<byte>(0, 1, 0xFF))).Array[1, 5].Check(800, changes =>
        {
            byte[] damaged = changes.Aggregate(bytes, (all, change) => Patched(all, change.Item1, change.Item2));
            try
            {
                int moved = Rewrite(damaged).Vertices.Length;
                Assert.Equal(moved + 1, TestWalk.Features(new LasFormat(), Input, ToLV95).Count);
                read++;
            }
            catch (FineltraException)
            {
                refused++;
            }
        });
        Assert.True(refused > 50 && read > 50, $"{refused} refused, {read} read");
    }

    private TestWalk Rewrite(byte[] bytes) =>
        TestWalk.Into(Files["copies"], new LasFormat(), Files.Write("in.las", bytes), ToLV95, point => TestWalk.Shift(point) + Switzerland.FrameOffset);
}
