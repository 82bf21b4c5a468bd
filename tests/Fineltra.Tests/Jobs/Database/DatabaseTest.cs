using Fineltra.Geometry;

namespace Fineltra.Tests.Jobs.Database;

/// <summary>
/// A new database whose schema "s" belongs to the surveyor, and meshes over the square kilometre from 600000, 200000. "shift" moves by 1, 2
/// within LV03, and "frame" by the same and into LV95.
/// </summary>
[NeedsJudge]
public abstract class DatabaseTest : IDisposable
{
    private protected static readonly Extent Area = new(600_000, 200_000, 601_000, 201_000);

    protected DatabaseTest()
    {
        Name = Server.NewDatabase();
        AsAdmin($"GRANT CREATE ON DATABASE {Name} TO surveyor; CREATE SCHEMA s AUTHORIZATION surveyor");
        Files.Write("shift.dat", MeshBuilder.Grid(Area, 1, point => point + new Position(1, 2)).Dat());
        Files.Write("frame.dat", MeshBuilder.Grid(Area, 1, point => point + new Position(2_000_001, 1_000_002)).Dat());
    }

    private protected PostgresServer Server { get; } = PostgresServer.Shared;

    private protected Scratch Files { get; } = new();

    protected string Name { get; }

    protected string Url => Server.Url(Name, "surveyor");

    public void Dispose()
    {
        Files.Dispose();
        Server.Sql("postgres", $"DROP DATABASE {Name} WITH (FORCE)");
        GC.SuppressFinalize(this);
    }

    /// <summary>A point in LV03, so many metres east and north of the area's corner, as SQL.</summary>
    protected static string Point(int metres) => $"'SRID=21781;POINT({600_000 + metres} {200_000 + metres})'";

    /// <summary>Where that point is after one run, as EWKT.</summary>
    protected static string Moved(int metres, string mesh = "shift") =>
        mesh == "shift" ? $"SRID=21781;POINT({600_001 + metres} {200_002 + metres})" : $"SRID=2056;POINT({2_600_001 + metres} {1_200_002 + metres})";

    protected static string Unmoved(int metres) => Point(metres).Trim('\'');

    protected string Sql(string script) => Server.Sql(Name, script, "surveyor");

    protected string AsAdmin(string script) => Server.Sql(Name, script);

    protected string[] Shapes(string from, string column = "geom") => AsAdmin($"SELECT ST_AsEWKT({column}, 6) FROM {from} ORDER BY 1").Split('\n');

    /// <summary>All definitions, owners, grants and comments, apart from the log's.</summary>
    protected string Structure() => Server.Dump(Name, "--schema-only", "--exclude-table", "*.fineltra_log");

    protected string[] Call(string mesh, params string[] options) =>
        ["transform", "--mesh", Files[mesh + ".dat"], Url, "--schema", "s", "--in-place", .. options];

    private protected Outcome Run(string mesh, params string[] options) => Tool.Run(Call(mesh, options));

    /// <summary>Asserts that a run works, and changes nothing in the structure but the SRID.</summary>
    private protected Outcome Move(string mesh, params string[] options)
    {
        string before = Structure();
        Outcome outcome = Run(mesh, options).Succeeded();
        Assert.Equal(mesh == "frame" ? before.Replace("21781", "2056") : before, Structure());
        return outcome;
    }

    /// <summary>Asserts the refusal, and that the database is as it was.</summary>
    protected string Refuse(string code, string mesh, params string[] options)
    {
        string before = Server.Dump(Name), errors = Run(mesh, options).Refused(code);
        Assert.Equal(before, Server.Dump(Name));
        return errors;
    }
}
