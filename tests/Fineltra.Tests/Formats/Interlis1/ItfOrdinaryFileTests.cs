using Fineltra.Formats.Seam;
using static Fineltra.Tests.Support.SavedText;

namespace Fineltra.Tests.Formats.Interlis1;

public sealed class ItfOrdinaryFileTests
{
    [Theory]
    [MemberData(nameof(SavedForms.All), MemberType = typeof(SavedForms))]
    public void Points_and_vertices_move_and_know_their_place_however_the_file_is_saved(string form)
    {
        TestWalk walk = AssertMoves("itf", Itf.Small, Itf.SmallMoved, form);
        Assert.Equal(
            [(VertexKind.Point, 9), (VertexKind.LineStart, 11), (VertexKind.ArcMiddle, 12), (VertexKind.Next, 13), (VertexKind.Next, 15L)],
            walk.Vertices.Select(vertex => (vertex.Kind, vertex.Place.Line)));
        Assert.All(walk.Vertices, vertex => Assert.Equal(("Netz.A", "1"), (vertex.Place.Layer, vertex.Place.Object)));
        Assert.Equal([new("Netz.A", 4, 5)], walk.Log.Columns);
    }

    [Theory]
    [InlineData("\n", "\n\n")]
    [InlineData("\n", "\r\r\n")]
    [InlineData("\n", " \n")]
    [InlineData("\n", "\t  \r\n")]
    [InlineData("\n", "\n  ")]
    [InlineData("\n", "\n \t\n")]
    [InlineData(" ", "\t")]
    [InlineData(" ", "   ")]
    [InlineData("\\", "`")]
    [InlineData("@", "\"")]
    [InlineData("0 \\", "0\\")]
    [InlineData("LIPT", "lipt")]
    [InlineData("OBJE", "Obje")]
    [InlineData("SCNT", "\n\n scnt")]
    [InlineData("SCNT", "!!!! Export vom 15.5.2021\nSCNT")]
    [InlineData("SCNT\n", "SCNT ")]
    [InlineData("Süd_2", "\"Süd\",_(2);")]
    [InlineData("TABL A", "TABL Leer\nETAB\nTABL Schächte")]
    [InlineData("EMOD\n", "EMOD\nMODL Gas\nTOPI Netz\nETOP\nEMOD\n")]
    [InlineData("ETAB\n", "ETAB\n\f")]
    [InlineData("ETAB\n", "ETAB\n!!!! LIPT 2762500.000 1190200.000\n")]
    [InlineData("ENDE\n", "ENDE\n!!!! Ende des Exports\n")]
    [InlineData("MTID", "MOTR\nDOMAIN LKoord = COORD2 2480000.000 1070000.000 \\\nLIPT 2762500.000 1190200.000\nENDE\n////\nMTID")]
    public void Other_spellings_and_free_text_are_kept(string plain, string other) =>
        AssertMoves("itf", Respelled(Itf.Small, plain, other), Respelled(Itf.SmallMoved, plain, other));

    [Theory]
    [InlineData("0.27625E+07 1.1902e6", "0.2762500250E+07 1.190199500e6")]
    [InlineData("2762500.0 1190200.00001", "2762500.25000 1190199.50001")]
    [InlineData("+2762500,5 1190200,5", "+2762500,750 1190200,000")]
    [InlineData("2'762'500.5 1'190'200.5", "2'762'500.750 1'190'200.000")]
    [InlineData("2’762’500.5 1’190’200.5", "2’762’500.750 1’190’200.000")]
    [InlineData("02762500.500 01190200.500", "02762500.750 01190200.000")]
    public void Numbers_keep_their_style(string before, string after) => AssertMoves(
        "itf", Itf.With($"OBJE 1 {before}\nSTPT {before}\nLIPT {before}\nELIN"), Itf.With($"OBJE 1 {after}\nSTPT {after}\nLIPT {after}\nELIN"));

    [Theory]
    [InlineData("SCNT", "Leitungskataster 2021\n\nSCNT", 1, "A title belongs between")]
    [InlineData("LIPT 2762504.000 1190204.000", "LIPT 2 762 504.000 1 190 204.000", 15, "is not a vertex")]
    [InlineData("LIPT 2762504.000 1190204.000", "LIPT \"2762504.000\" \"1190204.000\"", 15, "is not a vertex")]
    [InlineData("LIPT 2762504.000 1190204.000", "LIPT 2762504.000;1190204.000", 15, "is not a vertex")]
    [InlineData("2762500.000 \\\nCONT 1190200.000", "\"2762500.000\" \\\nCONT \"1190200.000\"", 9, "--columns Netz.A:4,5")]
    [InlineData("ENDE\n", "", 20, "without ENDE")]
    public void What_the_standard_forbids_is_refused_for_that_reason(string plain, string other, long line, string said) =>
        AssertRefused("itf", Respelled(Itf.Small, plain, other), line, said);
}
