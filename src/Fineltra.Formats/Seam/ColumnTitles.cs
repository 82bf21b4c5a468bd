using System.Text.RegularExpressions;

namespace Fineltra.Formats.Seam;

/// <summary>What the title of a column says about its values.</summary>
internal enum TitleSense
{
    Unknown,
    East,
    North,

    /// <summary>A coordinate of either axis. Y is east to a surveyor, and north to a GIS.</summary>
    Axis,

    /// <summary>No coordinate: an area, a sum of money, a date, a time, a number, a height, a length.</summary>
    Other,
}

/// <summary>Reads the titles of columns in German, English, French and Italian, also where dBASE has cut them to ten letters.</summary>
internal static partial class ColumnTitles
{
    /// <summary>What is glued to the name of an axis, as in <c>YALT</c> or <c>xcoord</c>.</summary>
    private const string Affix = "([kc]oor[a-z]*|pos|alt|neu|old|new|soll|ist|lv|mn|ch|min|max|wert?|point|punkt|label|cent[a-z]*)";

    /// <summary>The federal register of buildings has <c>GKODE</c> and <c>GKODN</c>.</summary>
    private const string Prefix = "([kc]oord?|[gd]kod)";

    public static TitleSense Of(string title)
    {
        // The patterns take some milliseconds to start, and the columns of an ITF have only numbers.
        if (!title.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return TitleSense.Unknown;
        }

        string words = WordsOf(title);
        bool isEast = EastWord().IsMatch(words), isNorth = NorthWord().IsMatch(words), isAmount = MoneyWord().IsMatch(words) || QuantityWord().IsMatch(words);
        if (isEast != isNorth)
        {
            // "Kosten Nord" may be the cost of a district, and "Flaeche_N" the north of an area's centre.
            return isAmount ? TitleSense.Unknown : isEast ? TitleSense.East : TitleSense.North;
        }

        if (isEast || AxisLetter().IsMatch(words))
        {
            return TitleSense.Axis;
        }

        if (isAmount || LabelWord().IsMatch(words))
        {
            return TitleSense.Other;
        }

        return CoordinateWord().IsMatch(words) ? TitleSense.Axis : TitleSense.Unknown;
    }

    /// <summary>H is a height, except beside R, as in <c>R [m]</c> and <c>H [m]</c>. "Länge" is a length, except beside "Breite".</summary>
    public static PairTitles Of(string east, string north)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        bool areLetters = east is ['R' or 'r', .. var rest] && north is ['H' or 'h', ..] && north[1..] == rest && (rest == "" || !char.IsLetter(rest[0]));
        bool areGeographic = north.Contains("breite", AnyCase) && (east.Contains("länge", AnyCase) || east.Contains("laenge", AnyCase));
        return areLetters || areGeographic ? new(TitleSense.East, TitleSense.North) : new(Of(east), Of(north));
    }

    /// <summary>For the name of a table, in which an area or a number is no sign: most tables of a cadastre have such words.</summary>
    public static bool SpeaksOfMoney(string name) => MoneyWord().IsMatch(WordsOf(name));

    /// <summary>In small letters without accents, with a blank between words: <c>GebäudeWert_2020</c> gives <c>gebaude wert</c>.</summary>
    private static string WordsOf(string title)
    {
        const string Accented = "äàâéèêëîìöôòüûù", Plain = "aaaeeeeiiooouuu";
        string spaced = WordBreak().Replace(NumberSign().Replace(title, " nr "), " ").ToLowerInvariant();
        return string.Concat(spaced.Select(letter => Accented.IndexOf(letter) is >= 0 and int at ? Plain[at] : letter));
    }

    [GeneratedRegex(@"\b[Nn] ?[°º]")]
    private static partial Regex NumberSign();

    [GeneratedRegex(@"\P{L}+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})")]
    private static partial Regex WordBreak();

    [GeneratedRegex($@"\b{Prefix}?(e|east|easting|ost|est|rechts|rw|lon|lng|longitude){Affix}?\b|rechtsw|ostwert|easting")]
    private static partial Regex EastWord();

    [GeneratedRegex($@"\b{Prefix}?(n|north|northing|nord|hoch|hw|lat|latitude){Affix}?\b|hochwe|nordwe|northing")]
    private static partial Regex NorthWord();

    [GeneratedRegex($@"\b({Prefix}|{Affix})?(x|y|xy|yx){Affix}?\b")]
    private static partial Regex AxisLetter();

    [GeneratedRegex(@"[kc]oord|\b(lv|mn|pos|position|posizione)\b")]
    private static partial Regex CoordinateWord();

    [GeneratedRegex(@"preis|price|\bprix|prezz|kosten|\bcost[ios]?\b|\bcouts?\b|betrae?g|amount|\bmontant|import[oi]\b|budget|schae?tzung"
        + @"|steuern?\b|gebue?hr|umsatz|miete|\b(chf|fr|eur|tax|taxe)\b|(gebae?ude|land|boden|steuer|verkehrs|ertrags|versicherungs)we")]
    private static partial Regex MoneyWord();

    /// <summary>What is measured or counted.</summary>
    [GeneratedRegex(@"flae?ch|area\b|surface|superfic|volum|kubatur|anzahl|einwohner|popula|habitant|abitanti"
        + @"|summe|\bsomm[ae]\b|total|\b(sum|count|qm)\b|(?<!\b([enxy]|ost|nord|hoch|rechts|koordinaten))\Bwer(t|te)?\b")]
    private static partial Regex QuantityWord();

    /// <summary>What names, dates or describes a thing. Beside the name of an axis it only says whose position that is.</summary>
    [GeneratedRegex(@"datum|zeit|jahr|nummer|number|numero|hoe?he|height|altitud|elevat|lae?nge|\bleng|length|longueur|lunghezz|umfang|perimet|distan"
        + @"|\bvalue|\bvaleur|\bvalor|\btime|\bdate|\bident|\btele[fp]|parzel|\bparcel|\bparticell|(nr|code|name)\b"
        + @"|\b(wert|data|heure|ora|year|annee|anno|no|num|nom|nome|([fot]|eg|egr|obj|object)?id|tel|[hz]|kote|quota|p(un)?kt|point|punto)\b")]
    private static partial Regex LabelWord();
}
