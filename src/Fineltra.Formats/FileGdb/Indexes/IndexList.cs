using System.Text;
using Fineltra.Files;
using Fineltra.Formats.FileGdb.Tables;

namespace Fineltra.Formats.FileGdb.Indexes;

/// <summary>A <c>.gdbindexes</c>, which names each index of a table and the field that it is over.</summary>
internal static class IndexList
{
    private const int MostBytes = 1 << 20;

    /// <summary>The files of the indexes over a field. Null if one cannot be rebuilt, as when it is over several fields.</summary>
    public static List<InputFile>? FilesOver(TableFiles table, string field)
    {
        List<InputFile> files = [];
        byte[] bytes = table.Has(".atx") && table.Find(".gdbindexes") is { } list ? list.ReadHead(MostBytes) : [];
        bool isNamed = Encoding.Unicode.GetString(bytes).Contains(field, StringComparison.OrdinalIgnoreCase);
        if (bytes.Length == 0)
        {
            return files;
        }

        try
        {
            var reader = new ByteReader(bytes);
            for (int count = reader.Int32(); count > 0; count--)
            {
                string name = reader.Utf16(reader.Int32());
                reader.Take(8);
                int fields = reader.Int32();
                if (fields != 1 && !isNamed)
                {
                    // The rest cannot be followed, and does not concern this field.
                    return files;
                }

                string expression = reader.Utf16(reader.Int32());
                reader.Take(2);
                if (fields != 1 || expression.Split(',', ';', ' ', '(', ')') is { Length: > 1 } words
                    && words.Contains(field, StringComparer.OrdinalIgnoreCase))
                {
                    return null;
                }

                if (expression.Equals(field, StringComparison.OrdinalIgnoreCase) && table.Find($".{name}.atx") is { } file && !files.Contains(file))
                {
                    files.Add(file);
                }
            }

            return files;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }
}
