using Fineltra.Tests.Formats.FileGdb;
using Fineltra.Tests.Jobs;

namespace Fineltra.Tests.Formats.Locks;

[NeedsJudge]
public sealed class EditLockTests : RunTest
{
    [Theory]
    [InlineData("marks.PC7.4120.5532.ed.lock", true)]
    [InlineData("_gdb.PC7.4120.5532.WR.LOCK", true)]
    [InlineData("marks.PC7.4120.5532.sr.lock", false)]
    public void A_geodatabase_with_an_editors_lock_is_moved_with_a_warning(string name, bool warns)
    {
        using var gdb = new GdbBuilder(new MadeLayer("marks", "POINT(@500 200)"));
        File.WriteAllText(Path.Join(gdb.Input, name), "");
        string errors = Tool.Run("transform", "--mesh", Files["mesh.dat"], gdb.Input, gdb.Output).Succeeded().Errors;
        Assert.Equal(warns, errors.Contains("warning [input.being-edited]") && errors.Contains(name));
    }

    [Theory]
    [InlineData("dxf", "in.dwl")]
    [InlineData("shp", "in.shp.PC7.4120.5532.ed.lock")]
    public void A_file_that_is_open_in_an_editor_is_moved_with_a_warning(string format, string name)
    {
        Make($"in.{format}");
        Assert.DoesNotContain("being-edited", MoveFile($"in.{format}", $"first.{format}").Succeeded().Errors);
        Files.Write(name, "");
        Assert.Contains("warning [input.being-edited]", MoveFile($"in.{format}", $"second.{format}").Succeeded().Errors);
    }

    [Theory]
    [InlineData("gdb", "out.gdb/points.PC7.4120.5532.ed.lock")]
    [InlineData("shp", "out.shp.PC7.4120.5532.wr.lock")]
    [InlineData("dxf", "out.dwl2")]
    [InlineData("gpkg", "out.gpkg-wal")]
    public void An_output_that_is_open_in_an_editor_is_replaced_with_a_warning(string format, string name)
    {
        Make($"in.{format}");
        MoveFile($"in.{format}", $"out.{format}").Succeeded();
        Assert.DoesNotContain("being-edited", MoveFile($"in.{format}", $"out.{format}", "--overwrite").Succeeded().Errors);
        Files.Write(name, "");
        Assert.Contains("warning [output.being-edited]", MoveFile($"in.{format}", $"out.{format}", "--overwrite").Succeeded().Errors);
    }

    private void Make(string name)
    {
        string points = Files.Write("points.csv", "Layer,WKT\nmarks,POINT (2762500 1190200)\n");
        string driver = Path.GetExtension(name) switch { ".gdb" => "OpenFileGDB", ".shp" => "ESRI Shapefile", var other => other[1..] };
        ExternalProgram.Output("ogr2ogr", ["-f", driver, "-nlt", "POINT", "-a_srs", "EPSG:2056", "-oo", "KEEP_GEOM_COLUMNS=NO", Files[name], points]);
    }
}
