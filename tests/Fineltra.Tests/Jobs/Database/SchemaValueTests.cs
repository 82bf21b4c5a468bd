using Fineltra.Formats.Seam;
using Fineltra.Jobs;
using Fineltra.Jobs.Database;
using Fineltra.Jobs.Reading;

namespace Fineltra.Tests.Jobs.Database;

public sealed class SchemaValueTests : DatabaseTest
{
    public SchemaValueTests() => Sql($"CREATE TABLE s.marks (geom geometry); INSERT INTO s.marks VALUES ({Point(5)})");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Values_are_replaced_with_and_without_geometry_and_no_trigger_fires(bool moves)
    {
        Sql($"""
            CREATE DOMAIN s.metres AS numeric(8, 2);
            CREATE TABLE s.parcel (id text PRIMARY KEY, area s.metres, twice numeric GENERATED ALWAYS AS (2 * area) STORED, geom geometry);
            INSERT INTO s.parcel (id, area, geom) VALUES ('b', 12, {Point(1)}), ('a', 12, {Point(2)});
            CREATE TABLE s.register (part int, nr int, "Area" int, words varchar(4), wide float8, PRIMARY KEY (nr, part));
            INSERT INTO s.register SELECT n % 2, n / 2, 12, '012', 12.5 FROM generate_series(9000, 1, -1) n;
            CREATE FUNCTION s.object() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''fired''; END';
            CREATE TRIGGER object BEFORE UPDATE ON s.register FOR EACH ROW EXECUTE FUNCTION s.object();
            CREATE TRIGGER object BEFORE UPDATE ON s.parcel FOR EACH ROW EXECUTE FUNCTION s.object();
            ALTER TABLE s.register ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
            """);
        string structure = Structure();
        Replace(
            rows =>
            [
                Row(rows, "4500, 0").With("Area", 20), Row(rows, "b").With("area", 14.25m), Row(rows, "0, 1").With("Area", 13),
                Row(rows, "0, 1").With("words", 7), Row(rows, "17, 1").With("wide", 0.1m),
            ],
            leave: moves ? [] : ["parcel"]);

        Assert.Equal("a|12.00|24.00\nb|14.25|28.50", Sql("SELECT id, area, twice FROM s.parcel ORDER BY id"));
        Assert.Equal(
            "1|0|13|007|12.5\n1|17|12|012|0.1\n0|4500|20|012|12.5",
            AsAdmin("SELECT * FROM s.register WHERE (\"Area\", words, wide) <> (12, '012', 12.5) ORDER BY nr"));
        Assert.Equal(moves ? Moved(1) : Unmoved(1), Shapes("s.parcel")[0]);
        Assert.Equal(structure, Structure());
    }

    [Fact]
    public void A_materialized_view_shows_the_new_values()
    {
        Sql("CREATE TABLE s.register (id int PRIMARY KEY, area int); INSERT INTO s.register VALUES (1, 12); CREATE MATERIALIZED VIEW s.v AS TABLE s.register");
        Replace(rows => [Row(rows, "1").With("area", 14)]);

        Assert.Equal("1|14", Sql("TABLE s.v"));
    }

    [Theory]
    [InlineData("integer", 1.5)]
    [InlineData("smallint", 40_000)]
    [InlineData("numeric(5, 1)", 1.25)]
    [InlineData("numeric(5, 1)", 10_000)]
    [InlineData("real", 16_777_217)]
    [InlineData("char(3)", 1000)]
    public void A_number_that_the_column_cannot_hold_is_refused_in_a_dry_run_too(string type, double number)
    {
        Sql($"CREATE TABLE s.register (id int PRIMARY KEY, area {type}); INSERT INTO s.register VALUES (1, '12')");
        Assert.Equal("value.does-not-fit", Replacements.RefusalOf(() => Replace(rows => [Row(rows, "1").With("area", (decimal)number)], writes: false)));
    }

    [Fact]
    public void A_dry_run_counts_the_values_and_a_changed_one_is_refused()
    {
        Sql("CREATE TABLE s.register (id int PRIMARY KEY, area int); INSERT INTO s.register VALUES (1, 12)");
        ValueReplacement[] read = [];
        Replace(rows => read = [Row(rows, "1").With("area", 14)], writes: false);
        Assert.Equal("1|12", Sql("TABLE s.register"));

        Sql("UPDATE s.register SET area = 13");
        Assert.Equal("value.not-found", Replacements.RefusalOf(() => Replace(_ => read)));
    }

    [Fact]
    public void Keys_generated_columns_and_tables_without_a_key_have_no_addresses()
    {
        Sql($"""
            CREATE TABLE s.loose (area int);
            CREATE TABLE s.parcel (id int PRIMARY KEY, area int, day date, twice int GENERATED ALWAYS AS (2 * area) STORED, geom geometry);
            INSERT INTO s.loose VALUES (12);
            INSERT INTO s.parcel (id, area, day, geom) VALUES (1, 12, '2021-05-15', {Point(1)});
            """);
        List<Feature> read = [];
        Replace(rows => [.. (read = rows).Where(row => row.Place.Layer == "parcel").Select(row => row.With("area", 14))], writes: false);

        Assert.Equal(["parcel.area=12"], read.Addressed().Values);
        Assert.Equal(ValueKind.Whole, Row(read, "1").Named("area").Type);
    }

    private static Feature Row(List<Feature> rows, string key) => rows.Single(row => row.Place.Object == key);

    /// <summary>A run with the replacements that are chosen from all the rows that a planner is shown.</summary>
    private void Replace(Func<List<Feature>, ValueReplacement[]> choose, bool writes = true, params string[] leave)
    {
        var planner = new TestPlanner((amendments, shown) =>
        {
            List<Feature> rows = shown.Seen.ConvertAll(each => each.Feature);
            Array.ForEach(choose(rows), each => amendments.Replace(rows.First(row => row.Place == each.Place), each.Old, each.New));
        });
        var store = new DatabaseStore(Url, "s", backupSchema: null);
        new TestStage { Plans = planner }.Transform(new TransformRequest(new([Files["shift.dat"]]), store) { DryRun = !writes, Leave = leave });
    }
}
