using System.Globalization;
using System.Text;
using CsCheck;
using Fineltra.Files;
using Fineltra.Formats;
using Fineltra.Formats.Lists;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using static Fineltra.Tests.Formats.Lists.ListText;

namespace Fineltra.Tests.Formats.Lists;

public sealed class ListShapeTests
{
    [Theory]
    [InlineData("{E},{N}")]
    [InlineData("P1,{E},{N}\nP2,{E},{N}\r\nP3,{E},{N}\rP4,{E},{N}")]
    [InlineData("Nr;Y;X;H\r\n1;{E};{N};612.3\r\n;;;\r\n\r\n  \r\n2;{E};{N};\r\n;{E};{N};1\r\n\u001A")]
    [InlineData("1\t{E}\t{N}\tStein, alt\n\t{E}\t{N}\t\n3\t{E}\t{N}\u001A")]
    [InlineData("1\t\t{E}\t{N}\nLANGERNAME\t{E}\t{N}\n3\t\t{E} {N}\n")]
    [InlineData("Nr | Y | X |\n---|---|---|\n1 | {E} | {N} |\n2 | {E} | {N} |\n===|===|===|\n")]
    [InlineData("Bühl¦{E}¦{N}\nB¦{E}¦{N}\n")]
    [InlineData("sep=;\nA,B;{E};{N}\nC,D;{E};{N}\n")]
    [InlineData("Projekt Maladers, 15.05.2021\nAuftrag;123456;;\n\nNr;Y;X;H\n;m;m;m\n1;{E};{N};5\nNr;Y;X;H\n;m;m;m\n2;{E};{N};6\n")]
    [InlineData("Export;2021-05-15\n1;{E};{N}\n")]
    [InlineData("Nr;E_2056;N_21781\n1;{E};{N}\n")]
    [InlineData("# a \"comment\n1,{E},{N}\n// more\n* and\n; this\n2,{E},{N}\n")]
    [InlineData("\"a,b\",{E},{N}\n\"say \"\"hi\"\", ok\",\"{E}\", \"{N}\" \n\"two\r\nlines,1,2\",{E},{N}\n")]
    [InlineData("Rohr 5\",{E},{N}\n\"Alt\" Stein,{E},{N}\n\"open,{E},{N}\n\"shut\",{E},{N}\n")]
    [InlineData("X,Y\n{N},{E}\n{N},{E}\n")]
    [InlineData("2762001;{E};{N}\n2762002;{E};{N}\n")]
    [InlineData("1190001;{E};{N}\n1190002;{E};{N}\n")]
    [InlineData("2762001 {N} {E}\n2762002 {N} {E}\n")]
    [InlineData("Nr Y X H\n1 {E} {N} 5.0\nALBIS PF {E} {N} 6.0\nALBIS 12 {E} {N}\n{E} {N} 7.0\n\"A B\" {E} {N} 8.0\n2 {E} {N} 9.0\n")]
    [InlineData("Auftrag 123456 Maladers\n  1   {E}   {N}\n 22   {E}   {N}  \n")]
    [InlineData("a very long name that fills the first window of the row all alone;{E};{N}\nb;{E};{N}\n")]
    public void Only_the_coordinates_change(string pattern)
    {
        TestWalk walk = Walk(pattern);
        Assert.Equal(After(pattern), walk.Text);
        Assert.Empty(walk.Log.Diagnostics);
    }

    [Theory]
    [InlineData("1;2762500,1;1190200\n2;2762500;1190200,1\n", "1;2762500,350;1190199,500\n2;2762500,250;1190199,600\n")]
    [InlineData("1;2762500;1190200;612,5\n", "1;2762500,250;1190199,500;612,5\n")]
    [InlineData("1,2762500,1190200,612\n", "1,2762500.250,1190199.500,612\n")]
    [InlineData("1,\"2762500,5\",1190200\n", "1,\"2762500,750\",1190199.500\n")]
    [InlineData("1 2'762'500.0 1’190’200\n", "1 2'762'500.250 1’190’199.500\n")]
    [InlineData("1 2762500,125 1190200,750 613,250 456,1\n", "1 2762500,375 1190200,250 613,250 456,1\n")]
    [InlineData("762500,125000 190200,123456\n", "762500,375000 190199,623456\n")]
    [InlineData("Nr,Y,X,H\n1,2 762 500,1 190 200,612\n", "Nr,Y,X,H\n1,2 762 500.250,1 190 199.500,612\n")]
    [InlineData("1;2.762.500,5;1 190 200,5\n", "1;2.762.500,750;1 190 200,000\n")]
    [InlineData("1,\"2,762,500.5\",\"1,190,200\"\n", "1,\"2,762,500.750\",\"1,190,199.500\"\n")]
    [InlineData("2762500.0, 1190200.0\n2762500.0000, 1190200.0000", "2762500.2500, 1190199.5000\n2762500.2500, 1190199.5000")]
    [InlineData("1 | 2762500.1   |   1190200 | a\n2 | 2762500.1   |   1190200 | a\n",
        "1 | 2762500.350 |1190199.500| a\n2 | 2762500.350 |1190199.500| a\n")]
    [InlineData("1  2762500.1    1190200.1    a\n2  2762500.1 1190200.1 a\n",
        "1  2762500.350  1190199.600  a\n2 2762500.350 1190199.600 a\n")]
    public void Numbers_keep_their_style_and_their_columns(string before, string after) => Assert.Equal(after, Walk(before).Text);

    [Fact]
    public void A_change_of_frame_keeps_a_table_aligned()
    {
        const string Row = "A     762500.125   190200.750   5\n";
        TestWalk walk = TestWalk.Over(new ListFormat(), Row + Row, move: point => point + Switzerland.FrameOffset);
        Assert.Equal("A    2762500.125  1190200.750   5\nA    2762500.125  1190200.750   5\n", walk.Text);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("latin1", false)]
    public void The_encoding_stays(string name, bool withMark)
    {
        const string Pattern = "Ost¦Nord¦Höhe\r\n{E}¦{N}¦Bühl\r\n";
        var encoding = Encoding.GetEncoding(name);
        byte[] Bytes(string text) => [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
        TestWalk walk = TestWalk.Over(new ListFormat(), Bytes(Before(Pattern)));
        Assert.Equal(Bytes(After(Pattern)), walk.Bytes);
        Assert.Equal([new MovedColumns(null, 1, 2, "Ost", "Nord")], walk.Log.Columns);
    }

    [Theory]
    [InlineData("Nr;Y;X\n1;;\n2;{E};{N}\n3;;\n", "list.rows-without-coordinates", 2)]
    [InlineData("1;{E};{N};5\nTotal;;;5\n", "list.rows-without-coordinates", 2)]
    [InlineData("1 {E} {N} 5.0\n2 5.0\n", "list.rows-without-coordinates", 2)]
    [InlineData("Station {e} / {n}\n1;{E};{N}\n", "list.coordinates-in-text", 1)]
    [InlineData("Station;{e};{n}\nNr;Y;X;H\n1;{E};{N};5\n", "list.coordinates-in-text", 1)]
    [InlineData("Basis bei Station {e} {n}\nNr Y X\n1 {E} {N}\n", "list.coordinates-in-text", 1)]
    [InlineData("1,{E},{N}\n#2,{e},{n}\n", "list.coordinates-in-text", 2)]
    [InlineData("1;{E};{N};\n2;{E};{N};POINT({e} {n})\n", "list.coordinates-in-text", 2)]
    [InlineData("1;{E};{N};\"a\n2;{e};{n};b\"\n", "list.coordinates-in-text", 1)]
    [InlineData("# Basis 2’762’500.1 / 1’190’200.7\n1;{E};{N}\n", "list.coordinates-in-text", 1)]
    [InlineData("1;{E};{N}\n# Basis 2 762 500 / 1 190 200\n", "list.coordinates-in-text", 2)]
    [InlineData("Station {E} {N}\n1 {E} {N}\n2 {E} {N}\n", "list.title-or-point", 1)]
    [InlineData("Los 2\nBasis 1 bei {E} {N}\nA {E} {N} 5.0\nB {E} {N} 5.0\n", "list.title-or-point", 2)]
    [InlineData("Station;{E};{N};;\n1;{E};{N};5;a\n2;{E};{N};5;b\n", "list.title-or-point", 1)]
    [InlineData("1;762500.1;190200.1;{E};{N}\n", "list.pair-far-away", 0)]
    public void What_stays_or_moves_against_expectation_gets_a_warning(string pattern, string code, int line)
    {
        TestWalk walk = Walk(pattern);
        Assert.Equal(After(pattern), walk.Text);
        Assert.Equal([(code, line)], walk.Findings());
    }

    [Theory]
    [InlineData("1;2762500.0;1190200.0\n", true)]
    [InlineData("[Punkte]\n1 2762500.0 1190200.0\n", true)]
    [InlineData("no digit", false)]
    [InlineData("1;2\0", false)]
    [InlineData("1;2\0\0\0;3\n", true)]
    [InlineData("\u0003\0\0 1;2;3\r", false)]
    [InlineData(" <?xml version=\"1.0\"?>", false)]
    [InlineData("{\"a\": 1}", false)]
    [InlineData("[ [1, 2] ]", false)]
    [InlineData("999\r\nmade by 1\r\n  0\r\nSECTION\r\n", false)]
    [InlineData("\n\n\n1 a b c\n-999\n$$PK\na 2762500.0 1190200.0\n", false)]
    public void Any_text_with_digits_that_is_nothing_else_is_recognised(string text, bool isList)
    {
        using var scratch = new Scratch();
        Assert.Equal(isList, FormatRegistry.Standard.Recognise(new FileHead(new InputFile(scratch.Write("input", text)))) is ListFormat);
    }

    [Fact]
    public void Rows_of_any_shape_and_length_are_moved_across_the_borders_of_chunks() => Gen.Int.Check(24, seed =>
    {
        var random = new Random(seed);
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string delimiter = Pick(",", ";", "\t", " | ", "¦", " ", "   ");
        bool byBlanks = delimiter.Trim(' ').Length == 0, northFirst = random.Next(2) == 0;
        StringBuilder before = new(), after = new();
        List<long> lines = [];
        for (long line = 1; before.Length < 280_000; line++)
        {
            var point = new Position(2_762_000 + (random.Next(8000) / 8.0), 1_190_000 + (random.Next(8000) / 8.0));
            string name = Pick(
                "P1", "6005014", "629535241119", "Bühl", "Alter Stein", "\"a;b,c\"", "\"P\"", new string('n', random.Next(1, 70)));
            string remark = Pick("1", "612.345", new string('r', random.Next(1, 150)), "a b c", byBlanks ? "\"a b\"" : "\"a\r\nb\"");
            remark = random.Next(8) == 0 && !remark.Contains('"') ? $"\"{remark}\"" : remark;
            string end = Pick("\n", "\r\n", "\r");
            before.Append(Row(point));
            after.Append(Row(TestWalk.Shift(point)));
            lines.Add(line);
            line += remark.Contains('\n') ? 1 : 0;

            string Row(Position at) =>
                string.Join(delimiter, name, Text(northFirst ? at.North : at.East), Text(northFirst ? at.East : at.North), remark) + end;
        }

        TestWalk walk = TestWalk.Over(new ListFormat(), before.ToString());
        Assert.Equal(after.ToString(), walk.Text);
        Assert.Equal(lines, walk.Vertices.Select(vertex => vertex.Place.Line));

        static string Text(double value) => value.ToString("F3", CultureInfo.InvariantCulture);
    });

    [Fact]
    public void A_border_of_chunks_may_fall_on_any_byte_of_a_row()
    {
        const string Rows = "\"a\"\"\r\nb\",{E},\"{N}\"\r\nc,{E},{N}\r\n";
        for (int cut = 0; cut <= Before(Rows).Length; cut++)
        {
            string pattern = $"1,{{E}},{{N}}\n#{new string('-', (128 * 1024) - 28 - cut)}\n{Rows}d,{{E}},{{N}}";
            TestWalk walk = Walk(pattern);
            Assert.Equal(After(pattern), walk.Text);
            Assert.Equal([1, 3, 5, 6], walk.Vertices.Select(vertex => vertex.Place.Line));
        }
    }
}
