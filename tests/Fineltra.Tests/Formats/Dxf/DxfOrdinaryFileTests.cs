using static Fineltra.Tests.Support.SavedText;

namespace Fineltra.Tests.Formats.Dxf;

public sealed class DxfOrdinaryFileTests : DrawingTest
{
    private const string Entities = "0=POINT 8=Schächte 10* 30=512.5 0=TEXT 10* 1=Süd 0=POLYLINE 66=1 0=VERTEX 10* 0=VERTEX 10* 0=SEQEND";

    private static readonly string Clean = Dxf(Entities.Replace("*", "@7,3")), CleanMoved = Dxf(Entities.Replace("*", "@7.25,2.5"));

    [Theory]
    [MemberData(nameof(SavedForms.All), MemberType = typeof(SavedForms))]
    public void Positions_move_and_know_their_place_however_the_file_is_saved(string form)
    {
        Fineltra.Texts.Place place = AssertMoves("dxf", Clean, CleanMoved, form).Vertices[0].Place;
        Assert.Equal(("Schächte", 22), (place.Layer, place.Line));
    }

    [Theory]
    [InlineData("\n", "\r\r\n")]
    [InlineData("\n", "  \r\n  ")]
    [InlineData("\n", "\t\n")]
    [InlineData("\n10\n", "\n 10\n   ")]
    [InlineData("\n20\n", "\n020\n")]
    [InlineData("0\nSECTION\n2\nTABLES", "\n\n999\ndxflib 3.17\n999\n\n0\nSECTION\n2\nTABLES")]
    [InlineData("0\nSECTION\n2\nTABLES\n0\nENDSEC\n0\nSECTION\n2\nBLOCKS\n0\nENDSEC\n", "")]
    [InlineData("0\nENDSEC\n0\nSECTION\n2\nOBJECTS\n0\nENDSEC\n", "")]
    [InlineData("\n20\n", "\n999\nNord\n20\n")]
    [InlineData("SECTION", "Section")]
    [InlineData("ENTITIES", "entities")]
    [InlineData("POINT", "Point")]
    [InlineData("VERTEX", "vertex")]
    [InlineData("EOF", "eof")]
    [InlineData("EOF\n", "EOF\n\0\0\0\0")]
    [InlineData("EOF\n", "EOF\nExport vom 15.5.2021\n")]
    [InlineData("Süd", "")]
    [InlineData("Süd", "EOF")]
    [InlineData("Süd", @"S\U+00FCd 2762107,0 ^J")]
    [InlineData("512.5", "512,5")]
    public void Other_spellings_are_kept(string plain, string other) =>
        Assert.Equal(4, AssertMoves("dxf", Respelled(Clean, plain, other), Respelled(CleanMoved, plain, other)).Vertices.Length);

    [Theory]
    [InlineData("10=2.7621E+06 20=1.1897e6", "10=2762100.25 20=1189699.5")]
    [InlineData("10=+2762100. 20=1189700", "10=2762100.25 20=1189699.5")]
    [InlineData("10=02762100.0 20=1189700.00000000000000000000", "10=2762100.25 20=1189699.5")]
    [InlineData("10=2762100 30=5 20=1189700", "10=2762100.25 30=5 20=1189699.5")]
    [InlineData("10=2762100 11=2762101 20=1189700 21=1189701", "10=2762100.25 11=2762101.25 20=1189699.5 21=1189700.5")]
    public void Numbers_are_read_in_any_spelling_and_order(string before, string after) => AssertMoves("dxf", Dxf($"0=LINE {before}"), Dxf($"0=LINE {after}"));

    [Theory]
    [InlineData("CR")]
    [InlineData("UTF-16 with a mark")]
    public void The_form_stays_over_many_pieces(string form)
    {
        string entities = string.Join(' ', Enumerable.Repeat(Entities, 1500));
        AssertMoves("dxf", Dxf(entities.Replace("*", "@7,3")), Dxf(entities.Replace("*", "@7.25,2.5")), form);
    }

    [Theory]
    [InlineData("0\nSECTION\n2\nTABLES", "Leitungsplan\n0\nSECTION\n2\nTABLES", 1, "\"Leitungsplan\" is no group code")]
    [InlineData("512.5\n", "512.5\n\n", 27, "an empty line")]
    [InlineData("2762107.0", "2762107,0", 22, "no decimal comma")]
    [InlineData("2762107.0", "2'762'107.0", 22, "no thousands marks")]
    [InlineData("2762107.0", "\"2762107.0\"", 22, "which is no number")]
    [InlineData("0\nEOF\n", "", 61, "without the EOF")]
    public void What_the_format_forbids_is_refused_for_that_reason(string plain, string other, long line, string said) =>
        AssertRefused("dxf", Respelled(Clean, plain, other), line, said);
}
