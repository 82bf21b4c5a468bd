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

    /// <summary>Part 1 gives a triangle's first point the columns 11 to 21, so a name of this length fits everywhere.</summary>
    public const int MostNameLetters = 11;

    public static byte[] Write(MeshFile file) => Write(file, out _);

    /// <param name="file">The mesh.</param>
    /// <param name="misfits">Of each row that breaks the columns, the first field that is too long for its own.</param>
    public static byte[] Write(MeshFile file, out List<string> misfits)
    {
        var text = new StringBuilder();
        misfits = [];
        for (int i = 0; i < 3; i++)
        {
            // A title must not pass for the end of the triangles.
            string title = i < file.Titles.Length ? file.Titles[i].ReplaceLineEndings(" ") : "";
            text.Append(title.TrimStart().StartsWith("-999", StringComparison.Ordinal) ? "'" : "").Append(title).Append("\r\n");
        }

        foreach (TriangleRow row in file.Triangles)
        {
            var line = new Line(text, misfits);
            string first = file.Names[row.A];
            line.Put(row.Number, 1, 8);

            // A long first name starts further left, so that the others keep their columns. swisstopo lets it touch the number.
            // Beside one of swisstopo's numbers those columns are the name's own, and beside one of the regulation's they are not.
            bool hasShortNumber = row.Number.Length <= 7;
            line.Require(hasShortNumber || first.Length <= MostNameLetters, first);
            line.Put(first, Math.Clamp(22 - first.Length, 8, 11), 21, mayTouch: hasShortNumber && first.Contains(' '));
            line.Put(file.Names[row.B], 23, 36);
            line.Put(file.Names[row.C], 38, 51);
            line.Put(row.Defined == 0 && row.Eliminated != 0 ? "0" : Year(row.Defined), 53, 56);
            line.Put(Year(row.Eliminated), 58, 61);
            text.Append("\r\n");
        }

        WritePoints(text, file, file.Sources, "Ausgangs", misfits);
        WritePoints(text, file, file.Targets, "Ziel", misfits);
        byte[] bytes = TextEncodings.Encode(text.ToString());
        ThrowUnlessReadBack(file, bytes);
        return bytes;
    }

    private static void WritePoints(StringBuilder text, MeshFile file, PointRow[] points, string part, List<string> misfits)
    {
        string? frame = points.Length > 0 ? Switzerland.FrameOf(points[0].Position).Name() : null;
        text.Append("-999\r\n$$PK ").Append(frame is null ? "" : frame + "-").Append(part).Append("-Koordinaten\r\n");
        foreach (PointRow point in points)
        {
            var line = new Line(text, misfits);
            string east = Coordinate(point.Position.East), north = Coordinate(point.Position.North);
            line.Put(file.Names[point.Name], 1, 14);
            line.Put(east, Math.Max(16, 28 - east.Length), 27);
            line.Put(north, 40 - north.Length, 39, mayTouch: file.Names[point.Name].Contains(' '));
            line.Put(Year(point.Year), 41, 44);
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

    private readonly struct Line(StringBuilder text, List<string> misfits)
    {
        private readonly int _start = text.Length;
        private readonly int _earlierMisfits = misfits.Count;

        /// <summary>At a column counted from 1, or after a blank if that column is taken. It should end by the last column.</summary>
        public void Put(string field, int column, int lastColumn, bool mayTouch = false)
        {
            if (field.Length > 0)
            {
                int used = text.Length - _start;
                text.Append(' ', Math.Max(column - 1 - used, used == 0 || mayTouch ? 0 : 1)).Append(field);
                Require(text.Length - _start <= lastColumn, field);
            }
        }

        /// <summary>The fields after a misfit are only pushed along by it.</summary>
        public void Require(bool fits, string field)
        {
            if (!fits && misfits.Count == _earlierMisfits)
            {
                misfits.Add(field);
            }
        }
    }
}
