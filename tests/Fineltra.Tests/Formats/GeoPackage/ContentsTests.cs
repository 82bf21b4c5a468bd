using Fineltra.Geometry;
using Fineltra.Tests.Formats.Shapefile;

namespace Fineltra.Tests.Formats.GeoPackage;

/// <summary>What <c>gpkg_contents</c> and ili2gpkg's records say about a layer.</summary>
[NeedsJudge]
public sealed class ContentsTests : GeoPackageTest
{
    private const string OldExtent = "UPDATE gpkg_contents SET min_x = 2762000, min_y = 1190000, max_x = 2762110, max_y = 1190100";
    private const string Records = """
        CREATE TABLE T_ILI2DB_COLUMN_PROP (tablename, subtype, columnname, tag, setting);
        WITH c(name) AS (VALUES ('geom'), ('label')), t(tag, setting) AS (
            VALUES ('srid', '2056'), ('c1Min', '2460000.000'), ('c1Max', '2870000.000'), ('c2Min', '1045000.000'), ('c2Max', '1310000.000'))
        INSERT INTO T_ILI2DB_COLUMN_PROP SELECT 'things', NULL, name, 'ch.ehi.ili2db.' || tag, setting FROM c, t
        """;

    [Theory]
    [InlineData(false, OldExtent, "warning [verify.outdated]")]
    [InlineData(true, OldExtent, "error [verify.stale]")]
    [InlineData(true, "UPDATE gpkg_contents SET srs_id = 2056", "error [verify.stale]")]
    [InlineData(true, "UPDATE T_ILI2DB_COLUMN_PROP SET setting = '2056' WHERE tag LIKE '%srid'", "warning [verify.outdated]")]
    [InlineData(true, "UPDATE T_ILI2DB_COLUMN_PROP SET setting = setting + iif(tag LIKE '%c1%', 2e6, 1e6) WHERE tag LIKE '%.c_M%'",
        "warning [verify.outdated]")]
    public void Verify_sees_what_has_not_followed(bool changesFrame, string change, string expected)
    {
        Make();
        Change(Records);
        string[] mesh = Mesh(changesFrame);
        Verdict.PassesResultOf(Input, Files["moved.gpkg"], mesh);

        Sql(Files["moved.gpkg"], change);
        Outcome verdict = Tool.Run(["verify", .. mesh, Input, Files["moved.gpkg"]]);
        Assert.Contains(expected, verdict.Errors);
        Assert.Equal(expected.StartsWith("error", StringComparison.Ordinal) ? 1 : 0, verdict.ExitCode);
    }

    [Fact]
    public void An_extent_that_was_outdated_in_the_original_is_not_held_against_the_result()
    {
        const string Narrow = "UPDATE gpkg_contents SET max_x = 2762050";
        Make();
        Change(Narrow);
        Verdict.PassesResultOf(Input, Files["moved.gpkg"], Mesh(changesFrame: false));
        Sql(Files["moved.gpkg"], Narrow);
        Verdict.Passes([.. Mesh(changesFrame: false), Input, Files["moved.gpkg"]]);
    }

    [Fact]
    public void One_of_two_geometry_columns_is_left_by_the_name_that_messages_give_it()
    {
        const string Codes = "SELECT group_concat(column_name || ' ' || srs_id) FROM gpkg_geometry_columns";
        string point = PointBlob(new(2_762_005, 1_190_005)), output = Files["moved.gpkg"];
        Make();
        Change(
            "CREATE TABLE listed AS SELECT * FROM gpkg_geometry_columns; DROP TABLE gpkg_geometry_columns; ALTER TABLE listed RENAME TO gpkg_geometry_columns;",
            $"ALTER TABLE things ADD label POINT; UPDATE things SET label = {point}; {Listing("things", "label")} {Records}");
        string[] mesh = Mesh(changesFrame: true);

        Verdict.PassesResultOf(Input, output, [.. mesh, "--leave", "things.label"]);
        Assert.Equal("2", Sql(output, $"SELECT count(*) FROM things WHERE label = {point}"));
        Assert.Equal("geom 21781,label 2056", Sql(output, Codes));
        Assert.Equal(
            "geom 21781,label 2056", Sql(output, "SELECT group_concat(columnname || ' ' || setting) FROM T_ILI2DB_COLUMN_PROP WHERE tag LIKE '%srid'"));
        Verdict.Fails("verify.not-moved", [.. mesh, Input, output]);
    }

    private string[] Mesh(bool changesFrame) =>
    [
        "--mesh",
        Files.Write("mesh.dat", MeshBuilder.Wavy(new(2_761_700, 1_189_700, 2_762_600, 1_190_600), changesFrame ? Switzerland.FrameOffset * -1 : default).Dat()),
    ];
}
