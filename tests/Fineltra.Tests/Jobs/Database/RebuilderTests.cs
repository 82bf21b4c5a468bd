namespace Fineltra.Tests.Jobs.Database;

public sealed class RebuilderTests : DatabaseTest
{
    private static readonly (string Name, string Body)[] Rebuilding =
    [
        ("direct", "NEW.\"Lage\" := ST_SetSRID(ST_Point(NEW.ost, NEW.nord), 21781);"),
        ("both_ways", "IF NEW.\"Lage\" <> OLD.\"Lage\" THEN NEW.ost = ST_X(NEW.\"Lage\"); ELSE NEW.\"Lage\" = ST_MakePoint(NEW.ost, NEW.nord); END IF;"),
        ("by_variables", "a := NEW.ost; b := NEW.nord; p := ST_MakePoint(a, b); NEW.\"Lage\" := p;"),
        ("by_function", "NEW.\"Lage\" := s.place(NEW.ost, NEW.nord);"),
        ("by_text", "SELECT ST_GeomFromText(NEW.wkt, 21781) INTO NEW.\"Lage\";"),
        ("by_ewkt", "NEW.\"Lage\" := ST_GeomFromEWKT('SRID=21781;POINT(' || NEW.ost || ' ' || NEW.nord || ')');"),
        ("by_cast", "NEW.\"Lage\" := ('SRID=' || 21781 || ';' || NEW.wkt)::geometry;"),
        ("by_update", "UPDATE s.pole SET wkt = NULL, \"Lage\" = ST_MakePoint(ost, nord) WHERE n = NEW.n;"),
    ];

    private static readonly (string Name, string Body)[] Harmless =
    [
        ("audit", "INSERT INTO s.audit VALUES (now(), NEW.n, ST_AsText(NEW.\"Lage\")); -- NEW.\"Lage\" := ST_Point(NEW.ost, NEW.nord);\n"),
        ("derives", "NEW.ost := ST_X(NEW.\"Lage\"); NEW.nord := ST_Y(NEW.\"Lage\");"),
        ("snaps", "p := ST_SnapToGrid(NEW.\"Lage\", 0.001); NEW.\"Lage\" := ST_Translate(p, NEW.n, 0);"),
        ("lifts", "NEW.\"Lage\" := ST_MakePoint(ST_X(NEW.\"Lage\"), ST_Y(NEW.\"Lage\"), NEW.n);"),
        ("flattens", "a := ST_X(NEW.\"Lage\"); b := ST_Y(NEW.\"Lage\"); NEW.\"Lage\" := ST_MakePoint(a, b);"),
        ("checks", "IF NEW.\"Lage\" = ST_MakePoint(NEW.ost, NEW.nord) THEN NEW.wkt := 'same'; END IF;"),
        ("clears", "IF NEW.ost IS NULL THEN NEW.\"Lage\" := NULL; END IF;"),
    ];

    public RebuilderTests() => Sql($"""
            CREATE TABLE s.pole (n int, ost float8, nord float8, wkt text, "Lage" geometry); INSERT INTO s.pole (n, "Lage") VALUES (1, {Point(10)});
            CREATE TABLE s.audit (at timestamptz, n int, was text);
            CREATE FUNCTION s.place(a float8, b float8) RETURNS geometry LANGUAGE sql AS 'SELECT public.ST_MakePoint(a, b)';
            """);

    [Fact]
    public void Triggers_and_rules_that_build_a_moved_column_from_attributes_are_named_and_no_others()
    {
        Sql(string.Concat(Rebuilding.Concat(Harmless).Select(trigger => $"""
            CREATE FUNCTION s.{trigger.Name}() RETURNS trigger LANGUAGE plpgsql AS $$
                DECLARE a float8; b float8; p geometry; BEGIN {trigger.Body} RETURN NEW; END $$;
            CREATE TRIGGER {trigger.Name} BEFORE UPDATE ON s.pole FOR EACH ROW EXECUTE FUNCTION s.{trigger.Name}();
            """)));
        Sql("""
            CREATE TABLE s.measured (n int, y float8, x float8);
            CREATE RULE follow AS ON UPDATE TO s.measured DO ALSO UPDATE s.pole SET "Lage" = ST_MakePoint(NEW.y, NEW.x) WHERE n = NEW.n;
            CREATE RULE noted AS ON UPDATE TO s.pole DO ALSO INSERT INTO s.audit VALUES (now(), NEW.n, NULL);
            """);
        Assert.Equal(
            Rebuilding.Select(trigger => $"trigger {trigger.Name} on table s.pole").Append("rule follow on table s.measured").Order(),
            Named("database.puts-back"));
    }

    [Fact]
    public void Views_that_build_geometry_from_attributes_are_named_and_no_others()
    {
        Sql("""
            CREATE SCHEMA web;
            CREATE VIEW web.points AS SELECT n, s.place(ost, nord) AS shape FROM s.pole;
            CREATE VIEW s.mixed AS SELECT coalesce("Lage", ST_MakePoint(ost, nord)) AS shape FROM s.pole;
            CREATE VIEW s.spelt AS SELECT coalesce("Lage", ST_GeomFromEWKT('SRID=21781;' || wkt)) AS shape FROM s.pole;
            CREATE MATERIALIZED VIEW s.texts AS SELECT wkt::geometry AS shape FROM s.pole;
            CREATE VIEW s.plain AS SELECT n, ost, ST_Buffer("Lage", n) AS shape FROM s.pole;
            CREATE VIEW s.raised AS SELECT ST_MakePoint(ST_X("Lage"), ST_Y("Lage"), n) AS shape FROM s.pole;
            CREATE VIEW s.stacked AS SELECT n, shape FROM s.plain;
            CREATE VIEW s.numbers AS SELECT ost, nord FROM s.pole;
            CREATE VIEW s.blank AS SELECT n, NULL::geometry AS shape FROM s.pole;
            """);
        Assert.Equal(["materialized view s.texts", "view s.mixed", "view s.spelt", "view web.points"], Named("database.view-of-attributes"));
    }

    private IEnumerable<string?> Named(string code) => Run("shift", "--json").Succeeded().Json().GetProperty("diagnostics").EnumerateArray()
        .Where(found => found.GetProperty("code").ValueEquals(code)).Select(found => found.GetProperty("layer").GetString()).Order();
}
