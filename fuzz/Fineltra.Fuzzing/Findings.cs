using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Fineltra.Fuzzing;

/// <summary>Keeps the shortest input for each place at which a fault has shown, and the exception beside it.</summary>
internal sealed class Findings(string folder)
{
    public void Try(Target target, Stream stream)
    {
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        if (target.FaultOf(bytes.ToArray()) is not { } fault)
        {
            return;
        }

        StackFrame? frame = new StackTrace(fault).GetFrames()
            .FirstOrDefault(frame => frame.GetMethod()?.DeclaringType is { Namespace: ['F', 'i', 'n', 'e', ..] } type && type != typeof(Expect));
        string name = $"{fault.GetType().Name} {frame?.GetMethod()?.DeclaringType?.Name} {frame?.GetMethod()?.Name} {frame?.GetILOffset()}";
        name = string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-'));
        var kept = new FileInfo(Path.Join(Directory.CreateDirectory(folder).FullName, name));
        if (!kept.Exists || kept.Length > bytes.Length)
        {
            File.WriteAllBytes(kept.FullName, bytes.ToArray());
            File.WriteAllText(kept.FullName + ".txt", fault.ToString());
        }

        ExceptionDispatchInfo.Throw(fault);
    }
}
