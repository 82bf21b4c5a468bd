using System.Text;
using System.Xml;
using CsCheck;
using Fineltra.Formats.Interlis2;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Interlis2;

public class StreamingTests
{
    private const int ChunkSize = 128 * 1024;

    private static readonly FormatOptions Renaming = TestWalk.Options with { ModelRenames = [new("Plan", "Plan_LV95")] };

    private static readonly string Sample23 = Xtf.Of23($"""
        <Name note="a > b">Zü€𝄞<![CDATA[ <é]] ]]></Name><!-- ü€ - <COORD> --><?pi ? > ?><Empty/><Axis><POLYLINE>
        {Xtf.Coord(2762500, 1190200)}<ARC><C1>2762520.000</C1><C2>1190200.000</C2>
        <A1> 2762510.000<!-- middle --></A1><A2><![CDATA[1190210.000]]></A2><R>10.000</R></ARC>
        <COORD> <C1>2762530.000</C1> <C2>1190200.000</C2> <C3>600.0</C3> </COORD></POLYLINE></Axis>
        """);

    private static readonly string Sample24 = Xtf.Of24($"""
        <Plan:At xmlns:Plan='{Xtf.Models}Plan'><coord xmlns="{Xtf.Geometry}"><c1>2762500.000</c1><g:c2>1190200.000</g:c2></coord></Plan:At>
        """);

    [Theory]
    [TakesLong]
    [InlineData(false, "utf-8")]
    [InlineData(true, "utf-8")]
    [InlineData(false, "utf-16")]
    public void A_chunk_may_end_at_any_byte(bool is24, string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string text = is24 ? Sample24 : Sample23;
        TestWalk whole = Xtf.Walk(text, Renaming, Scale);
        for (int cut = 0; cut <= Encoding.UTF8.GetByteCount(text); cut++)
        {
            string padding = new(' ', ChunkSize - cut);
            TestWalk walk = TestWalk.Over(new XtfFormat(), encoding.GetBytes(padding + text), Renaming, Scale, threads: 1);
            Assert.Equal(whole.Text, encoding.GetString(walk.Bytes)[padding.Length..]);
            Assert.Equal(whole.Vertices, walk.Vertices.Where(vertex => vertex.Kind != VertexKind.Auxiliary));
        }
    }

    [Fact]
    public void A_file_cut_at_any_byte_is_refused_as_cut_off()
    {
        foreach (byte[] bytes in new[] { Sample23, Sample24 }.Select(Encoding.UTF8.GetBytes))
        {
            for (int length = 1; length < bytes.Length; length++)
            {
                FineltraException refusal = Assert.Throws<FineltraException>(() => TestWalk.Over(new XtfFormat(), bytes[..length]));
                Assert.Equal("xml.cut-off", refusal.Diagnostics[0].Code);
                Assert.Equal(1 + bytes.AsSpan(0, length).Count((byte)'\n'), refusal.Diagnostics[0].Line);
            }
        }
    }

    [Theory]
    [InlineData("<Photo><BINBLBOX>", "</BINBLBOX></Photo>")]
    [InlineData("<!--", "-->")]
    [InlineData("<Text><![CDATA[", "]]></Text>")]
    public void Text_may_be_larger_than_any_buffer(string before, string after)
    {
        string blob = before + new string('A', 17 << 20) + after;
        Assert.True(Xtf.Of23($"{blob}<At>{Xtf.Coord(1.25, 1.5)}</At>") == Xtf.Walk(Xtf.Of23($"{blob}<At>{Xtf.Coord(1, 2)}</At>")).Text);
    }

    [Fact]
    public void A_damaged_file_is_refused_or_gives_every_coordinate_that_an_XML_reader_finds() =>
        Gen.Select(Gen.Int[0, Sample23.Length - 9], Gen.Int[0, 8], Gen.OneOfConst("", "<", ">", "/", "\"", "\0", ":", "7", " ", "<!--"))
            .Check(1500, damage =>
            {
                string text = Sample23.Remove(damage.Item1, damage.Item2).Insert(damage.Item1, damage.Item3);
                try
                {
                    Position[] found = [.. Xtf.Walk(text).Vertices.Select(vertex => vertex.Position)];
                    Assert.Equal(XmlJudge.Positions(Encoding.UTF8.GetBytes(text)), found);
                }
                catch (Exception error) when (error is FineltraException or XmlException)
                {
                }
            });

    private static Position Scale(Position point) => point * 1.0001;
}
