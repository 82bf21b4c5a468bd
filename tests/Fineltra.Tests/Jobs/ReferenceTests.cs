using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Fineltra.Geometry;

namespace Fineltra.Tests.Jobs;

/// <summary>Whole runs on real data, held against swisstopo, the canton of Solothurn and PROJ. A pattern, not our readers, finds the numbers.</summary>
[NeedsRealData]
public sealed partial class ReferenceTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("bin", "lv03_to_lv95")]
    [InlineData("dat", "lv03_to_lv95")]
    [InlineData("bin", "lv95_to_lv03")]
    [InlineData("dat", "lv95_to_lv03")]
    public void The_results_of_REFRAME_are_met_within_a_micrometre(string form, string direction)
    {
        Move(
            $"meshes/CHENyx06.{form}", RealData.PathOf($"reference/reframe_{direction}.csv"), "out",
            ["--decimals", "9", .. Inverse(direction == "lv95_to_lv03")]);
        double[][] rows = [.. File.ReadLines(_files["out"]).Skip(1).Select(line => line.Split(',')[1..].Select(Parse).ToArray())];
        Assert.Equal(20_824, rows.Length);
        Points.AssertNear(rows.Select(row => new Position(row[2], row[3])), rows.Select(row => new Position(row[0], row[1])), 1e-6);
    }

    [Fact]
    public void The_cadastre_gets_the_cantons_own_coordinates_and_comes_back()
    {
        string input = RealData.PathOf("interlis/dm01_254900_lv03.itf");
        Assert.Contains("--rename-model DM01AVCH24D=DM01AVCH24LV95D", Move("meshes/CHENyx06.bin", input, "lv95").Errors);
        Move("meshes/CHENyx06.bin", _files["lv95"], "back", "--inverse");

        (Position[] before, string rest) = Read(input);
        Assert.Equal(18_195, before.Length);
        Assert.Equal(Read(RealData.PathOf("reference/dm01_254900_lv95.itf")).Points, Read(_files["lv95"]).Points);
        Assert.Equal(rest, Read(_files["lv95"]).Text);
        Points.AssertNear(before, Read(_files["back"]).Points, 0.0010001);
    }

    [Theory]
    [NeedsJudge]
    [InlineData("interlis/dm01_254900_current.itf", "2549_20210515_TST_Kammersrohr", false)]
    [InlineData("interlis/dmav_449_einzelobjekte.xtf", "0449_20210515_TST_Sauge", false)]
    [InlineData("interlis/dmav_449_mixed.xtf", "0449_20210515_TST_Sauge", false)]
    [InlineData("interlis/dmav_449_mixed.xtf", "CHENyx06", true)]
    [InlineData("interlis/naturgefahren.xtf", "CHENyx06", true)]
    [InlineData("interlis/nutzungsplanung_lv03.xtf", "CHENyx06", false)]
    [InlineData("lists/bern_lv03.koo", "CHENyx06", false)]
    [InlineData("lists/gunzgen.koo", "CHENyx06", true)]
    [InlineData("lists/gunzgen_gnss.csv", "CHENyx06", true)]
    [InlineData("lists/gunzgen_gnss_protocol.txt", "CHENyx06", true)]
    [InlineData("lists/gunzgen_control_pairs.csv", "CHENyx06", true, "--columns", "2,3", "--columns", "y_neu,x_neu")]
    public void Real_files_move_as_PROJ_moves_them_and_keep_all_else(string name, string mesh, bool inverse, params string[] options)
    {
        Move($"meshes/{mesh}.dat", RealData.PathOf(name), "out", [.. options, .. Inverse(inverse)]);
        (Position[] before, string rest) = Read(RealData.PathOf(name));
        Position?[] expected = Proj.Move(RealData.PathOf($"meshes/{mesh}.json"), before, inverse);

        Points.AssertNear(expected.Select((moved, i) => moved ?? before[i]), Read(_files["out"]).Points, 0.00050001);
        Assert.Equal(rest, Read(_files["out"]).Text);
    }

    [Fact]
    public void A_list_with_two_pairs_is_refused_until_the_columns_are_chosen() => Assert.Contains(
        "--columns 4,5",
        Tool.Run("transform", "--mesh", RealData.PathOf("meshes/CHENyx06.bin"), "--inverse", RealData.PathOf("lists/gunzgen_control_pairs.csv"), _files["out"])
            .Refused("list.several-pairs"));

    private static string[] Inverse(bool inverse) => inverse ? ["--inverse"] : [];

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The coordinates of a file, and its text without them and the blanks that pad them.</summary>
    private static (Position[] Points, string Text) Read(string path)
    {
        string text = File.ReadAllText(path, Encoding.Latin1);
        double[] numbers = [.. Coordinate().Matches(text).Select(match => Parse(match.Value))];
        return ([.. numbers.Chunk(2).Select(pair => new Position(pair[0], pair[1]))], Coordinate().Replace(text, "#"));
    }

    [GeneratedRegex(@" *((?<![\w.])|(?<=\.\d{4}))(2?[5-7]\d|1?2\d|1?19)\d{4}\.\d{1,4}")]
    private static partial Regex Coordinate();

    private Outcome Move(string mesh, string input, string output, params string[] options) =>
        Tool.Run(["transform", "--mesh", RealData.PathOf(mesh), input, _files[output], .. options]).Succeeded();
}
