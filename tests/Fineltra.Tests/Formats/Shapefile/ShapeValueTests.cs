using System.Text;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Shapefile;
using Fineltra.Jobs.Reading;
using static System.FormattableString;

namespace Fineltra.Tests.Formats.Shapefile;

[NeedsJudge]
public sealed class ShapeValueTests : ShapefileTest
{
    [Fact]
    public void Fields_are_replaced_and_no_other_byte()
    {
        List<Feature> rows = Make(6000);
        Walk();
        Dictionary<string, byte[]> plain = Copies.ToDictionary(name => name, CopyOf);
        Replace([.. rows.Select(row => row.With("real", 7.25m)), rows[^1].With("whole", 99999), rows[0].With("text", 5), rows[0].With("whole", -3)]);

        string[] found = Ogr.Rows(Files["out/in.shp"], "in");
        Assert.Equal(("-3,7.25,5", "99999,7.25,105999"), (found[0], found[^1]));
        string expected = Encoding.Latin1.GetString(plain["in.dbf"]).Replace("1234.50", "   7.25")
            .Replace("     0     7.25100000", "    -3     7.255     ").Replace("  5999     7.25", " 99999     7.25");
        Assert.Equal(expected, Encoding.Latin1.GetString(CopyOf("in.dbf")));
        Assert.All(Copies.Where(name => name != "in.dbf"), name => Assert.Equal(plain[name], CopyOf(name)));
    }

    [Theory]
    [InlineData("whole", 1.5)]
    [InlineData("whole", 100_000)]
    [InlineData("real", 1.125)]
    [InlineData("real", 1_000_000)]
    [InlineData("text", 123_456_789)]
    public void A_number_that_the_field_cannot_hold_is_refused(string field, double number)
    {
        ValueReplacement replacement = Make(1)[0].With(field, (decimal)number);
        Assert.Equal("value.does-not-fit", Replacements.RefusalOf(() => Replace(replacement)));
    }

    [Fact]
    public void A_field_with_an_index_is_refused_and_another_is_not()
    {
        Feature row = Make(2)[0];
        ExternalProgram.Output("ogrinfo", [Files["in.shp"], "-sql", "CREATE INDEX ON \"in\" USING whole"]);
        Files.Write("in.TEXT.atx", "index");

        Assert.Equal("value.indexed", Replacements.RefusalOf(() => Replace(row.With("whole", 1))));
        Assert.Equal("value.indexed", Replacements.RefusalOf(() => Replace(row.With("text", 1))));
        Assert.Equal(1, Replace(row.With("real", 1)).Log.Replaced);
    }

    [Fact]
    public void A_value_that_is_not_at_its_address_is_refused()
    {
        List<Feature> rows = Make(2);
        DataValue misplaced = rows[0].Named("whole") with { Address = rows[1].Named("whole").Address };

        Assert.Equal([ValueKind.Whole, ValueKind.Real, ValueKind.Text], rows[0].Values.Select(value => value.Type));
        Assert.Equal("value.not-found", Replacements.RefusalOf(() => Replace(new ValueReplacement(default, misplaced, 1))));
    }

    /// <summary>Has GDAL write so many points, and returns them as they are read.</summary>
    private List<Feature> Make(int count)
    {
        Files.Write("list.csvt", "Integer(5),Real(9.2),String(8),WKT");
        string rows = string.Concat(Enumerable.Range(0, count).Select(i => Invariant($"{i},1234.5,{100_000 + i},POINT (2762500 1190200)\n")));
        ExternalProgram.Output("ogr2ogr", ["-oo", "KEEP_GEOM_COLUMNS=NO", Files["in.shp"], Files.Write("list.csv", "whole,real,text,WKT\n" + rows)]);
        return TestWalk.Features(new ShapefileFormat(), Files["in.shp"]).FindAll(feature => feature.Positions.Length > 0);
    }

    private TestWalk Replace(params ValueReplacement[] replacements) => TestWalk.Replacing(Files["out"], new ShapefileFormat(), Files["in.shp"], replacements);
}
