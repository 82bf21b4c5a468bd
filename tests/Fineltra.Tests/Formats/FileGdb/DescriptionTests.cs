using System.Text.RegularExpressions;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Geometry;
using Fineltra.Tests.Formats.Shapefile;

namespace Fineltra.Tests.Formats.FileGdb;

/// <summary>What a table's description and the catalogue say about a layer.</summary>
[NeedsJudge]
public sealed class DescriptionTests : IDisposable
{
    private static readonly Extent Area = new(2_761_700, 1_189_700, 2_762_600, 1_190_600);

    private readonly GdbBuilder _gdb = new(new MadeLayer("pipes", "LINESTRING(@0 0,@100 20)", "LINESTRING(@30 40,@60 90)"));

    public void Dispose() => _gdb.Dispose();

    [Fact]
    public void A_layer_that_states_no_grid_size_moves_and_its_index_is_named()
    {
        using var plain = new GdbBuilder(new MadeLayer("pipes", "LINESTRING(@0 0,@100 20)", "LINESTRING(@30 40,@60 90)"));
        plain.Move();
        RemoveGridSizes(_gdb.Input);

        Assert.Equal("gdb.index-kept", Assert.Single(_gdb.Move().Log.Diagnostics).Code);

        // GDAL opens no such table, so it is held against one that had its grid sizes.
        Assert.Equal(GdbBuilder.Rows(plain.Output, "pipes").Select(row => row.Bytes), GdbBuilder.Rows(_gdb.Output, "pipes").Select(row => row.Bytes));
        Verdict.PassesResultOf(_gdb.Input, _gdb.Output, "--mesh", _gdb.Beside("mesh.dat", MeshBuilder.Wavy(Area).Dat()));
        using var reader = new GdbTableReader(GdbBuilder.Table(_gdb.Output, "pipes"));
        Assert.Empty(reader.Schema.Geometry!.CellSizes);
    }

    [Theory]
    [InlineData(false, 0, "warning [verify.outdated]")]
    [InlineData(true, 1, "error [verify.stale]")]
    public void Verify_sees_an_extent_in_the_catalogue_that_has_not_followed(bool changesFrame, int exitCode, string expected)
    {
        const string Stored = "<Extent><XMin>2762000</XMin><YMin>1190000</YMin><XMax>2762100</XMax><YMax>1190090</YMax></Extent>";
        _gdb.Define("pipes", WithExtent);
        string[] mesh = ["--mesh", _gdb.Beside("mesh.dat", MeshBuilder.Wavy(Area, changesFrame ? Switzerland.FrameOffset * -1 : default).Dat())];
        Verdict.PassesResultOf(_gdb.Input, _gdb.Output, mesh);

        // The builder edits its input, so the two change places.
        string original = _gdb.Input + ".original.gdb";
        Directory.Move(_gdb.Input, original);
        Directory.Move(_gdb.Output, _gdb.Input);
        _gdb.Define("pipes", WithExtent);
        Outcome verdict = Tool.Run(["verify", .. mesh, original, _gdb.Input]);
        Assert.Equal((exitCode, true), (verdict.ExitCode, verdict.Errors.Contains(expected) && verdict.Errors.Contains("GDB_Items.Extent")));

        static string WithExtent(string xml) => Regex.Replace(xml, "(?s)<Extent[^>]*/>|<Extent.*?</Extent>", Stored);
    }

    /// <summary>What follows the sizes in the description moves up, and the bytes that this frees stay unused.</summary>
    private static void RemoveGridSizes(string folder)
    {
        string path = GdbBuilder.Table(folder, "pipes").Rows.Path;
        byte[] description, sizes;
        using (var reader = new GdbTableReader(GdbBuilder.Table(folder, "pipes")))
        {
            double[] cells = reader.Schema.Geometry!.CellSizes;
            (description, sizes) = (reader.Schema.Description, [.. BitConverter.GetBytes(cells.Length), .. cells.SelectMany(BitConverter.GetBytes)]);
        }

        int start = File.ReadAllBytes(path).AsSpan().IndexOf(description), at = description.AsSpan().IndexOf(sizes);
        GdbBuilder.Patch(path, start + at, [0, 0, 0, 0, .. description[(at + sizes.Length)..]]);
    }
}
