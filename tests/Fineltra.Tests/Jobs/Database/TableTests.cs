namespace Fineltra.Tests.Jobs.Database;

/// <summary>Tables of every shape. The runs are made by an owner who is no superuser.</summary>
public sealed class TableTests : DatabaseTest
{
    public static TheoryData<string> Meshes => ["shift", "frame"];

    [Theory]
    [MemberData(nameof(Meshes))]
    public void Odd_names_equal_rows_without_a_key_and_several_columns_are_moved(string mesh)
    {
        const string Schema = "\"Zürich \"\"1\"\"; --\"", Table = Schema + ".\"a.b'; DROP TABLE x; $1 %s\\\"";
        Sql($"""
            CREATE SCHEMA {Schema}; CREATE DOMAIN {Schema}.spot AS geometry(Point) CHECK (NOT ST_IsEmpty(VALUE)); CREATE DOMAIN {Schema}.mark AS {Schema}.spot;
            CREATE TABLE {Table} ("select" geometry(Point, 21781), gone int, place text, "G ""2)" {Schema}.mark, m geometry);
            ALTER TABLE {Table} DROP gone; CREATE INDEX "i;x" ON {Table} USING gist ("G ""2)");
            CREATE VIEW {Schema}."v ""@x" AS SELECT "select", 'a;b' AS "@c" FROM {Table} WHERE "select" @ "select";
            INSERT INTO {Table} VALUES ({Point(10)}, 'x', NULL, {Point(30)}), ({Point(10)}, 'x', NULL, {Point(30)}), (NULL, 'y', {Point(20)}, NULL);
            CREATE TABLE s.other (geom geometry); INSERT INTO s.other VALUES ({Point(10)});
            """);
        string before = Structure();

        Tool.Run("transform", "--mesh", Files[mesh + ".dat"], Url, "--schema", "Zürich \"1\"; --", "--in-place").Succeeded();

        Assert.Equal(mesh == "frame" ? before.Replace("21781", "2056") : before, Structure());
        string both = $"{Moved(10, mesh)}|x||{Moved(30, mesh)}";
        Assert.Equal(
            $"{both}\n{both}\n|y|{Moved(20, mesh)}|",
            Sql($"""SELECT ST_AsEWKT("select", 6), place, ST_AsEWKT("G ""2)", 6), ST_AsEWKT(m, 6) FROM {Table} ORDER BY 2"""));
        Assert.Equal([Unmoved(10)], Shapes("s.other"));
    }

    [Theory]
    [MemberData(nameof(Meshes))]
    public void Each_row_of_partitions_and_child_tables_moves_once_also_in_another_schema(string mesh)
    {
        Sql($"""
            CREATE SCHEMA o;
            CREATE TABLE s.p (n int PRIMARY KEY, geom geometry(Point, 21781)) PARTITION BY RANGE (n); CREATE INDEX ON s.p USING gist (geom);
            CREATE TABLE s.a PARTITION OF s.p FOR VALUES FROM (0) TO (10) PARTITION BY LIST (n); CREATE TABLE s.a1 PARTITION OF s.a DEFAULT;
            CREATE TABLE o.b (geom geometry(Point, 21781), n int NOT NULL); ALTER TABLE s.p ATTACH PARTITION o.b DEFAULT;
            INSERT INTO s.p VALUES (1, {Point(10)}), (20, {Point(20)});
            CREATE TABLE s.z (geom geometry(Point, 21781)); CREATE TABLE s.left () INHERITS (s.z); CREATE TABLE o.right (own geometry) INHERITS (s.z);
            INSERT INTO s.z VALUES ({Point(30)}); INSERT INTO s.left VALUES ({Point(40)}); INSERT INTO o.right VALUES ({Point(50)}, {Point(60)});
            """);

        Assert.Contains("Coordinates transformed: 6.", Move(mesh).Output);

        Assert.Equal([Moved(10, mesh), Moved(20, mesh)], Shapes("s.p"));
        Assert.Equal([Moved(30, mesh), Moved(40, mesh), Moved(50, mesh)], Shapes("s.z"));
        Assert.Equal([Moved(60, mesh)], Shapes("o.right", "own"));
        Tool.Run("transform", "--mesh", Files[mesh + ".dat"], Url, "--schema", "o", "--in-place", "--leave", "*.geom").Refused("twice.log");
    }

    [Fact]
    public void A_row_changes_its_partition_when_the_key_is_its_place()
    {
        Sql($"""
            CREATE TABLE s.p (n int, geom geometry(Point, 21781)) PARTITION BY RANGE (ST_X(geom));
            CREATE TABLE s.a PARTITION OF s.p FOR VALUES FROM (MINVALUE) TO (600011); CREATE TABLE s.b PARTITION OF s.p DEFAULT;
            INSERT INTO s.p VALUES (1, {Point(5)}), (2, {Point(10)}), (3, {Point(20)});
            ALTER TABLE s.a ADD UNIQUE (n); CREATE TABLE s.note (n int REFERENCES s.a (n) ON DELETE CASCADE); INSERT INTO s.note VALUES (1), (2);
            """);
        Assert.Contains("partition key", Refuse("layer.cannot-move", "frame"));
        Assert.Contains("note_n_fkey", Refuse("database.failed", "shift"));
        Sql("DELETE FROM s.note WHERE n = 2");

        Move("shift");

        Assert.Equal([Moved(5)], Shapes("s.a"));
        Assert.Equal([Moved(10), Moved(20)], Shapes("s.b"));
    }

    [Theory]
    [MemberData(nameof(Meshes))]
    public void Generated_columns_follow_and_are_not_moved_themselves(string mesh)
    {
        Sql($"""
            CREATE TABLE s.t (geom geometry(Point, 21781), centre geometry(Point, 21781) GENERATED ALWAYS AS (ST_Centroid(geom)) STORED NOT NULL,
                east numeric(10, 3) GENERATED ALWAYS AS (ST_X(geom)) STORED CHECK (east > 0), label text GENERATED ALWAYS AS (GeometryType(geom)) STORED);
            CREATE INDEX ON s.t USING gist (centre); COMMENT ON COLUMN s.t.east IS 'm'; GRANT SELECT (east) ON s.t TO guest;
            ALTER TABLE s.t ALTER east SET STATISTICS 7; CREATE STATISTICS s.st ON east, label FROM s.t; CREATE VIEW s.v AS SELECT east FROM s.t;
            INSERT INTO s.t VALUES ({Point(10)});
            """);
        Outcome outcome = Move(mesh);
        Assert.Contains("Coordinates transformed: 1.", outcome.Output);
        Assert.Empty(outcome.Errors);
        Assert.Equal([Moved(10, mesh)], Shapes("s.t", "centre"));
        Assert.EndsWith("600011.000", Sql("TABLE s.v"));
    }

    [Fact]
    public void A_generated_column_that_loses_its_place_is_named()
    {
        Sql($"CREATE TABLE s.t (geom geometry(Point, 21781), east float GENERATED ALWAYS AS (ST_X(geom)) STORED, n int); INSERT INTO s.t VALUES ({Point(10)})");
        Assert.Contains("[database.column-order]", Run("frame").Succeeded().Errors);
    }

    [Theory]
    [MemberData(nameof(Meshes))]
    public void No_trigger_or_rule_fires_and_each_is_in_its_earlier_state_afterwards(string mesh)
    {
        Sql($"""
            CREATE TABLE s.t (n int PRIMARY KEY, up int REFERENCES s.t DEFERRABLE INITIALLY DEFERRED, geom geometry(Point, 21781));
            CREATE TABLE s.p (n int, geom geometry(Point, 21781)) PARTITION BY LIST (n);
            CREATE TABLE s.p1 PARTITION OF s.p FOR VALUES IN (1); CREATE TABLE s.p2 PARTITION OF s.p DEFAULT;
            INSERT INTO s.t VALUES (1, 1, {Point(10)}); INSERT INTO s.p VALUES (1, {Point(20)}), (2, {Point(30)});
            CREATE FUNCTION s.fail() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''fired''; END';
            CREATE TRIGGER plain BEFORE UPDATE OF geom ON s.t FOR EACH ROW EXECUTE FUNCTION s.fail(); COMMENT ON TRIGGER plain ON s.t IS 'c';
            CREATE TRIGGER always AFTER UPDATE ON s.t FOR EACH ROW WHEN (NEW.geom IS DISTINCT FROM OLD.geom) EXECUTE FUNCTION s.fail();
            CREATE TRIGGER replica AFTER UPDATE ON s.t EXECUTE FUNCTION s.fail(); CREATE TRIGGER off AFTER UPDATE OF geom ON s.t EXECUTE FUNCTION s.fail();
            CREATE CONSTRAINT TRIGGER late AFTER UPDATE ON s.t INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION s.fail();
            CREATE TRIGGER shared BEFORE UPDATE OF geom ON s.p FOR EACH ROW EXECUTE FUNCTION s.fail(); ALTER TABLE s.p2 ENABLE ALWAYS TRIGGER shared;
            CREATE RULE never AS ON UPDATE TO s.t DO INSTEAD NOTHING;
            CREATE RULE copy AS ON UPDATE TO s.t DO ALSO (INSERT INTO s.p VALUES (3, NEW.geom); NOTIFY changed);
            ALTER TABLE s.t ENABLE ALWAYS TRIGGER always, ENABLE REPLICA TRIGGER replica, DISABLE TRIGGER off, ENABLE ALWAYS RULE never;
            """);
        Move(mesh);
        Assert.Equal([Moved(10, mesh)], Shapes("s.t"));
        Assert.Equal([Moved(20, mesh), Moved(30, mesh)], Shapes("s.p"));
    }

    [Theory]
    [MemberData(nameof(Meshes))]
    public void Rows_that_a_policy_hides_from_the_owner_are_moved_too(string mesh)
    {
        Sql($"""
            CREATE TABLE s.t (n int, geom geometry(Point, 21781)); INSERT INTO s.t VALUES (1, {Point(10)}), (2, {Point(20)});
            ALTER TABLE s.t ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY; CREATE POLICY one ON s.t USING (n = 1);
            CREATE POLICY "has place" ON s.t AS RESTRICTIVE FOR UPDATE TO guest, "Map Reader" USING (geom IS NOT NULL) WITH CHECK (ST_IsValid(geom));
            CREATE MATERIALIZED VIEW s.m AS TABLE s.t;
            """);
        Move(mesh);
        Assert.Equal([Moved(10, mesh), Moved(20, mesh)], Shapes("s.t"));
        Assert.Equal([Moved(10, mesh)], Shapes("s.m"));
    }

    [Theory]
    [MemberData(nameof(Meshes))]
    public void Constraints_that_hold_before_and_after_do_not_fail_halfway(string mesh)
    {
        // The first row moves onto the second.
        Sql($"""
            CREATE TABLE s.t (n int, geom geometry(Point, 21781) CONSTRAINT one UNIQUE WITH (fillfactor = 70), EXCLUDE USING gist (geom WITH &&),
                CONSTRAINT apart EXCLUDE USING gist (ST_Expand(geom, 0.1) WITH &&), CHECK (ST_IsValid(geom)));
            INSERT INTO s.t VALUES (1, {Point(10)}), (-1, '{Moved(10)}'); ALTER TABLE s.t ADD CHECK (n > 0) NOT VALID;
            CREATE UNIQUE INDEX east ON s.t (ST_X(geom)); ALTER TABLE s.t CLUSTER ON east; ALTER INDEX s.east ALTER 1 SET STATISTICS 9;
            COMMENT ON INDEX s.east IS 'i'; COMMENT ON CONSTRAINT one ON s.t IS 'c'; COMMENT ON INDEX s.one IS 'ci';
            CREATE TABLE s.u (geom geometry(Point, 21781) REFERENCES s.t (geom) ON UPDATE CASCADE); INSERT INTO s.u VALUES ({Point(10)});
            """);
        Move(mesh, "--decimals", "3");
        Assert.Equal(Moved(10, mesh), Shapes("s.t")[0]);
        Assert.Equal([Moved(10, mesh)], Shapes("s.u"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("CREATE PUBLICATION everything FOR ALL TABLES")]
    public void Keys_and_replica_identities_outlast_a_change_of_type(string publication)
    {
        Sql($"""
            CREATE TABLE s.t (n int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, name text NOT NULL UNIQUE, geom geometry(Point, 21781));
            CREATE INDEX ON s.t (lower(name)); ALTER TABLE s.t REPLICA IDENTITY USING INDEX t_name_key; CREATE TABLE s.note (n int REFERENCES s.t);
            INSERT INTO s.t (name, geom) VALUES ('a', {Point(10)}); INSERT INTO s.note VALUES (1);
            """);
        AsAdmin(publication);
        Move("frame");
        Assert.Equal([Moved(10, "frame")], Shapes("s.t JOIN s.note USING (n)"));
    }

    [Fact]
    public void Old_enforce_srid_constraints_follow_but_not_that_of_a_column_that_is_left()
    {
        Sql($"""
            CREATE TABLE s.t (geom geometry CONSTRAINT enforce_srid_geom CHECK (st_srid(geom) = 21781), old geometry CHECK (st_srid(old) = 21781));
            CREATE TABLE s.child () INHERITS (s.t); INSERT INTO s.child VALUES ({Point(10)}, {Point(20)});
            """);
        Run("frame", "--leave", "t.old").Succeeded();
        Assert.Equal(
            "child|geom|2056\nchild|old|21781\nt|geom|2056\nt|old|21781",
            Sql("SELECT f_table_name, f_geometry_column, srid FROM geometry_columns ORDER BY 1, 2"));
        Assert.Equal([Unmoved(20)], Shapes("s.t", "old"));
    }

    [Fact]
    public void All_that_cannot_be_moved_is_named_at_once_and_can_be_left()
    {
        AsAdmin("""
            CREATE EXTENSION postgis_raster; CREATE EXTENSION postgis_topology;
            CREATE FOREIGN DATA WRAPPER none; CREATE SERVER nowhere FOREIGN DATA WRAPPER none;
            CREATE FOREIGN TABLE s.far (geom geometry) SERVER nowhere; GRANT USAGE ON SCHEMA topology TO surveyor;
            CREATE TABLE s.theirs (geom geometry);
            """);
        Sql($"""
            CREATE TYPE s.pair AS (n int, geom geometry); CREATE DOMAIN s.fixed AS geometry(Point, 21781); CREATE DOMAIN s.globe AS geography;
            CREATE TABLE s.t (geom geometry, e float, x_a s.globe, x_b raster, x_c topology.topogeometry, x_d box2d, x_e geometry[], x_f s.pair[], x_g point,
                x_h geometry GENERATED ALWAYS AS (ST_MakePoint(e, e)) STORED, x_i s.fixed);
            INSERT INTO s.t (geom, x_i) VALUES ({Point(10)}, {Point(20)});
            """);

        string errors = Refuse("layer.cannot-move", "frame");

        Assert.All(["far", "theirs", .. "abcdefghi".Select(letter => $"t.x_{letter}")], (string name) => Assert.Contains($"--leave \"{name}\"", errors));
        Outcome outcome = Run("frame", "--leave", "far", "--leave", "theirs", "--leave", "t.x_*", "--json").Succeeded();
        Assert.Equal(11, outcome.Json().GetProperty("left").GetArrayLength());
        Assert.Equal([Moved(10, "frame")], Shapes("s.t"));
        Assert.Equal([Unmoved(20)], Shapes("s.t", "x_i"));
    }

    [Fact]
    public void The_tables_of_a_topology_are_refused()
    {
        AsAdmin("CREATE EXTENSION postgis_topology; DROP SCHEMA s; SELECT topology.CreateTopology('s', 21781)");
        Assert.Contains("edge_data: This is part of a topology", Refuse("layer.cannot-move", "shift"));
    }

    [Fact]
    public void A_partition_can_be_left_alone_unless_the_type_must_change()
    {
        Sql($"""
            CREATE TABLE s.p (n int, geom geometry(Point, 21781)) PARTITION BY LIST (n);
            CREATE TABLE s.a PARTITION OF s.p FOR VALUES IN (1); CREATE TABLE s.b PARTITION OF s.p DEFAULT;
            INSERT INTO s.p VALUES (1, {Point(10)}), (2, {Point(20)});
            """);
        Assert.Contains("all partitions", Refuse("layer.cannot-move", "frame", "--leave", "b"));
        Refuse("data.no-coordinates", "shift", "--leave", "p");
        Move("shift", "--leave", "b");
        Assert.Equal([Moved(10), Unmoved(20)], Shapes("s.p"));
        Move("shift", "--leave", "a");
        Assert.Equal([Moved(10), Moved(20)], Shapes("s.p"));
    }

    [Fact]
    public void A_leave_that_spells_a_table_exactly_does_not_take_its_namesake_in_another_case()
    {
        Sql($"""CREATE TABLE s.a AS SELECT {Point(10)}::geometry AS geom; CREATE TABLE s."A" AS TABLE s.a; CREATE TABLE s."Other" AS TABLE s.a""");
        string[] leave = ["--leave", "a", "--leave", "other", "--backup-schema", "b"];
        Run("shift", leave).Succeeded();
        Assert.Equal([Unmoved(10), Moved(10), Unmoved(10)], [.. Shapes("s.a"), .. Shapes("s.\"A\""), .. Shapes("s.\"Other\"")]);
        Tool.Run(["verify", "--mesh", Files["shift.dat"], Url, "--schema", "s", .. leave]).Succeeded();
    }

    [Theory]
    [InlineData("s.kept")]
    [InlineData("kpet")]
    public void A_leave_that_fits_nothing_stops_the_run(string pattern)
    {
        Sql($"CREATE TABLE s.kept AS SELECT {Point(10)}::geometry AS geom; CREATE TABLE s.other AS TABLE s.kept");
        Assert.Contains($"--leave \"{pattern}\"", Refuse("database.leaves-nothing", "shift", "--leave", pattern));
        Refuse("database.leaves-nothing", "shift", "--leave", pattern, "--dry-run");
    }
}
