using System.Text;
using CsCheck;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Tests.Formats.Attributes;

/// <summary>What counts as a position outside the geometry, under a national mesh from LV03 to LV95 unless a test says otherwise.</summary>
public sealed class AttributeWatchTests
{
    private static readonly Extent Nowhere = Extent.Empty, Village = new(743_000, 171_000, 745_000, 173_000);
    private static readonly Extent Here = Extent.Of(new Position(744_310, 172_420));
    private static readonly FormatOptions National =
        new() { Area = Switzerland.ExtentIn(Frame.LV03), SourceFrame = Frame.LV03, TargetFrame = Frame.LV95 };

    private static readonly FormatOptions Local = new() { Area = Village, SourceFrame = Frame.LV03, TargetFrame = Frame.LV03 };

    [Theory]
    [InlineData("744310 / 172420")]
    [InlineData("172420/744310")]
    [InlineData("beim Schacht 744'310.25, 172'420.50 verlegt")]
    [InlineData("744’310 172’420")]
    [InlineData("744&apos;310 / 172&#39;420")]
    [InlineData(@"744\u2019310 / 172\u0027420")]
    [InlineData("744&#8217;310%2C172%27420")]
    [InlineData("744 310 172 420")]
    [InlineData("744310,25;172420,50")]
    [InlineData("744310,172420")]
    [InlineData("Y=744310.2m X=172420.5m")]
    [InlineData("Ost744310 Nord172420")]
    [InlineData("0744310 0172420")]
    [InlineData("744310_/_172420")]
    [InlineData("https://map.example.org/?E=744310&N=172420&zoom=10")]
    [InlineData("center=744310%2C172420")]
    [InlineData("center=744310%20172420")]
    public void A_position_in_a_text_is_found_in_any_spelling(string text) =>
        Assert.Equal("attribute.position-in-text: Notiz", Found(National, Here, ("Notiz", text)));

    [Theory]
    [InlineData("CH744310172420")]
    [InlineData("a612345b-231234cd")]
    [InlineData("0.744310 0.172420")]
    [InlineData("744310")]
    [InlineData("Kredit 650000, davon Kanton 210000")]
    [InlineData("2744310 / 1172420")]
    public void Ids_amounts_and_positions_that_are_in_the_new_frame_already_pass(string text) => Assert.Equal("", Found(National, Here, ("Notiz", text)));

    [Fact]
    public void The_origin_of_the_projection_is_no_position_of_the_data() => Assert.Equal("", Found(
        National, Extent.Of(new Position(600_100, 200_100)), ("crs", "PARAMETER[\"False_Easting\",600000.0],PARAMETER[\"False_Northing\",200000.0]")));

    [Theory]
    [InlineData("a", "b", "744310", "172420", "")]
    [InlineData("a", "b", "744310.125", "172420.500", "a/b")]
    [InlineData("Y", "X", "744310", "172420", "Y/X")]
    [InlineData("Rechtswert", "Hochwert", "744310", "172420", "Rechtswert/Hochwert")]
    [InlineData("R", "H", "744310", "172420", "R/H")]
    [InlineData("Kosten", "Flaeche", "744310.125", "172420.500", "")]
    public void With_no_geometry_under_a_national_mesh_titles_or_millimetres_must_speak_for_it(
        string first, string second, string east, string north, string columns) =>
        Assert.Equal(columns, Found(National, Nowhere, (first, east), (second, north)).Split(": ")[^1]);

    [Fact]
    public void A_geometry_or_a_small_mesh_nearby_is_evidence_enough()
    {
        (string, string)[] row = [("b", "172420"), ("Nr", "17"), ("a", "744310")];
        Assert.Equal("attribute.position-columns: a/b", Found(National, Here, row));
        Assert.Equal("attribute.position-columns: a/b", Found(Local, Nowhere, row));
        Assert.Equal("", Found(National, Extent.Of(new Position(611_000, 233_000)), row));
    }

    [Fact]
    public void WKT_and_a_box_need_no_geometry_nearby()
    {
        Assert.Equal("attribute.position-in-text: a", Found(National, Nowhere, ("a", "SRID=21781;LineString (744310 172420, 744320 172430)")));
        Assert.Equal("attribute.position-in-text: a", Found(National, Nowhere, ("a", "?bbox=700000,150000,790000,190000")));
    }

    [Fact]
    public void A_rectification_names_positions_of_either_frame_and_none_that_its_mesh_does_not_reach()
    {
        Assert.Equal("attribute.position-columns: E/N", Found(Local, Here, ("E", "2744310"), ("N", "1172420")));
        Assert.Equal("", Found(Local, Extent.Of(new Position(611_000, 233_000)), ("E", "611000.125"), ("N", "233000.125")));
    }

    [Fact]
    public void Each_column_is_named_once_with_its_partner() => Assert.Equal(
        "attribute.position-columns: xmin/ymin, xmax/ymax, mid/ymin",
        Found(National, Here, ("xmin", "744300"), ("xmax", "744320"), ("ymin", "172400"), ("ymax", "172440"), ("mid", "744310")));

    [Fact]
    public void Amounts_and_ids_beside_a_geometry_are_never_named_and_a_position_among_them_always_is() =>
        Gen.Select(Gen.Int[0, int.MaxValue], Gen.Bool, Gen.Bool).Check(200, each =>
        {
            (int seed, bool hasPosition, bool isNational) = each;
            var random = new Random(seed);
            FormatOptions options = isNational ? National : Local;
            var watch = new AttributeWatch(options, new(options, options.ChangesFrame), readsAllRows: true);
            int firstId = random.Next(100_000, 900_000), firstReference = random.Next(100_000, 900_000);
            for (int row = 0, rows = random.Next(5, 300); row < rows; row++)
            {
                Position place = random.NextIn(options.Area);
                (string, double)[] values =
                [
                    ("1", firstId + (997 * row)), ("2", firstReference - (311 * row)), ("3", random.Next(10, 900) * 1000.0),
                    ("4", Math.Round(random.NextDouble() * 400_000, 2)), ("5", 20_240_501 + row), ("6", random.Next(0, 235_959)),
                    ("7", row == 0 ? 612_345.678_9 : random.NextDouble() * 90_000), ("8", random.NextDouble() * 300_000),
                    .. hasPosition ? [("e", Math.Round(place.East + 3)), ("n", Math.Round(place.North - 4))] : Array.Empty<(string, double)>(),
                ];
                random.Shuffle(values);
                watch.BeginRow("layer");
                Array.ForEach(values, value => watch.Add(Encoding.ASCII.GetBytes(value.Item1), value.Item2));
                watch.EndRow(default, Extent.Of(place));
            }

            Assert.Equal(hasPosition ? "attribute.position-columns: e/n" : "", Describe(watch.Warnings(options.Area)));
        });

    [Fact]
    public void The_quick_test_passes_every_text_that_holds_so_many_large_numbers() =>
        Gen.OneOfConst("744310", "17242", "2'744'310", "1 172 420", "744’310", "12’345", ".5", ",25", " ", "/", "x", "ä", "%2C", "&apos;310", "9")
            .Array[2, 14].Check(5_000, parts =>
        {
            byte[] text = Encoding.UTF8.GetBytes(string.Concat(parts));
            int count = 0;
            foreach (LargeNumber _ in new LargeNumbers(text))
            {
                count++;
            }

            Assert.True(LargeNumbers.MayBeIn(text, count) || count == 0);
        });

    [Fact]
    public void A_format_that_meets_every_value_finds_one_remark_among_many_rows()
    {
        var watch = new AttributeWatch(National, new(National, onlyChangesFrame: true), readsAllRows: false);
        for (int row = 0; row < 10_000; row++)
        {
            watch.BeginAnyRow("layer");
            watch.Add("Notiz"u8, row == 9_998 ? "bei 744310/172420"u8 : "2024-05-01T12:30:00"u8);
            if (watch.RowHoldsPosition)
            {
                Assert.False(watch.Samples(row));
                watch.EndRow(default, Here);
            }
        }

        Assert.Equal("attribute.position-in-text: Notiz", Describe(watch.Warnings(Here)));
    }

    private static string Found(FormatOptions options, Extent geometry, params (string Column, string Value)[] row)
    {
        var watch = new AttributeWatch(options, new(options, options.ChangesFrame), readsAllRows: true);
        watch.BeginRow("layer");
        Array.ForEach(row, each => watch.Add(Encoding.UTF8.GetBytes(each.Column), Encoding.UTF8.GetBytes(each.Value)));
        if (watch.RowHoldsPosition)
        {
            watch.EndRow(default, geometry);
        }

        return Describe(watch.Warnings(geometry));
    }

    private static string Describe(List<Diagnostic> warnings) =>
        string.Join("; ", warnings.Select(warning => $"{warning.Code}: {warning.Text.In(Language.English).Split(": ")[1].Split(". ")[0]}"));
}
