using Fineltra.Geometry;

namespace Fineltra.Tests.Jobs.Database;

/// <summary>A server of its own, which promises 100 locks. In its spare memory it finds room for some thousand more.</summary>
[NeedsJudge]
public sealed class LockTests : IDisposable
{
    private readonly PostgresServer _server = new("-c fsync=off -c autovacuum=off -c max_locks_per_transaction=10 -c max_connections=10");
    private readonly Scratch _files = new();

    public void Dispose()
    {
        _files.Dispose();
        _server.Dispose();
    }

    [Fact]
    public void Only_a_run_that_cannot_get_its_locks_is_refused_and_always_by_the_name_of_the_setting()
    {
        string database = _server.NewDatabase();
        string mesh = _files.Write("frame.dat", MeshBuilder.Grid(new(600_000, 200_000, 601_000, 201_000), 1, point => point + new Position(2e6, 1e6)).Dat());
        MakeSchema("few", 10);
        MakeSchema("many", 500);
        MakeSchema("greedy", 1);

        Assert.Matches(@"database\.few-locks.*10 tables.* 150 locks", Run("few").Succeeded().Errors);
        Assert.Matches(@"(?s)500 tables.*max_locks_per_transaction in postgresql.conf raised to 1536", Run("many").Refused("database.too-few-locks"));

        // A check of the user's takes locks that nobody can foresee.
        _server.Sql(database, """
            CREATE FUNCTION greedy.grab() RETURNS boolean LANGUAGE sql AS 'SELECT count(pg_advisory_xact_lock(n)) > 0 FROM generate_series(1, 99999) n';
            ALTER TABLE greedy.t1 ADD CHECK (CASE WHEN ST_X(geom) < 1e6 THEN true ELSE greedy.grab() END);
            """);
        Assert.Contains("max_locks_per_transaction", Run("greedy").Refused("database.out-of-locks"));

        void MakeSchema(string schema, int tables) => _server.Sql(database, $"CREATE SCHEMA {schema};" + string.Concat(Enumerable.Range(1, tables).Select(i =>
            $"CREATE TABLE {schema}.t{i} (n int PRIMARY KEY, geom geometry(Point, 21781)); INSERT INTO {schema}.t{i} VALUES (1, 'POINT(600010 200010)');")));

        Outcome Run(string schema) =>
            Tool.Run("transform", "--mesh", mesh, _server.Url(database), "--schema", schema, "--in-place", "--backup-schema", schema + "_before");
    }
}
