using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Fineltra.Formats.Interlis2;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Interlis2;

[NeedsRealData]
public partial class RealTransferTests
{
    [Theory]
    [InlineData("dmav_449_einzelobjekte.xtf", 7412)]
    [InlineData("dmav_449_mixed.xtf", 735)]
    [InlineData("naturgefahren.xtf", 2286)]
    [InlineData("nutzungsplanung_lv03.xtf", 424)]
    public void Every_coordinate_moves_and_no_other_byte(string name, int count)
    {
        byte[] before = File.ReadAllBytes(RealData.PathOf($"interlis/{name}"));
        TestWalk walk = TestWalk.Over(new XtfFormat(), before);
        Position[] positions = XmlJudge.Positions(before);
        Assert.Equal(count, positions.Length);
        Assert.Equal(positions, walk.Vertices.Select(vertex => vertex.Position));
        Assert.Equal(positions, XmlJudge.Positions(walk.Bytes), (old, moved) => (TestWalk.Shift(old) - moved).Length < 1e-8);
        Assert.Equal(Number().Replace(Encoding.Latin1.GetString(before), ""), Number().Replace(Encoding.Latin1.GetString(walk.Bytes), ""));
        Assert.Empty(walk.Log.Diagnostics);

        string[] lines = Encoding.Latin1.GetString(before).Split('\n');
        Assert.All(walk.Vertices, vertex => Assert.Contains($">{(long)vertex.Position.East}", lines[vertex.Place.Line - 1]));
    }

    [Theory]
    [InlineData("dmav_449_einzelobjekte.xtf", "DMAV_Einzelobjekte_V1_0")]
    [InlineData("dmav_449_mixed.xtf", "DMAV_HoheitsgrenzenAV_V1_0")]
    [InlineData("naturgefahren.xtf", "SO_AFU_Naturgefahren_20240515")]
    [InlineData("nutzungsplanung_lv03.xtf", "Nutzungsplanung")]
    public void A_renamed_model_leaves_no_element_behind_and_can_be_renamed_back(string name, string model)
    {
        byte[] before = File.ReadAllBytes(RealData.PathOf($"interlis/{name}"));
        byte[] renamed = Rename(before, model, "Renamed");
        Assert.Equal(
            Names(before).Select(old => Regex.Replace(old, $"(?<=/){model}(?=}})|(?<=}}){model}(?=\\.)", "Renamed")), Names(renamed));
        Assert.Equal(before, Rename(renamed, "Renamed", model));

        static byte[] Rename(byte[] bytes, string from, string to) =>
            TestWalk.Over(new XtfFormat(), bytes, TestWalk.Options with { ModelRenames = [new(from, to)] }, point => point).Bytes;

        static IEnumerable<string> Names(byte[] bytes) =>
            XDocument.Load(new MemoryStream(bytes)).Descendants().Select(element => element.Name.ToString());
    }

    [GeneratedRegex("(?<=<(geom:[ca]|[CA])[12]>)[0-9.]+")]
    private static partial Regex Number();
}
