using System.Text.RegularExpressions;
using Fineltra.Geometry;
using Fineltra.Tests.Formats.Interlis2;
using Fineltra.Tests.Formats.Shapefile;
using Fineltra.Tests.Jobs;

namespace Fineltra.Tests.Formats.Interlis;

public sealed class LeaveTests : RunTest
{
    /// <summary>Zone is an AREA with a SURFACE beside it. Zone_Label and Zone_Path only have names like its tables of lines.</summary>
    private static readonly (string Layer, string Rows)[] Tables =
    [
        ("Marks.Pillar", "OBJE 1 A 2762500.0 1190200.0 612.5"),
        ("Marks.PillarPos", "OBJE 2 1 2762501.000 1190201.000"),
        ("Land.Zone_Extent", $"OBJE 3\n{Line(3)}"),
        ("Land.Zone", "OBJE 4 2762504.000 1190204.000"),
        ("Land.Zone_Buffer", $"OBJE 5 4\n{Line(5)}"),
        ("Land.Zone_Label", "OBJE 6 4 2762506.000 1190206.000"),
        ("Land.Pipe", $"OBJE 7 steel\n{Line(7)}"),
        ("Land.Zone_Path", $"OBJE 8 4\n{Line(8)}"),
    ];

    public LeaveTests() => Files.Write("mesh.dat", MeshBuilder.Wavy(new(2_762_000, 1_190_000, 2_763_000, 1_191_000)).Dat());

    [Theory]
    [InlineData("Marks.Pillar", "Marks.Pillar")]
    [InlineData("pillar", "Marks.Pillar")]
    [InlineData("Plan.Marks.Pillar", "Marks.Pillar")]
    [InlineData("in.itf:Marks.Pill?r", "Marks.Pillar")]
    [InlineData("Marks", "Marks.Pillar", "Marks.PillarPos")]
    [InlineData("Plan.Marks", "Marks.Pillar", "Marks.PillarPos")]
    [InlineData("Land.Zone", "Land.Zone_Extent", "Land.Zone", "Land.Zone_Buffer")]
    [InlineData("Land.Zone_Extent", "Land.Zone_Extent")]
    public void In_INTERLIS_1_just_the_named_tables_and_those_of_their_lines_stay(string pattern, params string[] left)
    {
        Files.Write("in.itf", Itf());
        string moved = AssertLeaves("itf", pattern, left);
        Assert.Equal(left, Tables.Where(table => moved.Contains(table.Rows)).Select(table => table.Layer));
    }

    [Theory]
    [InlineData("2.2", "Plan.Marks.Pillar", "Marks.Pillar")]
    [InlineData("2.3", "Marks.Pillar", "Marks.Pillar")]
    [InlineData("2.3", "Pillar", "Marks.Pillar")]
    [InlineData("2.3", "Marks", "Marks.Pillar", "Marks.Sight")]
    [InlineData("2.4", "Plan.Marks.Sight", "Marks.Sight")]
    [InlineData("2.4", "in.xtf:sight", "Marks.Sight")]
    [InlineData("2.4", "Plan.Mar*", "Marks.Pillar", "Marks.Sight")]
    public void In_INTERLIS_2_just_the_named_classes_stay(string version, string pattern, params string[] left)
    {
        (string text, (string Layer, string Text)[] objects) = XtfOf(version);
        Files.Write("in.xtf", text);
        string moved = AssertLeaves("xtf", pattern, left);
        Assert.Equal(left, objects.Where(each => moved.Contains(each.Text)).Select(each => each.Layer));
    }

    [Fact]
    public void A_pattern_with_a_models_old_name_fits_the_renamed_result()
    {
        Files.Write("in.xtf", XtfOf("2.3").Text);
        Verdict.PassesResultOf(Files["in.xtf"], Files["out.xtf"], "--mesh", Files["mesh.dat"], "--leave", "Plan.Marks.Sight", "--rename-model", "Plan=New");
        Assert.DoesNotContain("<Plan.", Files.Read("out.xtf"));
    }

    [Fact]
    public void The_rows_that_messages_call_a_table_of_their_own_can_be_left()
    {
        const string Perimeter = "PERI 9 2762509.000 1190209.000";
        Files.Write("in.itf", Itf().Replace("TABL Zone\n", $"TABL Zone\n{Perimeter}\n"));
        string moved = AssertLeaves("itf", "Land.Zone.PERI", ["Land.Zone.PERI"]);
        Assert.Equal((true, false), (moved.Contains(Perimeter), moved.Contains("2762504.000")));
    }

    [Fact]
    public void The_start_of_a_name_is_no_table()
    {
        Files.Write("in.itf", Itf().Replace("TABL Pipe", "TABL Pipe_Axis"));
        Assert.Contains("warning [option.leaves-nothing]", MoveFile("in.itf", "out.itf", "--leave", "Land.Pipe").Succeeded().Errors);
        Assert.DoesNotContain(Line(7), Files.Read("out.itf"));
    }

    [Theory]
    [InlineData("itf", "Marks")]
    [InlineData("xtf", "Marks")]
    [InlineData("dxf", "Frame")]
    public void A_change_of_frame_warns_that_what_is_left_is_in_the_old_one(string format, string pattern)
    {
        Files.Write("mesh.dat", MeshBuilder.Wavy(new(2_762_000, 1_190_000, 2_763_000, 1_191_000), Switzerland.FrameOffset * -1).Dat());
        Files.Write("in", format switch
        {
            "itf" => Itf(),
            "xtf" => XtfOf("2.3").Text,
            _ => "0 SECTION 2 ENTITIES 0 POINT 8 Frame 10 2762500.0 20 1190200.0 0 POINT 8 Land 10 2762501.0 20 1190201.0 0 ENDSEC 0 EOF ".Replace(' ', '\n'),
        });

        Assert.Matches($@"warning \[crs.two-frames\] .* stay in LV95.*{pattern}", MoveFile("in", "out", "--leave", pattern).Succeeded().Errors);
        Assert.DoesNotContain("two-frames", MoveFile("in", "all").Succeeded().Errors);
    }

    private static string Line(int number) =>
        $"STPT 276210{number}.5 1190100.5\nLIPT 276280{number}.5 1190800.5\nARCP 2762850.5 1190820.5\nLIPT 2762900.5 1190800.5\nELIN";

    private static string Itf() => "SCNT\n////\nMTID INTERLIS1\nMODL Plan\n" + string.Concat(Tables.GroupBy(table => table.Layer.Split('.')[0]).Select(topic =>
        $"TOPI {topic.Key}\n{string.Concat(topic.Select(table => $"TABL {table.Layer.Split('.')[1]}\n{table.Rows}\nETAB\n"))}ETOP\n")) + "EMOD\nENDE\n";

    private static (string Text, (string Layer, string Text)[] Objects) XtfOf(string version)
    {
        string line = "<POLYLINE><COORD><C1>2762100.5</C1><C2>1190100.5</C2></COORD><COORD><C1>2762800.5</C1><C2>1190800.5</C2><C3>600</C3></COORD>"
            + "<ARC><C1>2762900.5</C1><C2>1190800.5</C2><A1>2762850.5</A1><A2>1190820.5</A2><R>72.5</R></ARC></POLYLINE>";
        (string Layer, string Text)[] objects =
        [
            ("Marks.Pillar", Object("Marks", "Pillar", "<COORD><C1>2762500.0</C1><C2>1190200.0</C2></COORD>")),
            ("Marks.Sight", Object("Marks", "Sight", line)),
            ("Land.Pipe", Object("Land", "Pipe", line)),
        ];
        string baskets = string.Concat(objects.GroupBy(each => each.Layer.Split('.')[0]).Select(
            topic => Element(topic.Key, $"Plan.{topic.Key}", "BID", string.Concat(topic.Select(each => each.Text)))));
        string frame = version == "2.4" ? Xtf.Of24("") : Xtf.Of23("").Replace("2.3", version);
        return (Regex.Replace(frame, "(?s)(?<=datasection>).*(?=</(ili:)?datasection)", baskets, RegexOptions.IgnoreCase), objects);

        string Object(string topic, string name, string geometry) => Element(name, $"Plan.{topic}.{name}", "TID",
            $"<Shape>{(version == "2.4" ? geometry.ToLowerInvariant().Replace("<", "<g:").Replace("<g:/", "</g:") : geometry)}</Shape>");

        string Element(string name, string qualified, string id, string content) => version == "2.4"
            ? $"<{name} ili:{id.ToLowerInvariant()}='{name}'>{content}</{name}>\n"
            : $"<{qualified} {id}='{name}'>{content}</{qualified}>\n";
    }

    /// <summary>With the options that touch even what does not move. Returns the result.</summary>
    private string AssertLeaves(string format, string pattern, string[] left)
    {
        (string input, string output) = ("in." + format, "out." + format);
        string[] options = ["--decimals", "4", "--densify"], mesh = ["--mesh", Files["mesh.dat"], .. options];
        Outcome run = MoveFile(input, output, [.. options, "--leave", pattern]).Succeeded();
        Assert.DoesNotContain("warning", run.Errors);
        Assert.Equal(left, Regex.Matches(run.Output, $@"{input}, (\S+)").Select(match => match.Groups[1].Value));
        Assert.All(left, layer => Assert.Contains($"{layer}\"", Files.Read(output + ".fineltra.json")));

        Verdict.Passes([.. mesh, Files[input], Files[output], "--leave", pattern]);
        Assert.Equal(1, Tool.Run(["verify", .. mesh, Files[input], Files[output]]).ExitCode);
        MoveFile(input, "all", options).Succeeded();
        Assert.Equal(1, Tool.Run(["verify", .. mesh, Files[input], Files["all"], "--leave", pattern]).ExitCode);

        // One digit of what is left: a point, or the end of a line's straight.
        string moved = Files.Read(output), changed = Regex.Replace(moved, @"(?<=11902\d\d\.0(00)?|1190800\.5)(?!\d)", "1");
        Verdict.Fails("verify.value-changed", [.. mesh, Files[input], Files.Write("changed", changed), "--leave", pattern]);
        return moved;
    }
}
