using Fineltra.Geometry;
using Fineltra.Jobs;
using Fineltra.Jobs.Database;
using Fineltra.Jobs.Reading;

namespace Fineltra.Tests.Jobs.Database;

public sealed class VerifyTests : DatabaseTest
{
    public VerifyTests()
    {
        Files.Write("wavy.dat", MeshBuilder.Wavy(Area).Dat());
        Sql($"""
            CREATE TABLE s.pipes (id int PRIMARY KEY, owner text, data bytea, geom geometry(LineStringZ, 21781), label geometry,
                length float GENERATED ALWAYS AS (ST_Length(geom)) STORED, "Laid, in" int);
            INSERT INTO s.pipes (id, owner, data, geom, label) SELECT i, 'Müller', '\x01', ST_SetSRID(ST_MakeLine(ARRAY[ST_MakePoint(600100 + i, 200100, 500),
                ST_MakePoint(600400, 200600 + i, 501), ST_MakePoint(600800, 200700, 502)]), 21781), {Point(300)} FROM generate_series(12, 1, -1) i;
            CREATE TABLE s.keyless (name text, geom geometry(Point, 21781));
            INSERT INTO s.keyless VALUES ('b', {Point(400)}), ('c', NULL), ('a', {Point(500)});
            CREATE TABLE s.owners (name text PRIMARY KEY, since timestamptz);
            INSERT INTO s.owners VALUES ('Müller', now());
            CREATE TABLE s.parted (id int PRIMARY KEY, geom geometry(Point, 21781)) PARTITION BY RANGE (id);
            CREATE SCHEMA other;
            CREATE TABLE other.low PARTITION OF s.parted FOR VALUES FROM (0) TO (10);
            INSERT INTO s.parted VALUES (1, {Point(600)});
            CREATE VIEW s.seen AS SELECT id, geom FROM s.pipes
            """);
    }

    [Theory]
    [InlineData("frame")]
    [InlineData("wavy", "--densify")]
    [InlineData("wavy", "--decimals", "3")]
    [InlineData("frame", "--leave", "keyless", "--leave", "pipes.label")]
    public void A_true_result_passes_without_a_note_and_nothing_is_written(string mesh, params string[] options)
    {
        Run(mesh, ["--backup-schema", "b", .. options]).Succeeded();
        string dump = Server.Dump(Name);

        Outcome outcome = Verify(mesh, options).Succeeded();

        Assert.DoesNotContain("[verify.", outcome.Errors);
        Assert.DoesNotContain(Server.Password, outcome.Output + outcome.Errors + Verify(mesh, [.. options, "--json"]).Output);
        Assert.Equal(dump, Server.Dump(Name));
    }

    [Theory]
    [InlineData("misplaced", "UPDATE s.pipes SET geom = ST_SetPoint(geom, 1, ST_Translate(ST_PointN(geom, 2), 0.005, 0)) WHERE id = 7")]
    [InlineData("vertex-lost", "UPDATE s.pipes SET geom = ST_RemovePoint(geom, 1) WHERE id = 7")]
    [InlineData("value-changed", "UPDATE s.pipes SET owner = 'Meier' WHERE id = 7")]
    [InlineData("value-changed", "UPDATE s.pipes SET \"Laid, in\" = 1 WHERE id = 7")]
    [InlineData("value-changed", "UPDATE s.pipes SET geom = ST_SetPoint(geom, 1, ST_Translate(ST_PointN(geom, 2), 0, 0, 0.001)) WHERE id = 7")]
    [InlineData("value-changed", "UPDATE s.owners SET since = since + '1 microsecond'")]
    [InlineData("value-changed", "ALTER TABLE s.keyless ALTER name TYPE varchar(5)")]
    [InlineData("object-lost", "DELETE FROM s.keyless WHERE name = 'c'")]
    [InlineData("object-lost", "DROP TABLE s.owners")]
    [InlineData("not-moved", "UPDATE s.parted SET geom = (SELECT geom FROM b.parted)")]
    [InlineData("crs-wrong", "UPDATE s.pipes SET label = ST_SetSRID(label, 2056) WHERE id = 7")]
    public void A_change_is_caught(string code, string change)
    {
        Run("wavy", "--backup-schema", "b").Succeeded();
        Sql(change);

        Verify("wavy").Differs(code);
    }

    [Fact]
    public void Rows_that_a_policy_hides_are_in_the_backup_and_only_a_role_that_sees_them_can_verify()
    {
        Sql("""
            ALTER TABLE s.pipes ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY; CREATE POLICY few ON s.pipes USING (id < 3);
            ALTER TABLE other.low ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY; ALTER TABLE s.owners ENABLE ROW LEVEL SECURITY
            """);
        Run("shift", "--backup-schema", "b").Succeeded();

        Assert.Equal("2|12", Sql("SELECT (SELECT count(*) FROM s.pipes), (SELECT count(*) FROM b.pipes)"));
        Verify("shift").Refused("database.row-security");
        Outcome whole = Tool.Run("verify", "--mesh", Files["shift.dat"], Server.Url(Name), "--schema", "s", "--backup-schema", "b", "--json");
        Assert.Equal(51, whole.Succeeded().Json().GetProperty("coordinates").GetInt32());
    }

    [Fact]
    public void A_schema_moved_twice_is_caught()
    {
        Run("wavy", "--backup-schema", "b").Succeeded();
        Run("wavy", "--again").Succeeded();

        Verify("wavy").Differs("moved-twice");
    }

    [Fact]
    public void Rows_that_change_their_order_or_their_partition_pass()
    {
        Sql($"""
            CREATE TABLE s.halves (geom geometry) PARTITION BY RANGE (ST_X(geom));
            CREATE TABLE s.west PARTITION OF s.halves FOR VALUES FROM (0) TO (600500.5);
            CREATE TABLE s.east PARTITION OF s.halves DEFAULT;
            INSERT INTO s.halves VALUES ({Point(500)}), ({Point(100)}), ({Point(700)})
            """);
        Run("shift", "--backup-schema", "b").Succeeded();
        Assert.Equal("2", Sql("SELECT count(*) FROM s.east"));

        Assert.Contains("[verify.order]", Verify("shift").Succeeded().Errors);
    }

    [Fact]
    public void A_call_without_a_backup_is_refused_and_shows_no_password()
    {
        string[] call = ["verify", "--mesh", Files["wavy.dat"]];
        Outcome[] wrong =
        [
            Tool.Run([.. call, Url, "--schema", "s"]), Tool.Run([.. call, Url, "--schema", "s", "--backup-schema", "s"]),
            Tool.Run([.. call, Url, Url]), Tool.Run([.. call, Files["wavy.dat"], Url]), Tool.Run([.. call, Files["wavy.dat"]]),
        ];

        Assert.All(wrong, outcome => Assert.Equal((2, false), (outcome.ExitCode, outcome.Errors.Contains(Server.Password))));
        Assert.DoesNotContain(Server.Password, Verify("wavy").Refused("database.no-schema"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_observer_sees_the_rows_as_they_were_and_the_last_word_can_undo_the_run(bool dryRun)
    {
        (string dump, var observer) = (Server.Dump(Name), new TestPlanner());
        var request = new TransformRequest(new([Files["shift.dat"]]), new DatabaseStore(Url, "s", null)) { DryRun = dryRun };
        var stage = new TestStage { Inspects = observer, OnPrepare = result => throw new TimeoutException($"{result.Files[0].Coordinates}") };

        Assert.Equal("51", Assert.Throws<TimeoutException>(() => stage.Transform(request)).Message);

        (Feature pipe, Position[] moved) = observer.Seen.Single(each => each.Feature.Place is { Layer: "pipes", Object: "7" });
        Assert.Equal((new Position(600107, 200100), new Position(600108, 200102)), (pipe.Positions[0], moved[0]));
        Assert.Contains(pipe.Values, value => value is { Name: "owner", Text: "Müller" });
        Assert.Equal(["postgis"], observer.Formats);
        Assert.Equal(51, observer.Seen.Sum(each => each.Moved.Length));
        Assert.Equal(dump, Server.Dump(Name));
    }

    private Outcome Verify(string mesh, params string[] options) =>
        Tool.Run(["verify", "--mesh", Files[mesh + ".dat"], Url, "--schema", "s", "--backup-schema", "b", .. options]);
}
