using System.Collections.Concurrent;

namespace Fineltra.Tests.Docs;

/// <summary>The C# of the docs, word for word. The build copies the sample mesh to where the tests run.</summary>
public sealed class LibraryExampleTests
{
    private const string Sample = "3999_20260515_MUS_Musterdorf.dat";

    [Fact]
    public void Every_CSharp_block_of_the_docs_stands_in_this_file()
    {
        string source = string.Join('\n', DocPage.TrimmedLines(File.ReadAllText(Repository.PathOf("tests/Fineltra.Tests/Docs/LibraryExampleTests.cs"))));
        Block[] blocks = [.. DocPage.All.SelectMany(page => page.Blocks).Where(block => block.Language == "csharp")];
        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Contains($"\n{string.Join('\n', block.Lines)}\n", source));
    }

    [Fact]
    public void The_three_calls_of_the_README_move_a_point()
    {
        Span<double> east = [2744244.052], north = [1172186.612];

        var mesh = Mesh.Load("3999_20260515_MUS_Musterdorf.dat");   // checks it, and lists all its errors
        var transform = new MeshTransform(mesh);                    // immutable, safe to share between threads
        transform.Apply(east, north);                               // two Span<double>, in place; all points or none

        Assert.Equal((2744244.088, 1172186.457), (east[0], north[0]));
    }

    [Fact]
    public void Points_move_and_come_back()
    {
        var mesh = Mesh.Load("3999_20260515_MUS_Musterdorf.dat");
        var transform = new MeshTransform(mesh);

        double[] east = [2744244.052, 2744400], north = [1172186.612, 1172300];
        transform.Apply(east, north);

        Assert.Equal((2744244.088, 1172186.457), (east[0], north[0]));
        Assert.Equal((2744400.219, 1172299.700), (Math.Round(east[1], 3), Math.Round(north[1], 3)));

        transform.Inverse.Apply(east, north);

        Assert.Equal((2744244.052, 1172186.612), (east[0], north[0]));
        Assert.Equal(2744400, east[1], 1e-8);
        Assert.Equal(1172300, north[1], 1e-8);
    }

    [Fact]
    public void A_year_has_its_triangles_or_is_refused()
    {
        var stateOf2026 = Mesh.Load("3999_20260515_MUS_Musterdorf.dat", year: 2026);
        int triangles = stateOf2026.TriangleCount;   // 50

        Assert.Equal(50, triangles);
        Assert.Equal("mesh.no-triangles-in-year", Assert.Throws<FineltraException>(() => Mesh.Load(Sample, 2025)).Diagnostics[0].Code);
    }

    [Fact]
    public void A_point_outside_is_named_and_nothing_moves()
    {
        var mesh = Mesh.Load(Sample);
        using var log = new StringWriter();

        var insideOnly = new MeshTransform(mesh, OutsideRule.Error);

        double[] east = [2744400, 2750000], north = [1172300, 1180000];
        try
        {
            insideOnly.Apply(east, north);
        }
        catch (FineltraException refusal)
        {
            foreach (Diagnostic diagnostic in refusal.Diagnostics)
            {
                log.WriteLine($"{diagnostic.Code}: {diagnostic.Message}");   // point.outside: …
            }
        }

        Assert.StartsWith("point.outside: 2750000", Assert.Single(DocPage.TrimmedLines(log.ToString())));
        Assert.Equal((2744400, 1172300), (east[0], north[0]));
    }

    [Fact]
    public void Threads_give_the_bits_of_one_call()
    {
        var transform = new MeshTransform(Mesh.Load(Sample));
        double[] east = [.. Enumerable.Range(0, 200_000).Select(i => 2744200.0 + (i % 500))];
        double[] north = [.. Enumerable.Range(0, 200_000).Select(i => 1172100.0 + (i / 500))];
        double[] expectedEast = [.. east], expectedNorth = [.. north];
        transform.Apply(expectedEast, expectedNorth);

        Parallel.ForEach(Partitioner.Create(0, east.Length, 65_536), range =>
        {
            (int from, int to) = range;
            transform.Apply(east.AsSpan(from..to), north.AsSpan(from..to));
        });

        Assert.Equal(expectedEast, east);
        Assert.Equal(expectedNorth, north);
    }
}
