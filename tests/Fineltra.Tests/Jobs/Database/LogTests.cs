using System.Text.Json;
using Fineltra.Geometry;

namespace Fineltra.Tests.Jobs.Database;

public sealed class LogTests : DatabaseTest
{
    public LogTests() => Sql($"CREATE TABLE s.t (n serial PRIMARY KEY, geom geometry(Point, 21781)); INSERT INTO s.t (geom) VALUES ({Point(10)})");

    [Fact]
    public void The_log_holds_the_receipt_and_no_password()
    {
        Outcome outcome = Move("shift", "--json");
        JsonElement receipt = JsonElement.Parse(Sql("SELECT receipt FROM s.fineltra_log WHERE version = 1"));
        Assert.Equal("fineltra-receipt", receipt.GetProperty("kind").GetString());
        Assert.Equal("t.geom", receipt.GetProperty("database").GetProperty("columns")[0].GetString());
        Assert.Equal(outcome.Json().GetProperty("steps").GetRawText(), receipt.GetProperty("steps").GetRawText());
        Assert.Equal($"postgresql://surveyor@127.0.0.1:{Server.Port}/{Name}", outcome.Json().GetProperty("input").GetString());
        Assert.DoesNotContain(Server.Password, outcome.Output + outcome.Errors + Server.Dump(Name));
    }

    [Fact]
    public void A_copy_of_a_moved_table_under_a_new_name_is_refused_and_a_table_that_was_left_is_not()
    {
        Sql("CREATE TABLE s.later AS TABLE s.t");
        Assert.DoesNotContain("twice.log", Run("shift", "--leave", "later").Succeeded().Errors);
        Sql("CREATE TABLE s.copy AS TABLE s.t; DROP TABLE s.t");
        Assert.Contains("data: copy.geom.", Run("shift").Refused("twice.log-other-tables"));
        Assert.Empty(Run("shift", "--leave", "copy").Succeeded().Errors);
        Assert.Contains("[twice.overruled]", Run("shift", "--leave", "later", "--again", "--dry-run").Succeeded().Errors);

        Run("shift", "--inverse").Succeeded();
        Assert.Equal([Unmoved(10), Unmoved(10)], Shapes("(TABLE s.copy UNION ALL TABLE s.later) x"));
    }

    [Fact]
    public void After_a_change_of_frame_a_new_table_in_the_old_frame_is_moved()
    {
        Run("frame").Succeeded();
        Sql($"CREATE TABLE s.fresh AS SELECT {Point(20)}::geometry AS geom");
        Assert.Empty(Run("frame", "--leave", "t").Succeeded().Errors);
    }

    [Fact]
    public void A_second_run_is_refused_until_it_is_undone_or_asked_for()
    {
        Run("shift").Succeeded();
        Files.Write("same.dat", Files.Read("shift.dat").Replace("Title", "Other"));
        Assert.Contains("t.geom", Refuse("twice.log", "same"));
        Refuse("twice.log", "shift", "--dry-run");
        Run("shift", "--inverse").Succeeded();
        Assert.Equal([Unmoved(10)], Shapes("s.t"));
        Refuse("twice.log", "shift", "--inverse");
        Run("shift").Succeeded();
        Assert.Contains("[twice.overruled]", Run("shift", "--again").Succeeded().Errors);
        Run("shift", "--inverse").Succeeded();
        Refuse("twice.log", "shift");
        Assert.Equal([Moved(10)], Shapes("s.t"));

        Files.Write("other.dat", MeshBuilder.Grid(Area, 2, point => point + new Position(3, 3)).Dat());
        Run("other").Succeeded();
        Assert.Equal([Moved(13)], Shapes("s.t"));
    }

    [Fact]
    public void A_refined_mesh_is_refused_after_its_earlier_state_until_that_is_taken_back_and_the_earlier_one_after_it()
    {
        Refine();
        Run("shift").Succeeded();
        Assert.Contains("--mesh \"refined.dat\" --inverse --year 2021", Refuse("twice.log", "refined"));
        Refuse("twice.inverse-state", "refined", "--inverse");
        Run("refined", "--inverse", "--year", "2021").Succeeded();
        Assert.Equal([Unmoved(10)], Shapes("s.t"));
        Assert.Empty(Run("refined").Succeeded().Errors);
        File.Delete(Files["refined.dat"]);
        Refuse("twice.log", "shift");
    }

    [Fact]
    public void A_log_of_the_first_release_knows_a_refinement_by_its_file_and_names_it_if_that_is_gone()
    {
        Refine();
        Run("refined").Succeeded();
        Sql("UPDATE s.fineltra_log SET receipt = receipt::jsonb #- '{steps,0,states}' #- '{steps,0,controlPoints}' #- '{earlierSteps}'");
        Refuse("twice.log", "shift");
        File.Delete(Files["refined.dat"]);
        Assert.Matches(@"database\.other-mesh.*refined\.dat", Run("shift", "--dry-run").Succeeded().Errors);
    }

    [Fact]
    public void The_points_of_one_table_do_not_vouch_for_another()
    {
        Sql($"CREATE TABLE s.marks AS SELECT {Point(0)}::geometry AS geom");
        Assert.Matches(@"Moved before\? +t: no evidence either way.*\n +marks: no: points on the source", Run("shift").Succeeded().Output);
    }

    [Theory]
    [InlineData("ALTER TABLE s.t RENAME TO u; ALTER TABLE s.u RENAME geom TO place")]
    [InlineData("ALTER SCHEMA s RENAME TO old; CREATE SCHEMA s; ALTER TABLE old.t SET SCHEMA s")]
    public void New_names_do_not_hide_the_first_run(string change)
    {
        Run("shift").Succeeded();
        Sql(change);
        Refuse("twice.log", "shift");
    }

    [Fact]
    public void The_log_travels_with_a_dump_of_the_schema()
    {
        Run("shift").Succeeded();
        string other = Server.NewDatabase();
        Server.Sql(other, Server.Dump(Name, "--schema", "s") + "ALTER SCHEMA s RENAME TO restored");
        Tool.Run("transform", "--mesh", Files["shift.dat"], Server.Url(other), "--schema", "restored", "--in-place").Refused("twice.log");
    }

    [Fact]
    public void A_stored_log_of_version_1_still_guards()
    {
        Sql(File.ReadAllText(Repository.PathOf("tests/Fineltra.Tests/Jobs/Database/Stored/log-version-1.sql")));
        Refuse("twice.log", "shift");
        Run("shift", "--inverse").Succeeded();
        Run("shift").Succeeded();
    }

    [Theory]
    [InlineData("ALTER TABLE s.fineltra_log DROP columns; UPDATE s.fineltra_log SET version = 2", "database.log-newer")]
    [InlineData("ALTER TABLE s.fineltra_log DROP version", "database.log-unreadable")]
    [InlineData("UPDATE s.fineltra_log SET receipt = receipt::jsonb || '{\"version\": 2}'", "database.receipt-newer")]
    [InlineData("UPDATE s.fineltra_log SET receipt = '{}'", "database.receipt-unreadable")]
    public void A_log_that_is_not_understood_is_refused_even_with_again(string change, string code)
    {
        Run("shift").Succeeded();
        Sql(change);
        Assert.Contains("s.fineltra_log", Refuse(code, "shift", "--again"));
    }

    [Fact]
    public void A_dry_run_changes_nothing()
    {
        Sql("ALTER TABLE s.t ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY");
        string before = Server.Dump(Name);
        Assert.Contains("1 inside the mesh", Run("frame", "--dry-run", "--backup-schema", "b").Succeeded().Output);
        Assert.Equal(before, Server.Dump(Name));
    }

    [Fact]
    public void The_backup_keeps_the_state_before_and_is_not_taken_for_the_moved_schema()
    {
        Sql($"""
            CREATE TABLE s.names (name text); INSERT INTO s.names VALUES ('a'); ALTER TABLE s.names ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
            CREATE TABLE s.p (n int PRIMARY KEY, geom geometry(Point, 21781)) PARTITION BY LIST (n);
            CREATE SCHEMA o; CREATE TABLE o.part PARTITION OF s.p DEFAULT; INSERT INTO s.p VALUES (1, {Point(20)});
            """);
        Refuse("database.backup-exists", "frame", "--backup-schema", "o");
        Refuse("database.backup-name", "frame", "--backup-schema", new string('b', 64));

        Assert.Contains("the schema Vor \"her\"", Run("frame", "--backup-schema", "Vor \"her\"").Succeeded().Output);

        Sql("ALTER SCHEMA \"Vor \"\"her\"\"\" RENAME TO b");
        Assert.Equal([Moved(20, "frame")], Shapes("s.p"));
        Assert.Equal([Unmoved(10), Unmoved(20)], Shapes("(SELECT geom FROM b.t UNION ALL SELECT geom FROM b.p) x"));
        Assert.Equal("a", Sql("TABLE b.names"));
        Tool.Run("transform", "--mesh", Files["frame.dat"], Url, "--schema", "b", "--in-place").Succeeded();
        Assert.Equal([Moved(20, "frame")], Shapes("b.p"));
    }

    [Fact]
    public void The_backup_of_a_later_run_keeps_the_earlier_log()
    {
        Run("shift").Succeeded();
        Run("frame", "--backup-schema", "b").Succeeded();
        string[] call = ["transform", Url, "--schema", "b", "--in-place", "--mesh"];
        Tool.Run([.. call, Files["shift.dat"]]).Refused("twice.log");
        Tool.Run([.. call, Files["frame.dat"]]).Succeeded();
    }

    private void Refine()
    {
        string pairs = Files.Write("pairs.csv", "Nr;Ea;Na;En;Nn\nN1;600300.000;200100.000;600301.200;200102.100\n");
        Tool.Run("mesh", "refine", Files["shift.dat"], pairs, Files["refined.dat"], "--year", "2026").Succeeded();
    }
}
