using Fineltra.Geometry;

namespace Fineltra.Tests.Jobs.Verifying;

/// <summary>A run has taken the wrong columns, and <c>verify</c> takes the same. The mesh is a national one, from LV03 to LV95.</summary>
public sealed class ColumnReviewTests : RunTest
{
    public ColumnReviewTests() =>
        Files.Write("mesh.dat", MeshBuilder.Wavy(Switzerland.ExtentIn(Frame.LV03), Switzerland.FrameOffset).Dat());

    [Theory]
    [InlineData("1;650000;210000\n2;720000;185000\n3;598000;240000\n", "over 10 km")]
    [InlineData("1;744310;120500.25\n2;744390;121000.50\n3;744420;120900.75\n", "whole numbers")]
    [InlineData("1;744310;120500\n2;744390;181000\n3;744420;150900\n", "a hundred times")]
    public void What_has_moved_and_is_unlike_a_position_is_named(string list, string reason) =>
        Assert.Matches($@"warning \[verify.unlike-position\].*Columns 2/3 .*{reason}", Reviewed("csv", list));

    [Fact]
    public void A_table_of_an_ITF_is_reviewed_too()
    {
        const string Transfer = """
            SCNT
            ////
            MTID I
            MODL M
            TOPI T
            TABL Punkt
            OBJE 1 744310.25 172420.50
            OBJE 2 744330.75 172400.25
            OBJE 3 744350.50 172440.75
            ETAB
            TABL Etappe
            OBJE 1 a 534210.50 120000.25
            OBJE 2 b 634210.50 220000.75
            OBJE 3 c 700100.25 150000.50
            ETAB
            ETOP
            EMOD
            ENDE

            """;
        string errors = Reviewed("itf", Transfer);
        Assert.Matches(@"verify.unlike-position\].*line 12, T.Etappe: Columns 3/4", errors);
        Assert.DoesNotContain("T.Punkt", errors);
    }

    [Fact]
    public void The_true_north_beside_an_area_that_has_moved_is_named()
    {
        string errors = Reviewed("csv", "Nr;Y;X;F\n1;744310;172420;132001.94\n2;744390;172480;145210.50\n", "--columns", "Y,F");
        Assert.Matches(@"warning \[verify.position-stays\].*line 2: .*: X\.", errors);
    }

    [Fact]
    public void A_pair_that_was_not_chosen_is_named() => Assert.Matches(
        @"verify.position-stays\].*: (c, d|d, c)\.",
        Reviewed("csv", "a;b;c;d\n744310.125;172420.125;744311.625;172421.625\n", "--columns", "a,b"));

    [Theory]
    [InlineData("Nr;Y;X;Flaeche\n1;744310;172420;132001.94\n2;744390;172480;145210.50\n3;744420;172500;98000.00\n")]
    [InlineData("Ort;E;N\nA;650000;210000\nB;720000;185000\nC;598000;240000\n")]
    [InlineData("200001 650000.125 210000.250\n200002 720000.375 185000.125\n200003 598000.625 240000.875\n")]
    [InlineData("1;744310;172420\n2;744390;172480\n3;744420;172500\n")]
    public void An_ordinary_list_passes_without_a_word(string list) => Assert.Equal("", Reviewed("csv", list));

    [Fact]
    public void A_geometry_at_the_origin_that_gets_the_frame_offset_is_named()
    {
        Files.Write("in.geojson", """{"type":"MultiPoint","coordinates":[[744310,172420],[0,0]]}""");
        Assert.Matches(@"outside.far-away-shifted\].*: 1, .*0.000 0.000", MoveFile("in.geojson", "out.geojson", "--outside", "keep").Succeeded().Errors);
    }

    private string Reviewed(string extension, string text, params string[] options)
    {
        Files.Write($"in.{extension}", text);
        MoveFile($"in.{extension}", $"out.{extension}", options).Succeeded();
        return Tool.Run(["verify", "--mesh", Files["mesh.dat"], Files[$"in.{extension}"], Files[$"out.{extension}"], .. options]).Succeeded().Errors;
    }
}
