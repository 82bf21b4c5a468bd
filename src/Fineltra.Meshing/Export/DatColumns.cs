using System.Globalization;
using Fineltra.Geometry;
using Fineltra.Meshes;
using Fineltra.MeshFiles;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Meshing.Export;

/// <summary>
/// The columns of the regulation's sections 4.1 and 4.2. It lets fields be separated by blanks alone, but older programs cut each row at
/// these columns, and read a wrong name or coordinate where a field is too long.
/// </summary>
internal static class DatColumns
{
    private const int MostShown = 5;
    private static readonly Catalog Messages = new(typeof(DatColumns));

    /// <summary>The DAT file, with a warning if it breaks the columns.</summary>
    public static byte[] Write(MeshFile file, Place output, List<Diagnostic> found)
    {
        byte[] bytes = DatWriter.Write(file, out List<string> misfits);
        if (misfits.Count > 0)
        {
            found.Add(Messages.Warning("dat.off-columns", output, misfits.Count, Catalog.List(misfits.Distinct(), MostShown)));
        }

        return bytes;
    }

    /// <summary>Shortens the long names if a name breaks the columns, and then rounds to millimetres if a coordinate does. It notes each change.</summary>
    public static MeshFile Fit(MeshFile file, Place output, List<Diagnostic> found)
    {
        DatWriter.Write(file, out List<string> misfits);
        if (misfits.Intersect(file.Names).Any())
        {
            file = file with { Names = Shortened(file.Names, output, found), Checked = null };
            DatWriter.Write(file, out misfits);
        }

        return misfits.Except(file.Triangles.Select(row => row.Number)).Any() ? Rounded(file, output, found) : file;
    }

    /// <summary>A long name keeps its end, where point numbers differ. If that is taken, a running number goes before it.</summary>
    private static string[] Shortened(string[] names, Place output, List<Diagnostic> found)
    {
        const int Most = DatWriter.MostNameLetters;
        HashSet<string> taken = new(names.Where(name => name.Length <= Most), StringComparer.OrdinalIgnoreCase);
        int running = 0;
        return Array.ConvertAll(names, name => name.Length <= Most ? name : Shorten(name));

        string Shorten(string name)
        {
            string shorter = EndOf(name, Most);

            // A row that starts with a sign may be taken for a comment, or for the end of its part.
            while (!char.IsLetterOrDigit(shorter[0]) || !taken.Add(shorter))
            {
                string prefix = (++running).ToString(CultureInfo.InvariantCulture) + "~";
                shorter = prefix + EndOf(name, Most - prefix.Length);
            }

            found.Add(Messages.Note("dat.name-shortened", output, name, shorter));
            return shorter;
        }

        static string EndOf(string name, int letters) => name[^letters..].Replace(' ', '_');
    }

    private static MeshFile Rounded(MeshFile file, Place output, List<Diagnostic> found)
    {
        int decimals = new MeshCheck(file, MeshState.Newest).MillimetreDecimals;
        int changed = file.Sources.Concat(file.Targets).Where(point => Round(point) != point).DistinctBy(point => point.Name).Count();
        found.Add(Messages.Note("dat.rounded", output, changed));
        return file with { Sources = Array.ConvertAll(file.Sources, Round), Targets = Array.ConvertAll(file.Targets, Round), Checked = null };

        PointRow Round(PointRow point) =>
            point with { Position = new Position(Rounding.Round(point.Position.East, decimals), Rounding.Round(point.Position.North, decimals)) };
    }
}
