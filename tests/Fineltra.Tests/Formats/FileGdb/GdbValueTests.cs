using Fineltra.Formats.FileGdb;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Reading;

namespace Fineltra.Tests.Formats.FileGdb;

[NeedsJudge]
public sealed class GdbValueTests : IDisposable
{
    private readonly Scratch _files = new();

    private string Input => _files["in.gdb"];

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Numbers_are_replaced_with_and_without_geometry_and_no_other_byte(bool densifies)
    {
        Make(5000);
        Densifier? densifier = densifies ? new Halver() : null;
        List<Feature> lines = Rows("lines"), register = Rows("register");
        ValueReplacement[] replacements = [.. ((Feature[])[lines[0], lines[^1], register[^1], register[0]])
            .SelectMany(row => (ValueReplacement[])[row.With("wide", 13), row.With("small", 14), row.With("whole", 15), row.With("narrow", 17)])];
        TestWalk.Replacing(_files["plain.gdb"], new GdbFormat(), Input, [], densifier: densifier);
        TestWalk.Replacing(_files["out.gdb"], new GdbFormat(), Input, replacements, densifier: densifier);

        string[] expected = ["14,15,17,13,12", .. Enumerable.Repeat("12,12,12,12,12", 4997), "14,15,17,13,12"];
        Assert.Equal(expected, Ogr.Rows(_files["out.gdb"], "lines"));
        Assert.Equal(expected, Ogr.Rows(_files["out.gdb"], "register"));

        // Each new number differs from 12 in one byte.
        Assert.Equal(Directory.GetFiles(_files["plain.gdb"]).Length, Directory.GetFiles(_files["out.gdb"]).Length);
        Assert.Equal(replacements.Length, Directory.GetFiles(_files["plain.gdb"]).Sum(path =>
        {
            byte[] plain = File.ReadAllBytes(path), result = File.ReadAllBytes(_files["out.gdb/" + Path.GetFileName(path)]);
            Assert.Equal(plain.Length, result.Length);
            return plain.Zip(result).Count(pair => pair.First != pair.Second);
        }));
    }

    [Fact]
    public void What_does_not_fit_is_indexed_or_is_misplaced_is_refused()
    {
        Make(3);
        ExternalProgram.Output("ogrinfo", ["-update", Input, "-sql", "CREATE INDEX by_wide ON register(wide)"]);
        Feature row = Rows("register")[0];

        Assert.Equal("value.does-not-fit", Refusal(row.With("whole", 1.5m)));
        Assert.Equal("value.does-not-fit", Refusal(row.With("small", 40_000)));
        Assert.Equal("value.does-not-fit", Refusal(row.With("narrow", 16_777_217)));
        Assert.Equal("value.indexed", Refusal(row.With("wide", 13)));
        Assert.Equal("value.not-found", Refusal(new(row.Place, DataValue.Whole("whole", 11) with { Address = row.Named("whole").Address }, 13)));

        string Refusal(ValueReplacement replacement) =>
            Replacements.RefusalOf(() => TestWalk.Replacing(_files["out.gdb"], new GdbFormat(), Input, [replacement]));
    }

    [Fact]
    public void Only_the_numbers_have_addresses_whatever_is_left()
    {
        Make(2);
        Dictionary<ValueAddress, string> addressed = TestWalk.Features(new GdbFormat(), Input).Addressed();

        Assert.Equal(["small=12", "whole=12", "narrow=12", "wide=12"], addressed.Values.Select(value => value.Split('.')[1]).Distinct());
        Assert.Equal(addressed, TestWalk.Features(new GdbFormat(), Input, leave: "lines").Addressed());
    }

    /// <summary>Has GDAL write a layer and a table of so many rows, and delete the second of each. All their values are 12.</summary>
    private void Make(int count)
    {
        _files.Write("list.csvt", "Integer(Int16),Integer,Real(Float32),Real,String,WKT");
        string rows = string.Concat(Enumerable.Repeat("12,12,12,12,12,\"LINESTRING (2762000 1190000,2762010 1190020)\"\n", count));
        string[] source = ["-f", "OpenFileGDB", "-oo", "KEEP_GEOM_COLUMNS=NO", Input, _files.Write("list.csv", "small,whole,narrow,wide,words,WKT\n" + rows)];
        ExternalProgram.Output("ogr2ogr", [.. source, "-nln", "lines", "-nlt", "LINESTRING", "-a_srs", "EPSG:2056"]);
        ExternalProgram.Output("ogr2ogr", [.. source, "-nln", "register", "-nlt", "NONE", "-update"]);
        foreach (string table in (string[])["lines", "register"])
        {
            ExternalProgram.Output("ogrinfo", ["-update", Input, "-dialect", "SQLite", "-sql", $"DELETE FROM {table} WHERE rowid = 2"]);
        }
    }

    private List<Feature> Rows(string table) =>
        TestWalk.Features(new GdbFormat(), Input).FindAll(row => row.Place.Layer == table && row.Place.Object is not null);
}
