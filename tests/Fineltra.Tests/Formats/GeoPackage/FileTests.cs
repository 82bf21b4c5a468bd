using CsCheck;
using Fineltra.Formats.GeoPackage;

namespace Fineltra.Tests.Formats.GeoPackage;

[NeedsJudge]
public sealed class FileTests : GeoPackageTest
{
    public FileTests() => Make();

    [Theory]
    [InlineData("delete", false)]
    [InlineData("persist", false)]
    [InlineData("wal", false)]
    [InlineData("wal", true)]
    public void The_input_is_not_touched_and_the_result_is_one_file_with_all_that_was_committed(string mode, bool stillOpen)
    {
        Change($".dbconfig no_ckpt_on_close {(stillOpen ? "on" : "off")}", $"PRAGMA journal_mode = {mode};", "UPDATE things SET name = 'saved'");
        string before = Fingerprint();
        TestWalk walk = Move();

        Assert.Equal(before, Fingerprint());
        Assert.Equal([Output], Directory.GetFiles(Files["out"]));
        Assert.Equal(stillOpen ? ["gpkg.log-merged"] : [], walk.Log.Diagnostics.Select(note => note.Code));
        Assert.Equal($"saved\n{(mode == "wal" ? "wal" : "delete")}", Sql(Output, "SELECT DISTINCT name FROM things; PRAGMA journal_mode"));

        string Fingerprint() => Directory.GetLastWriteTimeUtc(Files["in"]).Ticks
            + string.Concat(Directory.GetFiles(Files["in"]).Order().Select(path => path + Convert.ToHexString(File.ReadAllBytes(path))));
    }

    [Fact]
    public void A_change_that_was_broken_off_is_refused()
    {
        Change(
            "PRAGMA cache_size = 1; BEGIN; UPDATE things SET name = zeroblob(200000);", $"SELECT writefile('{Files["journal"]}', readfile('{Input}-journal'))");
        File.Move(Files["journal"], Input + "-journal");

        Assert.Equal("gpkg.unfinished-change", Refusal().Code);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void A_commit_during_the_reading_is_noticed_though_time_and_size_stay(bool throughLink, bool looksDamaged)
    {
        string path = throughLink ? File.CreateSymbolicLink(Files["link.gpkg"], Input).FullName : Input;
        DateTime written = File.GetLastWriteTimeUtc(Input);

        FineltraException error = Assert.Throws<FineltraException>(() => WorkingCopy.Guard(new(path), () =>
        {
            Change("UPDATE things SET name = 'xx'");
            File.SetLastWriteTimeUtc(Input, written);
            if (looksDamaged)
            {
                throw Limits.NestedTooDeep(default);
            }
        }));

        Assert.Equal("gpkg.changing", error.Diagnostics[0].Code);
    }

    [Theory]
    [InlineData("CREATE TABLE geometry_columns (f_table_name)", "gpkg.spatialite")]
    [InlineData("CREATE TABLE addresses (name)", "gpkg.other-database")]
    public void Another_kind_of_database_is_refused_by_name(string schema, string code)
    {
        File.Delete(Input);
        Change(schema);

        Assert.Equal(code, Refusal().Code);
    }

    [Fact]
    public void A_file_that_is_cut_anywhere_is_refused()
    {
        byte[] whole = File.ReadAllBytes(Input);
        foreach (int length in (int[])[1, 15, 16, 99, 100, 4095, 4096, whole.Length - 4096, whole.Length - 1])
        {
            File.WriteAllBytes(Input, whole[..length]);
            Assert.Equal("gpkg.cut", Refusal().Code);
        }
    }

    [Theory]
    [InlineData("UPDATE things SET geom = substr(geom, 1, 60) WHERE fid = 2", "gpkg.geometry", "things, object 2")]
    [InlineData("UPDATE things SET geom = substr(geom, 1, 20) WHERE fid = 2", "gpkg.geometry", "things, object 2")]
    [InlineData("UPDATE things SET geom = 'POINT (1 2)' WHERE fid = 1", "gpkg.geometry", "things, object 1")]
    [InlineData("UPDATE things SET geom = x'475000210808000041424344' WHERE fid = 2", "gpkg.vendor-geometry", "things, object 2")]
    [InlineData("UPDATE rtree_things_geom_node SET data = CAST(x'0001' || substr(data, 3) AS BLOB)", "gpkg.index", "things")]
    [InlineData("UPDATE rtree_things_geom_node SET data = CAST(x'00007000' || substr(data, 5) AS BLOB)", "gpkg.index", "things")]
    public void A_damaged_value_is_refused_with_its_place(string change, string code, string place)
    {
        Change(change);

        Assert.Equal((code, $"{Input}, {place}"), (Refusal().Code, Refusal().Place.In(Fineltra.Texts.Language.English)));
    }

    [Fact]
    public void A_page_that_hides_a_row_is_refused_with_its_table()
    {
        byte[] bytes = File.ReadAllBytes(Input);
        int page = int.Parse(Sql(Input, "SELECT rootpage FROM sqlite_master WHERE name = 'things'"), System.Globalization.CultureInfo.InvariantCulture);
        bytes[((page - 1) * 4096) + 4]--;
        File.WriteAllBytes(Input, bytes);

        Assert.Equal(("gpkg.damaged", "things"), (Refusal().Code, Refusal().Place.Layer));
    }

    [Fact]
    public void A_changed_byte_is_refused_or_leaves_no_vertex_behind()
    {
        byte[] whole = File.ReadAllBytes(Input);
        int[] used = [.. Enumerable.Range(0, whole.Length).Where(i => i < 100 || whole[i] != 0)];
        Gen.Select(Gen.OneOf(Gen.Int[0, 99], Gen.OneOfConst(used)), Gen.Byte).Check(400, change =>
        {
            File.WriteAllBytes(Input, [.. whole[..change.Item1], change.Item2, .. whole[(change.Item1 + 1)..]]);
            TestWalk? walk = null;
            Exception? error = Record.Exception(() => walk = Move(ToLV03));

            Assert.True(error is FineltraException || walk is { Log.Refusals: [_, ..] } or { Vertices.Length: 4 }, $"{error}");
            Assert.DoesNotContain(Directory.GetFiles(Files["out"]), path => path != Output);
        });
    }
}
