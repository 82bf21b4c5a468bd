using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Fineltra.Texts;

namespace Fineltra.Tests.Fuzzing;

[StackTraceHidden]
internal static class Expect
{
    public static void That([DoesNotReturnIf(false)] bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }

    /// <summary>A message's arguments meet its text only when it is shown.</summary>
    public static void Readable(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (Diagnostic diagnostic in diagnostics.Take(3))
        {
            Phrase text = diagnostic.Text;
            That(
                text.In(Language.English) + text.RemedyIn(Language.English) != text.In(Language.German) + text.RemedyIn(Language.German),
                $"{diagnostic.Code} is the same in both languages.");
        }
    }
}
