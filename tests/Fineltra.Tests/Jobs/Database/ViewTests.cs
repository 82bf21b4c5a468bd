namespace Fineltra.Tests.Jobs.Database;

public sealed class ViewTests : DatabaseTest
{
    public ViewTests() => Sql($"CREATE TABLE s.t (n int PRIMARY KEY, geom geometry(Point, 21781)); INSERT INTO s.t VALUES (1, {Point(10)})");

    [Fact]
    public void Views_on_views_come_back_with_all_that_belongs_to_them()
    {
        AsAdmin("""
            CREATE SCHEMA o; GRANT USAGE ON SCHEMA s, o TO "Map Reader", guest; GRANT SELECT ON s.t TO guest;
            CREATE VIEW s.top AS SELECT 1 AS n;
            CREATE VIEW s.v WITH (security_barrier) AS SELECT n, geom FROM s.t WHERE n > 0 WITH LOCAL CHECK OPTION;
            CREATE VIEW o.w AS SELECT v.n, v.geom, t.geom AS other FROM s.v JOIN s.t USING (n); ALTER VIEW o.w OWNER TO guest;
            CREATE OR REPLACE VIEW s.top AS SELECT n, geom FROM o.w;
            COMMENT ON VIEW s.v IS 'it''s'; COMMENT ON COLUMN s.v.geom IS 'place'; ALTER VIEW s.v ALTER n SET DEFAULT 5;
            GRANT SELECT, UPDATE ON s.v TO "Map Reader" WITH GRANT OPTION; GRANT SELECT (n) ON s.v TO PUBLIC; REVOKE DELETE ON o.w FROM guest;
            SET ROLE "Map Reader"; GRANT SELECT ON s.v TO guest; RESET ROLE;
            CREATE RULE "del" AS ON DELETE TO o.w DO INSTEAD DELETE FROM s.v WHERE n = OLD.n; COMMENT ON RULE "del" ON o.w IS 'r';
            CREATE FUNCTION s.keep() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END';
            CREATE TRIGGER edit INSTEAD OF UPDATE ON o.w FOR EACH ROW EXECUTE FUNCTION s.keep();
            CREATE FUNCTION s.rows(int) RETURNS SETOF s.v LANGUAGE sql STABLE AS 'SELECT * FROM s.v; '; REVOKE ALL ON FUNCTION s.rows FROM PUBLIC;
            CREATE VIEW s.called AS SELECT * FROM s.rows(1);
            CREATE MATERIALIZED VIEW s.m WITH (fillfactor = 50) AS TABLE s.top; CREATE INDEX ON s.m USING gist (geom);
            ALTER TABLE s.m ALTER geom SET STORAGE EXTERNAL;
            CREATE MATERIALIZED VIEW s.m2 AS TABLE s.m; CREATE MATERIALIZED VIEW s.m3 AS TABLE s.called;
            CREATE MATERIALIZED VIEW s.unfilled AS TABLE s.t WITH NO DATA;
            ALTER DEFAULT PRIVILEGES IN SCHEMA s GRANT INSERT ON TABLES TO guest;
            """);
        string before = Structure();

        Outcome outcome = Tool.Run("transform", "--mesh", Files["frame.dat"], Server.Url(Name), "--schema", "s", "--in-place").Succeeded();

        Assert.DoesNotContain("warning", outcome.Errors);
        Assert.Equal(before.Replace("21781", "2056"), Structure());
        Assert.All(["s.top", "s.called", "s.m2", "s.m3"], (string view) => Assert.Equal([Moved(10, "frame")], Shapes(view)));
        Assert.Equal("f", Sql("SELECT ispopulated FROM pg_matviews WHERE matviewname = 'unfilled'"));

        // The log that a superuser made serves the owner of the data too.
        Refuse("twice.log", "frame");
    }

    [Fact]
    public void A_cast_to_the_old_SRID_follows_and_any_other_mention_is_named()
    {
        Sql($"""
            CREATE TABLE s.loose (geom geometry); INSERT INTO s.loose VALUES ({Point(20)});
            CREATE VIEW s.cast AS SELECT ST_Centroid(geom)::geometry(Point, 21781) AS geom FROM s.loose WHERE ST_SRID(geom) = 21781;
            CREATE VIEW s.fixed AS SELECT n FROM s.t WHERE ST_Intersects(geom, ST_MakeEnvelope(0, 0, 9e6, 9e6, 21781));
            """);
        string errors = Run("frame").Succeeded().Errors;
        Assert.Equal([Moved(20, "frame")], Shapes("s.cast"));
        Assert.DoesNotContain("s.\"cast\"", errors);
        Assert.Matches(@"\[database.view-names-srid\] .*s\.fixed", errors);
        Assert.Matches(@"\[database.view-fails\] .*s\.fixed", errors);
    }

    [Fact]
    public void A_position_or_the_old_SRID_in_a_definition_is_named_even_in_a_dry_run()
    {
        Sql($"""
            CREATE SCHEMA o; CREATE VIEW s.plain AS SELECT * FROM s.t WHERE n < 600000; ALTER TABLE s.t ADD CHECK (ST_SRID(geom) = 21781);
            CREATE VIEW o.near AS SELECT n FROM s.plain WHERE ST_DWithin(geom, {Point(20)}, 5);
            CREATE VIEW s.box AS SELECT ST_MakeEnvelope(600100.5, 200100, 600200, 200200);
            ALTER TABLE s.t ALTER geom SET DEFAULT ST_SetSRID(ST_MakePoint(0, 0), 21781);
            CREATE FUNCTION o.label() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.geom = ST_SetSRID(NEW.geom, 21781); RETURN NEW; END';
            CREATE TRIGGER label BEFORE INSERT ON s.t FOR EACH ROW EXECUTE FUNCTION o.label();
            """);

        Assert.Equal(["position view o.near", "position view s.box"], Named("shift"));
        Assert.Equal(
            ["srid default value for column geom of table s.t", "srid function o.label()", "position view o.near", "position view s.box"], Named("frame"));

        IEnumerable<string> Named(string mesh) => Run(mesh, "--dry-run", "--json").Succeeded().Json().GetProperty("diagnostics").EnumerateArray()
            .Select(found => $"{found.GetProperty("code")} {found.GetProperty("layer")}".Replace("database.fixed-", ""));
    }

    [Fact]
    public void A_materialized_view_is_refreshed_or_named()
    {
        Sql($"""
            CREATE FUNCTION s.centre(g geometry) RETURNS geometry LANGUAGE sql SET search_path = public AS 'SELECT ST_Centroid(g)';
            CREATE VIEW s.v AS TABLE s.t; CREATE MATERIALIZED VIEW s.mine AS SELECT s.centre(geom) AS geom FROM s.v;
            CREATE MATERIALIZED VIEW s.apart AS SELECT {Point(20)}::geometry AS geom;
            """);
        AsAdmin("CREATE MATERIALIZED VIEW s.theirs AS TABLE s.t");
        string errors = Move("shift").Errors;
        Assert.Equal([Moved(10)], Shapes("s.mine"));
        Assert.Matches(@"\[database.view-refreshed\] .*s\.mine", errors);
        Assert.Matches(@"\[database.view-stale\] .*s\.theirs", errors);
        Assert.Matches(@"\[database.view-unmoved\] .*s\.apart", errors);
    }

    [Fact]
    public void A_materialized_view_elsewhere_that_reads_through_a_function_is_named()
    {
        Sql($"""
            CREATE SCHEMA web; CREATE FUNCTION web.shapes() RETURNS SETOF geometry LANGUAGE sql AS 'SELECT geom FROM s.t';
            CREATE VIEW web.v AS SELECT web.shapes() AS geom; CREATE MATERIALIZED VIEW web.map AS TABLE web.v;
            CREATE MATERIALIZED VIEW web.apart AS SELECT ST_Centroid({Point(20)}::geometry) AS geom;
            """);
        string errors = Move("shift").Errors;
        Assert.Matches(@"\[database.view-unmoved\] .*web\.map", errors);
        Assert.DoesNotContain("web.apart", errors);
    }

    [Fact]
    public void What_cannot_be_brought_back_stops_the_run()
    {
        AsAdmin("CREATE VIEW s.theirs AS TABLE s.t");
        Assert.Contains("view s.theirs", Refuse("database.failed", "frame"));
        AsAdmin("CREATE SCHEMA o; CREATE TABLE o.kept (r s.theirs)");
        Assert.Contains("o.kept", Refuse("database.dependent", "frame"));
    }
}
