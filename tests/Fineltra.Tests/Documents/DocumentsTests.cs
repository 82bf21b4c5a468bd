using System.Text.Json;
using Fineltra.Jobs;
using Fineltra.Jobs.Database;
using Fineltra.Jobs.Files;
using Fineltra.Rectifying;
using Fineltra.Tests.Jobs;
using Fineltra.Tests.Jobs.Database;
using Fineltra.Texts;

namespace Fineltra.Tests.Documents;

public sealed class DocumentsTests : RunTest
{
    private string[] Both => ["--report", Files["r.html"], "--protocol", Files["p.csv"]];

    [Theory]
    [InlineData("--protocol", "in.csv", "output.is-input")]
    [InlineData("--report", "mesh.dat", "output.is-input")]
    [InlineData("--protocol", "out.csv", "report.in-output")]
    [InlineData("--report", "out.csv/r.html", "report.in-output")]
    [InlineData("--report", "out.csv.fineltra.json", "report.ending")]
    [InlineData("--protocol", "in.dbf", "report.ending")]
    [InlineData("--protocol", "r.html", "report.ending")]
    [InlineData("--report", "absent/r.html", "output.no-folder")]
    public void A_wrong_place_is_refused_even_with_overwrite(string option, string name, string code) =>
        Refuse(code, Inside, option, Files[name], "--overwrite");

    [Fact]
    public void A_refused_run_leaves_neither() => Refuse("point.outside-moving-border", Inside + "B;2762000.000;1190000.000\n", Both);

    [Fact]
    public void An_interrupted_run_leaves_neither()
    {
        using var stop = new CancellationTokenSource();
        var request = new TransformRequest(new([Files["mesh.dat"]]), new FileStore(Files.Write("in.csv", Inside), Files["out.csv"]))
        {
            Documents = new(Files["r.html"], Files["p.csv"], Language.English, Overwrite: false),
        };
        Assert.ThrowsAny<OperationCanceledException>(() => Rectifier.Standard.Transform(request, _ => stop.Cancel(), stop.Token));
        Assert.Equal(["in.csv", "mesh.dat"], Files.Entries);
    }

    [Fact]
    public void Earlier_ones_are_replaced_only_with_overwrite_and_only_together_with_the_result()
    {
        Files.Write("in/a.csv", Inside);
        Files.Write("r.html", "earlier");
        MoveFile("in", "out", Both).Refused("output.exists");

        // This is found only as the result is to take its place.
        Files.Write("out/letter.doc", "foreign");
        MoveFile("in", "out", [.. Both, "--overwrite"]).Refused("output.foreign-file");
        Assert.Equal("earlier", Files.Read("r.html"));
        Assert.Equal(["in", "mesh.dat", "out", "r.html"], Files.Entries);

        File.Delete(Files["out/letter.doc"]);
        MoveFile("in", "out", [.. Both, "--overwrite"]).Succeeded();
        Assert.Contains("out/a.csv", Files.Read("r.html"));
        Assert.Contains("\"in/a.csv\"", Files.Read("p.csv"));
        Assert.Equal(["in", "mesh.dat", "out", "out.fineltra.json", "p.csv", "r.html"], Files.Entries);
    }

    [Fact]
    public void A_dry_run_writes_them_alone_and_says_so()
    {
        Move(Inside, [.. Both, "--dry-run"]).Succeeded();
        Assert.Equal(["in.csv", "mesh.dat", "p.csv", "r.html"], Files.Entries);
        Assert.Contains("Dry run: no data were changed or written", Files.Read("r.html"));
        Assert.DoesNotContain("out.csv", Files.Read("r.html"));
    }

    [Fact]
    public void A_run_without_them_says_that_findings_were_not_checked_and_does_not_need_their_assembly()
    {
        string folder = Directory.CreateDirectory(Files["program"]).FullName;
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory).Where(file => Path.GetFileName(file) is var name
            && (name.StartsWith("fineltra", StringComparison.Ordinal) || name is "Fineltra.Core.dll" or "Fineltra.Formats.dll" or "Fineltra.Jobs.dll"
                or "Fineltra.Rectifying.dll" or "System.CommandLine.dll")))
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        }

        string program = Path.Combine(folder, Path.GetFileName(Tool.Executable));
        string[] call = ["--mesh", Files["mesh.dat"], Files.Write("in.csv", Inside), Files["out.csv"], "--lang", "en"];
        Assert.Matches("Findings +not checked; --report", ExternalProgram.Output(program, ["transform", .. call]));
        Assert.Equal(
            JsonValueKind.Null, JsonElement.Parse(ExternalProgram.Output(program, ["verify", .. call, "--json"])).GetProperty("findings").ValueKind);
    }
}

public sealed class DatabaseDocumentsTests : DatabaseTest
{
    [Fact]
    public void A_database_gets_both_and_neither_has_its_password()
    {
        Sql($"CREATE TABLE s.valves (id int PRIMARY KEY, geom geometry(Point, 21781)); INSERT INTO s.valves VALUES (7, {Point(10)})");
        Files.Write("r.html", "earlier");
        Run("frame", "--backup-schema", "b", "--report", Files["r.html"], "--protocol", Files["p.csv"], "--overwrite").Succeeded();
        Assert.Contains(";600010.000;200010.000;2600011.000;1200012.000;1.000;2.000;2.236;", Files.Read("p.csv"));
        Assert.Contains("valves.geom", Files.Read("r.html"));

        Tool.Run("verify", "--mesh", Files["frame.dat"], Url, "--schema", "s", "--backup-schema", "b", "--report", Files["v.html"]).Succeeded();
        Assert.Contains("Verification passed", Files.Read("v.html"));
        Assert.DoesNotContain(Server.Password, Files.Read("r.html") + Files.Read("p.csv") + Files.Read("v.html"));
    }

    [Fact]
    public void A_document_that_cannot_be_written_is_not_blamed_on_the_temporary_folder_and_nothing_moves()
    {
        Sql($"CREATE TABLE s.valves (geom geometry(Point, 21781)); INSERT INTO s.valves VALUES ({Point(10)})");
        var request = new TransformRequest(new([Files["shift.dat"]]), new DatabaseStore(Url, "s", null));
        var stage = new TestStage { OnPrepare = _ => throw new IOException("The disk is full.") };
        Assert.Equal("run.file-error", Assert.Throws<FineltraException>(() => stage.Transform(request)).Diagnostics[0].Code);
        Assert.Equal([Unmoved(10)], Shapes("s.valves"));
    }
}
