using System.Text.Json;
using Fineltra.Texts;
using Fineltra.Workbench.Tasks;

namespace Fineltra.Tests.Core.Texts;

/// <summary>Remedies as a script and the workbench get them.</summary>
public sealed class RemedyTests : IDisposable
{
    private const string Points = "A;2600410.000;1200370.000\nB;2600520.000;1200480.000\n";

    private readonly Scratch _files = new();
    private readonly string _mesh;

    public RemedyTests() => _mesh = _files.Write("mesh.dat", MeshBuilder.Wavy(new(2_600_000, 1_200_000, 2_601_000, 1_201_000), cells: 4).Dat());

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("a \"b\", c")]
    [InlineData("x\" --again \"y")]
    [InlineData("{0} for layer")]
    [InlineData(" two\nlines ")]
    public void A_value_and_its_subject_come_through_exactly(string name)
    {
        Diagnostic found = Made("option: set --leave {1} for layer\noption: set --columns {1}:none for {1}", new("in.gpkg", 3, "roads"), "unused", name);
        Assert.Equal([$"Set --leave [{name}] in.gpkg roads", $"Set --columns [{name}:none] in.gpkg {name}"], found.Remedies.Select(Shown));
        Assert.Equal([name], PageChoice.Of([found]).First().Values);
    }

    [Fact]
    public void An_argument_that_is_null_takes_its_line_away() =>
        Assert.Equal(["Set --again [] in.csv "], Made("option: set --year {0}\noption: set --again", new("in.csv", 1, "roads"), [null]).Remedies.Select(Shown));

    [Theory]
    [InlineData("set --again", "again")]
    [InlineData("remove --inverse", "inverse")]
    [InlineData("check --inverse", "inverse")]
    [InlineData("set --outside keep", "outside keep")]
    [InlineData("set --columns 2,3", "columns")]
    [InlineData("set --rename-model A=B C=D", "rename-model A=B C=D")]
    [InlineData("set --leave TYPE\noption: set --leave LAYER", "leave TYPE")]
    [InlineData("set --leave", null)]
    [InlineData("check --leave a", null)]
    [InlineData("remove --densify", null)]
    [InlineData("choose --columns 2,3 3,2", null)]
    [InlineData("set --overwrite", null)]
    public void The_workbench_offers_what_its_page_can_set(string line, string? offered) => Assert.Equal(
        offered, PageChoice.Of([Made("option: " + line, default)]).Select(choice => string.Join(' ', [choice.Option, .. choice.Values])).SingleOrDefault());

    [Fact]
    public void A_script_gets_past_a_refusal_with_the_value_that_it_is_given()
    {
        const string Name = "plan 'alt', 1.bin";
        _files.Write("in/points.csv", Points);
        string unknown = _files.Write($"in/{Name}", [0, 1, 2]);
        JsonElement remedy = RemediesOf(Move("in", "out"), "delivery.unknown-file").Single();
        Assert.Equal($"set --leave [{Name}] {unknown} ", Shown(remedy));
        Move("in", "out", remedy.GetProperty("option").GetString()!, remedy.GetProperty("values")[0].GetString()!).Succeeded();
    }

    [Fact]
    public void Columns_come_as_values_to_choose_from_and_as_values_to_give_together()
    {
        string list = _files.Write("in.csv", "Nr;Y_alt;X_alt;Y_neu;X_neu\nA;2600410.000;1200370.000;2600410.100;1200370.100\n");
        Assert.Equal(
            [$"choose --columns [2,3|4,5] {list} ", $"set --columns [2,3|4,5] {list} "],
            RemediesOf(Move("in.csv", "out.csv"), "list.several-pairs").Select(Shown));
    }

    [Fact]
    public void A_layer_that_should_not_move_is_the_value_and_the_subject()
    {
        string transfer = _files.Write("in.itf", Transfer("TABL LFP1\nOBJE 1 2600410.000 1200370.000\nETAB\n"));
        Assert.Equal(
            [$"set --leave [Fixpunkte.LFP1] {transfer} Fixpunkte.LFP1"], RemediesOf(Move("in.itf", "out.itf"), "data.superior-moved").Select(Shown));
    }

    [Fact]
    public void Each_answer_about_a_doubtful_table_is_a_remedy_of_its_own()
    {
        string transfer = _files.Write("in.itf", Transfer("TABL Punkt\nOBJE 1 2600410.000 1200370.000\nOBJE 2 5 7\nETAB\n"));
        Assert.Equal(
            [$"set --columns [Fixpunkte.Punkt:2,3] {transfer} Fixpunkte.Punkt", $"set --columns [Fixpunkte.Punkt:none] {transfer} Fixpunkte.Punkt"],
            RemediesOf(Move("in.itf", "out.itf"), "itf.ambiguous-columns").Select(Shown));
    }

    [Fact]
    public void The_way_back_from_another_state_names_mesh_and_year()
    {
        string pairs = _files.Write("pairs.csv", "Nr;Ea;Na;En;Nn\nN1;2600430.000;1200340.000;2600430.500;1200339.600\n");
        Tool.Run("mesh", "refine", _mesh, pairs, _files["refined.dat"], "--year", "2026").Succeeded();
        _files.Write("a.csv", Points);
        Move("a.csv", "b.csv").Succeeded();
        Outcome back = Tool.Run("transform", "--mesh", _files["refined.dat"], "--inverse", _files["b.csv"], _files["c.csv"], "--json");
        Assert.Equal(
            [$"set --mesh [refined.dat] {_files["b.csv"]} ", $"set --year [2021] {_files["b.csv"]} ", $"set --again [] {_files["b.csv"]} "],
            RemediesOf(back, "twice.inverse-state").Select(Shown));
    }

    [Fact]
    public void A_receipt_has_the_text_of_a_remedy_and_not_its_data()
    {
        _files.Write("in.csv", Points);
        Assert.Single(RemediesOf(Move("in.csv", "out.csv", "--leave", "nothing").Succeeded(), "option.leaves-nothing"));
        JsonElement kept = JsonElement.Parse(_files.Read("out.csv.fineltra.json")).GetProperty("diagnostics").EnumerateArray().Single();
        Assert.Equal(JsonValueKind.String, kept.GetProperty("remedy").ValueKind);
        Assert.False(kept.TryGetProperty("remedies", out _));
    }

    private static Diagnostic Made(string lines, Place place, params object?[] arguments) =>
        new Catalog(Catalog.Parse(new StringReader($"[toy]\nen: Found.\n{lines}"))).Error("toy", place, arguments);

    private static string Transfer(string tables) => $"SCNT\n////\nMTID Test\nMODL Test\nTOPI Fixpunkte\n{tables}ETOP\nEMOD\nENDE\n";

    private static JsonElement[] RemediesOf(Outcome outcome, string code) =>
    [
        .. Assert.Single(outcome.Json().GetProperty("diagnostics").EnumerateArray(), found => found.GetProperty("code").GetString() == code)
            .GetProperty("remedies").EnumerateArray(),
    ];

    private static string Shown(Remedy remedy) => $"{remedy.Action} {remedy.Option} [{string.Join('|', remedy.Values)}] {remedy.File} {remedy.Layer}";

    private static string Shown(JsonElement remedy)
    {
        string values = string.Join('|', remedy.GetProperty("values").EnumerateArray());
        return $"{remedy.GetProperty("action")} {remedy.GetProperty("option")} [{values}] {remedy.GetProperty("file")} {remedy.GetProperty("layer")}";
    }

    private Outcome Move(string input, string output, params string[] options) =>
        Tool.Run(["transform", "--mesh", _mesh, _files[input], _files[output], "--json", .. options]);
}
