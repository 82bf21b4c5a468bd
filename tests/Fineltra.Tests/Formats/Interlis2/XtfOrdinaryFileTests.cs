using static Fineltra.Tests.Support.SavedText;

namespace Fineltra.Tests.Formats.Interlis2;

public sealed class XtfOrdinaryFileTests
{
    private const string Declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";
    private const string Parts = "<C1>2762500.000</C1><C2>1190200.000</C2>";
    private const string Coord = $"<COORD>{Parts}</COORD>";

    private static readonly string Clean = Xtf.Of23($"<Name>Zürich</Name><At>{Coord}</At>") + "\n";

    [Theory]
    [MemberData(nameof(SavedForms.All), MemberType = typeof(SavedForms))]
    public void A_point_moves_and_knows_its_line_however_the_file_is_saved(string form)
    {
        string of24 = Xtf.Of24("<Name>Zürich</Name><At><g:coord><g:c1>2762500.000</g:c1><g:c2>1190200.000</g:c2></g:coord></At>") + "\n";
        Assert.All([Clean, of24], text => Assert.Equal(4, Assert.Single(AssertMoves("xtf", text, Shifted(text), form).Vertices).Place.Line));
    }

    [Theory]
    [InlineData("\n", "")]
    [InlineData("\n", " \t\n\n")]
    [InlineData("><", ">\r\n\t<")]
    [InlineData("\"", "'")]
    [InlineData("=", " = ")]
    [InlineData(Declaration, "")]
    [InlineData(Declaration, $"\n  {Declaration}")]
    [InlineData(Declaration, "<?xml version=\"1.0\"?>")]
    [InlineData(Declaration, "<?xml version=\"1.0\" encoding=\"utf-16\" standalone=\"no\" ?>")]
    [InlineData(Declaration, "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>")]
    [InlineData(Declaration, $"{Declaration}<!-- Export <2021> --><?xml-stylesheet href=\"a.xsl\"?><?tool a > b?>")]
    [InlineData("</TRANSFER>", "</TRANSFER><!-- Ende -->")]
    [InlineData("INTERLIS2.3\"", "INTERLIS2.2\" xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xsi:schemaLocation=\"a b.xsd\"")]
    [InlineData(" xmlns=\"http://www.interlis.ch/INTERLIS2.3\"", "")]
    [InlineData("Zürich", "Z&#252;rich &amp; <![CDATA[<Uster>]]>")]
    [InlineData(Coord, "<COORD>\r\n\t\t<C1>2762500.000</C1>\r\n\t\t<C2>1190200.000</C2>\r\n\t\t<C3>612.12345</C3>\r\n\t</COORD>")]
    [InlineData(Coord, "<COORD ><C2\n> 1190200.000\n</C2 ><C3>-1</C3><C1 a='>'>\t2762500.000 </C1></COORD\n>")]
    [InlineData(Coord, "<COORD><!-- <C1>1</C1> --><C1><!--a-->2762500.000<?b?></C1><C2><![CDATA[ 1190200.000 ]]></C2></COORD>")]
    [InlineData(Coord, $"<Plan.Label><C1>{Coord}</C1></Plan.Label>")]
    [InlineData(Coord, $"<i:COORD xmlns:i='http://www.interlis.ch/INTERLIS2.3'>{Parts}</i:COORD>")]
    [InlineData("At>", "COORD>")]
    [InlineData("<C1>", "<C1>+")]
    public void A_point_moves_however_the_XML_spells_it(string plain, string other)
    {
        string text = Respelled(Clean, plain, other);
        Assert.Single(AssertMoves("xtf", text, Shifted(text)).Vertices);
    }

    [Theory]
    [InlineData(Declaration, $"Export 2021\n{Declaration}", 1, "The text \"Export 2021\" stands where")]
    [InlineData("version=", "versoin=", 1, "declaration is damaged")]
    [InlineData("\"1.0\"", "\"1.O\"", 1, "declaration is damaged")]
    [InlineData("8\"?>", "8?>", 1, "declaration is damaged")]
    [InlineData("?>", ">", 1, "declaration is damaged")]
    [InlineData("UTF-8", "UTF-9", 1, "the encoding \"UTF-9\"")]
    [InlineData("2762500.000", "2762500,000", 4, "with a decimal point")]
    [InlineData("2762500.000", "2'762'500.000", 4, "in plain digits")]
    [InlineData("2762500.000", "\"2762500.000\"", 4, "in plain digits")]
    [InlineData("COORD", "Coord", 4, "no element <Coord>")]
    [InlineData("C1", "c1", 4, "no element <c1>")]
    public void What_the_standard_forbids_is_refused_for_that_reason(string plain, string other, long line, string said) =>
        AssertRefused("xtf", Respelled(Clean, plain, other), line, said);

    private static string Shifted(string text) => text.Replace("2762500.000", "2762500.250").Replace("1190200.000", "1190199.500");
}
