using Fineltra.Files;
using Fineltra.Formats.GeoJson;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using static Fineltra.Tests.Formats.GeoJson.GeoJsonText;

namespace Fineltra.Tests.Formats.GeoJson;

/// <summary>Texts of several chunks.</summary>
public sealed class GeoJsonStreamingTests
{
    private const int ChunkSize = 128 * 1024;
    private const string Box = "'bbox':[<1 2>,<5 6>]";
    private const string Wrong = "'bbox':[0,0,0,0]";

    [Theory]
    [TakesLong]
    [InlineData(0, 1)]
    [InlineData(8 * ChunkSize, 7)]
    public void A_chunk_may_end_anywhere_in_a_short_or_a_long_feature(int padding, int step)
    {
        string start = $"{{'features':[{{'a':[{string.Join(',', Enumerable.Repeat($"'{new string('x', 1021)}'", padding / 1024))}],";
        string rest = $"{Box},'geometry':{{'coordinates':[[<1 6>,-1e2],\r\n[<5 2>]],'type':'MultiPoint'}},'id':'\\u0041','b':true,'type':'Feature'}}],"
            + $"{Box},'crs':'EPSG:2056','type':'FeatureCollection'}}";
        int end = padding == 0 ? ChunkSize : EndOfChunkAfter(start);
        for (int cut = 0; cut <= Before(rest).Length; cut += step)
        {
            string text = start + new string(' ', end - start.Length - cut) + rest;
            TestWalk walk = Walk(text.Replace(Box, Wrong.PadRight(Before(Box).Length)));
            Assert.Equal(After(text.Replace(Box, Box + new string(' ', Before(Box).Length - Wrong.Length))), walk.Text);
            Assert.Equal(
                [(VertexKind.Point, 1, "A"), (VertexKind.Point, 2, "A")],
                walk.Vertices.Select(vertex => (vertex.Kind, vertex.Place.Line, vertex.Place.Object)));
        }
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 1)]
    public void A_large_collections_bbox_needs_a_second_walk_only_at_its_head(bool atHead, int walks)
    {
        IEnumerable<string> features = Enumerable.Range(0, 6000).Select(i => $"<{i / 10} {i % 700}>")
            .Select(point => Feature($"{{'type':'Point','coordinates':[{point}]}}", $"'bbox':[{point},{point}],"));
        string collection = Collection(features)[1..^1], text = atHead ? $"{{BOX,{collection}}}" : $"{{{collection},BOX}}";
        int moves = 0;
        TestWalk walk = Walk(text.Replace("BOX", Wrong), move: point =>
        {
            Interlocked.Increment(ref moves);
            return TestWalk.Shift(point);
        });

        Assert.Equal(After(text.Replace("BOX", "'bbox':[<0 0>,<599 699>]")), walk.Text);
        Assert.Equal(walks * 6000, moves);
        Assert.Equal(
            Enumerable.Range(1, 6000).Select(i => (i + 1L, (string?)$"#{i}")),
            walk.Vertices.Select(vertex => (vertex.Place.Line, vertex.Place.Object)));
        Assert.Equal(Before(text.Replace("BOX", Wrong)), Walk(text.Replace("BOX", Wrong), move: point => point).Text);
    }

    [Fact]
    public void One_geometry_may_be_longer_than_any_chunk_can_grow()
    {
        const int Lines = 400_000;
        string text = "{BOX,'geometry':{BOX,'coordinates':[LINES],'type':'MultiLineString'},'id':7,'type':'Feature'}";
        TestWalk walk = TestWalk.Over(Subject, Spell(Before, Wrong));
        Assert.Equal(Spell(After, Box), walk.Text);
        Assert.Equal(Lines, walk.Vertices.Count(vertex => vertex is { Kind: VertexKind.LineStart, Place.Object: "7" }));

        string Spell(Func<string, string> spell, string box) =>
            spell(text.Replace("BOX", box)).Replace("LINES", string.Join(',', Enumerable.Repeat(spell("[[<1 6>],[<5 2>]]"), Lines)));
    }

    /// <summary>Where the chunk ends that follows this start of a file. Chunks grow while a feature is given back.</summary>
    private static int EndOfChunkAfter(string start)
    {
        using var files = new Scratch();
        var file = new InputFile(files.Write("a", Before(start) + new string(' ', 2 * ChunkSize)));
        using var source = new TextSource(file);
        var scanner = new GeoJsonScanner(file, TestWalk.Options, new TestWalk(TestWalk.Shift), []);
        while (source.Position < start.Length + 1000)
        {
            source.Scan(new TextChunk(), scanner);
        }

        return (int)source.Position;
    }
}
