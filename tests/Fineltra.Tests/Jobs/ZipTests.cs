using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Fineltra.Jobs.Deliveries;

namespace Fineltra.Tests.Jobs;

public sealed class ZipTests : RunTest
{
    private const int EndLength = 22, PackedSize = 20, Size = 24;

    [Theory]
    [InlineData("../escaped.csv", "zip.unsafe-path")]
    [InlineData("a\\..\\..\\escaped.csv", "zip.unsafe-path")]
    [InlineData("/escaped.csv", "zip.unsafe-path")]
    [InlineData("C:escaped.csv", "zip.unsafe-path")]
    [InlineData(".", "zip.unsafe-path")]
    [InlineData("folder-with-content/", "zip.unsafe-path")]
    [InlineData("POINTS.csv", "zip.same-name")]
    [InlineData("points.csv/below/a.csv", "zip.same-name")]
    public void A_path_in_a_zip_never_leaves_the_output(string name, string code) => RefuseZip(code, Zip(("points.csv", Inside), (name, Inside)));

    [Fact]
    public void A_zip_with_any_byte_changed_or_cut_is_refused_or_gives_the_right_coordinates()
    {
        byte[] whole = Zip(("points.csv", Inside));
        int refused = 0;
        for (int at = 0; at < 2 * whole.Length; at++)
        {
            Files.Write("in.zip", at < whole.Length ? [.. whole[..at], (byte)(whole[at] ^ 0x81), .. whole[(at + 1)..]] : whole[..(at - whole.Length)]);
            Outcome outcome = MoveFile("in.zip", "out.zip", "--overwrite", "--no-receipt");
            Assert.DoesNotContain("internal-error", outcome.Errors);
            if (outcome.ExitCode != 0)
            {
                refused++;
                continue;
            }

            using ZipArchive result = ZipFile.OpenRead(Files["out.zip"]);
            Assert.Equal(InsideMoved, new StreamReader(result.Entries.Single().Open()).ReadToEnd());
        }

        Assert.True(refused > whole.Length + Inside.Length);
    }

    [Fact]
    public void A_name_that_is_too_long_or_too_deep_is_refused()
    {
        RefuseZip("zip.unsafe-path", Zip((new string('n', 256), Inside)));
        RefuseZip("delivery.too-deep", Zip((string.Concat(Enumerable.Repeat("a/", 20_000)) + "points.csv", Inside)));
    }

    [Theory]
    [InlineData(Size, 2_000_000_000, "zip.too-large")]
    [InlineData(Size, 5, "zip.damaged")]
    [InlineData(Size, 500, "zip.damaged")]
    [InlineData(PackedSize, 2_000_000_000, "zip.damaged")]
    public void A_size_that_lies_is_refused(int field, int size, string code) => RefuseZip(code, Stating(Zip(("points.csv", Inside)), field, size));

    [Fact]
    public void Zips_within_a_zip_share_its_allowance()
    {
        // Alone it is let in, and found out only when it is unpacked.
        byte[] inner = Stating(Zip(("points.csv", Inside)), Size, (1 << 30) - 50);
        RefuseZip("zip.damaged", inner);
        RefuseZip("zip.too-large", Around(inner));
    }

    [Fact]
    public void Zips_are_followed_four_deep()
    {
        byte[] four = Around(Around(Around(Zip(("points.csv", Inside)))));
        RefuseZip("delivery.too-deep", Around(four));
        Files.Write("in.zip", four);
        MoveFile("in.zip", "out.zip").Succeeded();
        Tool.Run("verify", "--mesh", Files["mesh.dat"], Files["in.zip"], Files["out.zip"]).Succeeded();
    }

    [Fact]
    public void Members_that_share_their_bytes_are_refused() =>
        Assert.Contains("overlap", RefuseZip("zip.damaged", Repeated(Zip(("a", new string('x', 5_000))), 3, stated: 3)));

    [Fact]
    public void Over_a_million_members_are_refused_whatever_count_is_stated() => RefuseZip("zip.too-large", Repeated(Zip(("a", "")), 1_000_001, stated: 1));

    [Fact]
    [NeedsJudge]
    public void Zip64_is_moved_and_any_extreme_number_in_it_is_refused_or_harmless()
    {
        const string Make = """
            import sys, zipfile
            zipfile.ZIP64_LIMIT = 1
            with zipfile.ZipFile(sys.argv[1], 'w', zipfile.ZIP_DEFLATED) as packed:
                packed.writestr('a.pdf', '%PDF')
                packed.writestr('b/c.csv', sys.argv[2])
            """;
        Python.Output(["-c", Make, Files["in.zip"], Inside]);
        MoveFile("in.zip", "out.zip").Succeeded();
        byte[] whole = File.ReadAllBytes(Files["in.zip"]);
        long[] extremes = [-1, long.MaxValue, long.MinValue, long.MaxValue - 20, 1L << 50];
        for (int at = 0; at + sizeof(long) <= whole.Length; at++)
        {
            foreach (long extreme in at < whole.Length / 4 ? extremes[..1] : extremes)
            {
                byte[] zip = [.. whole];
                BinaryPrimitives.WriteInt64LittleEndian(zip.AsSpan(at), extreme);
                string folder = Files[$"{at} {extreme}"];
                if (Record.Exception(() => ZipContainer.Unpack(new(Files.Write("in.zip", zip)), folder, new(), default)) is { } error)
                {
                    Assert.True(error is FineltraException, $"{extreme} at {at}: {error}");
                }
                else
                {
                    Assert.Contains(Inside, Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(File.ReadAllText));
                }
            }
        }
    }

    internal static byte[] Zip(params (string Name, string Text)[] members) =>
        Pack([.. members.Select(member => (member.Name, Encoding.UTF8.GetBytes(member.Text)))]);

    private static byte[] Around(byte[] inner) => Pack([("inner.zip", inner)]);

    private static byte[] Pack((string Name, byte[] Bytes)[] members)
    {
        using var zip = new MemoryStream();
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in members)
            {
                using Stream stream = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                stream.Write(bytes);
            }
        }

        return zip.ToArray();
    }

    private static int DirectoryOf(byte[] zip) => BinaryPrimitives.ReadInt32LittleEndian(zip.AsSpan(^6));

    private static byte[] Stating(byte[] zip, int field, int size)
    {
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(DirectoryOf(zip) + field), size);
        return zip;
    }

    /// <summary>Its one member stands so many times in the directory.</summary>
    private static byte[] Repeated(byte[] zip, int times, byte stated)
    {
        using var longer = new MemoryStream();
        longer.Write(zip.AsSpan(..DirectoryOf(zip)));
        for (int i = 0; i < times; i++)
        {
            longer.Write(zip.AsSpan(DirectoryOf(zip)..^EndLength));
        }

        zip[^14] = zip[^12] = stated;
        longer.Write(zip.AsSpan(^EndLength));
        return longer.ToArray();
    }

    private string RefuseZip(string code, byte[] zip)
    {
        Files.Write("in.zip", zip);
        string errors = MoveFile("in.zip", "out.zip").Refused(code);
        Assert.Equal(["in.zip", "mesh.dat"], Files.Entries);
        return errors;
    }
}
