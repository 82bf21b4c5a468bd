using Fineltra.Geometry;
using Fineltra.Meshing.Pairs;

namespace Fineltra.Tests.Meshing;

/// <summary>In a row, @ is the name with a blank and &amp; without, O and o are the old east and north, and M and m the measured ones.</summary>
public sealed class PairOrdinaryFileTests : MeshTest
{
    private const string Header = "Nr;Y_alt;X_alt;Y_neu;X_neu\n", Neutral = "Nr;Y;X;Y;X\n", Row = "@;O;o;M;m";
    private static readonly Position[] Old = Scatter(4);

    private static readonly Dictionary<string, string> Lists = new()
    {
        ["semicolons"] = Header + Rows(Row),
        ["commas"] = (Header + Rows(Row)).Replace(';', ','),
        ["tabs below a title"] = ("Passpunkte Dörfli\n\n" + Header + Rows(Row)).Replace(';', '\t'),
        ["blanks, and no header"] = Rows("&   O   o   M   m"),
        ["no-break spaces"] = Rows("& O\u00A0o\u00A0M\u00A0m\u00A0"),
        ["a sep= line"] = "sep=;\n" + Header + Rows(Row),
        ["upper case"] = "NR;Y_NEU;X_NEU;Y_ALT;X_ALT\n" + Rows("@;M;m;O;o"),
        ["quoted fields"] = Header + Rows("\"@\";\"O\";\"o\";\"M\";\"m\""),
        ["empty rows and trailing blanks"] = Header + Rows(Row + " \n;;;;\n"),
        ["a repeated header"] = Rows(Header + Row),
        ["decimal commas"] = Header + Rows(Row).Replace('.', ','),
        ["apostrophes"] = Header + Rows(Row, "'"),
        ["typographic apostrophes"] = Header + Rows(Row, "’"),
        ["French thousands"] = Header + Rows(Row, "\u00A0").Replace('.', ','),
        ["an id before the name"] = "ID;Punktnummer;Y;X;Y_alt;X_alt\n" + Rows("1;@;M;m;O;o"),
        ["north first, and a height"] = "Name,GNSS_Nord,GNSS_Ost,H,Nord,Ost\n" + Rows("@,m,M,512.3,o,O"),
        ["merged cells above the header"] = "Punkt;neu;;alt;\n" + Neutral + Rows("@;M;m;O;o"),
        ["old and new below the header"] = Neutral + ";neu;neu;alt;alt\n" + Rows("@;M;m;O;o"),
        ["a title with the word neu"] = "Projekt;Neuvermessung Dörfli;;;\n" + Neutral + Rows(Row),
        ["the same between blanks"] = ("Passpunkte Neuvermessung Dörfli\n" + Neutral + Rows("&;O;o;M;m")).Replace(';', ' '),
        ["the old ones titled Vermessung"] = "Nr;Y_Vermessung;X_Vermessung;Y_2021;X_2021\n" + Rows(Row),
    };

    public static TheoryData<string, string> Forms => SavedForms.With(Lists.Keys);

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_list_gives_the_same_pairs_however_it_is_saved(string list, string form) => Assert.Equal(
        Old.Select((point, i) => ($"Bühl_{i}", point, Distorted(point))),
        PairList.Read(new(Files.Write("Paare Dörfli.csv", SavedForms.Save(form, Lists[list])), null, [])).Pairs
            .Select(pair => (pair.Name, pair.Source, pair.Target)));

    private static string Rows(string row, string group = "") => string.Concat(Old.Select((point, i) => string.Concat(row.Select(letter => letter switch
    {
        '@' => $"Bühl {i}",
        '&' => $"Bühl_{i}",
        'O' => Text(point.East, group),
        'o' => Text(point.North, group),
        'M' => Text(Distorted(point).East, group),
        'm' => Text(Distorted(point).North, group),
        _ => letter.ToString(),
    })) + "\n"));

    private static string Text(double value, string group) => FormattableString.Invariant($"{value:N3}").Replace(",", group);
}
