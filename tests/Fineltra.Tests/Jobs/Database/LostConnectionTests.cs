using System.Text.RegularExpressions;

namespace Fineltra.Tests.Jobs.Database;

public sealed class LostConnectionTests : DatabaseTest
{
    private const string Commit = "COMMIT\0", Unchanged = "1000|0|f", WhollyMoved = "0|1000|t";

    public LostConnectionTests() => Sql($"CREATE TABLE s.t AS SELECT {Point(10)}::geometry(Point, 21781) AS geom FROM generate_series(1, 1000)");

    [Fact]
    public void A_connection_lost_up_to_the_commit_changes_nothing_and_the_run_says_so()
    {
        FlakyLine.Break[] breaks =
        [
            new("LOCK TABLE", InAnswer: true), new("TO STDOUT", InAnswer: true), new("TO STDOUT", InAnswer: true, AfterBytes: 20_000),
            new("FROM STDIN", InAnswer: false, AfterBytes: 20_000), new("UPDATE ONLY", InAnswer: true), new("INSERT INTO", InAnswer: true),
            new(Commit, InAnswer: false),
        ];

        Assert.All(breaks, when => Assert.Contains("Nothing was changed", RunOver(when).Refused("database.connection-lost")));

        Assert.Equal(Unchanged, State());
    }

    [Fact]
    public void A_commit_whose_answer_is_lost_is_found_in_the_log()
    {
        RunOver(new(Commit, InAnswer: true)).Succeeded();

        Assert.Equal(WhollyMoved, State());
        Run("shift").Refused("twice.log");
    }

    [Fact]
    public void An_earlier_run_in_the_log_is_not_taken_for_the_one_that_was_lost()
    {
        Run("shift").Succeeded();

        RunOver(new(Commit, InAnswer: false), "--again").Refused("database.connection-lost");

        Assert.Equal(WhollyMoved, State());
    }

    [Theory]
    [InlineData(false, Unchanged)]
    [InlineData(true, WhollyMoved)]
    public void Where_the_server_stays_out_of_reach_the_run_says_how_to_find_out(bool hasArrived, string state)
    {
        string said = RunOver(new(Commit, InAnswer: hasArrived, ForGood: true)).Refused("database.outcome-unknown");

        Assert.Equal(state, State());
        string time = hasArrived ? Sql("SELECT date_trunc('second', time AT TIME ZONE 'UTC') FROM s.fineltra_log") : "[-0-9: ]{19}";
        Assert.Matches($@"table s\.fineltra_log\. If it has a row with the time {time} UTC", Regex.Replace(said, @"\s+", " "));
    }

    /// <summary>The rows at their old place and at their new one, and whether there is a log.</summary>
    private string State() => Sql("""
        SELECT count(*) FILTER (WHERE ST_X(geom) = 600010), count(*) FILTER (WHERE ST_X(geom) = 600011), to_regclass('s.fineltra_log') IS NOT NULL FROM s.t
        """);

    private Outcome RunOver(FlakyLine.Break when, params string[] options)
    {
        using var line = new FlakyLine(Server, when);
        string url = Url.Replace($":{Server.Port}/", $":{line.Port}/");
        return Tool.Run(["transform", "--mesh", Files["shift.dat"], url, "--schema", "s", "--in-place", .. options]);
    }
}
