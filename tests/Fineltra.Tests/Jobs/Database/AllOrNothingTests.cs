using System.Diagnostics;

namespace Fineltra.Tests.Jobs.Database;

/// <summary>A check on the last table waits for a lock of the test's, so a run can be caught when all else is written.</summary>
public sealed class AllOrNothingTests : DatabaseTest
{
    private const string Waiting = "FROM pg_stat_activity WHERE application_name = 'fineltra' AND datname = current_database() AND wait_event = 'advisory'";

    public AllOrNothingTests() => Sql($"""
            CREATE FUNCTION s.gate() RETURNS boolean LANGUAGE sql AS 'SELECT pg_advisory_xact_lock_shared(1); SELECT true';
            CREATE TABLE s.a (geom geometry(Point, 21781)); CREATE TABLE s.z (geom geometry(Point, 21781) CHECK (s.gate())); CREATE VIEW s.v AS TABLE s.a;
            CREATE TRIGGER same BEFORE UPDATE ON s.a FOR EACH ROW EXECUTE FUNCTION suppress_redundant_updates_trigger();
            INSERT INTO s.a VALUES ({Point(10)}); INSERT INTO s.z VALUES ({Point(20)});
            """);

    [Fact]
    public void A_failure_on_the_last_table_leaves_the_database_as_it_was()
    {
        Sql("ALTER TABLE s.z ADD CONSTRAINT west CHECK (ST_X(geom) < 1000000)");
        Assert.Matches(", z: .*\"west\"", Refuse("database.failed", "frame", "--backup-schema", "b"));
    }

    [Theory]
    [InlineData("-KILL", 137, "")]
    [InlineData("-TERM", 130, "run.interrupted")]
    [InlineData(null, 1, "database.connection-lost")]
    public void A_run_that_is_stopped_or_cut_off_leaves_the_database_as_it_was(string? signal, int exitCode, string said)
    {
        string before = Server.Dump(Name);
        using (Process gate = Hold("SELECT pg_advisory_lock(1)"))
        {
            using Process run = StartUntilWaiting(1, "--backup-schema", "b");
            _ = signal is null ? AsAdmin($"SELECT pg_terminate_backend(pid) {Waiting}") : ExternalProgram.Output("sh", ["-c", $"kill {signal} {run.Id}"]);
            Assert.Contains(said, run.StandardError.ReadToEnd());
            run.WaitForExit();
            Assert.Equal(exitCode, run.ExitCode);
            gate.StandardInput.Close();
        }

        Assert.Equal(before, Server.Dump(Name));
        Assert.Empty(Directory.GetFiles(Files["temporary"], "tmp*"));
        Move("frame");
    }

    [Fact]
    public void Writers_are_locked_out_and_of_two_runs_at_once_the_second_is_refused()
    {
        using Process gate = Hold("SELECT pg_advisory_lock(1)");
        using Process first = StartUntilWaiting(1), second = StartUntilWaiting(2);
        string insert = $"SET lock_timeout = 20; INSERT INTO s.a VALUES ({Point(30)})";
        Assert.Contains("lock timeout", Assert.Throws<InvalidOperationException>(() => Sql(insert)).Message);
        gate.StandardInput.Close();

        Assert.StartsWith("error [twice.log]", second.StandardError.ReadToEnd());
        Assert.Equal([Moved(10, "frame")], Shapes("s.v"));
    }

    [Fact]
    public void A_table_that_somebody_is_editing_is_named()
    {
        using Process editor = Hold($"BEGIN; INSERT INTO s.z VALUES ({Point(30)}) RETURNING 1");
        string url = Url + "?options=-c%20lock_timeout%3D50";
        Assert.Contains(", z: ", Tool.Run("transform", "--mesh", Files["shift.dat"], url, "--schema", "s", "--in-place").Refused("database.busy"));
        editor.StandardInput.Close();
    }

    [Fact]
    public void Rows_that_an_event_trigger_changes_meanwhile_are_not_mistaken_for_others()
    {
        AsAdmin("""
            CREATE FUNCTION s.touch() RETURNS event_trigger LANGUAGE plpgsql AS 'BEGIN UPDATE s.z SET geom = geom; END';
            CREATE EVENT TRIGGER touch ON ddl_command_end WHEN TAG IN ('CREATE TABLE') EXECUTE FUNCTION s.touch();
            """);
        Refuse("database.rows-changed", "shift");
    }

    /// <summary>A session that has run a statement which gives one row.</summary>
    private Process Hold(string statement)
    {
        Process session = Server.StartPsql(Name);
        session.StandardInput.WriteLine(statement + ";");
        Assert.NotNull(session.StandardOutput.ReadLine());
        return session;
    }

    private Process StartUntilWaiting(int runs, params string[] options)
    {
        Process run = ExternalProgram.Start(
            Tool.Executable, Call("frame", options), new Dictionary<string, string> { ["TMPDIR"] = Directory.CreateDirectory(Files["temporary"]).FullName });
        Assert.True(SpinWait.SpinUntil(() => run.HasExited || AsAdmin($"SELECT count(*) {Waiting}") == $"{runs}", TimeSpan.FromMinutes(1)));
        Assert.False(run.HasExited);
        return run;
    }
}
