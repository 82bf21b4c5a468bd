using System.Collections.Concurrent;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Tests.Support;

internal sealed record SeenVertex(Position Position, VertexKind Kind, Place Place);

/// <summary>The other side of the seam, for testing a format with no mesh: moves by a function, and records what it was handed.</summary>
internal sealed class TestWalk(Func<Position, Position> move) : WritingWalk
{
    private readonly ConcurrentDictionary<long, SeenVertex[]> _batches = [];
    private Func<byte[]> _copy = () => [];
    private string? _folder;

    /// <summary>A local mesh in LV95, around Maladers.</summary>
    public static FormatOptions Options { get; } =
        new() { Area = new(2_761_000, 1_189_000, 2_764_000, 1_191_000), SourceFrame = Frame.LV95, TargetFrame = Frame.LV95 };

    public SeenVertex[] Vertices => [.. _batches.OrderBy(batch => batch.Key).SelectMany(batch => batch.Value)];

    public byte[] Bytes => _copy();

    public string Text => Encoding.UTF8.GetString(Bytes);

    /// <summary>The shift used where a test names none: 0.25 east, 0.5 south.</summary>
    public static Position Shift(Position point) => point + new Position(0.25, -0.5);

    /// <summary>The objects of a data set, as <c>verify</c> and the findings see them.</summary>
    public static List<Feature> Features(Format format, string path, FormatOptions? options = null, Densifier? densifier = null, params string[] leave)
    {
        DataSet data = format.Open(new InputFile(path), options ?? Options);
        return StartOverException.RepeatUntilDone(() =>
        {
            using var reader = new DataReader(data, new(path), new() { Densifier = densifier, Leave = new(leave) });
            return reader.Features().ToList();
        });
    }

    public static TestWalk Over(Format format, string text, FormatOptions? options = null, Func<Position, Position>? move = null) =>
        Over(format, Encoding.UTF8.GetBytes(text), options, move);

    public static TestWalk Over(Format format, byte[] bytes, FormatOptions? options = null, Func<Position, Position>? move = null, int threads = 2)
    {
        using var scratch = new Scratch();
        return format.Open(new InputFile(scratch.Write("input", bytes), "input"), options ?? Options)
            .RewriteWith(() => new TestWalk(move ?? Shift) { Threads = threads });
    }

    /// <summary>Rewrites a data set on disk. Each copy lands in the folder under its own file name.</summary>
    public static TestWalk Into(
        string folder, Format format, string path, FormatOptions? options = null, Func<Position, Position>? move = null, params string[] leave) =>
        format.Open(new InputFile(path), options ?? Options)
            .RewriteWith(() => new TestWalk(move ?? Shift) { Threads = 2, Leave = new(leave), _folder = folder });

    /// <summary>The same, with values replaced. It asserts that the format has counted them all.</summary>
    public static TestWalk Replacing(
        string folder, Format format, string path, ValueReplacement[] replacements, FormatOptions? options = null, Densifier? densifier = null)
    {
        TestWalk walk = format.Open(new InputFile(path), options ?? Options)
            .RewriteWith(() => new TestWalk(Shift) { Threads = 2, Replacements = replacements, Densifier = densifier, _folder = folder });
        Assert.Equal(replacements.Length, walk.Log.Replaced);
        return walk;
    }

    public override void Move(CoordinateBatch batch)
    {
        var seen = new SeenVertex[batch.Count];
        for (int i = 0; i < batch.Count; i++)
        {
            seen[i] = new(new(batch.East[i], batch.North[i]), batch.Kinds[i], batch.PlaceOf(i));
            (batch.MovedEast[i], batch.MovedNorth[i]) = move(seen[i].Position);
        }

        if (batch.Decimals is { } decimals)
        {
            Rounding.Round(batch.MovedEast, decimals);
            Rounding.Round(batch.MovedNorth, decimals);
        }

        batch.Grid?.Snap(batch.MovedEast, batch.MovedNorth);
        _batches[batch.Order] = seen;
    }

    public override Stream CreateCopy(InputFile file)
    {
        if (_folder is not null)
        {
            return File.Create(PathOfCopy(file));
        }

        var copy = new MemoryStream();
        _copy = copy.ToArray;
        return copy;
    }

    public override string PathOfCopy(InputFile file)
    {
        string path = Path.Combine(Directory.CreateDirectory(_folder!).FullName, Path.GetFileName(file.Path));
        File.Delete(path);
        return path;
    }

    public override void Copy(InputFile file) => File.WriteAllBytes(PathOfCopy(file), File.ReadAllBytes(file.Path));

    public override void Advance(long amount)
    {
    }
}
