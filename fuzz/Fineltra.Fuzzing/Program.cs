using System.Runtime.InteropServices;
using Fineltra.Fuzzing;
using SharpFuzz;

unsafe
{
    // Instrumented code counts its branches here, also when no fuzzer looks at them.
    SharpFuzz.Common.Trace.SharedMem = (byte*)NativeMemory.AllocZeroed(Seeds.MapSize);
}

switch (args)
{
    case ["instrument", .. var assemblies]:
        foreach (string assembly in assemblies)
        {
            Fuzzer.Instrument(assembly, type => !type.StartsWith("Fineltra.Texts.", StringComparison.Ordinal), Options.Value);
        }

        return 0;

    case ["seeds", var kept, var seeds]:
        Seeds.Gather(kept, seeds);
        return 0;

    case ["fuzz", var name, var findings]:
        var found = new Findings(Path.Join(findings, name));
        Target fuzzed = Target.Named(name);
        Fuzzer.OutOfProcess.Run(stream => found.Try(fuzzed, stream));
        return 0;

    case ["replay", var name, .. var inputs]:
        Target replayed = Target.Named(name);
        int failed = 0;
        foreach (string input in inputs)
        {
            if (replayed.FaultOf(File.ReadAllBytes(input)) is { } fault)
            {
                Console.WriteLine($"{input}: {fault}");
                failed++;
            }
        }

        Console.WriteLine($"{name}: {failed} of {inputs.Length} inputs fail. The last one's files are in {Workplace.Folder}.");
        return failed == 0 ? 0 : 1;

    default:
        Console.Error.WriteLine("instrument ASSEMBLY… | seeds KEPT SEEDS | fuzz TARGET FINDINGS | replay TARGET INPUT…");
        return 2;
}
