using Fineltra.Geometry;

namespace Fineltra.Benchmarks;

/// <summary>Parcels of about 40 m that tile a square near Bern, in LV03. Each side has five vertices, and every tenth an arc.</summary>
internal static class MadeCadastre
{
    private const int Steps = 4;

    /// <summary>As an area partition of INTERLIS 1, with boundary points.</summary>
    public static void WriteItf(string path, int vertices)
    {
        int side = (int)Math.Sqrt(vertices / 12.0), id = 0;
        using StreamWriter itf = File.CreateText(path);
        itf.Write("SCNT\nMade for a benchmark\n////\nMTID INTERLIS1\nMODL Made\nTOPI Liegenschaften\nTABL Grenzpunkt\n");
        Each(side + 1, (column, row) => itf.Write($"OBJE {++id} 1 @ {At(column * Steps, row * Steps)} 1.5 0 0 0 1\n"));
        itf.Write("ETAB\nTABL Grundstueck\n");
        Each(side, (column, row) => itf.Write($"OBJE g{Number(column, row)} 1 BE01 {Number(column, row)} @ 0 0 0 @\n"));
        itf.Write("ETAB\nTABL Liegenschaft_Geometrie\n");
        Each(side + 1, (column, row) =>
        {
            Edge(column < side, step => At((column * Steps) + step, row * Steps));
            Edge(row < side, step => At(column * Steps, (row * Steps) + step));
        });
        itf.Write("ETAB\nTABL Liegenschaft\n");
        Each(side, (column, row) => itf.Write($"OBJE {++id} g{Number(column, row)} @ {At((column * Steps) + 2, (row * Steps) + 2)} 1600\n"));
        itf.Write("ETAB\nETOP\nEMOD\nENDE\n");

        int Number(int column, int row) => (row * side) + column + 1;

        void Edge(bool exists, Func<int, Position> at)
        {
            if (exists)
            {
                itf.Write($"OBJE {++id} @\nSTPT {at(0)}\nLIPT {at(1)}\n{(id % 10 == 0 ? "ARCP" : "LIPT")} {at(2)}\nLIPT {at(3)}\nLIPT {at(4)}\nELIN\n");
            }
        }
    }

    /// <summary>As polygons with straight sides.</summary>
    public static void WriteGeoJson(string path, int vertices)
    {
        int side = (int)Math.Sqrt(vertices / 17.0), count = 0;
        using StreamWriter json = File.CreateText(path);
        json.Write("""{"type":"FeatureCollection","features":[""");
        Each(side, (column, row) =>
        {
            IEnumerable<string> ring = Enumerable.Range(0, (4 * Steps) + 1)
                .Select(i => At((column * Steps) + Around(i), (row * Steps) + Around(i + (3 * Steps))))
                .Select(point => $"[{point.East:F3},{point.North:F3}]");
            json.Write($$"""{{(count++ > 0 ? "," : "")}}{"type":"Feature","properties":{"Nummer":{{count}}},""");
            json.Write($$$"""
                "geometry":{"type":"Polygon","coordinates":[[{{{string.Join(',', ring)}}}]]}}

                """);
        });
        json.Write("]}");

        // Rises, stays, falls and rests, each for one side.
        static int Around(int i) => Math.Clamp(Math.Min(i % (4 * Steps), (3 * Steps) - (i % (4 * Steps))), 0, Steps);
    }

    private static void Each(int side, Action<int, int> cell)
    {
        for (int i = 0; i < side * side; i++)
        {
            cell(i % side, i / side);
        }
    }

    private static Position At(int column, int row) => new(
        600_000 + (10 * column) + (2 * Math.Sin((1.7 * column) + (2.9 * row))), 190_000 + (10 * row) + (2 * Math.Sin((2.3 * column) + (1.3 * row))));
}
