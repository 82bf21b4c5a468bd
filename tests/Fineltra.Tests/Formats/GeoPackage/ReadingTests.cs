using Fineltra.Formats.GeoPackage;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;

namespace Fineltra.Tests.Formats.GeoPackage;

[NeedsJudge]
public sealed class ReadingTests : GeoPackageTest
{
    [Fact]
    public void Each_row_of_each_user_table_is_an_object_and_definitions_are_labels()
    {
        Make();
        Change(
            "CREATE TABLE owners (z TEXT PRIMARY KEY, b BLOB, a REAL, n, t DATETIME, g AS (a + 1)) WITHOUT ROWID;",
            "INSERT INTO owners VALUES ('Müller', x'01', 1.5, NULL, '2021-05-15 08:00:10.500Z'); CREATE VIEW seen AS SELECT * FROM owners");

        List<Feature> features = Read(Input);

        Assert.Equal([(null, null), ("owners", "Müller"), ("things", "1"), ("things", "2")], features.Select(each => (each.Place.Layer, each.Place.Object)));
        Assert.Equal(
            ["table owners", "table things", "view seen"], features[0].Values.Where(value => value.Role == ValueRole.Label).Select(value => value.Name));
        Assert.Equal([new("a", "1.5"), new("b", "0x01"), new("t", "2021-05-15T08:00:10.5Z"), new DataValue("z", "Müller")], features[1].Values);
        Assert.Equal([new(2762100, 1190100), new Position(2762110, 1190090)], features[3].Positions);
        Assert.Equal([new("geom", "LineString"), new DataValue("name", "n1")], features[3].Values.Where(value => value.Role == ValueRole.Data));
    }

    [Fact]
    public void A_layer_that_is_left_has_its_coordinates_among_its_values()
    {
        Make();

        Feature left = Read(Input, "things")[1];

        Assert.Empty(left.Positions);
        Assert.Contains(new DataValue("geom.N[2]", "1190020"), left.Values);
    }

    [Theory]
    [InlineData("DELETE")]
    [InlineData("WAL")]
    public void Reading_leaves_the_input_and_its_folder_as_they_are(string mode)
    {
        Make();
        Change($"PRAGMA journal_mode = {mode}");
        string path = Files.Write("50% #1/a b.gpkg", File.ReadAllBytes(Input));

        Assert.Equal(3, Read(path).Count);

        Assert.Equal([path], Directory.GetFiles(Files["50% #1"]));
        Assert.Equal(File.ReadAllBytes(Input), File.ReadAllBytes(path));
    }

    [Fact]
    public void Changes_in_a_log_count()
    {
        Make();
        Change(".dbconfig no_ckpt_on_close on", "PRAGMA journal_mode = WAL; UPDATE things SET name = 'logged' WHERE fid = 2");
        string[] before = Contents();
        Assert.True(new FileInfo(Input + "-wal").Length > 0);

        Assert.Contains(new DataValue("name", "logged"), Read(Input)[2].Values);

        Assert.Equal(before, Contents());

        string[] Contents() => [.. Directory.GetFiles(Files["in"]).Order().Select(path => path + Convert.ToHexString(File.ReadAllBytes(path)))];
    }

    [Theory]
    [InlineData("SELECT 1", null)]
    [InlineData("UPDATE rtree_things_geom SET minx = minx + 1 WHERE id = 2", "rtree_things_geom")]
    [InlineData("DELETE FROM rtree_things_geom WHERE id = 2", "rtree_things_geom")]
    [InlineData("UPDATE things SET geom = CAST(substr(geom, 1, 16) || zeroblob(8) || substr(geom, 25) AS BLOB) WHERE fid = 2", "envelope")]
    public void A_box_that_misses_its_geometry_is_stale(string change, string? stale)
    {
        Make();
        Change(change);
        using var reader = new DataReader(new GeoPackageFormat().Open(new(Input), TestWalk.Options), new(Input), new());

        Assert.Equal(3, reader.Features().Count());

        Assert.Equal(stale, reader.Walk.StaleValues.SingleOrDefault().Key.Name);
        Assert.Equal(Frame.LV95, Assert.Single(reader.Walk.Labels).Crs.Frame);
    }

    private static List<Feature> Read(string path, params string[] leave) => TestWalk.Features(new GeoPackageFormat(), path, leave: leave);
}
