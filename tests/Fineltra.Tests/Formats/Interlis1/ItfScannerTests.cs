using System.Text;
using CsCheck;
using Fineltra.Files;
using Fineltra.Formats.Interlis1;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Interlis1;

public sealed class ItfScannerTests
{
    private const string Rows = """
        OBJE 1 Süd_2 @ \
        CONT 2762500.000 \
        CONT 1190200.000 584.330
        STPT 2762501.000 1190201.000
        ARCP 2762502.000 1190203.000 600.125
        LIPT 2762503.000 \
        CONT 1190201.000 @
        LIPT 2762504.000 1190204.000
        ELIN
        ELIN
        """;

    private static readonly string Small = Itf.With(Rows);

    private static readonly string SmallMoved = Itf.With("""
        OBJE 1 Süd_2 @ \
        CONT 2762500.250 \
        CONT 1190199.500 584.330
        STPT 2762501.250 1190200.500
        ARCP 2762502.250 1190202.500 600.125
        LIPT 2762503.250 \
        CONT 1190200.500 @
        LIPT 2762504.250 1190203.500
        ELIN
        ELIN
        """);

    [Theory]
    [InlineData("\n", "utf-8")]
    [InlineData("\r\n", "iso-8859-1")]
    [InlineData("\r", "iso-8859-1")]
    [InlineData(" \n", "utf-8")]
    [InlineData("\t  \r\n", "utf-16")]
    public void PointsAndVerticesMoveInAnyEncodingAndKnowTheirPlace(string lineEnd, string encoding)
    {
        TestWalk walk = TestWalk.Over(new ItfFormat(), Saved(Small));
        Assert.Equal(Saved(SmallMoved), walk.Bytes);
        Assert.Equal(
            [(VertexKind.Point, 9), (VertexKind.LineStart, 11), (VertexKind.ArcMiddle, 12), (VertexKind.Next, 13), (VertexKind.Next, 15L)],
            walk.Vertices.Select(vertex => (vertex.Kind, vertex.Place.Line)));
        Assert.All(walk.Vertices, vertex => Assert.Equal(("Netz.A", "1"), (vertex.Place.Layer, vertex.Place.Object)));
        Assert.Equal([new("Netz.A", 4, 5)], walk.Columns);

        byte[] Saved(string text) =>
            [.. Encoding.GetEncoding(encoding).Preamble, .. Encoding.GetEncoding(encoding).GetBytes(text.Replace("\n", lineEnd))];
    }

    [Theory]
    [InlineData("\n", "\n\n")]
    [InlineData("\n", "\r\r\n")]
    [InlineData("\n", "\n  ")]
    [InlineData(" ", "\t")]
    [InlineData(" ", "   ")]
    [InlineData("\\", "`")]
    [InlineData("@", "\"")]
    [InlineData("0 \\", "0\\")]
    [InlineData("LIPT", "lipt")]
    [InlineData("ENDE\n", "ENDE")]
    [InlineData("ENDE\n", "ENDE\n\u001a")]
    [InlineData("ETAB\n", "ETAB\n!!!! LIPT 2762500.000 1190200.000\n")]
    [InlineData("MTID", "MOTR\nDOMAIN LKoord = COORD2 2480000.000 1070000.000 \\\nLIPT 2762500.000 1190200.000\nENDE\n////\nMTID")]
    public void OtherSpellingsAndFreeTextAreKept(string plain, string other) =>
        Assert.Equal(SmallMoved.Replace(plain, other), Itf.Walk(Small.Replace(plain, other)).Text);

    [Theory]
    [InlineData("0.27625E+07 1.1902e6", "0.2762500250E+07 1.190199500e6")]
    [InlineData("2762500.0 1190200.00001", "2762500.25000 1190199.50001")]
    [InlineData("+2762500,5 1190200,5", "+2762500,750 1190200,000")]
    public void NumbersKeepTheirStyle(string before, string after) => Assert.Equal(
        Itf.With($"OBJE 1 {after}\nSTPT {after}\nLIPT {after}\nELIN"),
        Itf.Walk(Itf.With($"OBJE 1 {before}\nSTPT {before}\nLIPT {before}\nELIN")).Text);

    [Fact]
    public void PaddedColumnsStayWhereTheyAreWhenTheNumbersGrow() => Assert.Equal(
        Itf.With("OBJE    1  2600000.500 1200000.500 x\nSTPT  2600000.500 1200000.500\nLIPT 2600001.500 1200001.500\nELIN"),
        Itf.Walk(
            Itf.With("OBJE    1   600000.500  200000.500 x\nSTPT   600000.500  200000.500\nLIPT 600001.500 200001.500\nELIN"),
            Itf.National,
            point => point + Switzerland.FrameOffset).Text);

    [Fact]
    public void EdgesLineAttributesAndPerimetersHaveTheirOwnColumns()
    {
        const string Surface = "OBJE 1 a {0}\nEDGE\nLATT 3\nSTPT {0}\nLIPT {0}\nELIN\nEEDG\nLATT @ {0}\nEFLA\nPERI 2 @ @ {0}";
        TestWalk walk = Itf.Walk(Itf.With(Surface.Replace("{0}", "2762500.000 1190200.000")));
        Assert.Equal(Itf.With(Surface.Replace("{0}", "2762500.250 1190199.500")), walk.Text);
        Assert.Equal([new("Netz.A", 3, 4), new("Netz.A.LATT", 2, 3), new("Netz.A.PERI", 4, 5)], walk.Columns);
    }

    [Fact]
    public void OnlyTheModelLineIsRenamed()
    {
        TestWalk walk = Itf.Walk(Small.Replace("Probe", "Wasser"), TestWalk.Options with { ModelRenames = [new("Wasser", "Wasser_LV95")] });
        Assert.Equal(SmallMoved.Replace("Wasser", "Wasser_LV95").Replace("Probe", "Wasser"), walk.Text);
    }

    [Theory]
    [InlineData("LIPT 2762504.000", "LIPX 2762504.000", "itf.unknown-record", 15)]
    [InlineData("LIPT 2762504.000", "LIPT2762504.000", "itf.unknown-record", 15)]
    [InlineData("2762504.000", "27625O4.000", "itf.vertex", 15)]
    [InlineData(" 1190204.000", "", "itf.vertex", 15)]
    [InlineData("1190204.000", "1190204.000 2762505.000 1190205.000", "itf.vertex", 15)]
    [InlineData("1190204.000\nELIN", "1190204.000 ELIN", "itf.vertex", 15)]
    [InlineData("STPT", "LIPT", "itf.misplaced-record", 11)]
    [InlineData("LIPT 2762504.000", "ARCP 2762504.000", "itf.misplaced-record", 16)]
    [InlineData("ELIN\nELIN", "ELIN OBJE 2 a b 2762500.000 1190200.000", "itf.misplaced-record", 16)]
    [InlineData("ETAB\n", "", "itf.misplaced-record", 18)]
    [InlineData("@ \\", "@", "itf.misplaced-record", 9)]
    [InlineData("CONT 1190200.000 584.330\n", "", "itf.no-continuation", 9)]
    [InlineData("@ \\\nCONT 2762500.000", "@ 2762\\\nCONT 500.000", "itf.split-number", 8)]
    [InlineData("ENDE\n", "ENDE\nSCNT\n", "itf.after-end", 22)]
    [InlineData("////\n", "", "itf.cut-off", 20)]
    public void ADamagedRecordIsRefusedWithItsLine(string sound, string damaged, string code, long line) =>
        Assert.Equal((code, line), Itf.Error(Small.Replace(sound, damaged)));

    [Fact]
    public void AFileCutAtAnyByteIsRefused()
    {
        byte[] whole = Encoding.Latin1.GetBytes(Small.TrimEnd());
        for (int length = 1; length < whole.Length; length++)
        {
            FineltraException error = Assert.Throws<FineltraException>(() => TestWalk.Over(new ItfFormat(), whole[..length]));
            Assert.Equal("itf.cut-off", Assert.Single(error.Diagnostics).Code);
        }
    }

    [Fact]
    public void AChunkMayEndAtAnyByteOfARecord()
    {
        const int Chunk = 128 * 1024;
        string before = Small.Replace("\n", "\r\n"), after = SmallMoved.Replace("\n", "\r\n");
        SeenVertex[] expected = Itf.Walk(before).Vertices;
        for (int inside = 0; inside <= before.Length; inside++)
        {
            string filled = "Gemeinde" + new string('x', Chunk - inside);
            TestWalk walk = Itf.Walk(before.Replace("Gemeinde", filled));
            Assert.Equal(after.Replace("Gemeinde", filled), walk.Text);
            Assert.Equal(expected, walk.Vertices);
        }
    }

    [Fact]
    public void RowsAndTablesBeyondTheLimitsAreRefused()
    {
        Assert.Equal(("itf.too-many-columns", 8), Itf.Error(Itf.With("OBJE 1" + string.Concat(Enumerable.Repeat(" 1", 1000)))));
        Assert.Equal(("itf.too-many-columns", 8), Itf.Error(Itf.With("OBJE 1" + string.Concat(Enumerable.Repeat(" 1 \\\nCONT 1", 600)))));
        Assert.Equal("itf.too-many-tables", Itf.Error(Itf.With(Itf.Rows(5000, i => $"ETAB\nTABL T{i}"))).Code);
    }

    [Fact]
    public void ADamagedFileIsRefusedOrKeepsEveryByteUnderTheIdentity() =>
        Gen.Select(Gen.Int[0, Small.Length - 1], Gen.Char[" \n\r\\@.0E\0C-"]).Array[1, 3].Check(1000, changes =>
        {
            char[] letters = Small.ToCharArray();
            Array.ForEach(changes, change => letters[change.Item1] = change.Item2);
            string text = new(letters), copy = text;
            Exception? error = Xunit.Record.Exception(() => copy = Itf.Walk(text, move: point => point).Text);
            Assert.True(error is null or FineltraException { Message: not "" }, error?.ToString());
            Assert.Equal(text, copy);
        });

    [Theory]
    [InlineData("\uFEFF\r\nSCNT \r\nText", true)]
    [InlineData("SCNT Text\n////\n", true)]
    [InlineData("MTID Probe\nMODL Wasser\n", true)]
    [InlineData("SCNT 2762500.000 1190200.000\n", false)]
    [InlineData("<?xml version=\"1.0\"?>", false)]
    public void ATransferIsRecognisedByItsStart(string start, bool expected)
    {
        using var scratch = new Scratch();
        Assert.Equal(expected, new ItfFormat().Recognises(new FileHead(new InputFile(scratch.Write("input", start)))));
    }
}
