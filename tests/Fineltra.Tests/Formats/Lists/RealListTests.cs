using System.Globalization;
using System.Text.RegularExpressions;
using Fineltra.Files;
using Fineltra.Formats;
using Fineltra.Formats.Lists;
using Fineltra.Formats.Seam;

namespace Fineltra.Tests.Formats.Lists;

[NeedsRealData]
public sealed partial class RealListTests
{
    private static readonly FormatOptions Gunzgen = TestWalk.Options with { Area = new(2_627_000, 1_238_000, 2_631_000, 1_242_000) };

    [Theory]
    [InlineData("bern_lv03.koo", "ltop", 2)]
    [InlineData("gunzgen.koo", "ltop", 236)]
    [InlineData("gunzgen_gnss.csv", "list", 143)]
    [InlineData("gunzgen_gnss_protocol.txt", "list", 167)]
    [InlineData("gunzgen_control_pairs.csv", "list", 282, "Y_alt,X_alt", "4,5")]
    public void All_coordinates_move_and_every_other_byte_stays(string name, string formatName, int points, params string[] columns)
    {
        string path = RealData.PathOf($"lists/{name}");
        Format format = FormatRegistry.Standard.All.First(format => format.Recognises(new FileHead(new InputFile(path))));
        TestWalk walk = TestWalk.Over(format, File.ReadAllBytes(path), Gunzgen with { Columns = columns });

        int seen = 0;
        string expected = Coordinate().Replace(File.ReadAllText(path), number => FormattableString.Invariant(
            $"{decimal.Parse(number.Value, CultureInfo.InvariantCulture) + (seen++ % 2 == 0 ? 0.25m : -0.5m)}"));
        Assert.Equal((formatName, points, 2 * points), (format.Name, walk.Vertices.Length, seen));
        Assert.Equal(expected, walk.Text);
        Assert.Empty(walk.Log.Diagnostics);
    }

    [Fact]
    public void Control_pairs_are_refused_until_columns_are_chosen()
    {
        byte[] pairs = File.ReadAllBytes(RealData.PathOf("lists/gunzgen_control_pairs.csv"));
        Diagnostic error = ListText.Refusal(() => TestWalk.Over(new ListFormat(), pairs, Gunzgen));
        Assert.Contains("--columns 2,3 (Y_alt, X_alt); --columns 4,5 (Y_neu, X_neu)", error.Message);
    }

    [GeneratedRegex(@"\b\d{6,7}\.\d+")]
    private static partial Regex Coordinate();
}
