using System.Globalization;
using CsCheck;
using Fineltra.Formats.Lists;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Lists;

/// <summary>Lists with other numbers beside the position, most of them in the range of coordinates.</summary>
public sealed class MixedListTests
{
    private static readonly string[][] TitlesOfPosition = [["Y", "X"], ["X", "Y"], ["E", "N"], ["Rechtswert", "Hochwert"], ["coord_est", "coord_nord"]];
    private static readonly string[] Doubts = ["list.doubtful-columns", "list.pair-unlikely", "list.pair-far-away"];
    private static readonly string[] Questions = ["list.several-pairs", "list.unclear-columns"];

    [Fact]
    public void Titles_settle_which_columns_move() => Gen.Int.Check(500, seed =>
    {
        var random = new Random(seed);
        var list = new MixedList(random, hasHeader: true, isLocal: random.Next(2) == 0);
        TestWalk walk = list.Walk();
        Assert.Equal(list.Moved, walk.Text);
        Assert.All(walk.Log.Diagnostics, found => Assert.StartsWith("list.pair-", found.Code));
    });

    [Fact]
    public void The_mesh_of_a_village_settles_which_columns_move() => Gen.Int.Check(500, seed =>
    {
        var list = new MixedList(new(seed), hasHeader: false, isLocal: true);
        try
        {
            Assert.True(list.Moved == list.Walk().Text, list.Text);
        }
        catch (FineltraException refusal)
        {
            // Two amounts with like decimals cannot be told from a second position outside the village.
            Assert.Contains(refusal.Diagnostics[0].Code, Questions);
            Assert.True(list.HasLookalike, list.Text);
        }
    });

    [Fact]
    public void With_nothing_to_settle_it_no_wrong_column_moves_without_a_warning()
    {
        const int Lists = 1000;
        int right = 0;
        Gen.Int.Check(Lists, seed =>
        {
            var list = new MixedList(new(seed), hasHeader: false, isLocal: false);
            try
            {
                TestWalk walk = list.Walk();
                right += walk.Text == list.Moved ? 1 : 0;
                Assert.True(walk.Text == list.Moved || walk.Log.Diagnostics.Any(found => Doubts.Contains(found.Code)), list.Text);
            }
            catch (FineltraException refusal)
            {
                Assert.Contains(refusal.Diagnostics[0].Code, Questions);
            }
        });
        Assert.InRange(right, 0.8 * Lists, Lists);
    }

    [Fact]
    public void A_header_that_lacks_its_first_title_does_not_make_a_coordinate_of_the_point_number()
    {
        const string Pattern = "Y;X;Code\n1190107;{E};{N};5\n1190309;{E};{N};5\n1190204;{E};{N};5\n";
        Assert.Equal(ListText.After(Pattern), ListText.Walk(Pattern).Text);
        Assert.Equal([("list.doubtful-columns", 0)], ListText.Walk("Y;X\n1190107;2762500;1190200\n1190309;2762510;1190210\n").Findings());
    }

    [Fact]
    public void A_second_position_far_down_is_noticed_whatever_its_titles_say()
    {
        string head = "Nr;E;N;Punkt 1;Punkt 2\n" + string.Concat(Enumerable.Repeat("1;{E};{N};;\n", 300));
        Diagnostic error = ListText.Refusal(head + "2;{E};{N};{e};{n}\n");
        Assert.Equal(("list.several-pairs", 302), (error.Code, error.Line));
        Assert.Empty(ListText.Walk(head + "2;{E};{N};2762500.50;1190200.00\n").Findings());
    }

    [Theory]
    [InlineData("Nr E N Flaeche\n1 {E} {N} 1132001.94\n2 {E} {N} 1132001.94\n", "3 {E} 1132003.94\n", "3 {E} {N}\n")]
    [InlineData("Preis E N\n2650000.50 {E} {N}\n2660000.50 {E} {N}\n", "2670000.50 {N}\n", "{E} {N}\n")]
    public void A_number_that_slips_into_the_place_of_a_missing_coordinate_is_named(string table, string lacksCoordinate, string lacksNumber)
    {
        Assert.Equal([("list.short-rows", 4)], ListText.Walk(table + lacksCoordinate).Findings());
        Assert.Empty(ListText.Walk(table + lacksNumber).Findings());
    }

    private sealed record Column(string Title, int Decimals, double[] Values);

    private sealed class MixedList
    {
        private readonly Random _random;
        private readonly int _rows;
        private readonly bool _hasHeader;
        private readonly string _delimiter;
        private readonly FormatOptions _options;
        private readonly Column _east, _north;
        private readonly List<Column> _columns;

        public MixedList(Random random, bool hasHeader, bool isLocal)
        {
            (_random, _rows, _hasHeader) = (random, random.Next(1, 12), hasHeader);

            // With no header, a comma between whole numbers may be a decimal comma, which is refused for that reason.
            _delimiter = Pick(";", hasHeader ? "," : "|", "\t", " ");
            Frame frame = Pick(Frame.LV03, Frame.LV95);
            Extent country = Switzerland.ExtentIn(frame), village = Extent.Of(random.NextIn(country.Grown(-5000))).Grown(1000);
            _options = new() { Area = isLocal ? village : country, SourceFrame = frame, TargetFrame = frame };
            Extent points = isLocal ? village : Pick(village, village, country);
            string[] titles = Pick(TitlesOfPosition);
            int decimals = Pick(0, 2, 3, 3);
            (_east, _north) = (Between(titles[0], decimals, points.West, points.East), Between(titles[1], decimals, points.South, points.North));

            int firstId = Pick(1, 100_001, 600_101, 1_200_001, 2_600_001);
            Column[] others =
            [
                new("Nr", 0, [.. Enumerable.Range(firstId, _rows).Select(id => (double)id)]),
                Between(Pick("Flaeche", "Shape_Area"), Pick(0, 2), 20_000, 300_000),
                Between(Pick("Prix", "Gebaeudewert"), Pick(0, 2), 450_000, Pick(850_000, 2_900_000)),
                Between("Landwert", 0, 1_000_000, 1_400_000),
                Between("Datum", 0, 240_501, 240_528),
                Between("date", 0, 20_240_501, 20_240_528),
                Between("Zeit", 0, 120_000, 125_959),
                Between("H", 3, 400, 900),
            ];
            random.Shuffle(others);

            // What happens to lie in the village itself is not settled by its mesh.
            _columns = [.. others.Take(random.Next(1, 5)).Where(column => !isLocal || !Array.Exists(column.Values, value =>
                village.Contains(value, village.North) || village.Contains(village.East, value)))];
            int at = random.Next(_columns.Count + 1);
            _columns.Insert(at, _east);
            _columns.Insert(random.Next(3) > 0 ? at + 1 : random.Next(_columns.Count + 1), _north);
        }

        public string Text => Spelled(moved: false);

        public string Moved => Spelled(moved: true);

        /// <summary>Whether two other columns with like decimals hold a position of the mesh's frame.</summary>
        public bool HasLookalike => _columns.Except([_east, _north]).ToList() is var others && others.Exists(a => others.Exists(b =>
            a.Decimals == b.Decimals && a.Values.Zip(b.Values).Any(row => Switzerland.FrameOf(new(row.First, row.Second)) == _options.SourceFrame)));

        public TestWalk Walk() => TestWalk.Over(new ListFormat(), Text, _options);

        private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

        private Column Between(string title, int decimals, double least, double most) =>
            new(title, decimals, [.. Enumerable.Range(0, _rows).Select(_ => Math.Round(least + (_random.NextDouble() * (most - least)), decimals))]);

        private string Spelled(bool moved)
        {
            IEnumerable<string> rows = Enumerable.Range(0, _rows).Select(row => string.Join(_delimiter, _columns.Select(column =>
            {
                double shift = !moved ? 0 : column == _east ? 0.25 : column == _north ? -0.5 : 0;
                return (column.Values[row] + shift).ToString($"F{(shift == 0 ? column.Decimals : 3)}", CultureInfo.InvariantCulture);
            })));
            return string.Join('\n', _hasHeader ? rows.Prepend(string.Join(_delimiter, _columns.Select(column => column.Title))) : rows) + "\n";
        }
    }
}
