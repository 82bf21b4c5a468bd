using System.Text;
using System.Text.Json;
using Fineltra.Geometry;
using Fineltra.Tests.Jobs;

namespace Fineltra.Tests.Formats.Attributes;

/// <summary>Each format shows its attributes to the watch, in <c>transform</c> and in <c>verify</c>.</summary>
public sealed class LeftBehindTests : RunTest
{
    private const string Columns = "attribute.position-columns", InText = "attribute.position-in-text";
    private const string Header = "WKT,nr,kosten,ost,nord,notiz\n", Point = "POINT (2762500 1190200)";

    public static TheoryData<string, string, string?> GisFormats =>
        new() { { "OpenFileGDB", "gdb", "wells" }, { "GPKG", "gpkg", "wells" }, { "ESRI Shapefile", "shp", "in" }, { "GeoJSON", "geojson", null } };

    [Theory]
    [NeedsJudge]
    [MemberData(nameof(GisFormats))]
    public void Columns_and_texts_are_named_with_their_layer(string driver, string extension, string? layer)
    {
        Convert(driver, extension, $"{Header}{Point},1,650000,,,leer\n{Point},2,720000,2762501.5,1190201,Ersatz bei 2'762'510 / 1'190'210\n");
        AssertNamed(extension, (Columns, layer, "ost/nord"), (InText, layer, "notiz"));
    }

    [Theory]
    [NeedsJudge]
    [MemberData(nameof(GisFormats))]
    public void Ordinary_attributes_get_no_warning(string driver, string extension, string? _)
    {
        Convert(driver, extension, $"{Header}{Point},612345,2650000,1210000,20240501,Tel. 081 257 24 32\n");
        AssertNamed(extension);
    }

    [Theory]
    [NeedsJudge]
    [MemberData(nameof(GisFormats))]
    public void Columns_that_only_late_rows_fill_are_found_and_verify_finds_a_single_remark(string driver, string extension, string? layer)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 5_000).Select(row =>
            $"{Point},{row},1,{(row > 4_500 ? "2762501.5,1190201" : ",")},{(row == 4_000 ? "2762510 1190210" : "x")}\n");
        Convert(driver, extension, Header + string.Concat(rows));
        Assert.Contains((Columns, layer, "ost/nord"), Named("transform", extension));
        Assert.Equal([(Columns, layer, "ost/nord"), (InText, layer, "notiz")], Named("verify", extension));
    }

    [Theory]
    [NeedsJudge]
    [InlineData("OpenFileGDB", "gdb")]
    [InlineData("GPKG", "gpkg")]
    public void A_table_with_no_geometry_is_named_and_a_layer_that_is_left_is_not(string driver, string extension)
    {
        Convert(driver, extension, $"{Header}{Point},1,1,,,x\n");
        Convert(driver, extension, "nr,a,b,form\n1,1190201,2762501,\"LINESTRING (2762500 1190200,2762510 1190210)\"\n", "-update", "-nln", "plain", "-nlt", "NONE");
        Convert(driver, extension, $"{Header}{Point},1,1,2762500,1190200,x\n", "-update", "-nln", "archive");
        Assert.Equal([(Columns, "plain", "b/a"), (InText, "plain", "form")], Named("transform", extension, "--leave", "archive"));
    }

    [Fact]
    [NeedsJudge]
    public void A_number_with_an_exponent_in_a_Shapefile_counts()
    {
        Convert("ESRI Shapefile", "shp", $"{Header}{Point},1,1,2762501.5,1190201.5,x\n");
        string table = Encoding.Latin1.GetString(File.ReadAllBytes(Files["in.dbf"]));
        Assert.Contains("2762501.500000000000000", table);
        Files.Write("in.dbf", Encoding.Latin1.GetBytes(table.Replace("2762501.500000000000000", "2.7625015000000000e+006")));
        AssertNamed("shp", (Columns, "in", "ost/nord"));
    }

    [Fact]
    public void An_array_in_the_properties_of_a_GeoJSON_is_named_once()
    {
        Files.Write("in.geojson", """
            {"type":"Feature","properties":{"label":{"at":[2762502,1190202]}},"geometry":{"type":"Point","coordinates":[2762500,1190200]}}
            """);
        AssertNamed("geojson", (Columns, null, "at"));
    }

    [Fact]
    public void Columns_of_an_ITF_that_are_no_neighbours_are_named_and_those_that_move_are_not()
    {
        Files.Write("in.itf", """
            SCNT
            ////
            MTID I
            MODL M
            TOPI Netz
            TABL Schacht
            OBJE 1 2762500.000 1190200.000 @
            OBJE 2 2762510.000 1190210.000 alt_2762400/1190100
            ETAB
            TABL Leitung
            OBJE 3 1190205.000 PE 2762505.000
            STPT 2762500.000 1190200.000
            LIPT 2762510.000 1190210.000
            ELIN
            ETAB
            ETOP
            EMOD
            ENDE

            """);
        AssertNamed("itf", (InText, "Netz.Schacht", "4"), (Columns, "Netz.Leitung", "4/2"));
    }

    [Fact]
    public void Attributes_of_an_XTF_are_named_without_their_prefix_and_its_header_is_no_object()
    {
        Files.Write("in.xtf", """
            <ili:transfer xmlns:ili="http://www.interlis.ch/xtf/2.4/INTERLIS" xmlns:geom="http://www.interlis.ch/geometry/1.0" xmlns:m="http://www.interlis.ch/xtf/2.4/M">
            <ili:headersection><ili:models><ili:model>M</ili:model></ili:models><ili:comment>um 2762500 1190200</ili:comment></ili:headersection>
            <ili:datasection><m:Netz ili:bid="b"><m:Schacht ili:tid="1"><m:TextE>2762503</m:TextE>
            <m:Lage><geom:coord><geom:c1>2762500.000</geom:c1><geom:c2>1190200.000</geom:c2></geom:coord></m:Lage>
            <m:TextN>1190203</m:TextN><m:Karte>https://example.org/?center=2762500,1190200&amp;z=9</m:Karte></m:Schacht></m:Netz></ili:datasection></ili:transfer>
            """);
        AssertNamed("xtf", (Columns, "Netz.Schacht", "TextE/TextN"), (InText, "Netz.Schacht", "Karte"));
    }

    [Fact]
    public void The_attributes_of_a_block_two_lines_of_text_and_extended_data_of_a_drawing_are_named()
    {
        const string At = "10=2762500.0 20=1190200.0";
        string words = $"0=SECTION 2=BLOCKS 0=BLOCK 2=P 10=0 20=0 0=ENDBLK 0=ENDSEC 0=SECTION 2=ENTITIES "
            + $"0=INSERT 8=Punkte 66=1 2=P {At} 0=ATTRIB 8=Punkte {At} 1=2762500.00 2=OST 0=ATTRIB 8=Punkte {At} 1=1190200.00 2=NORD 0=SEQEND 8=Punkte "
            + $"0=TEXT 8=Namen {At} 1=Oberdorf 0=TEXT 8=Kreuze {At} 1=Y:2762500 0=TEXT 8=Kreuze {At} 1=X:1190200 "
            + $"0=POINT 8=Rohre {At} 1001=WERK 1000=2762501/1190201 0=ENDSEC 0=EOF ";
        Files.Write("in.dxf", words.Replace('=', '\n').Replace(' ', '\n'));
        AssertNamed("dxf", (Columns, "Punkte", "OST/NORD"), (Columns, "Kreuze", "TEXT"), (InText, "Rohre", "WERK"));
    }

    [Fact]
    public void The_extra_bytes_of_a_point_cloud_are_named()
    {
        var builder = new LasBuilder { ExtraBytes = 13, Records = [new("LASF_Spec", 4, [.. Described("echo", 1), .. Described("sx", 10), .. Described("sy", 6, 0.5)])] };
        byte[] cloud = builder.Bytes([new Position(2_762_500, 1_190_200)]);
        BitConverter.GetBytes(2_762_520.0).CopyTo(cloud, cloud.Length - 12);
        BitConverter.GetBytes(2 * 1_190_220).CopyTo(cloud, cloud.Length - 4);
        Files.Write("in.las", cloud);
        AssertNamed("las", (Columns, null, "sx/sy"));

        static byte[] Described(string name, byte type, double scale = 0) =>
            [0, 0, type, (byte)(scale == 0 ? 0 : 8), .. Encoding.ASCII.GetBytes(name.PadRight(108, '\0')), .. BitConverter.GetBytes(scale), .. new byte[72]];
    }

    [Fact]
    [NeedsJudge]
    public void A_corner_in_the_description_of_a_raster_is_named()
    {
        ExternalProgram.Output("gdal_create",
        [
            "-outsize", "8", "8", "-a_srs", "EPSG:2056", "-a_ullr", "2762500", "1190208", "2762508", "1190200", "-a_nodata", "0", "-burn", "1",
            "-mo", "TIFFTAG_IMAGEDESCRIPTION=Ecke 2762500 / 1190208", Files["in.tif"],
        ]);
        AssertNamed("tif", (InText, null, "TIFF tag 270"));
    }

    private void Convert(string driver, string extension, string table, params string[] options) => ExternalProgram.Output("ogr2ogr",
    [
        "-f", driver, "-a_srs", "EPSG:2056", "-oo", "AUTODETECT_TYPE=YES", "-oo", "KEEP_GEOM_COLUMNS=NO", "-oo", "EMPTY_STRING_AS_NULL=YES",
        .. options.Contains("-nlt") ? [] : (string[])["-nlt", "POINT"], .. options, Files[$"in.{extension}"], Files.Write("wells.csv", table),
    ]);

    private void AssertNamed(string extension, params (string, string?, string)[] expected)
    {
        Assert.Equal(expected, Named("transform", extension));
        Assert.Equal(expected, Named("verify", extension));
    }

    private (string Code, string? Layer, string Columns)[] Named(string command, string extension, params string[] options) =>
    [
        .. Tool.Run([command, "--json", "--mesh", Files["mesh.dat"], Files[$"in.{extension}"], Files[$"out.{extension}"], .. options]).Succeeded()
            .Json().GetProperty("diagnostics").EnumerateArray().Where(found => Text(found, "code")!.StartsWith("attribute.", StringComparison.Ordinal))
            .Select(found => (Text(found, "code")!, Text(found, "layer"), Text(found, "message")!.Split(": ")[1].Split(". ")[0])),
    ];

    private static string? Text(JsonElement diagnostic, string name) => diagnostic.TryGetProperty(name, out JsonElement value) ? value.GetString() : null;
}
