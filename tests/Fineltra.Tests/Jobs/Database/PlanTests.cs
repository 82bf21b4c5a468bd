using Fineltra.Geometry;
using Fineltra.Jobs;
using Fineltra.Jobs.Amending;
using Fineltra.Jobs.Database;

namespace Fineltra.Tests.Jobs.Database;

/// <summary>A stage plans for a schema as it does for files.</summary>
public sealed class PlanTests : DatabaseTest
{
    private const string Line = "SRID=21781;LINESTRING(600010 200010,600020 200010)";

    public PlanTests() => Sql($"""
        CREATE TABLE s.pipes (geom geometry(LineString, 21781)); INSERT INTO s.pipes VALUES ('{Line}');
        CREATE TABLE s.valves (geom geometry(Point, 21781)); INSERT INTO s.valves VALUES ({Point(10)});
        ALTER TABLE s.valves ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY
        """);

    [Fact]
    public void A_planned_position_and_vertex_reach_all_tables_and_the_planner_sees_rows_that_a_policy_hides()
    {
        var planner = new TestPlanner((amendments, _) =>
        {
            amendments.Move(new(600_010, 200_010), new(600_011.5, 200_012));
            amendments.Insert(new(600_020, 200_010), new(600_010, 200_010), new(600_014, 200_010));
        });

        Transform(planner);

        Assert.Equal(3, planner.Seen.Sum(each => each.Moved.Length));
        Assert.Equal(["SRID=21781;LINESTRING(600011.5 200012,600015 200012,600021 200012)"], Shapes("s.pipes"));
        Assert.Equal(["SRID=21781;POINT(600011.5 200012)"], Shapes("s.valves"));
    }

    [Fact]
    public void A_plan_that_the_result_would_lack_leaves_the_database_as_it_was()
    {
        string before = Server.Dump(Name);
        var planner = new TestPlanner((amendments, _) => amendments.Move(new(600_500, 200_500), new Position(600_501, 200_501)));

        Assert.Equal("amendment.missed", Assert.Throws<FineltraException>(() => Transform(planner)).Diagnostics[0].Code);
        Assert.Equal(before, Server.Dump(Name));
    }

    private void Transform(IPlanner planner) =>
        new TestStage { Plans = planner }.Transform(new TransformRequest(new([Files["shift.dat"]]), new DatabaseStore(Url, "s", null)));
}
