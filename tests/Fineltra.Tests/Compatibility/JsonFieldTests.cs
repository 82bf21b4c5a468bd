using System.Text.Json;

namespace Fineltra.Tests.Compatibility;

/// <summary>Calls as a script makes them, on the sample village. Each keeps its exit code, and each field its name and type.</summary>
public sealed class JsonFieldTests : IDisposable
{
    private readonly Scratch _files = new();
    private readonly List<string> _facts = [];

    public void Dispose() => _files.Dispose();

    [Fact]
    [NeedsJudge]
    public void The_fields_are_the_released_ones()
    {
        Copy("3999_20260515_MUS_Musterdorf.dat", "mesh.dat");
        Copy("Musterdorf_Passpunkte.csv", "pairs.csv");
        Copy("Musterdorf.xtf", "in/data.xtf");
        Copy("Musterdorf_Punkte.csv", "in/points.csv");
        _files.Write("in/other.xyz1", [0, 1, 2]);
        _files.Write("more.csv", "Nr;Y_alt;X_alt;Y_neu;X_neu\nN1;2744400.000;1172300.000;2744400.900;1172299.100\n");
        ExternalProgram.Output("gdal_create", ["-outsize", "40", "40", "-a_srs", "EPSG:2056", "-a_ullr", "2744300", "1172340", "2744340", "1172300",
            _files["in/image.tif"]]);

        const string Options = "--year 2026 --outside keep --before translation:0,0 --decimals 3 --densify --tolerance-mm 2 --resampling nearest "
            + "--rename-model Musterdorf=Neudorf --columns points.csv=2,3 --leave other.xyz1";
        Call(0, "transform", "--mesh @mesh.dat @in/data.xtf @plain.xtf --format xtf");
        Call(0, "transform", "--mesh @mesh.dat @in/points.csv @dry.csv --dry-run --no-receipt --threads 1");
        Call(0, "transform", $"--mesh @mesh.dat @in @out {Options} --again --report @run.html --protocol @run.csv");
        Call(1, "transform", "--mesh @mesh.dat @plain.xtf @twice.xtf");
        Call(2, "transform", "--mesh @mesh.dat");
        Read("receipt", "plain.xtf.fineltra.json");
        Read("receipt", "out.fineltra.json");
        Call(0, "verify", $"--mesh @mesh.dat @in @out {Options} --report @proof.html --protocol @proof.csv");
        Call(1, "verify", "--mesh @mesh.dat @in/data.xtf @in/data.xtf");
        Call(0, "point", "--mesh @mesh.dat 2744400 1172300");
        Call(0, "point", "--mesh @mesh.dat 2700000 1172300 --inverse");
        Call(0, "mesh build", "@pairs.csv --bfs 3999 --date 2026-05-15 --firm MUS --area Musterdorf --buffer 150 --out @.");
        Call(0, "mesh check", "@3999_20260515_MUS_Musterdorf.dat --strict --report @mesh.html");
        Call(1, "mesh check", "@mesh.dat --strict --geojson @faults.geojson");
        Call(0, "mesh test", "@mesh.dat --leave-one-out");
        Call(0, "mesh test", "@mesh.dat @pairs.csv --tolerance 10");
        Call(0, "mesh refine", "@mesh.dat @more.csv @refined.dat --year 2027");
        Call(0, "mesh diff", "@mesh.dat @refined.dat --geojson @changes.geojson");
        Call(0, "mesh diff", "@mesh.dat @mesh.dat");
        Call(0, "mesh distortion", "@refined.dat --out @distortion.geojson");
        Call(0, "mesh convert", "@mesh.dat @mesh.geojson");
        Call(0, "fit", "@pairs.csv --model affine --robust");
        Call(0, "fit", "@pairs.csv");
        Array.ForEach(["faults.geojson", "changes.geojson", "distortion.geojson", "mesh.geojson"], name => Read(name, name));
        _facts.AddRange(File.ReadLines(_files["run.csv"]).First().Split(';').Select((title, index) => $"protocol: column {index + 1} is {title}"));

        ReleasedList.Hold("json", _facts);
    }

    private void Copy(string sample, string name) => _files.Write(name, File.ReadAllBytes(Repository.PathOf($"samples/{sample}")));

    /// <summary>A word with @ in front names a file.</summary>
    private void Call(int exitCode, string command, string rest)
    {
        Outcome outcome = Tool.Run([.. $"{command} {rest} --json".Split(' ').Select(word => word[0] == '@' ? _files[word[1..]] : word)]);
        Assert.True(outcome.ExitCode == exitCode, $"{command} {rest} has ended with {outcome.ExitCode}: {outcome.Output}");
        _facts.AddRange(ReleasedList.FieldsOf(command + ": ", outcome.Json()));
    }

    private void Read(string kind, string name) => _facts.AddRange(ReleasedList.FieldsOf(kind + ": ", JsonElement.Parse(_files.Read(name))));
}
