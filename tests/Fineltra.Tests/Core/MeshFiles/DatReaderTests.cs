using System.Text;
using Fineltra.Files;
using Fineltra.Geometry;
using Fineltra.MeshFiles;

namespace Fineltra.Tests.Core.MeshFiles;

public sealed class DatReaderTests
{
    private static readonly MeshBuilder Maladers = MeshBuilder.Maladers();

    [Fact]
    public void A_year_takes_its_own_triangles_and_the_newest_coordinates_up_to_it()
    {
        const string Text = """



            1 A B C 2000 2010
            2 A B D 2010 0
            3 B C D 2010
            4 C A D 2010 9999
            -999
            $$PK
            A 2600000 1200000 1985
            B 2600100 1200000 1985
            C 2600000 1200100 1985
            D 2600025 1200025 2010
            -999
            $$PK
            D 2600027 1200025 2015
            A 2600000 1200000 1999
            B 2600100 1200000 1999
            C 2600000 1200100 1999
            D 2600026 1200025 2010
            """;
        Assert.Equal([2600025, 2600026, 2600026, 2600027, 2600027], ((int?[])[2009, 2010, 2014, 2015, null]).Select(EastOfD));
        Assert.Equal(3, MeshBuilder.Load(Text, int.MaxValue).TriangleCount);
        Assert.Equal("mesh.no-triangles-in-year", Assert.Throws<FineltraException>(() => EastOfD(1999)).Diagnostics.Single().Code);

        static double EastOfD(int? year) => new MeshTransform(MeshBuilder.Load(Text, year)).Apply(new Position(2600025, 1200025))[0].East;
    }

    [Fact]
    public void A_file_cut_at_any_byte_is_refused_or_is_the_same_mesh()
    {
        foreach (string text in (string[])[Maladers.Dat(), Maladers.Json()])
        {
            int accepted = 0;
            for (int length = 1; length <= text.Length; length++)
            {
                try
                {
                    Assert.Equal(Maladers.Load().Fingerprint, MeshBuilder.Load(text[..length]).Fingerprint);
                    accepted++;
                }
                catch (FineltraException refusal)
                {
                    Assert.NotEmpty(refusal.Message);
                }
            }

            Assert.InRange(accepted, 1, 2);
        }
    }

    [Theory]
    [InlineData("2762685.613", "27626B5.613", "mesh.bad-point-row", 9)]
    [InlineData("1190120.126", "1190120 .126", "mesh.bad-point-row", 14)]
    [InlineData("1190120.126", "119012 0.126", "mesh.bad-point-row", 14)]
    [InlineData("863 2020\n", "863 2020\nP3 2762555.6 1189249.9\n", "mesh.point-conflict", 17)]
    [InlineData("P1 2762685.613 1190684.034", "P1 2 762 685.613 1 190 684.034", "mesh.bad-point-row", 9)]
    [InlineData("T1 P0", ";T1 P0", "mesh.bad-triangle-row", 5)]
    [InlineData("T0 P2 P0 P1", "T0 P2 P0", "mesh.missing-point", 4)]
    [InlineData("Title\nT0 P2", "0 P9", "mesh.missing-point", 3)]
    [InlineData("P3 2021", "P3 21", "mesh.bad-triangle-row", 5)]
    [InlineData("P3 2021", "P3 2021 2011", "mesh.years-reversed", 5)]
    [InlineData("863 2020\n", "863 2020\n-999\nP4 1 2\n", "mesh.text-after-end", 19)]
    public void A_faulty_row_is_named_by_its_line(string right, string wrong, string code, int line) =>
        Assert.Contains(
            Assert.Throws<FineltraException>(() => MeshBuilder.Load(Maladers.Dat().Replace(right, wrong))).Diagnostics,
            found => found.Code == code && found.Line == line);

    [Fact]
    [NeedsRealData]
    public void The_excerpts_in_the_regulation_are_read()
    {
        string[] lines = File.ReadAllLines(RealData.PathOf("../spec/AVGR-400.111.txt"));
        int FirstLine(string start) => Array.FindIndex(lines, line => line.StartsWith(start, StringComparison.Ordinal));
        int LastLine(string start) => Array.FindLastIndex(lines, line => line.StartsWith(start, StringComparison.Ordinal));
        string[] Between(string first, string last) => lines[FirstLine(first)..(LastLine(last) + 1)];
        string text = string.Join('\n', [.. Between("Gemeinde Chur", "39260020"), .. Between("39260661", "7344"), .. Between("39220817", "7340")])
            .Replace("\\$", "$");

        var file = MeshFile.Parse(new InputFile("excerpts"), Encoding.UTF8.GetBytes(text));

        Assert.Empty(file.Faults);
        Assert.Equal((24, 18, 15), (file.Triangles.Length, file.Sources.Length, file.Targets.Length));
        TriangleRow row = file.Triangles[1];
        Assert.Equal(
            ("39260001", "11960116", "7545", "42472", 2021, 0),
            (row.Number, file.Names[row.A], file.Names[row.B], file.Names[row.C], row.Defined, row.Eliminated));
        Assert.Equal((new Position(2762555.438, 1189250.22), 1985), (file.Sources[4].Position, file.Sources[4].Year));
        Assert.Equal(("7267", new Position(2762685.86, 1190683.244), 2020), (file.Names[file.Targets[5].Name], file.Targets[5].Position, file.Targets[5].Year));
    }
}
