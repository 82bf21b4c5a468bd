using System.Text;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Shapefile;
using Fineltra.Jobs.Reading;

namespace Fineltra.Tests.Formats.Shapefile;

public sealed class ReadingTests : ShapefileTest
{
    [Fact]
    public void Each_record_comes_with_its_own_row_and_the_vertices_that_are_moved()
    {
        new Shp(5).Add([Shp.Square(0, 10), Shp.Square(2, 4, clockwise: false)], 1).Gap(6).Add([Shp.Square(20, 30)], 0).Null().Write(Files);
        List<Feature> features = Read();

        Assert.Equal("shape type=5|encoding=LDID/0|field NR=C|.dbf=present|.shx=present", Spelled(features[0]));
        Assert.Equal(
            [("1", "NR=1", 10), ("0", "NR=0", 5), ("2", "NR=2", 0)],
            features.Skip(1).Select(each => (each.Place.Object!, Spelled(each), each.Positions.Length)));
        Assert.Equal(Walk().Vertices.Select(vertex => (vertex.Position, vertex.Kind)), features.SelectMany(each => each.Positions.Zip(each.Kinds)));
        Assert.Equal(VertexKind.HoleStart, features[1].Kinds[5]);
    }

    [Theory]
    [InlineData(11, true, "NR=0|Shape.Z=2762400|Shape.M=2762400")]
    [InlineData(18, false, "NR=0|Shape.Z=2762402")]
    [InlineData(28, true, "NR=0|Shape.M=2762402")]
    [InlineData(31, false, "NR=0|Shape.Parts=2|Shape.Z=2762402")]
    public void Heights_measures_and_the_types_of_parts_are_values(int type, bool withMeasures, string expected)
    {
        new Shp(type) { WithMeasures = withMeasures }.Add([[Shp.Origin]]).Write(Files);
        Assert.Equal(expected, Spelled(Read()[1]));
    }

    [Theory]
    [InlineData('C', " Grün  ", "", "NR=Grün")]
    [InlineData('C', " Gr\u0081n\0\0", "OEM 850", "NR=Grün")]
    [InlineData('C', " GrÃ¼n ", "UTF-8", "NR=Grün")]
    [InlineData('C', " GrÃ¼n ", "ANSI 1252\r\n", "NR=GrÃ¼n")]
    [InlineData('C', " ¤", "ISO-8859-15", "NR=€")]
    [InlineData('C', " 007", "", "NR=007")]
    [InlineData('C', "*007", "", "marked as deleted=yes|NR=007")]
    [InlineData('N', "   1.500", "", "NR=1.5")]
    [InlineData('F', " 1.5e+01", "", "NR=15")]
    [InlineData('N', " *******", "", "")]
    [InlineData('L', " y", "", "NR=T")]
    public void A_value_is_free_of_padding_and_encoding(char type, string row, string codePage, string expected)
    {
        Shp shp = new Shp(1).Add([[Shp.Origin]]);
        shp.Write(Files);
        byte[] table = [.. shp.Table()[..^8], .. Encoding.Latin1.GetBytes(row.PadRight(8))];
        table[43] = (byte)type;
        Files.Write("in.dbf", table);
        Files.Write("in.cpg", codePage);

        Assert.Equal(expected, Spelled(Read()[1]));
    }

    [Fact]
    public void A_file_cut_at_any_byte_is_refused()
    {
        Lines.Write(Files);
        foreach (string name in (string[])["in.shp", "in.shx", "in.dbf"])
        {
            byte[] whole = File.ReadAllBytes(Files[name]);
            for (int length = 0; length < whole.Length; length++)
            {
                Files.Write(name, whole[..length]);
                Assert.Throws<FineltraException>(Read);
            }

            Files.Write(name, whole);
        }
    }

    private static string Spelled(Feature feature) => string.Join('|', feature.Values.Select(value => $"{value.Name}={value.Text}"));

    private List<Feature> Read() => TestWalk.Features(new ShapefileFormat(), Files["in.shp"]);
}
