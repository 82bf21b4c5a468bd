using Fineltra.Geometry;
using Fineltra.Tests.Formats.Interlis1;

namespace Fineltra.Tests.Jobs;

/// <summary>Which columns of a list or a table move from LV03 to LV95, and that <c>verify</c> agrees.</summary>
public sealed class ColumnRunTests : RunTest
{
    private const string Ltop = "$$PK\nA                                 ";

    public ColumnRunTests() =>
        Files.Write("mesh.dat", MeshBuilder.Grid(Switzerland.ExtentIn(Frame.LV03), 2, point => point + Switzerland.FrameOffset).Dat());

    [Theory]
    [InlineData("No,Est,Nord,Surface\n7,561200,152300,98000.25\n", "No,Est,Nord,Surface\n7,2561200.000,1152300.000,98000.25\n")]
    [InlineData("Y;X;Prix;Surface\n561200.5;152300.5;640000;98000\n", "Y;X;Prix;Surface\n2561200.500;1152300.500;640000;98000\n")]
    [InlineData("561200.5;152300.5;2640000.5;1098000.5\n", "2561200.500;1152300.500;2640000.5;1098000.5\n")]
    [InlineData("Nr;E;N\n1;561200;152300\n\nNr;Art;N;E\n2;a;152300;561200\n", "Nr;E;N\n1;2561200.000;1152300.000\n\nNr;Art;N;E\n2;a;1152300.000;2561200.000\n")]
    public void The_position_moves_and_is_verified(string before, string after)
    {
        Move(before).Succeeded();
        Assert.Equal(after, Files.Read("out.csv"));
        Verify().Succeeded();
    }

    [Theory]
    [InlineData("Y;X;Superficie\n561200;152300;98000.25\n", "Y;X;Superficie\n2561200.000;152300;1098000.250\n")]
    [InlineData("Nr;E;N\n1;561200;152300\n\nNr;dE;dN\n1;0.1;0.2\n", "Nr;E;N\n1;2561200.000;1152300.000\n\nNr;dE;dN\n1;0.1;0.3\n")]
    public void A_result_with_another_value_changed_fails(string before, string after)
    {
        Files.Write("in.csv", before);
        Files.Write("out.csv", after);
        Verify().Differs("value-changed");
    }

    [Fact]
    public void A_column_that_lies_only_in_the_box_of_the_mesh_loses()
    {
        Position[] corners = [new(600_000, 100_000), new(700_000, 100_000), new(600_000, 200_000)];
        var mesh = new MeshBuilder();
        Array.ForEach(corners, corner => mesh.Point(corner, corner + Switzerland.FrameOffset));
        Files.Write("mesh.dat", mesh.Triangle(0, 1, 2).Dat());
        Assert.DoesNotContain("warning", Move("680000;190000;110000\n").Succeeded().Errors);
        Assert.Equal("2680000.000;190000;1110000.000\n", Files.Read("out.csv"));
    }

    [Theory]
    [InlineData("Objekt;Baukosten;Bodenpreis\nA;640000;98000\n", "list.titles-disagree")]
    [InlineData("Nr;Y;X;Area\n1;561200;152300;98000\n", "list.titles-disagree", "--columns", "Y,Area")]
    [InlineData("Nr;Nord;Ost\n1;561200;152300\n", "list.titles-disagree")]
    [InlineData("A;561200;152300;98000\n", "list.doubtful-columns")]
    [InlineData("Y;X;Prix;Surface\n561200;152300;640000;98000\n", "list.pair-unlikely")]
    [InlineData("A;561200;152300\nB;999999;99999\n", "list.placeholders")]
    public void A_doubt_is_a_warning(string list, string code, params string[] options)
    {
        Assert.Contains($"warning [{code}]", Move(list, options).Succeeded().Errors);
        Verify(options).Succeeded();
    }

    [Theory]
    [InlineData("Nr;R;H\n1;561200;152300\n")]
    [InlineData("Nr;Y;X;Flaeche\n1;561200;152300;98000.25\n")]
    [InlineData("A;561200;152300;98000\n", "--columns", "2,3")]
    public void What_is_settled_gets_no_warning(string list, params string[] options) =>
        Assert.DoesNotContain("warning", Move(list, options).Succeeded().Errors);

    [Theory]
    [InlineData("list", "0.000", "0.000")]
    [InlineData("list", "-9999", "-9999")]
    [InlineData("list", "9999999.99", "999999.99")]
    [InlineData("ltop", "0.0", "0.0")]
    [InlineData("itf", "-1.000", "-1.000")]
    [InlineData("itf", "99999.999", "99999.999")]
    public void A_placeholder_is_refused_with_a_remedy_that_keeps_it(string format, string east, string north)
    {
        const string Point = "561200.000  152300.000", Moved = "2561200.000 1152300.000";
        string unknown = $"{east,10}  {north,10}";
        string text = format switch
        {
            "list" => $"A  {Point}\nB  {unknown}\n",
            "ltop" => $"{Ltop}{Point}\n{Ltop[5..]}{unknown}\n",
            _ => Itf.With($"OBJE 1 {Point}\nOBJE 2 {unknown}"),
        };
        Assert.Contains("--outside keep", Refuse("point.far-away", text));

        Assert.Contains(".placeholders]", Move(text, "--outside", "keep").Succeeded().Errors);
        string result = Files.Read("out.csv");
        Assert.Contains(unknown + "\n", result);
        Assert.All(Moved.Split(' '), value => Assert.Contains(value, result));
        Verify("--outside", "keep").Succeeded();

        Files.Write("out.csv", result.Replace(unknown, FormattableString.Invariant($"{Value(east) + 2e6,10:F1}  {Value(north) + 1e6,10:F1}")));
        Assert.Equal(1, Verify("--outside", "keep").ExitCode);

        static double Value(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
    }

    [Fact]
    public void The_origin_of_a_local_system_is_a_point()
    {
        Move("Nr;E;N\nA;100;50\nB;0;0\nC;-1;-1\n", "--before", "translation:600000,200000", "--outside", "keep").Succeeded();
        Assert.Equal("Nr;E;N\nA;2600100.000;1200050.000\nB;2600000.000;1200000.000\nC;2599999.000;1199999.000\n", Files.Read("out.csv"));
    }

    [Theory]
    [InlineData("Gebuehren", "OBJE 1 561200.125 152300.125", "OBJE 2 561300.50 152400.00", "speaks of money")]
    [InlineData("B", "OBJE 1 561200.125 152300.125", "OBJE 2 640000.50 98000.00", "lie far from")]
    [InlineData("B", "OBJE 1\nSTPT 561200.125 152300.125\nLIPT 561201.125 152300.125\nELIN", "OBJE 2 640000.50 98000.00", "lie far from")]
    [InlineData("B", "OBJE 1 561200.125 152300.125", "OBJE 2 561300.50 152400.00", null)]
    [InlineData("B", "OBJE 1 561200.125 152300.125", "OBJE 2 640000.500 98000.000", null)]
    [InlineData("Steuerkabel", "OBJE 1 561200.12 152300.12", "OBJE 2 640000.50 98000.00", null)]
    public void The_name_of_a_table_and_the_rest_of_its_file_speak_against_a_point(string name, string first, string second, string? reason)
    {
        string errors = Move(Itf.With(first, second).Replace("TABL B", $"TABL {name}")).Succeeded().Errors;
        Assert.Equal(reason is not null, errors.Contains("[itf.unlikely-columns]"));
        if (reason is not null)
        {
            Assert.Contains(reason, errors);
            Assert.Contains($"--columns Netz.{name}:none", errors);
            Assert.DoesNotContain("itf.unlikely", MoveFile("in.csv", "chosen.itf", "--columns", $"Netz.{name}:2,3").Succeeded().Errors);
        }
    }

    private Outcome Verify(params string[] options) =>
        Tool.Run(["verify", "--mesh", Files["mesh.dat"], Files["in.csv"], Files["out.csv"], .. options]);
}
