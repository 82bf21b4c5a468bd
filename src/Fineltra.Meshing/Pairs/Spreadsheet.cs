using System.Globalization;
using System.Text;
using Fineltra.Files;
using Fineltra.Texts;
using MiniExcelLibs;

namespace Fineltra.Meshing.Pairs;

/// <summary>The first sheet of an Excel workbook as a delimited list, one line for each of its rows.</summary>
internal static class Spreadsheet
{
    /// <summary>One stray cell at the sheet's far corner makes 17,000 million.</summary>
    private const int MostMillionCells = 20;

    /// <summary>A longer text counts as several cells.</summary>
    private const int LettersOfCell = 32;

    private static readonly Catalog Messages = new(typeof(Spreadsheet));

    /// <summary>A zip, or the container of an old .xls and of a workbook with a password, which are then refused as such.</summary>
    public static bool Recognises(InputFile file) => file.ReadHead(4) is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    public static string AsList(InputFile file)
    {
        using FileStream stream = file.Open();
        var list = new StringBuilder();
        long cells = 0;
        try
        {
            foreach (IDictionary<string, object?> row in stream.Query(excelType: ExcelType.XLSX).Cast<IDictionary<string, object?>>())
            {
                int start = list.Length;
                list.AppendJoin(';', row.Values.Select(FieldOf)).Append('\n');
                cells += row.Count + ((list.Length - start) / LettersOfCell);
                if (cells > MostMillionCells * 1_000_000L)
                {
                    throw Messages.Refusal("pairs.large-workbook", file.At(), MostMillionCells);
                }
            }
        }
        catch (Exception error) when (error is not (OutOfMemoryException or FineltraException))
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
