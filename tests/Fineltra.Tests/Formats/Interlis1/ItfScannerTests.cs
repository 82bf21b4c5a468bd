using System.Text;
using CsCheck;
using Fineltra.Files;
using Fineltra.Formats.Interlis1;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using static Fineltra.Tests.Formats.Interlis1.Itf;

namespace Fineltra.Tests.Formats.Interlis1;

public sealed class ItfScannerTests
{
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
        Assert.Equal([new("Netz.A", 3, 4), new("Netz.A.LATT", 2, 3), new("Netz.A.PERI", 4, 5)], walk.Log.Columns);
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
    [InlineData("@ \\", "@ \u007F", "itf.misplaced-record", 9)]
    [InlineData("CONT 1190200.000 584.330\n", "", "itf.no-continuation", 9)]
    [InlineData("@ \\\nCONT 2762500.000", "@ 2762\\\nCONT 500.000", "itf.split-number", 8)]
    [InlineData("ENDE\n", "ENDE\nSCNT\n", "itf.after-end", 22)]
    [InlineData("////\n", "", "itf.cut-off", 20)]
    public void ADamagedRecordIsRefusedWithItsLine(string sound, string damaged, string code, long line) =>
        Assert.Equal((code, line), Itf.Error(Small.Replace(sound, damaged)));

    [Fact]
    public void ALineBeyondTheLimitIsRefused() => Assert.Equal(("limit.line", 2), Itf.Error("SCNT\n" + new string('x', (2 * Limits.LineBytes) + 99)));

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
