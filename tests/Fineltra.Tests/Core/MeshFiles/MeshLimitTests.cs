using System.Security.Cryptography;
using System.Text;
using Fineltra.MeshFiles;

namespace Fineltra.Tests.Core.MeshFiles;

public sealed class MeshLimitTests
{
    private static readonly byte[] Ftm = FtmFile.Write(MeshBuilder.Maladers().Load().Check);

    [Theory]
    [InlineData("\n\n\n", "1\n", Limits.Triangles + 4, "-999\n", "limit.triangles")]
    [InlineData("-999\n$$PK\n", "1\n", Limits.Triangles + 1, "", "limit.triangles")]
    [InlineData("{\"triangles\":[", "[],", Limits.Triangles + 1, "", "limit.triangles")]
    [InlineData("-999\n", "x", Limits.LineBytes + 1, "\n", "limit.line")]
    [InlineData("{\"name\":", "[", Limits.Nesting, "", "limit.nesting")]
    public void A_text_past_a_limit_is_refused(string start, string repeated, int times, string end, string code) =>
        Assert.Equal(code, Refusal(Encoding.ASCII.GetBytes(new StringBuilder().Insert(0, repeated, times).Insert(0, start).Append(end).ToString()))[0].Code);

    [Fact]
    public void A_compiled_mesh_with_too_many_triangles_is_refused_by_its_count()
    {
        byte[] count = BitConverter.GetBytes(Limits.Triangles + 1);
        Assert.Equal("limit.triangles", Refusal([.. Encoding.ASCII.GetBytes("COMPILED FILE".PadRight(320)), .. count])[0].Code);
        Assert.Equal("limit.triangles", Refusal(Sealed([.. Ftm[..20], .. count]))[0].Code);
    }

    [Fact]
    public void A_huge_file_is_refused_unread()
    {
        using var scratch = new Scratch();
        using (FileStream sparse = File.Create(scratch["huge.dat"]))
        {
            sparse.SetLength(1 << 30);
        }

        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal("mesh.too-large", Assert.Throws<FineltraException>(() => Mesh.Load(scratch["huge.dat"])).Diagnostics[0].Code);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void Faulty_rows_are_listed_only_up_to_a_number() =>
        Assert.Equal(10_000, Refusal(Encoding.ASCII.GetBytes(new StringBuilder().Insert(0, "x\n", 20_000).Insert(0, "-999\n").ToString())).Count);

    [Fact]
    public void A_newer_ftm_is_named_whatever_follows_its_version() => Assert.Equal("mesh.ftm-newer", Refusal([.. Ftm[..8], 2, 0, 0, 0])[0].Code);

    [Fact]
    public void An_ftm_that_was_changed_and_sealed_again_is_refused_or_is_a_sound_mesh()
    {
        for (int at = 12; at < Ftm.Length - SHA256.HashSizeInBytes; at++)
        {
            foreach (int change in (int[])[1, 2, 4, 0x10, 0xFF])
            {
                Mesh mesh;
                try
                {
                    mesh = MeshBuilder.Load(Sealed([.. Ftm[..at], (byte)(Ftm[at] ^ change), .. Ftm[(at + 1)..^SHA256.HashSizeInBytes]]));
                }
                catch (FineltraException)
                {
                    continue;
                }

                Assert.Equal(mesh.Triangles.Target.Vertices, new MeshTransform(mesh).Apply(mesh.Triangles.Source.Vertices));
            }
        }
    }

    private static byte[] Sealed(byte[] bytes) => [.. bytes, .. SHA256.HashData(bytes)];

    private static IReadOnlyList<Diagnostic> Refusal(byte[] bytes) => Assert.Throws<FineltraException>(() => MeshBuilder.Load(bytes)).Diagnostics;
}
