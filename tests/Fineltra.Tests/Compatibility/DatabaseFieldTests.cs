using Fineltra.Tests.Jobs.Database;

namespace Fineltra.Tests.Compatibility;

public sealed class DatabaseFieldTests : DatabaseTest
{
    [Fact]
    public void The_fields_of_a_run_in_a_database_are_the_released_ones()
    {
        Sql($"CREATE TABLE s.points (id int PRIMARY KEY, geom geometry(Point, 21781)); INSERT INTO s.points VALUES (1, {Point(10)})");
        Outcome moved = Run("shift", "--backup-schema", "b", "--json").Succeeded();
        Outcome verified = Tool.Run("verify", "--mesh", Files["shift.dat"], Url, "--schema", "s", "--backup-schema", "b", "--json").Succeeded();
        string[] log = AsAdmin("SELECT 'log: ' || column_name || ' ' || data_type FROM information_schema.columns WHERE table_name = 'fineltra_log'")
            .Split('\n');
        ReleasedList.Hold("database", [.. ReleasedList.FieldsOf("transform: ", moved.Json()), .. ReleasedList.FieldsOf("verify: ", verified.Json()), .. log]);
    }
}
