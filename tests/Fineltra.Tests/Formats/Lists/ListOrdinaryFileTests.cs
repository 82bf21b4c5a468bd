using Fineltra.Files;
using Fineltra.Formats;

namespace Fineltra.Tests.Formats.Lists;

/// <summary>{E} and {N} stand for the coordinates, and ~ for a no-break space.</summary>
public sealed class ListOrdinaryFileTests
{
    private const string Plain = "2762500.125|1190200.750|2762500.375|1190200.250";
    private const string Table = "Nr;Y;X;Höhe\nBühl;{E};{N};612\n2;{E};{N};613\n";
    private const string Blanks = "Bühl {E} {N} 612\nAlp {E} {N} 613\n";
    private const string Ltop = "$$PK Dörfli\nBühl                            {E} {N}     612\n2                               {E} {N}     613\n";

    /// <summary>A layout, and its east and north before and after.</summary>
    private static readonly Dictionary<string, (string Text, string Numbers)> Lists = new()
    {
        ["semicolons"] = (Table, Plain),
        ["commas"] = (Table.Replace(';', ','), Plain),
        ["tabs"] = (Table.Replace(';', '\t'), Plain),
        ["bars"] = (Table.Replace(";", " | "), Plain),
        ["broken bars"] = (Table.Replace(';', '¦'), Plain),
        ["blanks"] = (Blanks, Plain),
        ["aligned blanks"] = ("Nr     Y             X\nBühl   {E}   {N}  \n  2    {E}   {N}\n", Plain),
        ["a sep= line"] = ("sep=;\n" + Table, Plain),
        ["a quoted sep= line"] = ("\"SEP=,\"\n" + Table.Replace(';', ','), Plain),
        ["titles"] = ("Gemeinde Dörfli, 15.05.2021;;;\n;;;\n" + Table, Plain),
        ["titles between blanks"] = ("Punkte in Dörfli 2021\n\n" + Blanks, Plain),
        ["empty rows and trailing blanks"] = (Table.Replace("\n", " \t\n\n;;;\n"), Plain),
        ["empty columns"] = (";Nr;;Y;X;;\n;Bühl;;{E};{N};;\n;2;;{E};{N};;\n", Plain),
        ["north first"] = ("nr;x;y\nBühl;{N};{E}\n2;{N};{E}\n", Plain),
        ["quoted fields"] = ("\"Nr\",\"Y\",\"X\"\n\"Bühl, \"\"alt\"\"\",\"{E}\",\"{N}\"\n\"2\",\"{E}\",\"{N}\"\n", Plain),
        ["pages"] = ("Y X\n{E} {N}\n\fY X\n\f{E} {N}\n", Plain),
        ["no-break spaces as padding"] = ("Nr;Y;X\nCà;~{E}~;{N}~~\n~\n2;\"~{E}\";~ {N}\n", Plain),
        ["no-break spaces between fields"] = ("Cà~{E}~{N}~612\n~12~~{E}~ {N}~613\n", Plain),
        ["decimal commas"] = (Table, Plain.Replace('.', ',')),
        ["decimal commas between blanks"] = (Blanks, Plain.Replace('.', ',')),
        ["decimal commas in quotes"] = ("Bühl,\"{E}\",\"{N}\"\n2,\"{E}\",\"{N}\"\n", Plain.Replace('.', ',')),
        ["apostrophes"] = (Table, Grouped("'", ".")),
        ["typographic apostrophes"] = (Table, Grouped("’", ".")),
        ["typographic apostrophes between blanks"] = (Blanks, Grouped("’", ".")),
        ["Excel's accounting format"] = ("Nr;Y;X\nBühl; {E} ; {N} \n2; {E} ; {N} \n", Grouped("’", ".")),
        ["French thousands"] = (Table, Grouped("~", ",")),
        ["French thousands between blanks"] = (Blanks, Grouped("~", ",")),
        ["blanks between thousands"] = (Table, Grouped(" ", ".")),
        ["German thousands"] = (Table, Grouped(".", ",")),
        ["English thousands"] = (Table.Replace(';', '\t'), Grouped(",", ".")),
        ["exponents"] = (Table, "2.762500125E+06|1.190200750E+06|2.762500375E+06|1.190200250E+06"),
        ["LTOP"] = (Ltop, Plain),
        ["LTOP in lower case, with empty rows"] = ("\n" + Ltop.Replace("$$PK", "$$pk").Replace("\n", "  \n~\n"), Plain),
        ["LTOP below a title"] = ("Fixpunkte\n" + Ltop.Replace("Bühl", "1   "), Plain),
        ["LTOP with decimal commas"] = (Ltop, Plain.Replace('.', ',')),
        ["LTOP with tabs"] = ("$$PK\nBühl\t{E}\t{N}\n2\t{E}\t{N}\n", Grouped("'", ".")),
        ["LTOP with no-break spaces"] = (Ltop.Replace(' ', '~'), Plain),
    };

    public static TheoryData<string, string> Files => SavedForms.With(Lists.Keys);

    [Theory]
    [MemberData(nameof(Files))]
    public void A_list_is_moved_and_keeps_its_form(string list, string form)
    {
        string[] numbers = Lists[list].Numbers.Split('|');
        byte[] Saved(int east) =>
            SavedForms.Save(form, Lists[list].Text.Replace("{E}", numbers[east]).Replace("{N}", numbers[east + 1]).Replace('~', '\u00A0'));

        using var scratch = new Scratch();
        TestWalk walk = TestWalk.Over(FormatRegistry.Standard.Recognise(new InputFile(scratch.Write("Punkte Dörfli.txt", Saved(0)))), Saved(0), threads: 1);

        Assert.Equal(Saved(2), walk.Bytes);
        Assert.Empty(walk.Log.Diagnostics);
    }

    private static string Grouped(string group, string mark) =>
        "2_762_500#125|1_190_200#750|2_762_500#375|1_190_200#250".Replace("_", group).Replace("#", mark);
}
