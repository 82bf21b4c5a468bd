using System.Text;
using CsCheck;
using Fineltra.Formats.Lists;
using Fineltra.Formats.Seam;
using static Fineltra.Tests.Formats.Lists.ListText;

namespace Fineltra.Tests.Formats.Lists;

public sealed class ListRefusalTests
{
    [Theory]
    [InlineData("1;27625O0.000;{N}\n", 1)]
    [InlineData("1;27625O0.000;{N}\n2;{E};{N}\n", 1)]
    [InlineData("A;27625O0.000;119O200.000\nB;{E};{N}\n", 1)]
    [InlineData("Nr,Y,X\n1,27625O0.000,{N}\n2,{E},{N}\n", 2)]
    [InlineData("1;{E};{N}\n2;27625O0.000;{N}\n3;{E};{N}\n", 2)]
    [InlineData("1;{E};{N}\n2;27625O0.000;{N}", 2)]
    [InlineData("1 27625O0.000 {N}\n2 {E} {N}\n", 1)]
    [InlineData("1 {E} {N}\n2 27625O0.000 {N}\n", 2)]
    [InlineData("\"a\nb\";{E};{N}\n2;27625O0.000;{N}\n", 3)]
    public void A_typing_error_is_named_with_line_column_and_value(string pattern, int line)
    {
        Diagnostic error = Refusal(pattern);
        Assert.Equal(("list.bad-number", line), (error.Code, error.Line));
        Assert.Equal("Column 2 should hold a coordinate, but \"27625O0.000\" is not a number.", error.Message);
    }

    [Theory]
    [InlineData("1;{E};{N}\n2;n/a;n/a\n", "list.bad-number", 2)]
    [InlineData("Nr;Y;X\nP1;abc;def\nP2;{E};{N}\n", "list.bad-number", 2)]
    [InlineData("1;{E};{N}\n2;{E};\n", "list.half-coordinate", 2)]
    [InlineData("1;;{N}\n2;{E};{N}\n", "list.half-coordinate", 1)]
    [InlineData("1;{E};{N}\n2;{E};{N}\n3,{E},{N}\n", "list.misplaced", 3)]
    [InlineData("1;{E};{N}\n2;{E};{N}\n3;{E};{N}\n4;;;{E};\n", "list.misplaced", 4)]
    [InlineData("1,{E},{N}\n2,{E},{N}\n3,{E},{N}\n12,5,{E},{N}\n", "list.misplaced", 4)]
    [InlineData("1,{E},{N}\n2,{E},{N}\n3,{E},{N}\n4,{N},{E}\n", "list.misplaced", 4)]
    [InlineData("1 {E} {N} 5.0\n2 {E} {N} 5.0\n2762001 {N} 5.0\n", "list.unclear-row", 3)]
    [InlineData("1 {E} {N} 5.0\n2 {N} 5.0\n", "list.unclear-row", 2)]
    [InlineData("1;{E};{N}\n\"2;{E};{N}\n3;{E};{N}\n", "list.open-quote", 2)]
    [InlineData("1;{E};{N}\n2;{E};1190200.7", "list.cut", 2)]
    [InlineData("1;{E};{N}\n2;{E};1190200.", "list.cut", 2)]
    [InlineData("1;2762500;1190200\n2;2762500;11902", "list.cut", 2)]
    [InlineData("1 {E} {N}\n2 276", "list.cut", 2)]
    [InlineData("1;{E};{N};5.00\n2;{E};{N};5.00\n3;{E};{N};5.00\n4;{E};{N};5.0", "list.cut", 4)]
    [InlineData("1;{E};{N}\n\0\0\0\0", "list.damaged", 2)]
    [InlineData("1;{E};{N};a\n2;{E};{N};b\0c\n", "list.damaged", 2)]
    [InlineData("1;762.500;190.200\n", "list.ambiguous-mark", 1)]
    [InlineData("1;762500.1;190200.1\n2;762500.1;190200.1\n3;762,500;190,200\n", "list.ambiguous-mark", 3)]
    [InlineData("Nr,Y,X\n1,2762500,125,1190200,750\n", "list.split-decimals", 2)]
    [InlineData("2762001;1190200;2762500\n", "list.unclear-columns", 1)]
    [InlineData("Chapter 1 of 3\nIt was a dark night.\n", "list.no-columns", 0)]
    [InlineData("Nr;Y;X\n", "list.no-columns", 0)]
    [InlineData("a\nb\nc\n1 a b c\n-999\n$PK\na {E} {N}\n", "list.mesh", 0)]
    public void A_faulty_list_is_refused_at_its_line(string pattern, string code, int line)
    {
        Diagnostic error = Refusal(pattern);
        Assert.Equal((code, line), (error.Code, error.Line));
    }

    [Theory]
    [InlineData("Nr,lon,lat,H\n1,9.56789,46.84321,612.3\n", "list.degrees", "9.56789 46.84321")]
    [InlineData("9.5 46.8\n", "list.degrees", "9.500 46.800")]
    [InlineData("Nr;E;N;H\n6005014;543210,5;5187654,5;612,3\n", "list.other-area", "543210.500 5187654.500")]
    [InlineData("1 1000.5 2000.5 612.3\n", "list.other-area", "1000.500 2000.500")]
    public void Data_from_elsewhere_are_refused_with_both_extents(string text, string code, string corner)
    {
        Diagnostic error = Refusal(text);
        Assert.Equal(code, error.Code);
        Assert.Contains(corner, error.Message);
        Assert.Contains(TestWalk.Options.Area.ToString(), error.Message);
    }

    [Fact]
    public void A_zero_byte_far_into_a_list_is_refused_at_its_line()
    {
        Diagnostic error = Refusal(string.Concat(Enumerable.Repeat("1;{E};{N};a\r\n", 40_000)) + "2\0;{E};{N};b\r\n3;{E};{N};c\r\n");
        Assert.Equal(("list.damaged", 40_001), (error.Code, error.Line));
    }

    [Fact]
    public void Damaged_lists_are_moved_or_refused_and_never_crash() => Gen.Int.Check(600, seed =>
    {
        var random = new Random(seed);
        string pad = new(' ', 30);
        (Format format, string pattern) = random.Next(4) switch
        {
            0 => ((Format)new ListFormat(), "sep=;\nNr;Y;X\n\"a\nb\";{E};\"{N}\"\r\n2;  {E};{N}  \n3;{E};{N}"),
            1 => (new ListFormat(), "# Nr Y X\n1  {E} {N} 5\nA B {E}  {N}\n3 {E} {N} 5"),
            2 => (new ListFormat(), "{N},{E},1\n{N},{E},2\n{N},{E},3\n"),
            _ => (new LtopFormat(), $"$$PK\nüA{pad}{{E}} {{N}}  5\nB {{E}} {{N}}\nCC{pad}{{E}} {{N}}"),
        };
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(Before(pattern))];
        ReadOnlySpan<byte> letters = "\",;\t \r\n.09'#-e$\u001Aü"u8;
        for (int i = random.Next(1, 6); i > 0; i--)
        {
            bytes.RemoveAt(random.Next(bytes.Count));
            bytes.Insert(random.Next(bytes.Count), letters[random.Next(letters.Length)]);
        }

        byte[] input = [.. bytes.Take(random.Next(1, 2 * bytes.Count))];
        FormatOptions options = TestWalk.Options with { Columns = random.Next(4) == 0 ? ["2,3"] : [] };
        try
        {
            Assert.Equal(input, TestWalk.Over(format, input, options, point => point).Bytes);
        }
        catch (FineltraException refusal)
        {
            Assert.NotEmpty(refusal.Message);
        }
    });
}
