using System.Diagnostics;
using System.Globalization;
using Fineltra.Geometry;
using Fineltra.Tests.Support;
using static Fineltra.Benchmarks.ResultTable;

namespace Fineltra.Benchmarks.Suites;

/// <summary>Whole runs with a change of SRID, on a table with a key and a spatial index. The server is on this machine, with its default settings.</summary>
internal static class PostGisSuite
{
    private const int Lines = 300_000;
    private const int Vertices = 20;

    /// <summary>Of so many rows, one is compared.</summary>
    private const int SampleStep = 30;

    public static void Run(Bench bench) => Run(bench, Lines, tries: 3);

    public static void RunLarge(Bench bench) => Run(bench, 10 * Lines, tries: 1);

    private static void Run(Bench bench, int lines, int tries)
    {
        using var server = new PostgresServer();
        string database = server.NewDatabase();
        Load(server, database, lines);
        Measure ours = bench.Time(
            ["transform", "--mesh", bench.MeshDat, server.Url(database), "--schema", "s", "--in-place"],
            tries,
            () => server.Sql(database, """
                DROP SCHEMA IF EXISTS s CASCADE; CREATE SCHEMA s; CREATE TABLE s.lines AS TABLE original;
                ALTER TABLE s.lines ADD PRIMARY KEY (nr); CREATE INDEX ON s.lines USING gist (geom); VACUUM ANALYZE s.lines; CHECKPOINT
                """));

        Position[] before = Sample(server, database, "original");
        double[] east = [.. before.Select(point => point.East)], north = [.. before.Select(point => point.North)];
        using var proj = new Tinshift(bench.MeshJson);
        proj.Apply(east, north);
        Bench.RequireSame("PostGIS", Sample(server, database, "s.lines"), east.Zip(north, (e, n) => new Position(e, n)), 1e-6);
        double millions = lines * Vertices / ours.Seconds / 1e6;
        bench.Table.Add(
            $"PostGIS, {lines:N0} lines of {Vertices} vertices",
            $"{ours.Seconds:F2} s, {millions:F2} million vertices/s",
            target: Target("1 million/s", millions >= 1),
            memory: Memory(ours, 300));
    }

    private static void Load(PostgresServer server, string database, int lines)
    {
        using Process psql = server.StartPsql(database);
        using (var script = new StreamWriter(psql.StandardInput.BaseStream, bufferSize: 1 << 16))
        {
            script.Write("CREATE UNLOGGED TABLE original (nr integer, art text, geom geometry(LineString, 21781)); COPY original FROM STDIN;\n");
            foreach ((int number, Position[] line) in MadePoints.AlongLines(Vertices).Chunk(Vertices).Take(lines).Index())
            {
                script.Write($"{number}\tWasser\tSRID=21781;LINESTRING({string.Join(',', line)})\n");
            }
        }

        psql.WaitForExit();
    }

    private static Position[] Sample(PostgresServer server, string database, string table) =>
        [.. server.Sql(database, $"SELECT ST_X(p.geom), ST_Y(p.geom) FROM {table} t, ST_DumpPoints(t.geom) p WHERE nr % {SampleStep} = 0 ORDER BY nr, p.path")
            .Split('\n').Select(row => Array.ConvertAll(row.Split('|'), number => double.Parse(number, CultureInfo.InvariantCulture)))
            .Select(numbers => new Position(numbers[0], numbers[1]))];
}
