using System.Text;
using Fineltra.Formats.Crs;
using Fineltra.Geometry;
using Fineltra.Tests.Formats.Shapefile;

namespace Fineltra.Tests.Formats.Las;

public sealed class VerifyTests : LasTest
{
    private const int Count = 40, Length = 69, Start = 375 + 54 + 11, Seventh = Start + (6 * Length), End = Start + (Count * Length);

    private readonly byte[] _result;

    public VerifyTests()
    {
        var builder = new LasBuilder(4, 10)
        {
            Scale = new(0.01, 0.001),
            ExtraBytes = 2,
            Records = [Record("maker", 1)],
            Extended = [Record("LASF_Spec", 65535)],
        };
        Transform(builder.Bytes(Scattered(Count)), Local).Succeeded();
        _result = File.ReadAllBytes(Output);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void A_coordinate_that_is_one_step_off_is_caught_on_either_scale(int at) => Assert.Contains(
        "object 7", Fails("verify.misplaced", Patched(_result, Seventh + at, BitConverter.GetBytes(BitConverter.ToInt32(_result, Seventh + at) + 1))));

    [Fact]
    public void A_change_in_any_other_byte_of_a_point_is_caught() =>
        Assert.All(Enumerable.Range(8, Length - 8), at => Assert.Contains("object 7", Fails("verify.value-changed", Flipped(Seventh + at))));

    [Theory]
    [InlineData(6, "global encoding")]
    [InlineData(211, "height bounds")]
    [InlineData(Start - 2, "record maker 1")]
    [InlineData(End + 61, "record LASF_Spec 65535")]
    public void A_change_in_the_header_or_a_record_is_caught(int at, string name) => Assert.Contains(name, Fails("verify.value-changed", Flipped(at)));

    [Fact]
    public void Another_height_offset_changes_every_height() =>
        Assert.Contains("height", Fails("verify.column-changed", Patched(_result, 171, BitConverter.GetBytes(0.5))));

    [Fact]
    public void A_dropped_point_is_caught()
    {
        byte[] bytes = [.. _result[..Seventh], .. _result[(Seventh + Length)..]], end = BitConverter.GetBytes((long)End - Length);
        Assert.Contains("object 7", Fails("verify.object-lost", Patched(Patched(bytes, 227, [.. end, .. end]), 247, Count - 1)));
    }

    [Fact]
    public void A_cloud_that_has_not_moved_or_has_moved_twice_is_caught()
    {
        Fails("verify.layer-not-moved", File.ReadAllBytes(Input));
        Tool.Run("transform", "--mesh", Local, Output, Files["twice.las"], "--again").Succeeded();
        Fails("verify.layer-moved-twice", File.ReadAllBytes(Files["twice.las"]));
    }

    [Fact]
    public void Bounds_that_have_not_followed_are_caught() => Fails("verify.stale", Patched(_result, 179, File.ReadAllBytes(Input)[179..211]));

    [Fact]
    public void Another_program_s_name_is_only_a_note() =>
        Assert.Contains("[verify.label-changed]", Tool.Run("verify", "--mesh", Local, Input, Files.Write("other.las", Flipped(58))).Succeeded().Errors);

    [Theory]
    [InlineData("LN02", "LHN9", "verify.value-changed")]
    [InlineData("2600000", "2600001", "verify.crs-wrong")]
    public void A_wrong_label_is_caught(string right, string wrong, string code)
    {
        string wkt = $"COMPD_CS[\"both\",{SwissWkt.Ogc(Frame.LV95)},VERT_CS[\"LN02\"]]";
        Transform(new LasBuilder { Records = [Record("LASF_Projection", 2112, wkt)] }.Bytes(Scattered(3)), Local).Succeeded();
        Fails(code, Encoding.Latin1.GetBytes(File.ReadAllText(Output, Encoding.Latin1).Replace(right, wrong, StringComparison.Ordinal)));
    }

    [Fact]
    public void An_index_whose_quadtree_misses_the_points_is_caught()
    {
        Files.Write("other.lax", Index(2_600_000, 1_200_000));
        Verdict.Passes("--mesh", Local, Input, Files.Write("other.las", _result));
        Files.Write("other.lax", Index(600_000, 200_000));
        Assert.Contains("other.lax", Fails("verify.stale", _result));

        static byte[] Index(float west, float south) =>
            [.. "LASX\0\0\0\0LASS\0\0\0\0LASQ"u8, .. new byte[16], .. new[] { west, west + 1000, south, south + 1000 }.SelectMany(BitConverter.GetBytes)];
    }

    private byte[] Flipped(int at) => Patched(_result, at, (byte)(_result[at] ^ 1));

    private string Fails(string code, byte[] result) => Verdict.Fails(code, "--mesh", Local, Input, Files.Write("other.las", result));
}
