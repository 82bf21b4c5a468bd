using System.IO.Compression;
using System.Text;

namespace Fineltra.Tests.Jobs;

/// <summary>The files of a delivery that are no data: which are copied, and which of those are named.</summary>
public sealed class DeliveryDocumentTests : RunTest
{
    public DeliveryDocumentTests() => Files.Write("in/points.csv", Inside);

    [Theory]
    [InlineData("LISEZMOI_fr.txt", "Livraison 12\nEtat: 3.4.2025\nCadre: MN95 (EPSG 2056)\n")]
    [InlineData("readme-it.TXT", "Consegna\nVersione 1.2 del modello 2.3\nCasella postale 1234, 6501 Bellinzona\nSaluti\nUfficio\n")]
    [InlineData("Hinweise.txt", "Export vom 2025-04-03 um 12:30\nAuskunft: 081 000 11 22\nRingstrasse 5\nFreundliche Grüsse\n")]
    [InlineData("points.csvt", "String(12),Real(11.3),Real(11.3)\n")]
    [InlineData("leer.csv", "Nr;E;N\r\n")]
    [InlineData("leer95.csv", "sep=;\r\nNr;E_LV95;N_LV95;H2\r\n")]
    [InlineData("excel.csv", "Nr;E;N\r\n;;\r\n")]
    [InlineData("plan.pdf", "%PDF-1.6\n1 0 obj<</Type/ObjStm>>stream\nx only looks packed\nendstream\n")]
    public void A_text_that_is_no_list_is_copied_without_a_word(string name, string text)
    {
        Files.Write($"in/{name}", text);
        Assert.DoesNotContain("warning", MoveFile("in", "out").Succeeded().Errors);
        Assert.Equal(text, Files.Read($"out/{name}"));
        Assert.DoesNotContain("warning", Verify().Errors);
    }

    [Theory]
    [InlineData("grad.txt", "Aufnahme\nvom Montag\nbei Regen\nA 9.5641 46.8412\n")]
    [InlineData("lokal.txt", "1 100 200\n2 110 210\n")]
    [InlineData("einer.csv", "A;9.5641;46.8412\n")]
    public void A_list_that_does_not_fit_the_mesh_still_stops_the_run(string name, string text)
    {
        Files.Write($"in/{name}", text);
        Outcome outcome = MoveFile("in", "out");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(name, outcome.Errors);
    }

    [Fact]
    public void A_list_that_is_called_like_a_README_is_moved()
    {
        Files.Write("in/README_punkte.txt", Inside);
        MoveFile("in", "out").Succeeded();
        Assert.Equal(InsideMoved, Files.Read("out/README_punkte.txt"));
    }

    [Theory]
    [InlineData("messung.log")]
    [InlineData("README_de.txt")]
    [InlineData("notiz.md")]
    public void A_document_that_holds_positions_is_named_until_it_is_left(string name)
    {
        Files.Write($"in/{name}", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes($"Start\r\nweit weg 2600100 1200100\r\n{Inside}Gruss\r\nEnde\r\n")]);
        Assert.Matches($@"positions-in-document\].*{name}, line 3:.* 1,", MoveFile("in", "out").Succeeded().Errors);
        Assert.Contains("positions-in-document", Verify().Errors);
        Assert.DoesNotContain("warning", MoveFile("in", "out", "--overwrite", "--leave", name).Succeeded().Errors);
    }

    [Theory]
    [InlineData("Station\nOst:  2762500.125\nNord: 1190200.500\n", true)]
    [InlineData("Y = 2762500 m\nX = 1190200 m\n", true)]
    [InlineData("7;2762500;1190200\n", true)]
    [InlineData("Info: 2762500 objects, 1190200 ms\n", false)]
    [InlineData("Objects: 2762500\nBytes: 1190200\n", false)]
    public void A_log_is_named_for_a_position_on_one_line_or_two_and_not_for_its_counts(string text, bool isNamed)
    {
        Files.Write("in/run.log", text);
        Assert.Equal(isNamed, MoveFile("in", "out").Succeeded().Errors.Contains("delivery.positions-in-document"));
    }

    [Theory]
    [NeedsJudge]
    [InlineData("ISO32000")]
    [InlineData("OGC_BP")]
    [InlineData("NONE")]
    public void A_PDF_is_named_if_it_is_georeferenced(string encoding)
    {
        ExternalProgram.Output(
            "gdal_create", ["-outsize", "8", "8", "-a_srs", "EPSG:32632", "-a_ullr", "543000", "5188008", "543008", "5188000", Files["plan.tif"]]);
        ExternalProgram.Output("gdal_translate", ["-of", "PDF", "-co", $"GEO_ENCODING={encoding}", Files["plan.tif"], Files["plan.pdf"]]);
        File.Move(Files["plan.pdf"], Files["in/Plan.PDF"]);
        Assert.Equal(encoding != "NONE", MoveFile("in", "out").Succeeded().Errors.Contains("delivery.georeferenced-pdf"));
    }

    [Fact]
    public void A_georeference_is_found_in_a_packed_object_far_into_the_file()
    {
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(Encoding.ASCII.GetBytes($"7 0 <</Type/Measure/Subtype/GEO/GPTS [{string.Concat(Enumerable.Repeat("46.8 9.5 ", 40))}]>>"));
        }

        Assert.DoesNotContain("GPTS", Encoding.Latin1.GetString(packed.ToArray()));
        Files.Write("in/plan.pdf",
        [
            .. "%PDF-1.6\n1 0 obj<</Type/ObjStm>>stream\nnot packed\nendstream\n"u8, .. new byte[600_000],
            .. "2 0 obj<</Type/ObjStm/Filter/FlateDecode>>stream\r\n"u8, .. packed.ToArray(), .. "\nendstream"u8,
        ]);
        Assert.Contains("delivery.georeferenced-pdf", MoveFile("in", "out").Succeeded().Errors);
    }

    private Outcome Verify() => Tool.Run("verify", "--mesh", Files["mesh.dat"], Files["in"], Files["out"]).Succeeded();
}
