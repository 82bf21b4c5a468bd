using System.Security.Cryptography;
using Fineltra.Geometry;
using Fineltra.MeshFiles;

namespace Fineltra.Tests.Meshing;

public sealed class ConvertTests : MeshTest
{
    /// <summary>Two states, a name with a blank and one with an umlaut, and a point that no triangle uses.</summary>
    private const string History = """
        Erste Zeile

        Dritte Zeile
        39010000  ALBIS PF    B              Zürich         2000 2010
        39010001  ALBIS PF    B              D              2010
        39010002  B           Zürich         D              2010
        39010003  Zürich      ALBIS PF       D              2010
        -999
        $$PK LV95-Ausgangs-Koordinaten
        ALBIS PF        2600000.000 1200000.000 1985
        B               2600100.000 1200000.000 1985
        Zürich          2600000.000 1200100.000 1985
        D               2600025.000 1200025.000 2010
        E               2600500.000 1200500.000 2010
        -999
        $$PK LV95-Ziel-Koordinaten
        ALBIS PF        2600000.100 1200000.000 1999
        B               2600100.000 1200000.000 1999
        Zürich          2600000.000 1200100.000 1999
        D               2600026.000 1200025.000 2010
        D              2600027.123456789 1200025.000 2015

        """;

    private static string Stored => Repository.PathOf("tests/Fineltra.Tests/Meshing/Stored/version-1.ftm");

    public ConvertTests() => Files.Write("in.dat", History);

    [Fact]
    public void Our_compiled_form_keeps_every_year_and_name_and_so_does_the_stored_version_1()
    {
        Assert.Empty(Convert("in.dat", "new.ftm").Errors);
        foreach (string ftm in (string[])[Files["new.ftm"], Stored])
        {
            Convert(ftm, "back.dat");
            Assert.Equal(History.ReplaceLineEndings("\r\n"), File.ReadAllText(Files["back.dat"], System.Text.Encoding.Latin1));
            Assert.All((int[])[2005, 2012, 9998], year => Assert.Equal(Mesh.Load(Files["in.dat"], year).Fingerprint, Mesh.Load(ftm, year).Fingerprint));
        }
    }

    [Fact]
    public void Any_flipped_bit_or_cut_of_our_compiled_form_is_refused()
    {
        byte[] whole = File.ReadAllBytes(Stored);
        for (int bit = 0; bit < 8 * whole.Length; bit++)
        {
            Assert.Throws<FineltraException>(
                () => MeshBuilder.Load([.. whole[..(bit / 8)], (byte)(whole[bit / 8] ^ (1 << (bit % 8))), .. whole[((bit / 8) + 1)..]]));
        }

        Assert.All(Enumerable.Range(1, whole.Length - 1), length => Assert.Throws<FineltraException>(() => MeshBuilder.Load(whole[..length])));
        byte[] newer = [.. whole[..8], 2, .. whole[9..^32]];
        Assert.Equal("mesh.ftm-newer", Assert.Throws<FineltraException>(() => MeshBuilder.Load([.. newer, .. SHA256.HashData(newer)])).Diagnostics[0].Code);
    }

    [Fact]
    public void What_a_format_loses_is_said_and_a_number_that_does_not_fit_is_refused()
    {
        Assert.Contains("39010001", Tool.Run("mesh", "convert", Files["in.dat"], Files["out.bin"]).Refused("mesh.number-too-long"));
        Assert.Matches("(?s)other years.*triangle numbers.*years of the points.*do not use", Convert("in.dat", "out.bin", "--renumber").Errors);
        Assert.Matches("(?s)other years.*point names", Convert("in.dat", "out.json").Errors);
        Assert.All((string[])["out.bin", "out.json"], name => Assert.Equal(Mesh.Load(Files["in.dat"]).Fingerprint, Mesh.Load(Files[name]).Fingerprint));

        Files.Write("heights.dat", MeshBuilder.Maladers().Dat().Replace("1985", "1985 612.5").Replace("P1 ", "ABCDEFGHIJKLMNO "));
        Assert.Contains("heights", Convert("heights.dat", "out.ftm").Errors);
        Tool.Run("mesh", "convert", Files["heights.dat"], Files["long.bin"]).Refused("mesh.name-too-long");
        Tool.Run("mesh", "convert", Files["in.dat"], Files["out.shp"]).Refused("convert.extension");
    }

    [Fact]
    public void A_name_that_a_DAT_file_would_misread_is_refused()
    {
        var file = MeshFile.Read(new(Files["in.dat"]));
        Assert.Contains(
            "-999",
            Assert.Throws<FineltraException>(() => DatWriter.Write(file with { Names = [.. file.Names.Select(name => name == "B" ? "-999" : name)] })).Message);
    }

    [Fact]
    [NeedsJudge]
    public void PROJ_gives_our_results_with_our_JSON_and_GDAL_reads_our_GeoJSON()
    {
        Files.Write("in.dat", MeshBuilder.Wavy(Village).Dat());
        Convert("in.dat", "out.json");
        Convert("in.dat", "out.geojson");
        Position[] points = Scatter(500);
        Points.AssertNear(Proj.Move(Files["out.json"], points).OfType<Position>(), new MeshTransform(Mesh.Load(Files["in.dat"])).Apply(points), 1e-8);
        Assert.Contains($"Feature Count: {128 + 81}", ExternalProgram.Output("ogrinfo", ["-so", "-al", Files["out.geojson"]]));
    }

    [Fact]
    [NeedsRealData]
    public void The_national_mesh_comes_back_from_its_DAT_form_byte_for_byte()
    {
        string original = RealData.PathOf("meshes/CHENyx06.bin");
        Assert.Empty(Convert(original, "national.dat").Errors + Convert("national.dat", "national.bin").Errors);
        Assert.Equal(File.ReadAllBytes(original), File.ReadAllBytes(Files["national.bin"]));
    }

    private Outcome Convert(string input, string output, params string[] options) =>
        Tool.Run(["mesh", "convert", Files[input], Files[output], "--overwrite", .. options]).Succeeded();
}
