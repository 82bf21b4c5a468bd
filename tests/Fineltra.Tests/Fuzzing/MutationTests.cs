using System.Text;
using CsCheck;
using Fineltra.Geometry;
using Fineltra.Tests.Formats.Text;

namespace Fineltra.Tests.Fuzzing;

/// <summary>A short, seeded run of the fuzzers' targets for meshes and texts. DXF and each binary format have one among their own tests.</summary>
public sealed class MutationTests : IDisposable
{
    private static readonly byte[] Signs = "0123456789.,;-+eE \t\r\n\"'<>/[]{}@\\$"u8.ToArray();

    [Theory]
    [TakesLong]
    [InlineData("list", "list", 0)]
    [InlineData("list", "aligned", Runs.Rounds)]
    [InlineData("list", "ltop", 0)]
    [InlineData("itf", "itf", Runs.Densifies)]
    [InlineData("xtf", "xtf23", Runs.Densifies)]
    [InlineData("xtf", "xtf24", Runs.Turns)]
    [InlineData("geojson", "geojson", Runs.Densifies)]
    public void A_mutated_text_is_refused_or_has_every_coordinate_moved(string target, string form, byte run)
    {
        Position offset = Runs.Area.Centre - Parcels.Area.Centre;
        Position[][] rings = [.. Parcels.Rings(2).Select(ring => Array.ConvertAll(ring, point => point + offset))];
        Mutate(target, [run], Encoding.UTF8.GetBytes(Parcels.As(form, rings)));
    }

    [Fact]
    [TakesLong]
    public void Mutated_pairs_are_refused_or_read() =>
        Mutate("list", [Runs.ReadsPairs], File.ReadAllBytes(Repository.PathOf("samples/Musterdorf_Passpunkte.csv")));

    [Theory]
    [InlineData("dat")]
    [InlineData("json")]
    [InlineData("bin")]
    [InlineData("ftm")]
    public void A_mutated_mesh_is_refused_or_takes_its_control_points_to_their_targets(string form)
    {
        using var files = new Scratch();
        Tool.Run(["mesh", "convert", files.Write("made.dat", MeshBuilder.Wavy(Runs.Area, cells: 2).Dat()), files["mesh." + form]]).Succeeded();
        Mutate("mesh", [], File.ReadAllBytes(files["mesh." + form]));
    }

    public void Dispose() => Workplace.Remove();

    private static void Mutate(string name, byte[] head, byte[] whole)
    {
        Target target = Target.Named(name);
        target.Run([.. head, .. whole]);
        Gen<byte> letters = Gen.OneOf(Gen.Byte, Gen.OneOfConst(Signs));
        Gen.Select(Gen.Int[0, whole.Length - 3], Gen.Int[0, 2], letters.Array[0, 2]).Check(400, change =>
            Assert.Null(target.FaultOf([.. head, .. whole[..change.Item1], .. change.Item3, .. whole[(change.Item1 + change.Item2)..]])));
    }
}
