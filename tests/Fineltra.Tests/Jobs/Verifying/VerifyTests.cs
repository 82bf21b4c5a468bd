using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using CsCheck;
using Fineltra.Geometry;

namespace Fineltra.Tests.Jobs.Verifying;

/// <summary>What <c>verify</c> does in any format, shown on lists and GeoJSON.</summary>
public sealed class VerifyTests : RunTest
{
    private const string Three = "A;2762500.000;1190200.000;601.20\nB;2762600.000;1190300.000;602.30\nC;2762550.000;1190250.000;603.40\n";

    [Fact]
    public void A_true_result_passes_with_no_remark_and_says_what_was_compared()
    {
        Move(Three).Succeeded();
        Outcome outcome = Verify("in.csv", "out.csv").Succeeded();
        Assert.Equal("", outcome.Errors);
        Assert.StartsWith("Verified", outcome.Output);
        Assert.Contains("3 compared", outcome.Output);
    }

    [Theory]
    [InlineData("2762500.197;1190199.147", true)]
    [InlineData("2762500.196;1190199.147", false)]
    [InlineData("2762500.197;1190199.146", false)]
    [InlineData("2762500.1966;1190199.1467", true)]
    [InlineData("2762500.1970;1190199.1470", false)]
    [InlineData("2762500.20;1190199.15", false)]
    public void A_coordinate_must_be_the_nearest_that_the_result_can_store_and_millimetres_at_least(string written, bool isRight)
    {
        Files.Write("in.csv", Inside);
        Files.Write("out.csv", $"A;{written}\n");
        Assert.Equal(isRight ? [] : ["verify.misplaced"], Errors("in.csv", "out.csv"));
    }

    [Fact]
    public void A_result_rounded_more_coarsely_passes_with_the_decimals_of_its_run()
    {
        Move(Three, "--decimals", "1").Succeeded();
        Assert.Contains("verify.misplaced", Errors("in.csv", "out.csv"));
        Assert.Empty(Errors("in.csv", "out.csv", "--decimals", "1"));
    }

    [Fact]
    public void In_an_unrounded_format_one_coordinate_rounded_among_exact_ones_is_found_even_if_it_comes_first()
    {
        Files.Write("in.geojson", Line("[2762500,1190200],[2762600,1190300]"));
        MoveFile("in.geojson", "exact.geojson").Succeeded();
        MoveFile("in.geojson", "rounded.geojson", "--decimals", "3").Succeeded();
        Assert.Empty(Errors("in.geojson", "exact.geojson"));
        Assert.Empty(Errors("in.geojson", "rounded.geojson"));

        Files.Write("mixed.geojson", Line($"[2762500.197,1190199.147],{JsonElement.Parse(Files.Read("exact.geojson")).GetProperty("coordinates")[1]}"));
        Assert.Equal(["verify.misplaced"], Errors("in.geojson", "mixed.geojson"));
    }

    [Fact]
    public void A_value_that_has_lost_a_zero_at_its_end_gets_a_warning_since_it_may_be_a_parcel_number()
    {
        Files.Write("in.csv", "Nr;E;N;Parzelle\nA;2762500.000;1190200.000;12.10\nB;2762600.000;1190300.000;12.20\n");
        MoveFile("in.csv", "out.csv").Succeeded();
        Files.Write("saved.csv", Files.Read("out.csv").Replace(";12.10", ";12.1").Replace(";12.20", ";12.2"));
        string said = Verify("in.csv", "saved.csv").Succeeded().Errors;
        Assert.Contains("warning [verify.other-zeros]", said);
        Assert.Contains("\"Parzelle\" was \"12.10\" and is \"12.1\". It has changed in 2 objects", said);
    }

    [Fact]
    public void Each_accident_is_called_by_its_name()
    {
        Move(Three).Succeeded();
        MoveFile("out.csv", "twice.csv", "--again").Succeeded();
        MoveFile("in.csv", "back.csv", "--inverse").Succeeded();
        MoveFile("in.csv", "other.csv", "--before", "translation:0.05,0").Succeeded();
        Assert.Equal(["verify.layer-not-moved", "verify.not-moved"], Errors("in.csv", "in.csv").Distinct());
        Assert.Equal(["verify.layer-moved-twice", "verify.moved-twice"], Errors("in.csv", "twice.csv").Distinct());
        Assert.Equal(["verify.layer-wrong-way", "verify.wrong-way"], Errors("in.csv", "back.csv").Distinct());
        Assert.Equal(["verify.layer-wrong-way", "verify.wrong-way"], Errors("out.csv", "in.csv").Distinct());
        Assert.Equal(["verify.another-mesh", "verify.misplaced"], Errors("in.csv", "other.csv").Distinct());
        Assert.Empty(Errors("in.csv", "back.csv", "--inverse"));
        Assert.Empty(Errors("in.csv", "other.csv", "--before", "translation:0.05,0"));
    }

    [Fact]
    public void A_difference_is_named_by_file_line_object_and_place()
    {
        Move(Three).Succeeded();
        Files.Write("out.csv", Files.Read("out.csv").Replace("2762500.197", "2762500.192").Replace("603.40", "603.45"));
        Outcome outcome = Verify("in.csv", "out.csv");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("out.csv, line 1, object A: This coordinate is 2762500.1920 1190199.1470 and belongs at 2762500.1966 1190199.1467", outcome.Errors);
        Assert.Matches("out.csv, line 3, object C: The value .* was \"603.4\" and is \"603.45\"", outcome.Errors);
        Assert.Contains("1 of 3 wrong", outcome.Output);
    }

    [Fact]
    public void Another_order_and_another_formatting_are_notes()
    {
        Move(Three).Succeeded();
        Files.Write("turned.csv", string.Join('\n', File.ReadAllLines(Files["out.csv"]).Reverse()));
        Files.Write("commas.csv", Files.Read("out.csv").Replace(';', ',').Replace("\n", "0\r\n"));
        Assert.StartsWith("note [verify.order]", Verify("in.csv", "turned.csv").Succeeded().Errors);
        Assert.StartsWith("note [verify.formatting]", Verify("in.csv", "commas.csv").Succeeded().Errors);
    }

    [Fact]
    public void Coordinates_that_changed_places_between_two_objects_fail()
    {
        Move(Three).Succeeded();
        Files.Write("out.csv", Files.Read("out.csv").Replace("A;", "X;").Replace("B;", "A;").Replace("X;", "B;"));
        Assert.Contains("verify.value-changed", Errors("in.csv", "out.csv"));
    }

    [Fact]
    public void One_fault_among_shuffled_rows_is_the_only_one_named()
    {
        Gen.Select(Gen.Int, Gen.Int[0, 4]).Check(25, each =>
        {
            var random = new Random(each.Item1);
            Move(string.Concat(Enumerable.Range(0, 40).Select(i => $"P{i};{Text(Scattered(random))};{i % 3}\n")), "--overwrite").Succeeded();
            List<string> rows = [.. File.ReadAllLines(Files["out.csv"])];
            int row = random.Next(rows.Count);
            string[] fields = rows[row].Split(';');
            rows.RemoveAt(row);
            rows.AddRange(each.Item2 switch
            {
                0 => [],
                1 => [string.Join(';', fields), string.Join(';', fields)],
                2 => [$"{fields[0]};{fields[1]};{fields[2]};7"],
                3 => [$"{fields[0]};{fields[1][..^1]}{(fields[1][^1] - '0' + 5) % 10};{fields[2]};{fields[3]}"],
                _ => [string.Join(';', fields)],
            });
            Files.Write("out.csv", string.Join('\n', rows.OrderBy(_ => random.Next())));
            string[][] expected = [["verify.object-lost"], ["verify.object-added"], ["verify.value-changed"], ["verify.misplaced"], []];
            Assert.Equal(expected[each.Item2], Errors("in.csv", "out.csv"));
        });
    }

    [Fact]
    public void Any_chain_passes_with_vertices_on_edges_and_control_points_and_fails_without_its_second_mesh()
    {
        Gen.Int.Check(15, seed =>
        {
            var mesh = MeshBuilder.Random(seed);
            Files.Write("mesh.dat", mesh.Dat());
            Files.Write("second.dat", MeshBuilder.Wavy(new(2_599_000, 1_199_000, 2_602_000, 1_202_000)).Dat());
            IEnumerable<Position> points = mesh.Triangles.Select(mesh.SourceOf)
                .SelectMany(triangle => (Position[])[triangle.A, (triangle.A + triangle.B) * 0.5, triangle.Centre]);
            Move(string.Concat(points.Select(point => Text(point) + "\n")), "--mesh", Files["second.dat"], "--overwrite", "--again").Succeeded();
            Assert.Empty(Errors("in.csv", "out.csv", "--mesh", Files["second.dat"]));
            Assert.Contains("verify.another-mesh", Errors("in.csv", "out.csv"));
        });
    }

    [Fact]
    public void A_point_outside_a_moving_border_passes_only_with_the_option_of_its_run()
    {
        Move(Inside + "B;2762000.000;1190000.000\n", "--outside", "keep").Succeeded();
        Assert.Equal(["verify.outside"], Errors("in.csv", "out.csv"));
        Assert.Empty(Errors("in.csv", "out.csv", "--outside", "keep"));
    }

    [Fact]
    public void Data_that_the_mesh_does_not_touch_prove_nothing()
    {
        Files.Write("in.csv", "B;2762000.000;1190000.000\n");
        Assert.Equal(["verify.nothing-inside"], Errors("in.csv", "in.csv", "--outside", "keep"));
    }

    [Fact]
    public void A_converted_file_is_refused()
    {
        Files.Write("in.csv", Inside);
        Files.Write("out.geojson", Line("[2762500.197,1190199.147],[2762500.197,1190199.147]"));
        Verify("in.csv", "out.geojson").Refused("verify.another-format");
    }

    [Fact]
    public void A_mass_of_differences_is_counted_whole_and_shown_short()
    {
        var random = new Random(1);
        Files.Write("in.csv", string.Concat(Enumerable.Range(0, 20_000).Select(i => $"P{i};{Text(Scattered(random))}\n")));
        Assert.InRange(Verify("in.csv", "in.csv").Errors.Split('\n').Length, 10, 30);
        JsonElement json = Verify("in.csv", "in.csv", "--json").Json();
        Assert.Equal((false, 20_000), (json.GetProperty("ok").GetBoolean(), json.GetProperty("wrongCoordinates").GetInt32()));
    }

    [Fact]
    public void In_a_delivery_every_file_is_accounted_for()
    {
        Files.Write("in/a/points.csv", Three);
        Files.Write("in/more.csv", Inside);
        Files.Write("in/letter.pdf", "%PDF");
        Files.Write("in/plan.dwg", [1, 0, 2]);
        ZipFile.CreateFromDirectory(Files["in/a"], Files["in/inner.zip"]);
        MoveFile("in", "out", "--leave", "*.dwg").Succeeded();
        ZipFile.CreateFromDirectory(Files["out"], Files["out.zip"]);
        Assert.Empty(Errors("in", "out", "--leave", "*.dwg"));
        Assert.Empty(Errors("in", "out.zip", "--leave", "*.dwg"));
        Assert.Equal(["delivery.unknown-file"], Errors("in", "out"));

        File.Copy(Files["in/inner.zip"], Files["out/inner.zip"], overwrite: true);
        File.Move(Files["out/more.csv"], Files["out/other.csv"]);
        Files.Write("out/letter.pdf", "%PDF-1");
        Files.Write("out/plan.dwg", [1, 0, 3]);
        Files.Write("out/report.html", "<p>");
        Assert.Equal(
            ["verify.file-added", "verify.file-changed", "verify.file-lost", "verify.layer-not-moved", "verify.not-moved"],
            Errors("in", "out", "--leave", "*.dwg").Distinct().Order());
        Assert.Equal(2, Errors("in", "out", "--leave", "*.dwg").Count(code => code == "verify.file-changed"));
    }

    [Fact]
    public void A_densified_result_passes_only_with_the_option()
    {
        Files.Write("in.geojson", Line("[2762500,1190200],[2762600,1190500]"));
        MoveFile("in.geojson", "out.geojson", "--densify").Succeeded();
        Assert.Equal(["verify.vertex-added"], Errors("in.geojson", "out.geojson"));
        Assert.Equal("", Verify("in.geojson", "out.geojson", "--densify").Succeeded().Errors);
    }

    [Fact]
    public void A_box_that_was_wrong_before_does_not_hide_one_that_is_wrong_now()
    {
        const string Both = """
            {"type":"FeatureCollection","features":[
            {"type":"Feature","id":1,"bbox":[2762400,1190200,2762400,1190200],"geometry":{"type":"Point","coordinates":[2762500,1190200]}},
            {"type":"Feature","id":2,"bbox":[2762500,1190200,2762500,1190200],"geometry":{"type":"Point","coordinates":[2762500,1190200]}}]}
            """;
        Files.Write("in.geojson", Both);
        Files.Write("out.geojson", Both.Replace("[2762500,1190200]", "[2762500.197,1190199.147]"));
        Assert.Contains("object 2", Verify("in.geojson", "out.geojson").Refused("verify.stale"));
    }

    [Fact]
    public void An_object_in_another_basket_fails()
    {
        const string Point = """<M.T.P TID="1"><G><COORD><C1>2762500.000</C1><C2>1190200.000</C2></COORD></G></M.T.P>""";
        Files.Write("in.xtf", Transfer(Point, ""));
        Files.Write("out.xtf", Transfer("", Point.Replace("2762500.000", "2762500.197").Replace("1190200.000", "1190199.147")));
        Assert.Equal(["verify.value-changed"], Errors("in.xtf", "out.xtf"));

        static string Transfer(string first, string second) => $"""
            <TRANSFER xmlns="http://www.interlis.ch/INTERLIS2.3">
            <DATASECTION><M.T BID="a">{first}</M.T><M.T BID="b">{second}</M.T></DATASECTION></TRANSFER>
            """;
    }

    [Theory]
    [NeedsRealData]
    [InlineData("reframe_lv03_to_lv95.csv")]
    [InlineData("reframe_lv95_to_lv03.csv", "--inverse")]
    public void The_results_of_REFRAME_pass(string name, params string[] options)
    {
        string[][] rows = [.. File.ReadLines(RealData.PathOf("reference/" + name)).Skip(1).Select(line => line.Split(','))];
        Files.Write("in.csv", string.Concat(rows.Select(row => $"{row[1]};{row[2]}\n")));
        Files.Write("out.csv", string.Concat(rows.Select(row => $"{row[3]};{row[4]}\n")));
        Outcome outcome = Tool.Run(["verify", "--mesh", RealData.PathOf("meshes/CHENyx06.bin"), Files["in.csv"], Files["out.csv"], "--json", .. options]);
        Assert.Equal(rows.Length, outcome.Succeeded().Json().GetProperty("coordinates").GetInt32());
    }

    [Theory]
    [InlineData("", "", true, false)]
    [InlineData("Nr;E;N\n", "Nr;E;N\n", true, false)]
    [InlineData("Nr;E;N\n", "Nr;N;E\n", false, false)]
    [InlineData("Nr;Y;X\n", "Nr;E;N\n", true, false)]
    [InlineData("Nr;Y;X\n", "Nr;E;N\n", false, true)]
    [InlineData("Nr;E;N\n", "Nr;N;E\n", true, true)]
    public void East_and_north_of_a_list_change_places_only_with_their_titles(string titles, string newTitles, bool northFirst, bool isRight)
    {
        Files.Write("in.csv", titles + Inside);
        Files.Write("out.csv", newTitles + (northFirst ? "A;1190199.147;2762500.197\n" : InsideMoved));
        Assert.Equal(isRight ? [] : ["verify.axes-swapped"], Errors("in.csv", "out.csv"));
    }

    [Fact]
    [NeedsJudge]
    public void A_number_that_another_program_gives_each_row_is_one_note_with_a_count()
    {
        Convert("in.gpkg");
        MoveFile("in.gpkg", "out.gpkg").Succeeded();
        ExternalProgram.Output("ogrinfo", [Files["out.gpkg"], "-sql", "UPDATE points SET fid = fid + 10"]);
        string note = Assert.Single(Verify("in.gpkg", "out.gpkg").Succeeded().Errors.Split('\n'), line => line.Contains("[verify.label-changed]"));
        Assert.Contains("\"fid\" was \"1\" and is \"11\". It is no part of the data. It has changed in 3 objects", note);
    }

    [Fact]
    [NeedsJudge]
    public void A_coordinate_system_in_other_words_is_a_warning_and_one_with_another_parameter_fails()
    {
        Convert("in.shp");
        MoveFile("in.shp", "out.shp").Succeeded();
        Assert.Equal("", Verify("in.shp", "out.shp").Succeeded().Errors);
        Files.Write("out.prj", Files.Read("out.prj").Replace("Bessel_1841", "Bessel"));
        Assert.Contains("warning [verify.crs-rewritten]", Verify("in.shp", "out.shp").Succeeded().Errors);
        Files.Write("out.prj", Files.Read("out.prj").Replace("46.95", "47.95"));
        Assert.Contains("47.95", Verify("in.shp", "out.shp").Refused("verify.crs-wrong"));
    }

    [Theory]
    [NeedsJudge]
    [InlineData("out.dbf", 0)]
    [InlineData("out.shx", 11)]
    public void A_zero_byte_before_a_value_and_another_type_in_the_index_of_a_Shapefile_fail(string name, byte value)
    {
        Convert("in.shp");
        MoveFile("in.shp", "out.shp").Succeeded();
        byte[] bytes = File.ReadAllBytes(Files[name]);
        bytes[name == "out.shx" ? 32 : bytes.AsSpan().IndexOf(" 601.2"u8)] = value;
        File.WriteAllBytes(Files[name], bytes);
        Assert.Equal(["verify.value-changed"], Errors("in.shp", "out.shp"));
    }

    [Theory]
    [InlineData("DM01AVCH24D", true)]
    [InlineData("DM01AVCH24LV95D", false)]
    public void The_warning_of_a_model_of_the_old_frame_comes_only_if_the_result_still_names_it(string model, bool warns)
    {
        Files.Write("mesh.dat", MeshBuilder.Grid(new(600_000, 200_000, 601_000, 201_000), 1, point => point + new Position(2_000_001, 1_000_002)).Dat());
        Files.Write("in.itf", Transfer("DM01AVCH24D", "600100.000 200100.000"));
        Files.Write("out.itf", Transfer(model, "2600101.000 1200102.000"));
        Assert.Equal(warns, Verify("in.itf", "out.itf").Succeeded().Errors.Contains("[interlis.stale-model]"));

        static string Transfer(string name, string point) => $"SCNT\n////\nMTID a\nMODL {name}\nTOPI T\nTABL P\nOBJE 1 {point}\nETAB\nETOP\nEMOD\nENDE\n";
    }

    [Theory]
    [NeedsJudge]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_coordinate_that_is_no_number_is_misplaced_in_JSON_too(double east)
    {
        const int FirstEast = 112;
        Convert("in.shp");
        MoveFile("in.shp", "out.shp").Succeeded();
        byte[] bytes = File.ReadAllBytes(Files["out.shp"]);
        BitConverter.GetBytes(east).CopyTo(bytes, FirstEast);
        File.WriteAllBytes(Files["out.shp"], bytes);
        Assert.Contains("verify.misplaced", Errors("in.shp", "out.shp"));
    }

    [Fact]
    [NeedsJudge]
    public async Task A_result_on_a_grid_of_kilometres_fails_at_once()
    {
        Convert("in.gdb");
        ExternalProgram.Output("ogr2ogr", [Files["out.gdb"], Files["in.gdb"], "-lco", "XYSCALE=0.001", "-lco", "XORIGIN=0", "-lco", "YORIGIN=0"]);
        Assert.Contains("verify.misplaced", await Task.Run(() => Errors("in.gdb", "out.gdb")).WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [Theory]
    [NeedsJudge]
    [InlineData("left.gdb", "left.gdb/a000000ff.gdbtable")]
    [InlineData("left.shp", "left.cpg")]
    public void A_data_set_that_is_left_passes_until_it_gets_a_further_file(string left, string further)
    {
        Files.Write("in/list.csv", Three);
        Convert("in/" + left);
        MoveFile("in", "out", "--leave", left).Succeeded();
        Assert.Empty(Errors("in", "out", "--leave", left));

        Files.Write("out/" + further, "UTF-8");
        Assert.Equal(["verify.file-added"], Errors("in", "out", "--leave", left));
        Assert.Contains(Path.GetFileName(further), Verify("in", "out", "--leave", left).Errors);
    }

    [Fact]
    public void A_coordinate_system_that_is_not_Swiss_must_not_get_lost_either()
    {
        const string Crs = """ "crs":{"type":"name","properties":{"name":"EPSG:2393"}}, """;
        Files.Write("mesh.dat", MeshBuilder.Grid(new(3_400_000, 7_000_000, 3_401_000, 7_001_000), 1, point => point + new Position(1, 2)).Dat());
        Files.Write("in.geojson", $$"""{{{Crs}}"type":"Point","coordinates":[3400100,7000100]}""");
        MoveFile("in.geojson", "out.geojson").Succeeded();
        Assert.Empty(Errors("in.geojson", "out.geojson"));

        Files.Write("out.geojson", Files.Read("out.geojson").Replace(Crs, ""));
        Assert.Equal(["verify.crs-lost"], Errors("in.geojson", "out.geojson"));
    }

    private static Position Scattered(Random random) => new(2_762_400 + (200 * random.NextDouble()), 1_190_100 + (300 * random.NextDouble()));

    private static string Text(Position point) => string.Create(CultureInfo.InvariantCulture, $"{point.East:F3};{point.North:F3}");

    private static string Line(string coordinates) => $$"""{"type":"LineString","coordinates":[{{coordinates}}]}""";

    private void Convert(string name) => ExternalProgram.Output("ogr2ogr",
    [
        Files[name], Files.Write("points.csv", "Nr;E;N;H\n" + Three), "-a_srs", "EPSG:2056",
        "-oo", "X_POSSIBLE_NAMES=E", "-oo", "Y_POSSIBLE_NAMES=N", "-oo", "KEEP_GEOM_COLUMNS=NO", "-oo", "AUTODETECT_TYPE=YES",
    ]);

    private Outcome Verify(string before, string after, params string[] options) =>
        Tool.Run(["verify", "--mesh", Files["mesh.dat"], Files[before], Files[after], .. options]);

    private string[] Errors(string before, string after, params string[] options)
    {
        Outcome outcome = Verify(before, after, ["--json", .. options]);
        string[] codes = [.. outcome.Json().GetProperty("diagnostics").EnumerateArray()
            .Where(found => found.GetProperty("severity").ValueEquals("error")).Select(found => found.GetProperty("code").GetString()!)];
        Assert.Equal(codes.Length == 0 ? 0 : 1, outcome.ExitCode);
        return codes;
    }
}
