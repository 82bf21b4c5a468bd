using System.Globalization;
using System.Text.RegularExpressions;
using Fineltra.Texts;

namespace Fineltra.Meshing.Review;

/// <summary>The name of a DAT file (regulation, chapter 2): <c>3901_20210515_CHU_Maladers.dat</c>.</summary>
internal sealed partial record DatName(string Bfs, DateOnly Date, string Firm, string Area)
{
    public const int MostAreaLetters = 40;
    private static readonly Catalog Messages = new(typeof(DatName));

    public string FileName => string.Create(CultureInfo.InvariantCulture, $"{Bfs}_{Date:yyyyMMdd}_{Firm}_{Area}.dat");

    public static bool IsBfs(string text) => text.Length == 4 && text.All(char.IsAsciiDigit);

    public static bool IsFirm(string text) => text.Length == 3 && text.All(char.IsAsciiLetter);

    /// <summary>This and the next three make a part of the name from what the user has typed. They give null if that cannot be done.</summary>
    public static string? BfsOf(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number is >= 1 and <= 9999
            ? number.ToString("D4", CultureInfo.InvariantCulture)
            : null;

    public static DateOnly? DateOf(string text) =>
        DateOnly.TryParseExact(text, ["yyyy-M-d", "yyyyMMdd", "d.M.yyyy"], CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
        && date.Year is >= 1900 and < 2200 ? date : null;

    public static string? FirmOf(string text) =>
        Rewrite(text).Replace("_", "").ToUpperInvariant() is { Length: >= 3 } firm && IsFirm(firm[..3]) ? firm[..3] : null;

    public static string? AreaOf(string text) => Rewrite(text) is { Length: > 0 and <= MostAreaLetters } area ? area : null;

    /// <summary>Umlauts become two letters and other accents go. Any run of blanks or signs becomes one underscore.</summary>
    public static string Rewrite(string text)
    {
        const string Accented = "àáâãåçèéêëìíîïñòóôõùúûýÿÀÁÂÃÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÙÚÛÝ", Bare = "aaaaaceeeeiiiinoooouuuyyAAAAACEEEEIIIINOOOOUUUY";
        return Signs().Replace(string.Concat(text.Select((letter, i) => letter switch
        {
            'ä' => "ae",
            'ö' => "oe",
            'ü' => "ue",
            'Ä' => "Ae",
            'Ö' => "Oe",
            'Ü' => "Ue",
            'ß' => "ss",

            // macOS writes a letter and its accent apart.
            '\u0308' when i > 0 && "aouAOU".Contains(text[i - 1]) => "e",
            >= '\u0300' and <= '\u036F' => "",
            _ => (Accented.IndexOf(letter) is >= 0 and int at ? Bare[at] : letter).ToString(),
        })), "_").Trim('_');
    }

    /// <summary>One error for each part of the name that breaks the convention.</summary>
    public static IEnumerable<Diagnostic> Judge(string path)
    {
        var place = new Place(path);
        if (!Path.GetExtension(path).Equals(".dat", StringComparison.OrdinalIgnoreCase)
            || Path.GetFileNameWithoutExtension(path).Split('_', 4) is not [var bfs, var date, var firm, var area])
        {
            return [Messages.Error("strict.name", place)];
        }

        Diagnostic?[] errors =
        [
            IsBfs(bfs) ? null : Messages.Error("strict.name-bfs", place, bfs),
            DateOnly.TryParseExact(date, "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly day) && day.Year is >= 1900 and < 2200
                ? null : Messages.Error("strict.name-date", place, date),
            IsFirm(firm) ? null : Messages.Error("strict.name-firm", place, firm),
            area.Length is > 0 and <= MostAreaLetters && area.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-')
                ? null : Messages.Error("strict.name-area", place, area, MostAreaLetters),
        ];
        return errors.OfType<Diagnostic>();
    }

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex Signs();
}
