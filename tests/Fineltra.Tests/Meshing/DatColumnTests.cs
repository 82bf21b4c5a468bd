using System.Globalization;
using Fineltra.Geometry;

namespace Fineltra.Tests.Meshing;

public sealed class DatColumnTests : MeshTest
{
    private const string Header = "Nr;Y_alt;X_alt;Y_neu;X_neu\n";
    private static readonly Position[] Points = Scatter(6);

    [Theory]
    [InlineData("P", "", false)]
    [InlineData("0123456789", "", false)]
    [InlineData("01234567890", "", true)]
    [InlineData("P", "7", true)]
    [InlineData("GR_Plessur_Maladers_", "49", true)]
    public void A_build_warns_just_if_a_reader_by_columns_is_misled_and_the_option_makes_it_fit(string prefix, string digits, bool breaks)
    {
        string pairs = Pairs(prefix, digits);
        Assert.Equal(breaks, Build(pairs).Succeeded().Errors.Contains("warning [dat.off-columns]"));
        Assert.Equal(breaks, !ReadsAlikeByColumns(Name));
        string plain = Files.Read(Name);

        string errors = Build(pairs, "--fit-columns").Succeeded().Errors;
        Assert.DoesNotContain("dat.off-columns", errors);
        Assert.True(ReadsAlikeByColumns(Name));
        Assert.Equal((prefix.Length > 10, digits.Length > 0), (errors.Contains($"Point {prefix}0 is called"), errors.Contains("note [dat.rounded]")));
        Assert.Equal(breaks, plain != Files.Read(Name));
        Assert.All(
            new MeshTransform(Mesh.Load(Files[Name])).Apply(Points).Zip(Points), pair => Assert.InRange((pair.First - Distorted(pair.Second)).Length, 0, 0.0015));
    }

    [Fact]
    public void Long_names_with_the_same_end_stay_apart()
    {
        string pairs = Pairs("P", "").Replace("P0;", "LFP3_000000_0017;").Replace("P1;", "HFP3_000000_0017;").Replace("P2;", "000000_0017;");
        string errors = Build(pairs, "--fit-columns").Succeeded().Errors;
        Assert.Contains("LFP3_000000_0017 is called 1~0000_0017", errors);
        Assert.Contains("HFP3_000000_0017 is called 2~0000_0017", errors);
        Assert.True(ReadsAlikeByColumns(Name));
    }

    [Theory]
    [InlineData("convert")]
    [InlineData("refine")]
    public void The_other_commands_that_write_a_DAT_file_do_the_same(string command)
    {
        Build(Pairs("Maladers_Dorf_", "7")).Succeeded();
        Position inside = MeshBuilder.InMillimetres((Points[0] + Points[1] + Points[2]) * (1.0 / 3));
        string[] more = command == "refine" ? [Files.Write("more.csv", PairsOf([inside], prefix: "N")), "--year", "2024"] : [];
        string[] call = ["mesh", command, Files[Name], .. more, "--overwrite"];

        Assert.Contains("warning [dat.off-columns]", Tool.Run([.. call, Files["out.dat"]]).Succeeded().Errors);
        Assert.DoesNotContain("dat.off-columns", Tool.Run([.. call, Files["out.dat"], "--fit-columns"]).Succeeded().Errors);
        Assert.True(ReadsAlikeByColumns("out.dat"));
        Assert.Equal(2, Tool.Run([.. call, Files["out.ftm"], "--fit-columns"]).ExitCode);
    }

    /// <summary>The digits are added to each new north value.</summary>
    private static string Pairs(string prefix, string digits) => Header + string.Concat(Points.Select((point, i) => string.Create(
        CultureInfo.InvariantCulture, $"{prefix}{i};{point.East:F3};{point.North:F3};{Distorted(point).East:F3};{Distorted(point).North:F3}{digits}\n")));

    /// <summary>Whether each row, cut at the columns of the regulation's tables, has the fields that its blanks separate.</summary>
    private bool ReadsAlikeByColumns(string name)
    {
        Range[] triangle = [0..8, 10..21, 22..36, 37..51, 52..56, 57..61], point = [0..14, 15..27, 27..39, 40..44];
        string[] parts = string.Join('\n', File.ReadLines(Files[name]).Skip(3).Where(row => !row.StartsWith('$'))).Split("-999");
        return parts.Index().All(part => part.Item.Split('\n', StringSplitOptions.RemoveEmptyEntries).All(row =>
            (part.Index == 0 ? triangle : point).Select(columns => row.PadRight(70)[columns].Trim()).Where(field => field.Length > 0)
                .SequenceEqual(row.Split(' ', StringSplitOptions.RemoveEmptyEntries))));
    }
}
