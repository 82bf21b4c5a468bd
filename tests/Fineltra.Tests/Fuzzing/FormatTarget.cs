using Fineltra.Files;
using Fineltra.Formats;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;

namespace Fineltra.Tests.Fuzzing;

/// <summary>
/// A format's two walks. What it has rewritten it must read again, and find every coordinate where the mesh has put it and every
/// other value as it was, so that a damaged result is a finding too. An input is a byte of <see cref="Runs"/>, then a file or a <see cref="Bundle"/>.
/// </summary>
internal sealed class FormatTarget(Format format)
{
    /// <summary>Far below the least shift, and above what a format's own rounding and the refit of an arc may add.</summary>
    private const double Tolerance = 0.05;

    public static string MainNameOf(Format format) => "data." + format.Name;

    public static bool IsBundled(Format format) => format.Name is "shp" or "gdb" or "tiff";

    public void Run(byte[] input)
    {
        if (input.Length < 2)
        {
            return;
        }

        if (format.Name == "list" && (input[0] & Runs.ReadsPairs) != 0)
        {
            PairsTarget.Run(input.AsSpan(1));
            return;
        }

        Chain chain = Runs.Of(input[0]);
        InputFile file = Unpack(input.AsSpan(1));
        if ((format.Name == "gdb" ? FormatRegistry.Standard.RecogniseFolder(file) : FormatRegistry.Standard.Recognise(file)) is not { } found
            || (found != format && (found.Name, format.Name) != ("ltop", "list")))
        {
            return;
        }

        FileDataSet data = found.Open(file, chain.FormatOptions);
        FuzzWalk written;
        try
        {
            written = data.RewriteWith(() => new FuzzWalk(chain, Folder("out")) { Densifier = chain.Densifier, Warp = new ChainWarp(chain) });
        }
        catch (FineltraException)
        {
            // The other walk meets such data in verify.
            Read(found.Open(file, chain.FormatOptions), chain.Densifier);
            throw;
        }

        Expect.Readable([.. written.Log.Refusals, .. written.Log.Diagnostics]);

        if (!written.IsRefused && written.Moved.Positions.TrueForAll(CanBeReadAgain))
        {
            Judge(found, file, data, written, chain);
        }
    }

    /// <summary>A real run refuses data in the wrong frame or nowhere on earth. For a list or a raster, reading depends on the range.</summary>
    private bool CanBeReadAgain(Position moved) => format.Name is "list" or "tiff"
        ? Switzerland.FrameOf(moved) == Frame.LV95
        : Switzerland.FrameOf(moved - Switzerland.FrameOffset) != Frame.LV95 && moved.Length < 1e12;

    private void Judge(Format found, InputFile file, DataSet data, FuzzWalk written, Chain chain)
    {
        HandedOver before, after;
        DataSet result;
        try
        {
            before = Read(data, chain.Densifier);
        }
        catch (FineltraException)
        {
            // Reading also looks at values, which rewriting only copies.
            return;
        }

        try
        {
            result = found.OpenPair(new(file, chain.FormatOptions), new(MainIn("out"), chain.OptionsOfResult)).Result;
            after = Read(result, null);
        }
        catch (FineltraException refusal)
        {
            // Columns that were guessed in the input need not be guessed again.
            Expect.That(found.Name == "list", $"The result is refused: {refusal.Message}");
            return;
        }

        if (!written.IsRaster && written.Log.Columns.SequenceEqual(after.Columns))
        {
            List<Position> moved = written.Moved.Positions;
            Expect.That(before.Positions.Count == moved.Count, $"{before.Positions.Count} are read and {moved.Count} moved.");
            Expect.That(after.Positions.Count == moved.Count, $"{moved.Count} are moved, {after.Positions.Count} in the result.");

            // These two store no point inside a curve, so the one that is read may lie elsewhere along it.
            int wrong = Enumerable.Range(0, after.Positions.Count)
                .Where(i => found.Name is not ("dxf" or "gdb") || written.Moved.Kinds[i] is not (VertexKind.ArcMiddle or VertexKind.CurveControl))
                .FirstOrDefault(i => !((after.Positions[i] - moved[i]).Length < Tolerance), -1);
            Expect.That(wrong < 0, wrong < 0 ? "" : $"The result has {after.Positions[wrong]} for {moved[wrong]}.");
            if (!before.Remainder.SequenceEqual(after.Remainder))
            {
                (string Was, string Is) changed = ValuesOf(data, before).Zip(ValuesOf(result, after)).FirstOrDefault(pair => pair.First != pair.Second);
                Expect.That(changed.Was == changed.Is, $"{changed.Was} has become {changed.Is}.");
            }
        }
    }

    private static HandedOver Read(DataSet data, Densifier? densifier) => StartOverException.RepeatUntilDone(() =>
    {
        var read = new HandedOver();
        var walk = new ReadingWalk(batch => read.Add(batch, batch.East, batch.North)) { Densifier = densifier };
        data.Read(walk);
        read.Columns = walk.Log.Columns;
        using var remainder = new MemoryStream([.. read.Remainder]);
        long claimed = data.ObjectsIn(remainder).Sum(found => (long)found.Vertices);
        Expect.That(claimed == read.Positions.Count, $"The objects claim {claimed} of {read.Positions.Count} coordinates.");
        return read;
    });

    private static List<string> ValuesOf(DataSet data, HandedOver read)
    {
        using var remainder = new MemoryStream([.. read.Remainder]);
        return [.. data.ObjectsIn(remainder).SelectMany(found => found.Values).Where(value => value.Role == ValueRole.Data)
            .Select(value => $"{value.Name}={value.Text}"), "the end"];
    }

    private InputFile Unpack(ReadOnlySpan<byte> bytes)
    {
        string folder = Folder("in");
        if (IsBundled(format))
        {
            Bundle.Unpack(bytes, folder);
        }
        else
        {
            File.WriteAllBytes(MainIn("in").Path, bytes);
        }

        return MainIn("in");
    }

    /// <summary>Empty, for the files of a data set.</summary>
    private string Folder(string side) => Workplace.Emptied(format.Name == "gdb" ? Path.Join(side, MainNameOf(format)) : side);

    private InputFile MainIn(string side) => new(Path.Join(Workplace.Folder, side, MainNameOf(format)));
}
