using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsCheck;
using Fineltra.Formats.GeoJson;
using Fineltra.Formats.Interlis1;
using Fineltra.Formats.Interlis2;
using Fineltra.Formats.Lists;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;
using Fineltra.Tests.Formats.Interlis1;
using Fineltra.Tests.Formats.Interlis2;
using static System.FormattableString;

namespace Fineltra.Tests.Formats.Text;

/// <summary>Replacing a value must give what the same walk makes of a file that had the new value to begin with.</summary>
public sealed class TextValueTests : IDisposable
{
    private static readonly FormatOptions OfParcels = TestWalk.Options with { Area = Parcels.Area };

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Any_values_of_any_text_are_replaced_and_no_other_byte() =>
        Gen.Select(Gen.OneOfConst("itf", "xtf23", "xtf24", "geojson"), Gen.OneOfConst(1, 3, 45), Gen.Int[0, 2], Gen.Bool, Gen.Bool, Gen.Int)
            .Check(48, each =>
            {
                (string name, int side, int encoding, bool readsDensified, bool writesDensified, int seed) = each;
                var random = new Random(seed);
                Position[][] rings = Parcels.Rings(side);
                int[] decimals = [.. rings.Select(_ => random.Next(3))];
                int[] before = [.. rings.Select(_ => random.Next(1, 12_000))];
                int[] after = [.. before.Select((old, i) => i == 0 || i == rings.Length - 1 || random.Next(3) == 0 ? random.Next(12_000) : old)];
                string path = Write("before", before);
                List<Feature> parcels = TestWalk.Features(FormatOf(name), path, OfParcels, readsDensified ? new Halver() : null)
                    .FindAll(feature => feature.Positions.Length > 0);
                ValueReplacement[] replacements = [.. parcels.Index().Where(parcel => after[parcel.Index] != before[parcel.Index])
                    .Select(parcel => parcel.Item.With(name == "itf" ? "2" : "Art", after[parcel.Index]))];
                random.Shuffle(replacements);

                Densifier? densifier = writesDensified ? new Halver() : null;
                byte[] expected = Result(FormatOf(name), Write("after", after), [], OfParcels, densifier);
                Assert.Equal(expected, Result(FormatOf(name), path, replacements, OfParcels, densifier));

                string Write(string file, int[] areas)
                {
                    int next = 0;
                    string word = name == "geojson" && seed % 2 == 0 ? "\"Wiese\"" : "Wiese";
                    string text = Regex.Replace(Parcels.As(name, rings), word, _ => areas[next].ToString($"F{decimals[next++]}", CultureInfo.InvariantCulture));
                    return _files.Write(file, (encoding == 2 ? Encoding.Unicode : Encoding.UTF8).GetBytes(encoding == 0 ? text : '\uFEFF' + text));
                }
            });

    [Theory]
    [InlineData("OBJE 1 7 2762500.000 1190200.000 1234", "5", "OBJE 1 7 2762500.250 1190199.500 98765")]
    [InlineData("OBJE 1 1234  2762500.000 1190200.000", "2", "OBJE 1 98765  2762500.250 1190199.500")]
    [InlineData("OBJE 1      1234.0 x", "2", "OBJE 1     98765.0 x")]
    [InlineData("OBJE 1   1234567 x", "2", "OBJE 1     98765 x")]
    [InlineData("OBJE 1  1.0 x", "2", "OBJE 1 98765.0 x")]
    [InlineData("OBJE 1 a \\\r\nCONT b \\\r\nCONT 1234 \\\r\nCONT c", "4", "OBJE 1 a \\\r\nCONT b \\\r\nCONT 98765 \\\r\nCONT c")]
    [InlineData("OBJE 1 1234\\\nCONT c", "2", "OBJE 1 98765\\\nCONT c")]
    [InlineData("OBJE 1 x\nPERI 2 1234", "PERI.2", "OBJE 1 x\nPERI 2 98765")]
    public void A_row_of_an_itf_keeps_its_alignment_and_its_continuation_lines(string row, string column, string expected)
    {
        // A description is free text, whatever its lines look like.
        static string Transfer(string rows) => Itf.With(rows).Replace("SCNT\n", "SCNT\nOBJE 1 2 \\\n");

        Assert.Equal(Transfer(expected), Replaced(new ItfFormat(), Transfer(row), column, 98765));
    }

    [Theory]
    [InlineData("<F>12</F>", "F", "<F>345</F>")]
    [InlineData("<F>\r\n 12 <!-- m2 --></F>", "F", "<F>\r\n 345 <!-- m2 --></F>")]
    [InlineData("<F><![CDATA[12]]></F>", "F", "<F><![CDATA[345]]></F>")]
    [InlineData("<E/><T><Plan.Teil><F>12</F></Plan.Teil><Plan.Teil><F>12</F></Plan.Teil></T>", "T/Teil[2]/F",
        "<E/><T><Plan.Teil><F>12</F></Plan.Teil><Plan.Teil><F>345</F></Plan.Teil></T>")]
    public void Of_an_element_only_the_number_changes(string attributes, string name, string expected) =>
        Assert.Equal(Xtf.Of23(expected), Replaced(new XtfFormat(), Xtf.Of23(attributes), name, 345));

    [Theory]
    [InlineData("\"f\":12", "f", "\"f\":345")]
    [InlineData("\"f\" : 12.0", "f", "\"f\" : 345.0")]
    [InlineData("\"f\":\"12\"", "f", "\"f\":\"345\"")]
    [InlineData("\"n\":null,\"l\":[12,{\"f\":12}],\"f\":12", "l[2]/f", "\"n\":null,\"l\":[12,{\"f\":345}],\"f\":12")]
    public void A_property_keeps_its_json_type(string properties, string name, string expected) =>
        Assert.Equal(FeatureWith(expected), Replaced(new GeoJsonFormat(), FeatureWith(properties), name, 345));

    [Fact]
    public void In_json_only_a_real_number_takes_a_fraction()
    {
        Assert.Equal(FeatureWith("\"f\":3.25"), Replaced(new GeoJsonFormat(), FeatureWith("\"f\":12.5"), "f", 3.25m));
        Assert.Equal("value.does-not-fit", Replacements.RefusalOf(() => Replaced(new GeoJsonFormat(), FeatureWith("\"f\":12"), "f", 3.25m)));
    }

    [Fact]
    public void A_value_may_lie_across_the_end_of_a_chunk()
    {
        int ahead = Xtf.Of23("<T></T><F>").IndexOf("<F>", StringComparison.Ordinal);
        for (int overlap = -2; overlap < 16; overlap++)
        {
            string filler = $"<T>{new string('x', (128 << 10) - ahead - overlap)}</T>";
            Assert.Equal(Xtf.Of23($"{filler}<F>78</F><G>1</G>"), Replaced(new XtfFormat(), Xtf.Of23($"{filler}<F>123456</F><G>1</G>"), "F", 78));
        }
    }

    [Fact]
    public void A_walk_that_starts_over_replaces_each_value_once()
    {
        static string Transfer(int first) =>
            Itf.With(Itf.Rows(6000, i => Invariant($"OBJE {i} {(i == 1 ? first : 5)} 2762500.000{(i == 6000 ? "1" : "")} 1190200.000")));

        Assert.Equal(Itf.Walk(Transfer(12)).Text, Replaced(new ItfFormat(), Transfer(5), "2", 12));
    }

    [Theory]
    [InlineData("itf", "Netz.A")]
    [InlineData("xtf23", "Land.Parcel")]
    [InlineData("xtf24", "Land.Parcel")]
    public void Addresses_are_the_same_in_a_layer_that_is_left(string name, string layer)
    {
        string path = _files.Write("input", Parcels.As(name, Parcels.Rings(2)));
        Dictionary<ValueAddress, string> addressed = TestWalk.Features(FormatOf(name), path, OfParcels).Addressed();

        Assert.Equal(4, addressed.Count);
        Assert.Equal(addressed, TestWalk.Features(FormatOf(name), path, OfParcels, leave: layer).Addressed());
    }

    [Fact]
    public void A_list_has_no_addresses() =>
        Assert.Empty(TestWalk.Features(new ListFormat(), _files.Write("input", Parcels.As("list", Parcels.Rings(2))), OfParcels).Addressed());

    [Theory]
    [InlineData("itf", "2")]
    [InlineData("xtf24", "Art")]
    [InlineData("geojson", "Art")]
    public void A_value_that_has_changed_or_gone_since_it_was_read_is_refused(string name, string column)
    {
        string Write(int side, string area) => _files.Write("input", Parcels.As(name, Parcels.Rings(side)).Replace("Wiese", area));
        ValueReplacement last = TestWalk.Features(FormatOf(name), Write(2, "12"), OfParcels).Last(each => each.Positions.Length > 0).With(column, 14);

        Assert.Equal("value.not-found", Replacements.RefusalOf(() => Result(FormatOf(name), Write(2, "13"), [last], OfParcels)));
        Assert.Equal("value.not-found", Replacements.RefusalOf(() => Result(FormatOf(name), Write(1, "12"), [last], OfParcels)));
    }

    [Fact]
    public void A_coordinate_that_was_read_as_a_value_is_not_overwritten()
    {
        string path = _files.Write("input", Itf.With("OBJE 1 2762500.000 1190200.000"));
        ValueReplacement east = TestWalk.Features(new ItfFormat(), path, leave: "Netz.A")[0].With("2", 5);

        Assert.Equal("value.not-found", Replacements.RefusalOf(() => Result(new ItfFormat(), path, [east])));
    }

    [Fact]
    [NeedsJudge]
    public void Gdal_reads_the_new_properties_with_their_old_types()
    {
        string path = _files.Write("a.geojson", FeatureWith("\"whole\":12,\"real\":12.5,\"text\":\"12\""));
        Feature read = TestWalk.Features(new GeoJsonFormat(), path)[0];
        Result(new GeoJsonFormat(), path, [read.With("whole", 7), read.With("real", 8), read.With("text", 9)]);

        Assert.Matches(
            @"whole \(Integer\) = 7\s+real \(Real\) = 8\s+text \(String\) = 9\s", ExternalProgram.Output("ogrinfo", ["-al", "-q", _files["out/a.geojson"]]));
    }

    [Fact]
    [NeedsRealData]
    [NeedsJudge]
    public void The_parcels_of_Kammersrohr_get_new_areas()
    {
        string path = RealData.PathOf("interlis/dm01_254900_current.itf");
        FormatOptions options = TestWalk.Options with { Area = new(2_610_000, 1_232_000, 2_613_000, 1_236_000) };
        List<Feature> parcels = TestWalk.Features(new ItfFormat(), path, options).FindAll(each => each.Place.Layer == "Liegenschaften.Liegenschaft");
        string plain = Encoding.Latin1.GetString(Result(new ItfFormat(), path, [], options));
        byte[] result = Result(new ItfFormat(), path, [.. parcels.Select(parcel => parcel.With("6", Grown(parcel.Named("6").Text)))], options);

        Assert.Equal(34, parcels.Count);
        string table = Regex.Match(plain, @"TABL Liegenschaft\r?\n(?s:.*?)ETAB").Value;
        Assert.Equal(plain.Replace(table, Regex.Replace(table, @"\d+(?=\r?\n)", area => $"{Grown(area.Value)}")), Encoding.Latin1.GetString(result));
        Assert.Equal(
            parcels.Select(parcel => $"{Grown(parcel.Named("6").Text)}"),
            Ogr.Rows(_files["out/dm01_254900_current.itf"], "Liegenschaften__Liegenschaft").Select(row => row.Split(',')[^1]));
    }

    [Fact]
    [NeedsRealData]
    public void The_parcels_of_a_dmav_delivery_get_new_areas()
    {
        using (ZipArchive zip = ZipFile.OpenRead(RealData.PathOf("interlis/dmav_449.zip")))
        {
            zip.GetEntry("DMAV_Grundstuecke_V1_0.449.xtf")!.ExtractToFile(_files["input"]);
        }

        ValueReplacement[] areas = [.. TestWalk.Features(new XtfFormat(), _files["input"])
            .Where(feature => feature.Values.Any(value => value.Name == "Flaechenmass"))
            .Select(parcel => parcel.With("Flaechenmass", Grown(parcel.Named("Flaechenmass").Text)))];
        string plain = Encoding.UTF8.GetString(Result(new XtfFormat(), _files["input"], []));
        byte[] result = Result(new XtfFormat(), _files["input"], areas);

        Assert.InRange(areas.Length, 1470, 2000);
        Assert.Equal(Regex.Replace(plain, @":Flaechenmass>(\d+)", area => $":Flaechenmass>{Grown(area.Groups[1].Value)}"), Encoding.UTF8.GetString(result));
        Assert.Equal(
            areas.Select(area => area.New),
            XDocument.Load(new MemoryStream(result)).Descendants().Where(element => element.Name.LocalName == "Flaechenmass").Select(area => (decimal)area));
    }

    private static int Grown(string area) => int.Parse(area, CultureInfo.InvariantCulture) + 500;

    private static string FeatureWith(string properties) => $$"""{"type":"Feature","id":12,"properties":{{{properties}}},"geometry":null}""";

    private static Format FormatOf(string name) => name == "itf" ? new ItfFormat() : name == "geojson" ? new GeoJsonFormat() : new XtfFormat();

    private byte[] Result(Format format, string path, ValueReplacement[] replacements, FormatOptions? options = null, Densifier? densifier = null)
    {
        TestWalk.Replacing(_files["out"], format, path, replacements, options, densifier);
        return File.ReadAllBytes(_files["out/" + Path.GetFileName(path)]);
    }

    /// <summary>The text with the first value of that name replaced.</summary>
    private string Replaced(Format format, string text, string name, decimal number)
    {
        string path = _files.Write("input", text);
        Feature first = TestWalk.Features(format, path).First(feature => feature.Values.Any(value => value.Name == name));
        return Encoding.UTF8.GetString(Result(format, path, [first.With(name, number)]));
    }
}
