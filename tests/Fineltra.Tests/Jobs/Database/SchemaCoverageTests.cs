namespace Fineltra.Tests.Jobs.Database;

public sealed class SchemaCoverageTests : DatabaseTest
{
    [Fact]
    public void A_table_with_almost_nothing_inside_leads_the_summary_and_a_moved_boundary_of_the_canton_is_named()
    {
        Files.Write("local.dat", MeshBuilder.Wavy(Area).Dat());
        Sql($"""
            CREATE TABLE s.kantonsgrenzabschnitt AS SELECT {Point(300)}::geometry AS geometrie FROM generate_series(1, 9);
            CREATE TABLE s.wide AS SELECT ST_Translate({Point(300)}::geometry, 1000 * n, 0) AS geom FROM generate_series(0, 29) n;
            """);
        Outcome outcome = Run("local", "--dry-run").Succeeded();
        Assert.StartsWith("Warning for wide: Almost nothing lies inside the mesh local.dat: 1 of 30", outcome.Output);
        Assert.Matches("(?s)Coordinates moved: 9,.*--leave \"kantonsgrenzabschnitt.geometrie\"", outcome.Errors);
        Assert.DoesNotContain("superior", Run("local", "--leave", "kantonsgrenzabschnitt.geometrie").Succeeded().Errors);
    }
}
