using Fineltra.Benchmarks;
using Fineltra.Benchmarks.Suites;

Dictionary<string, Action<Bench>> suites = new()
{
    ["apply"] = ApplySuite.Run,
    ["large-mesh"] = LargeMeshSuite.Run,
    ["mesh-commands"] = MeshCommandsSuite.Run,
    ["start"] = StartSuite.Run,
    ["text"] = TextSuite.Run,
    ["growth"] = GrowthSuite.Run,
    ["many-files"] = ManyFilesSuite.Run,
    ["flush"] = FlushSuite.Run,
    ["shapes"] = ShapesSuite.Run,
    ["limits"] = LimitsSuite.Run,
    ["gis"] = GisSuite.Run,
    ["gis-memory"] = GisSuite.RunLarge,
    ["las"] = LasSuite.Run,
    ["raster"] = RasterSuite.Run,
    ["raster-memory"] = RasterSuite.RunLarge,
    ["dxf"] = DxfSuite.Run,
    ["verify"] = ProofSuite.RunVerify,
    ["report"] = ProofSuite.RunReport,
    ["workbench"] = WorkbenchSuite.Run,
    ["postgis"] = PostGisSuite.Run,
    ["postgis-memory"] = PostGisSuite.RunLarge,
    ["kills"] = KillSuite.Run,
};

if (args.Length == 0 || args[1..].Except(suites.Keys).Any())
{
    Console.Error.WriteLine($"Call benchmarks/run.sh with any of these suites, or none for all: {string.Join(' ', suites.Keys)}");
    return 2;
}

EarlierBuild? earlier = Environment.GetEnvironmentVariable("FINELTRA_EARLIER") is { Length: > 0 } path ? new(Path.GetFullPath(path)) : null;
using var bench = new Bench(Path.GetFullPath(args[0]), earlier);
foreach (string name in args.Length > 1 ? args[1..] : [.. suites.Keys])
{
    Console.Error.WriteLine($"Running {name} …");
    earlier?.Suite = name;
    suites[name](bench);
    bench.ClearFiles();
}

Console.WriteLine(bench.Conditions);
if (!bench.Table.IsEmpty)
{
    Console.WriteLine();
    bench.Table.Print();
}

if (earlier is not null)
{
    Console.WriteLine();
    earlier.Table.Print();
}

return 0;
