using System.Diagnostics;
using System.IO.Compression;
using Fineltra.Tests.Support;

namespace Fineltra.Benchmarks.Suites;

/// <summary>
/// Kills the program at seeded moments: half of them anywhere in a run, and half just after it has written its receipt or the
/// journal of its renames. It measures no time.
/// </summary>
internal sealed class KillSuite(Bench bench)
{
    private const int Kills = 200;

    private readonly Random _random = new(9);
    private readonly string _inputs = Directory.CreateDirectory(bench["inputs"]).FullName, _output = bench["output"], _temporary = bench["temporary"];
    private readonly Dictionary<Setting, Reference> _references = [];

    /// <exception cref="InvalidDataException">A promise is broken.</exception>
    public static void Run(Bench bench) => new KillSuite(bench).Run();

    private static void Copy(string from, string to)
    {
        Bench.Remove(to);
        Measure.Run(["cp", "--archive", from, to]);
    }

    private void Run()
    {
        string[] inputs = MakeInputs();
        var untouched = new FolderState(_inputs);
        ProveChecks(new("parcels.shp", Overwrite: true, WithDocuments: true), untouched);
        List<(Setting Setting, Landing Landing)> kills = [];
        for (int kill = 0; kill < Kills; kill++)
        {
            // Each input meets all four combinations of aim and --overwrite in turn, and has documents in one turn of three.
            (int round, int input) = Math.DivRem(kill, inputs.Length);
            var setting = new Setting(inputs[input], Overwrite: (round + input) % 4 >= 2, WithDocuments: ((round / 4) + input) % 3 == 0);
            try
            {
                Reference reference = ReferenceFor(setting);
                Kill(setting, reference, atCommit: (round + input) % 2 == 1);
                kills.Add((setting, Judge(setting, reference.Judge, untouched)));
            }
            catch (InvalidDataException violation)
            {
                throw new InvalidDataException($"Kill {kill}, {setting}: {violation.Message}.");
            }
        }

        var table = new ResultTable("input", "kills", "nothing yet", "earlier output", "between the renames", "new output");
        foreach (string input in inputs.Append("all"))
        {
            Landing[] landings = [.. kills.Where(kill => input == "all" || kill.Setting.Input == input).Select(kill => kill.Landing)];
            table.AddRow([input, $"{landings.Length}", .. Enum.GetValues<Landing>().Select(landing => $"{landings.Count(each => each == landing)}")]);
        }

        table.Print();
        Console.WriteLine($"\nNo promise was broken. With --overwrite: {kills.Count(kill => kill.Setting.Overwrite)}. "
            + $"With a report and a protocol: {kills.Count(kill => kill.Setting.WithDocuments)}.\n");
    }

    private string[] MakeInputs()
    {
        const int Size = 2_000;
        File.WriteAllText(In("mesh.dat"), MadeMeshes.OverSwitzerland(cells: 8, spread: 1).Dat());
        File.WriteAllText(In("earlier.dat"), MadeMeshes.OverSwitzerland(cells: 7, spread: 1).Dat());
        MadeTexts.WriteList(In("points.txt"), Size);
        File.WriteAllLines(In("points.koo"), MadePoints.Scattered().Take(Size)
            .Select((point, number) => $"{number,-32}{point.East,12:F4}{point.North,12:F4}").Prepend("$$PK made"));
        MadeCadastre.WriteItf(In("cadastre.itf"), Size);
        MadeTexts.WriteXtf(In("cadastre.xtf"), 50 * Size);
        MadeCadastre.WriteGeoJson(In("parcels.geojson"), Size);
        foreach ((string driver, string ending) in ((string, string)[])[("ESRI Shapefile", "shp"), ("GPKG", "gpkg"), ("OpenFileGDB", "gdb")])
        {
            Measure.Run(["ogr2ogr", "-f", driver, "-a_srs", "EPSG:21781", In("parcels." + ending), In("parcels.geojson")]);
        }

        DxfSuite.Write(In("plan.dxf"), Size / 20, isOld: false, inBlock: false);
        File.WriteAllBytes(In("cloud.las"), new LasBuilder { Offset = new(600_000, 200_000) }.Bytes(MadePoints.Scattered().Take(Size)));
        Measure.Run(["gdal_create", "-outsize", "400", "400", "-burn", "7", "-a_srs", "EPSG:21781", "-a_ullr", "600000", "190020", "600020", "190000",
            "-co", "TFW=YES", In("terrain.tif")]);
        Measure.Run(["bash", "-c", "cd \"$0\" && mkdir -p folder/gis && cp -r points.txt cadastre.itf plan.dxf folder && cp -r parcels.* folder/gis", _inputs]);
        ZipFile.CreateFromDirectory(In("folder"), In("delivery.zip"));
        return ["points.txt", "points.koo", "cadastre.itf", "cadastre.xtf", "parcels.geojson", "parcels.shp", "parcels.gpkg", "parcels.gdb", "plan.dxf",
            "cloud.las", "terrain.tif", "folder", "delivery.zip"];
    }

    /// <summary>Each kind of harm, done to a sound state, must be found.</summary>
    private void ProveChecks(Setting setting, FolderState untouched)
    {
        Reference reference = ReferenceFor(setting);
        string main = Path.Join(_output, setting.Main), whole = bench["whole"];
        Copy(_output, whole);
        (string Start, Action Harm)[] harms =
        [
            (whole, () => File.WriteAllBytes(main, File.ReadAllBytes(main)[..^1])),
            (whole, () => File.Delete(Path.ChangeExtension(main, "shx"))),
            (whole, () => File.Delete(main + FolderState.Receipt)),
            (whole, () => File.WriteAllText(Path.Join(_output, "stray"), "")),
            (reference.Start, () => File.Copy(Path.Join(whole, FolderState.Report), Path.Join(_output, FolderState.Report), overwrite: true)),
            (reference.Start, () => Array.ForEach(Directory.GetFiles(_output), File.Delete)),
            (whole, () => Directory.CreateDirectory(Path.Join(_output, ".left"))),
            (whole, () => File.WriteAllText(In("stray"), "")),
        ];
        foreach ((int number, (string start, Action harm)) in harms.Index())
        {
            Copy(start, _output);
            harm();
            try
            {
                Judge(setting, reference.Judge, untouched);
            }
            catch (InvalidDataException)
            {
                continue;
            }

            throw new InvalidOperationException($"The checks have not found harm {number}.");
        }

        File.Delete(In("stray"));
    }

    private Reference ReferenceFor(Setting setting)
    {
        if (!_references.TryGetValue(setting, out Reference? reference))
        {
            string start = bench[$"start-{_references.Count}"];
            Bench.Remove(_output);
            Array.ForEach([_output, _temporary], folder => Directory.CreateDirectory(folder));
            KillJudge.Require(!setting.Overwrite || Finish(setting, "earlier.dat") == 0, "the earlier run has failed");
            Copy(_output, start);
            long began = Stopwatch.GetTimestamp();
            KillJudge.Require(Finish(setting, "mesh.dat") == 0, "a run that nobody kills has failed");
            _references[setting] = reference = new(start, Stopwatch.GetElapsedTime(began), new(setting.Main, new(start), new(_output)));
        }

        return reference;
    }

    /// <summary>A run that has ended by then is started again, and killed sooner.</summary>
    private void Kill(Setting setting, Reference reference, bool atCommit)
    {
        const int Killed = 128 + 9;
        string receipt = Path.Join(_output, $".{setting.Main}.fineltra-partial/files/new", setting.Main + FolderState.Receipt);
        string journal = Path.Join(_output, $".{setting.Main}.fineltra-partial/renames");
        (double share, bool atRenames) = (_random.NextDouble(), _random.Next(3) > 0);
        for (int tries = 0; tries < 50; tries++, share /= 2)
        {
            Copy(reference.Start, _output);
            using Process run = Start(setting, "mesh.dat");
            while (atCommit && !File.Exists(atRenames ? journal : receipt) && !run.HasExited)
            {
                Thread.Yield();
            }

            TimeSpan delay = share * (!atCommit ? reference.Duration : TimeSpan.FromMilliseconds(atRenames ? 2 * share : 20));
            for (long began = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(began) < delay;)
            {
                Thread.Sleep(atCommit ? 0 : 1);
            }

            run.Kill();
            run.WaitForExit();
            if (run.ExitCode == Killed)
            {
                return;
            }
        }

        throw new InvalidOperationException($"No kill has come in time for {setting}.");
    }

    private Landing Judge(Setting setting, KillJudge judge, FolderState inputs)
    {
        Landing landing = judge.AfterKill(new(_output));
        if (landing == Landing.BetweenRenames)
        {
            KillJudge.Require(Finish(setting, "absent.dat") == 1, "a run with no mesh is not refused");
            judge.AfterRefusal(new(_output));
        }

        KillJudge.Require(Finish(setting with { Overwrite = setting.Overwrite || landing == Landing.NewOutput }, "mesh.dat") == 0, "the next run has failed");
        judge.AfterNextRun(new(_output));
        KillJudge.Require(Directory.GetFileSystemEntries(_temporary).Length == 0, "something is left in the temporary folder");
        KillJudge.Require(new FolderState(_inputs).Agrees(inputs, _ => true), "the input has changed");
        return landing;
    }

    private int Finish(Setting setting, string mesh)
    {
        using Process run = Start(setting, mesh);
        string errors = run.StandardError.ReadToEnd();
        run.WaitForExit();
        Console.Error.Write(run.ExitCode == 0 || !File.Exists(In(mesh)) ? "" : errors);
        return run.ExitCode;
    }

    private Process Start(Setting setting, string mesh)
    {
        string[] call = ["transform", "--quiet", "--mesh", In(mesh), In(setting.Input), setting.Main];
        call = setting.Overwrite ? [.. call, "--overwrite"] : call;
        call = setting.WithDocuments ? [.. call, "--report", FolderState.Report, "--protocol", FolderState.Protocol] : call;

        // A turn, so that the raster gets new pixels.
        call = setting.Input == "terrain.tif" ? [.. call, "--before", "similarity:0,0,1,0,600000,190000"] : call;

        // With its diagnostics on, the runtime itself would leave sockets in the temporary folder.
        return Process.Start(new ProcessStartInfo(bench.Program, call)
        {
            WorkingDirectory = _output,
            RedirectStandardError = true,
            Environment = { ["TMPDIR"] = _temporary, ["DOTNET_EnableDiagnostics"] = "0" },
        })!;
    }

    private string In(string name) => Path.Join(_inputs, name);

    private sealed record Setting(string Input, bool Overwrite, bool WithDocuments)
    {
        public string Main => "result" + Path.GetExtension(Input);
    }

    /// <summary>The folder that a run starts with, how long it takes, and what it leaves.</summary>
    private sealed record Reference(string Start, TimeSpan Duration, KillJudge Judge);
}
