using System.Globalization;
using System.Text;
using Fineltra.Files;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.MeshFiles;

/// <summary>Writes a DAT file in the regulation's columns, as far as the names allow, and with every bit of each coordinate.</summary>
internal static class DatWriter
{
    private static readonly Catalog Messages = new(typeof(DatWriter));

    public static byte[] Write(MeshFile file)
    {
        var text = new StringBuilder();
        for (int i = 0; i < 3; i++)
        {
            // A title must not pass for the end of the triangles.
            string title = i < file.Titles.Length ? file.Titles[i].ReplaceLineEndings(" ") : "";
            text.Append(title.TrimStart().StartsWith("-999", StringComparison.Ordinal) ? "'" : "").Append(title).Append("\r\n");
        }

        foreach (TriangleRow row in file.Triangles)
        {
            var line = new Line(text);
            string first = file.Names[row.A];
            line.Put(row.Number, 1);

            // A long first name starts further left, so that the others keep their columns. swisstopo lets it touch the number.
            line.Put(first, Math.Clamp(22 - first.Length, 8, 11), mayTouch: row.Number.Length <= 7 && first.Contains(' '));
            line.Put(file.Names[row.B], 23);
            line.Put(file.Names[row.C], 38);
            line.Put(row.Defined == 0 && row.Eliminated != 0 ? "0" : Year(row.Defined), 53);
            line.Put(Year(row.Eliminated), 58);
            text.Append("\r\n");
        }

        WritePoints(text, file, file.Sources, "Ausgangs");
        WritePoints(text, file, file.Targets, "Ziel");
        byte[] bytes = TextEncodings.Encode(text.ToString());
        ThrowUnlessReadBack(file, bytes);
        return bytes;
    }

    private static void WritePoints(StringBuilder text, MeshFile file, PointRow[] points, string part)
    {
        string? frame = points.Length > 0 ? Switzerland.FrameOf(points[0].Position).Name() : null;
        text.Append("-999\r\n$$PK ").Append(frame is null ? "" : frame + "-").Append(part).Append("-Koordinaten\r\n");
        foreach (PointRow point in points)
        {
            var line = new Line(text);
            string east = Coordinate(point.Position.East), north = Coordinate(point.Position.North);
            line.Put(file.Names[point.Name], 1);
            line.Put(east, Math.Max(16, 28 - east.Length));
            line.Put(north, 40 - north.Length, mayTouch: file.Names[point.Name].Contains(' '));
            line.Put(Year(point.Year), 41);
            text.Append("\r\n");
        }
    }

    private static string Year(int year) => year == 0 ? "" : year.ToString(CultureInfo.InvariantCulture);

    private static string Coordinate(double value) =>
        Math.Round(value, 3) == value ? value.ToString("F3", CultureInfo.InvariantCulture) : value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>The format has no quoting, so reading it back is the one sure test that a name fits.</summary>
    private static void ThrowUnlessReadBack(MeshFile file, byte[] bytes)
    {
        MeshFile back;
        try
        {
            back = MeshFile.Parse(new(file.Name), bytes);
        }
        catch (FineltraException)
        {
            back = new("", [], [], [], [], []);
        }

        foreach ((PointRow[] written, PointRow[] read) in ((PointRow[], PointRow[])[])[(file.Sources, back.Sources), (file.Targets, back.Targets)])
        {
            for (int i = 0; i < written.Length; i++)
            {
                if (i >= read.Length
                    || (file.Names[written[i].Name], written[i].Position, written[i].Year) != (back.Names[read[i].Name], read[i].Position, read[i].Year))
                {
                    throw Messages.Refusal("mesh.unfit-for-dat", file.PlaceOf(written[i]), file.Names[written[i].Name]);
                }
            }
        }

        for (int i = 0; i < file.Triangles.Length; i++)
        {
            if (i >= back.Triangles.Length || Spelled(file, file.Triangles[i]) != Spelled(back, back.Triangles[i]))
            {
                throw Messages.Refusal("mesh.unfit-for-dat", file.PlaceOf(file.Triangles[i]), file.Triangles[i].Number);
            }
        }

        static (string, string, string, string, int, int) Spelled(MeshFile file, TriangleRow row) =>
            (row.Number, file.Names[row.A], file.Names[row.B], file.Names[row.C], row.Defined, row.Eliminated);
    }

    private readonly struct Line(StringBuilder text)
    {
        private readonly int _start = text.Length;

        /// <summary>At a column counted from 1, or after a blank if that column is taken.</summary>
        public void Put(string field, int column, bool mayTouch = false)
        {
            if (field.Length > 0)
            {
                int used = text.Length - _start;
                text.Append(' ', Math.Max(column - 1 - used, used == 0 || mayTouch ? 0 : 1)).Append(field);
            }
        }
    }
}
