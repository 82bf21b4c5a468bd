using System.Globalization;
using System.Text;
using Fineltra.Files;
using Fineltra.Texts;
using MiniExcelLibs;

namespace Fineltra.Quality.Pairs;

/// <summary>The first sheet of an Excel workbook as a delimited list, one line for each of its rows.</summary>
internal static class Spreadsheet
{
    private static readonly Catalog Messages = new(typeof(Spreadsheet));

    public static bool Recognises(InputFile file) => file.ReadHead(4) is [(byte)'P', (byte)'K', 3, 4];

    public static string AsList(InputFile file)
    {
        using FileStream stream = file.Open();
        var list = new StringBuilder();
        try
        {
            foreach (IDictionary<string, object?> row in stream.Query(excelType: ExcelType.XLSX).Cast<IDictionary<string, object?>>())
            {
                list.AppendJoin(';', row.Values.Select(FieldOf)).Append('\n');
            }
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library throws whatever its parts throw.
            throw Messages.Refusal("pairs.bad-workbook", file.At(), error.Message);
        }

        return list.Length > 0 ? list.ToString() : throw Messages.Refusal("pairs.none", file.At());
    }

    private static string FieldOf(object? cell) => cell switch
    {
        null => "",
        DateTime time => time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),

        // A formula's last bits are no measurement. Excel itself shows 15 digits.
        double number => number.ToString("G15", CultureInfo.InvariantCulture),
        _ => $"\"{Convert.ToString(cell, CultureInfo.InvariantCulture)!.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"",
    };
}
