namespace Fineltra.Tests.Support;

/// <summary>A call of the shared Python is as good as a process of its own.</summary>
[NeedsJudge]
public sealed class PythonTests
{
    [Fact]
    public void A_call_has_its_arguments_its_streams_and_its_exit_code()
    {
        const string Echo = "import sys; print(sys.stdin.read()); print(sys.argv[1], file=sys.stderr); sys.exit(3)";
        Assert.Equal(new Outcome(3, "Süd\n", "Mühle\n"), Python.Run(["-c", Echo, "Mühle"], "Süd"));
    }

    [Theory]
    [InlineData("assert 1 == 2", 1)]
    [InlineData("import sys; sys.exit('wrong')", 1)]
    [InlineData("import os; os.kill(os.getpid(), 9)", -9)]
    public void A_call_that_fails_says_so_and_the_next_one_works(string statements, int exitCode)
    {
        Assert.Equal(exitCode, Python.Run(["-c", statements]).ExitCode);
        Assert.Equal("2\n", Python.Output(["-c", "print(1 + 1)"]));
    }

    [Fact]
    public void No_setting_and_no_file_in_memory_reaches_the_next_call()
    {
        const string LookAndChange = """
            from osgeo import gdal
            print(gdal.GetConfigOption('LEFT'), gdal.VSIStatL('/vsimem/left'), gdal.GetUseExceptions())
            gdal.SetConfigOption('LEFT', 'YES')
            gdal.FileFromMemBuffer('/vsimem/left', 'x')
            gdal.UseExceptions()
            """;
        string fresh = ExternalProgram.Output("/usr/bin/python3", ["-c", LookAndChange]);
        Assert.Equal([fresh, fresh], [Python.Output(["-c", LookAndChange]), Python.Output(["-c", LookAndChange])]);
    }

    [Fact]
    public void A_data_set_that_a_call_leaves_open_is_written()
    {
        const string Write = """
            import sys
            from osgeo import ogr
            def make():
                return ogr.GetDriverByName('GeoJSON').CreateDataSource(sys.argv[1])
            data = make()
            data.CreateLayer('left')
            """;
        using var files = new Scratch();
        Python.Output(["-c", Write, files["left.geojson"]]);
        Assert.EndsWith("]\n}\n", files.Read("left.geojson"));
    }
}
