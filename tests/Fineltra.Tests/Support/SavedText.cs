using System.Text;
using Fineltra.Files;
using Fineltra.Formats;
using Fineltra.Formats.Seam;

namespace Fineltra.Tests.Support;

/// <summary>Takes a text through its format as a run does: recognised by its content, and moved by <see cref="TestWalk.Shift"/>.</summary>
internal static class SavedText
{
    /// <summary>Asserts that the result has the very bytes of the expected text in the same form, and that <c>verify</c> finds every vertex.</summary>
    public static TestWalk AssertMoves(string format, string before, string after, string form = "UTF-8")
    {
        using var scratch = new Scratch();
        byte[] bytes = SavedForms.Save(form, before);
        string path = scratch.Write("Daten für Zürich", bytes);
        Format found = Recognised(format, path);
        TestWalk walk = TestWalk.Over(found, bytes);
        Assert.Equal(Encoding.Latin1.GetString(SavedForms.Save(form, after)), Encoding.Latin1.GetString(walk.Bytes));
        Assert.Empty(walk.Log.Refusals);
        Assert.Equal(
            walk.Vertices.Where(vertex => vertex.Kind != VertexKind.Auxiliary).Select(vertex => vertex.Position),
            TestWalk.Features(found, path).SelectMany(feature => feature.Positions));
        return walk;
    }

    /// <summary>Asserts that it is known for what it is, and refused in these words.</summary>
    public static void AssertRefused(string format, string text, long line, string said)
    {
        using var scratch = new Scratch();
        Format found = Recognised(format, scratch.Write("input", text));
        Diagnostic error = Assert.Single(Assert.Throws<FineltraException>(() => TestWalk.Over(found, text)).Diagnostics);
        Assert.Contains(said, error.ToString());
        Assert.Equal(line, error.Line);
    }

    /// <summary>A replacement that must find something to replace.</summary>
    public static string Respelled(string text, string plain, string other)
    {
        Assert.Contains(plain, text, StringComparison.Ordinal);
        return text.Replace(plain, other, StringComparison.Ordinal);
    }

    private static Format Recognised(string format, string path)
    {
        Format found = FormatRegistry.Standard.Recognise(new InputFile(path));
        Assert.Equal(format, found.Name);
        return found;
    }
}
