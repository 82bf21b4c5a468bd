using System.Diagnostics;

namespace Fineltra.Tests.Jobs.Database;

public sealed class AttributeTests : DatabaseTest
{
    [Fact]
    public void Positions_in_attributes_are_named_by_the_run_and_by_verify_and_generated_ones_follow()
    {
        Sql($"""
            CREATE TABLE s.wells (id int PRIMARY KEY, "Y ""alt" numeric, x_alt float8, more jsonb, geom geometry(Point, 21781));
            INSERT INTO s.wells VALUES (7, 600100, 200100, '["POINT(600100 200100)"]', {Point(100)});
            CREATE TABLE s.plain (a int, b text);
            INSERT INTO s.plain VALUES (600300, '200300');
            CREATE TABLE s.follows (geom geometry(Point, 21781), e float8 GENERATED ALWAYS AS (ST_X(geom)) STORED, n float8 GENERATED ALWAYS AS (ST_Y(geom)) STORED);
            INSERT INTO s.follows VALUES ({Point(200)});
            """);
        Outcome moved = Run("frame", "--backup-schema", "b").Succeeded();
        Outcome verified = Tool.Run("verify", "--mesh", Files["frame.dat"], Url, "--schema", "s", "--backup-schema", "b").Succeeded();
        foreach (string errors in (string[])[moved.Errors, verified.Errors])
        {
            Assert.Matches("position-columns.*plain.*: a/b\\.", errors);
            Assert.Matches("position-columns.*wells, object 7.*: Y \"alt/x_alt\\.", errors);
            Assert.Matches("position-in-text.*wells, object 7.*: more\\.", errors);
            Assert.DoesNotMatch("attribute.*follows", errors);
        }
    }

    [Fact]
    public void A_table_that_a_run_does_not_need_cannot_stop_it()
    {
        Sql($"CREATE TABLE s.wells AS SELECT {Point(100)}::geometry geom; CREATE TABLE s.busy (a int, b int)");
        AsAdmin("""
            CREATE TABLE s.secret (a int, b int);
            CREATE TABLE s.guarded (a int, b int);
            GRANT SELECT ON s.guarded TO surveyor;
            ALTER TABLE s.guarded ENABLE ROW LEVEL SECURITY;
            """);
        using Process other = Server.StartPsql(Name);
        other.StandardInput.WriteLine("BEGIN; LOCK TABLE s.busy; SELECT 'locked';");
        Assert.Equal("locked", other.StandardOutput.ReadLine());
        Run("shift").Succeeded();
        other.StandardInput.Close();
        Assert.Equal([Moved(100)], Shapes("s.wells"));
    }
}
