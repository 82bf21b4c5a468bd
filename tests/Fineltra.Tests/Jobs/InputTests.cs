using Fineltra.Jobs;
using Fineltra.Jobs.Files;
using Fineltra.Rectifying;

namespace Fineltra.Tests.Jobs;

/// <summary>An input that does not hold still. The receipt's hash is that of the bytes that were moved, or there is no result.</summary>
public sealed class InputTests : RunTest
{
    private const string Other = "B;2762501.000;1190201.000\n";

    [Theory]
    [InlineData("grows")]
    [InlineData("is cut")]
    [InlineData("is deleted")]
    [InlineData("changes, with its length and time as before")]
    [InlineData("is replaced, with its length and time as before")]
    public void An_input_that_changes_during_the_run_is_refused(string change)
    {
        // Longer than one read, so that the reader meets the change.
        string text = string.Concat(Enumerable.Repeat(Inside, change == "is cut" ? 100_000 : 1));
        string path = Files.Write("in/a.csv", text), spare = Files.Write("spare", Other);
        DateTime written = File.GetLastWriteTimeUtc(path);
        File.SetLastWriteTimeUtc(spare, written);
        Assert.Equal("input.changed", RefusalWhen("in/a.csv", () =>
        {
            // Past the coarsest tick of a kernel's clock.
            Thread.Sleep(20);
            if (change == "is deleted")
            {
                File.Delete(path);
            }
            else if (change.StartsWith("is replaced", StringComparison.Ordinal))
            {
                File.Move(spare, path, overwrite: true);
            }
            else
            {
                using var file = new StreamWriter(new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite));
                file.Write(change == "grows" ? text + Other : change == "is cut" ? text[..^10] : Other);
                file.Flush();
                File.SetLastWriteTimeUtc(path, written);
            }
        }));
    }

    [Fact]
    public void A_file_that_arrives_in_a_delivery_during_the_run_is_not_missed_and_a_thumbnail_does_no_harm()
    {
        Files.Write("in/below/a.csv", Inside);
        Assert.Equal("input.changed", RefusalWhen("in", () => Files.Write("in/below/b.csv", Other)));
        Rectifier.Standard.Transform(new(new([Files["mesh.dat"]]), new FileStore(Files["in"], Files["out"])), _ => Files.Write("in/Thumbs.db", "x"), default);
        Assert.Equal(InsideMoved, Files.Read("out/below/a.csv"));
    }

    [Fact]
    public void A_locked_input_is_refused_and_one_that_is_only_open_is_moved()
    {
        string path = Files.Write("in.csv", Inside);
        using (new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            MoveFile("in.csv", "out.csv").Refused("file.unreadable");
        }

        using (new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read))
        {
            MoveFile("in.csv", "out.csv").Succeeded();
        }
    }

    [Fact]
    public void A_file_of_a_delivery_that_is_locked_during_the_run_stops_it()
    {
        Files.Write("in/a.csv", Inside);
        string later = Files.Write("in/b.csv", Inside);
        FileStream? held = null;
        Assert.Equal("file.unreadable", RefusalWhen("in", () => held = new(later, FileMode.Open, FileAccess.ReadWrite, FileShare.None)));
        held!.Dispose();
    }

    private string RefusalWhen(string input, Action change)
    {
        int calls = 0;
        var request = new TransformRequest(new([Files["mesh.dat"]]), new FileStore(Files[input], Files["out"])) { Threads = 1 };
        FineltraException refusal = Assert.Throws<FineltraException>(
            () => Rectifier.Standard.Transform(request, _ => (++calls == 1 ? change : null)?.Invoke(), CancellationToken.None));
        Assert.DoesNotContain(Files.Entries, name => name.Contains("out"));
        return refusal.Diagnostics[0].Code;
    }
}
