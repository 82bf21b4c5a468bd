using CsCheck;
using Fineltra.Formats.Dxf;

namespace Fineltra.Tests.Formats.Dxf;

public sealed class FaultTests : DrawingTest
{
    private const string Plan = "0=LWPOLYLINE 5=A1 8=Grenze 10@0,0 42=0.3 10@20,0 10@20,20 0=ARC 5=A2 10@50,50 40=10 50=0 51=90 0=TEXT 10@5,5 30=512.5 1=Weg "
        + "0=CIRCLE 10@9,9 40=2.5 0=INSERT 2=plan 10=0 20=0";

    [Theory]
    [InlineData("0=POINT 10=27621O0 20=1189700", "line 20")]
    [InlineData("0=LINE 10@0,0 1001=APP 11@1,1", "does not belong")]
    [InlineData("0=POINT 10=2762100 0=POINT 10@0,0", "group 20 is missing")]
    [InlineData("0=POINT 20=1189700", "group 10 is missing")]
    [InlineData("0=POINT x=1", "line 19")]
    [InlineData("0=POINT 10@0,0 0=VERTEX 10@0,0", "does not belong")]
    [InlineData("0=POLYLINE 66=1 0=VERTEX 10@0,0 70=0 8=0 10@9,9 0=VERTEX 10@5,0 0=SEQEND", "does not belong to the VERTEX")]
    [InlineData("0=POLYLINE 66=1 0=VERTEX 10@0,0 20=1189709 0=VERTEX 10@5,0 0=SEQEND", "does not belong to the VERTEX")]
    [InlineData("0=ENDSEC 0=POINT 10@0,0", "does not belong")]
    public void Damage_is_refused_with_its_place(string entities, string said) => Assert.Contains(said, Move(Dxf(entities)).Refused("dxf.damaged"));

    [Fact]
    public void A_second_drawing_behind_the_first_is_refused() => Move(Dxf(Plan) + Dxf(Plan)).Refused("dxf.after-end");

    [Fact]
    public void A_line_beyond_the_limit_is_refused() => Move(Dxf("0=TEXT 1=" + new string('x', 2 * Limits.LineBytes))).Refused("limit.line");

    [Fact]
    public void Only_one_header_has_extents_that_follow()
    {
        string header = Groups("0=SECTION 2=HEADER 9=$EXTMIN 10@0,0 9=$EXTMAX 10@9,9 0=ENDSEC");
        Assert.Equal(Vertices(header), Vertices(header + header));

        static int Vertices(string headers) => TestWalk.Over(new DxfFormat(), headers + Dxf(Plan)).Vertices.Length;
    }

    [Theory]
    [InlineData("$EXTMAX\n10\n2762190.25", "$EXTMAX")]
    [InlineData("12\n2762111.25", "group 12")]
    [InlineData("98\n1\n10\n2762102.25", "group 10")]
    [InlineData("43\n1.25", "group 43")]
    [InlineData("2\nplan\n10\n2762107.25", "group 10")]
    public void Verify_sees_an_extent_a_view_a_seed_a_pattern_or_a_base_point_that_has_stayed_behind(string moved, string name)
    {
        string drawing = Groups("0=SECTION 2=HEADER 9=$EXTMIN 10@0,0 9=$EXTMAX 10@90,90 0=ENDSEC") + Dxf(
            "0=HATCH 91=1 92=2 10@0,0 10@9,0 10@0,9 75=0 43=1 44=2 98=1 10@2,2 0=INSERT 2=plan 10@7,7",
            "0=BLOCK 2=plan 10@7,7 0=POINT 10@8,8 0=ENDBLK",
            "0=VPORT 12@11,11");
        Files.Write("out.dxf", SavedText.Respelled(Moved(drawing), moved, moved[..^3]));
        Assert.Contains($"The stored {name} does not fit", Run("verify", "in.dxf", "out.dxf").Refused("verify.stale"));
    }

    [Fact]
    public void A_seed_on_the_edge_of_a_step_of_the_comparison_is_verified() => Moved(Dxf(string.Concat(Enumerable.Range(0, 40).Select(
        i => FormattableString.Invariant($"0=HATCH 91=1 92=2 10@0,0 10@9,0 10@0,9 75=0 98=1 10={2762102.00005363 + (i * 1e-4):F10} 20=1189702 ")))),
        "--before", "translation:-0.123456789,0");

    [Fact]
    public void A_DWG_is_told_to_be_saved_as_DXF()
    {
        Files.Write("in/plan.dwg", [.. "AC1032"u8, 0, 0, 0, 0, 0, 7]);
        Assert.Contains("save it as DXF", Run("transform", "in/plan.dwg", "out.dwg").Refused("dxf.dwg"));
        Run("transform", "in/plan.dwg", "out.dwg", "--format", "dxf").Refused("dxf.dwg");
        Assert.Contains("--leave \"plan.dwg\"", Run("transform", "in", "out").Refused("dxf.dwg-in-delivery"));
    }

    [Theory]
    [NeedsJudge]
    [InlineData("r2018.dxf")]
    [InlineData("r2018-binary.dxf")]
    [InlineData("r12-binary.dxf")]
    public void A_cut_is_refused_and_a_mutation_does_no_other_harm(string name)
    {
        byte[] whole = Ezdxf.Made[name];
        foreach (int length in Enumerable.Range(1, 60).Select(i => i * (whole.Length - 3) / 60).Concat(Enumerable.Range(whole.Length - 14, 12)))
        {
            Assert.Equal("dxf.cut", Assert.Throws<FineltraException>(() => TestWalk.Over(new DxfFormat(), whole[..length])).Diagnostics[0].Code);
        }

        int refused = 0;
        Gen.Select(Gen.Int[whole.Length / 4, whole.Length - 1], Gen.Byte[(byte)'0', (byte)'9'], Gen.Byte, Gen.Bool).Array[1, 4].Check(200, changes =>
        {
            byte[] bytes = [.. whole];
            Array.ForEach(changes, change => bytes[change.Item1] = change.Item4 ? change.Item2 : change.Item3);
            Exception? error = Record.Exception(() =>
            {
                TestWalk.Over(new DxfFormat(), bytes, TestWalk.Options with { Turn = changes[0].Item4 ? new(default, new(0, 2), new(-2, 0)) : null });
                TestWalk.Features(new DxfFormat(), Files.Write("mutated", bytes));
            });
            Assert.True(error is null or FineltraException, error?.ToString());
            refused += error is null ? 0 : 1;
        });
        Assert.InRange(refused, 10, 195);
    }

    [Theory]
    [InlineData("2762120.25\n20\n1189719.5", "2762120.255\n20\n1189719.5", "verify.misplaced")]
    [InlineData("10\n2762120.25\n20\n1189719.5\n", "", "verify.vertex-lost")]
    [InlineData("42\n0.3\n", "42\n0.301\n", "verify.misplaced")]
    [InlineData("42\n0.3\n", "42\n-0.3\n", "verify.misplaced")]
    [InlineData("40\n10\n", "40\n10.005\n", "verify.misplaced")]
    [InlineData("50\n0\n51\n90", "50\n90\n51\n0", "verify.misplaced")]
    [InlineData("2762130.25\n20\n1189729.5", "2762130\n20\n1189730", "verify.not-moved")]
    [InlineData("40\n2.5", "40\n2.6", "group 40")]
    [InlineData("Weg", "Hof", "text")]
    [InlineData("512.5", "512.6", "height")]
    public void Verify_catches_a_change(string old, string now, string said)
    {
        string result = Moved(Dxf(Plan, "0=BLOCK 2=plan 0=POINT 10@30,30 0=ENDBLK"));
        Files.Write("changed.dxf", result.Replace(old, now));
        Outcome outcome = Run("verify", "in.dxf", "changed.dxf");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(said, outcome.Errors);
    }

    [Fact]
    public void Verify_knows_a_drawing_that_was_not_moved_or_moved_twice_or_saved_in_another_spelling()
    {
        Files.Write("respelled.dxf", Moved(Dxf(Plan)).Replace("\n2.5\n", "\n2.500\n").Replace("\n", "\r\n"));
        Run("transform", "out.dxf", "twice.dxf", "--again").Succeeded();
        Assert.Contains("verify.formatting", Run("verify", "in.dxf", "respelled.dxf").Succeeded().Errors);
        Assert.Contains("error [verify.moved-twice]", Run("verify", "in.dxf", "twice.dxf").Errors);
        Files.Write("copy.dxf", Dxf(Plan));
        Assert.Contains("error [verify.not-moved]", Run("verify", "in.dxf", "copy.dxf").Errors);
    }
}
