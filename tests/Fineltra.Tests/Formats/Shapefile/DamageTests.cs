using System.Buffers.Binary;
using CsCheck;

namespace Fineltra.Tests.Formats.Shapefile;

/// <summary>In <see cref="ShapefileTest.Lines"/> the records start at bytes 100 and 236.</summary>
public sealed class DamageTests : ShapefileTest
{
    [Theory]
    [InlineData("in.shp", true, 100, 236)]
    [InlineData("in.shp", false, 100, 236)]
    [InlineData("in.shx", true, 100, 108)]
    [InlineData("in.dbf", true, 65, 73)]
    public void A_file_cut_at_any_byte_is_refused_with_its_record(string name, bool hasIndex, int first, int second)
    {
        Lines.Write(Files);
        if (!hasIndex)
        {
            File.Delete(Files["in.shx"]);
        }

        byte[] whole = File.ReadAllBytes(Files[name]);
        for (int length = 0; length < whole.Length; length++)
        {
            Files.Write(name, whole[..length]);
            Diagnostic refusal = Refusal();
            Assert.Equal(("shp.cut", Files[name], length < first ? null : length < second ? "0" : "1"), (refusal.Code, refusal.File, refusal.Place.Object));
        }
    }

    [Theory]
    [InlineData("in.shp", 3, 0, null, "header is not valid")]
    [InlineData("in.shp", 32, 2, null, "no shape type 2")]
    [InlineData("in.shp", 243, 9, "1", "the .shx says 212")]
    [InlineData("in.shp", 244, 1, "1", "shape type 1, and the file has 3")]
    [InlineData("in.shp", 283, 255, "1", "too short")]
    [InlineData("in.shp", 284, 11, "1", "too short")]
    [InlineData("in.shp", 288, 1, "1", "parts do not fit")]
    [InlineData("in.shp", 292, 11, "1", "parts do not fit")]
    [InlineData("in.shx", 27, 57, null, "header is not valid")]
    [InlineData("in.shx", 111, 50, "1", "inside another one")]
    [InlineData("in.shx", 111, 0, "1", "inside the header")]
    [InlineData("in.shx", 27, 54, "1", "2 rows for 1 geometries")]
    [InlineData("in.dbf", 4, 1, "1", "1 rows for 2 geometries")]
    [InlineData("in.dbf", 10, 0, null, "header is not valid")]
    public void A_damaged_byte_is_refused_with_its_record(string name, int at, byte value, string? record, string text)
    {
        Lines.Write(Files);
        byte[] bytes = File.ReadAllBytes(Files[name]);
        bytes[at] = value;
        Files.Write(name, bytes);
        Diagnostic refusal = Refusal();
        Assert.Contains(text, refusal.Message);
        Assert.Equal(record, refusal.Place.Object);
    }

    [Fact]
    public void Any_damage_ends_in_a_refusal_or_in_a_copy_of_the_same_length() => Gen.Int.Check(600, seed =>
    {
        var random = new Random(seed);
        new Shp(random.GetItems([3, 11, 15, 28, 31], 1)[0]).Add([Shp.Square(0, 1), Shp.Square(2, 3)]).Null().Add([Shp.Square(4, 5)]).Write(Files);
        string name = random.GetItems(["in.shp", "in.shp", "in.shx", "in.dbf"], 1)[0];
        byte[] bytes = File.ReadAllBytes(Files[name]);
        for (int i = 0; i < 3; i++)
        {
            bytes[random.Next(Math.Min(bytes.Length, 180))] = random.GetItems<byte>([0, 1, 4, 127, 128, 255], 1)[0];
        }

        Files.Write(name, bytes);
        if (seed % 3 == 0)
        {
            File.Delete(Files["in.shx"]);
        }

        Exception? error = Record.Exception(() => Walk());
        Assert.True(error is null ? CopyOf("in.shp").Length == new FileInfo(Files["in.shp"]).Length : error is FineltraException, error?.ToString());
    });

    [Fact]
    public void Without_an_index_records_in_order_are_moved_and_others_refused()
    {
        Files.Write("in.shp", Lines.Main());
        TestWalk walk = Walk();
        Assert.Equal(15, walk.Vertices.Length);
        Assert.Equal(["shp.part-missing", "shp.part-missing"], walk.Log.Diagnostics.Select(warning => warning.Code));
        Assert.Equal(["in.shp"], Copies);

        Files.Write("in.shp", Lines.Add([Shp.Square(0, 1)], number: 0).Main());
        Assert.Equal(("shp.needs-index", "2"), (Refusal().Code, Refusal().Place.Object));
    }

    [Theory]
    [InlineData(5, Limits.Vertices + 1)]
    [InlineData(16, 2)]
    public void A_geometry_past_the_limit_is_refused(byte lengthIn32Megabytes, int points)
    {
        byte[] main = Lines.Main();
        main[104] = lengthIn32Megabytes;
        BitConverter.GetBytes(points).CopyTo(main, 148);
        using (FileStream file = File.OpenWrite(Files.Write("in.shp", main)))
        {
            file.SetLength(108 + (2L * BinaryPrimitives.ReadInt32BigEndian(main.AsSpan(104))));
        }

        Assert.Equal("limit.vertices", Refusal().Code);
    }
}
