using Fineltra.Formats.GeoPackage;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Reading;

namespace Fineltra.Tests.Formats.GeoPackage;

[NeedsJudge]
public sealed class PackageValueTests : GeoPackageTest
{
    public PackageValueTests() => Make();

    [Fact]
    public void Values_are_replaced_with_and_without_geometry_and_nothing_else_changes()
    {
        Change(
            "ALTER TABLE things ADD area DOUBLE; UPDATE things SET area = 12.5;",
            "CREATE TABLE register (t_id INTEGER PRIMARY KEY, area MEDIUMINT, words TEXT(5)); CREATE INDEX by_area ON register (area DESC);",
            "INSERT INTO register SELECT 3 * value - 10, value, '012' FROM generate_series(1, 9000);",
            "CREATE TRIGGER stamp AFTER UPDATE ON register BEGIN DELETE FROM things; END");
        List<Feature> things = Rows("things"), register = Rows("register");
        Move();
        string expected = Sql(
            Output,
            ".output /dev/null\n.dbconfig enable_trigger off\n.output",
            "UPDATE things SET area = 14 WHERE fid = 2; UPDATE register SET area = 20000 WHERE t_id = -7;",
            "UPDATE register SET area = 1, words = '007' WHERE t_id = 26990;",
            ".dump\n");
        Replace(register[^1].With("words", 7), things[1].With("area", 14), register[^1].With("area", 1), register[0].With("area", 20_000));

        Assert.Equal(expected, Sql(Output, ".dump\n"));
        Assert.Equal("", SqliteFaults(Output));
        Assert.Equal(["n0,12.5", "n1,14"], Ogr.Rows(Output, "things"));
    }

    [Theory]
    [InlineData("INTEGER", 1.5)]
    [InlineData("SMALLINT", 40_000)]
    [InlineData("FLOAT", 16_777_217)]
    [InlineData("TEXT(3)", 1000)]
    [InlineData("INTEGER CHECK (area BETWEEN 1 AND 999)", 1000)]
    [InlineData("INTEGER UNIQUE ON CONFLICT REPLACE", 13)]
    public void A_number_that_the_column_cannot_hold_is_refused(string type, double number)
    {
        Change($"CREATE TABLE register (area {type}); INSERT INTO register VALUES (12), (13)");
        Assert.Equal("value.does-not-fit", Replacements.RefusalOf(() => Replace(Rows("register")[0].With("area", (decimal)number))));
    }

    [Fact]
    public void Keys_geometries_and_tables_without_row_ids_have_no_addresses_whatever_is_left()
    {
        Change("CREATE TABLE a (k INTEGER PRIMARY KEY, area) WITHOUT ROWID; CREATE TABLE z (area); INSERT INTO a VALUES (1, 2); INSERT INTO z VALUES (3)");
        Dictionary<ValueAddress, string> addressed = TestWalk.Features(new GeoPackageFormat(), Input).Addressed();

        Assert.Equal(["things.name=n0", "things.name=n1", "z.area=3"], addressed.Values);
        Assert.Equal(addressed, TestWalk.Features(new GeoPackageFormat(), Input, leave: "things").Addressed());
        Assert.Equal(addressed, TestWalk.Features(new GeoPackageFormat(), Input, densifier: new Halver()).Addressed());
    }

    [Theory]
    [InlineData("UPDATE register SET area = 13")]
    [InlineData("UPDATE register SET area = NULL")]
    [InlineData("DELETE FROM register")]
    public void A_value_that_has_changed_or_gone_since_it_was_read_is_refused(string change)
    {
        Change("CREATE TABLE register (area INTEGER); INSERT INTO register VALUES (12)");
        ValueReplacement replacement = Rows("register")[0].With("area", 14);
        Change(change);

        Assert.Equal("value.not-found", Replacements.RefusalOf(() => Replace(replacement)));
    }

    private List<Feature> Rows(string table) => TestWalk.Features(new GeoPackageFormat(), Input).FindAll(feature => feature.Place.Layer == table);

    private void Replace(params ValueReplacement[] replacements) => TestWalk.Replacing(Files["out"], new GeoPackageFormat(), Input, replacements);
}
