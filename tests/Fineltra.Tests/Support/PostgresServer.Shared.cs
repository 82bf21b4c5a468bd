namespace Fineltra.Tests.Support;

/// <summary>The part for tests only. The benchmarks compile the other one too.</summary>
internal sealed partial class PostgresServer
{
    private static readonly OncePerRun<PostgresServer> ForAll = new("PostgreSQL", StartShared);

    /// <summary>The one server of a test run, on which each test has a database of its own. The role "surveyor" is no superuser.</summary>
    public static PostgresServer Shared => ForAll.Value;

    static partial void RequireMark() => Judges.Require("PostgreSQL");

    private static PostgresServer StartShared()
    {
        // Else each connection loads PostGIS again.
        PostgresServer server = Judges.StopAtEnd(new PostgresServer("-c fsync=off -c autovacuum=off -c shared_preload_libraries=postgis-3"));
        server.Sql("postgres", $"CREATE ROLE surveyor LOGIN PASSWORD '{server.Password}'; CREATE ROLE \"Map Reader\"; CREATE ROLE guest");
        return server;
    }
}
