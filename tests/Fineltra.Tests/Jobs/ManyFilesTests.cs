using System.IO.Compression;

namespace Fineltra.Tests.Jobs;

/// <summary>A folder that is listed for each of its files makes a run quadratic.</summary>
public sealed class ManyFilesTests : RunTest
{
    [Theory]
    [NeedsJudge]
    [InlineData("shp")]
    [InlineData("tif")]
    public void A_new_folder_is_listed_no_more_often_for_holding_more_data(string extension)
    {
        SmallData.Write(Files, $"one/t.{extension}");
        Assert.Equal(Listings("few", 2), Listings("many", 20));
    }

    /// <summary>Of each run, how often it has opened the folder of the tiles, or a copy of that folder.</summary>
    private int[] Listings(string name, int count)
    {
        foreach (string part in Directory.GetFiles(Files["one"]))
        {
            for (int i = 0; i < count; i++)
            {
                Files.Write($"{name}/tiles/{i}{Path.GetFileName(part)}", File.ReadAllBytes(part));
            }
        }

        ZipFile.CreateFromDirectory(Files[name], Files[$"{name}.zip"]);
        return
        [
            Count("transform", Files[name], Files[$"{name}-out"]),
            Count("transform", Files[name], Files[$"{name}-out"], "--overwrite", "--report", Files[$"{name}.html"]),
            Count("verify", Files[$"{name}.zip"], Files[$"{name}-out"]),
        ];
    }

    private int Count(string verb, params string[] arguments)
    {
        (Outcome outcome, string[] calls) = Strace.Run(["--trace=openat"], [verb, "--mesh", Files["mesh.dat"], .. arguments]);
        outcome.Succeeded();
        int listings = calls.Count(call => call.Contains("/tiles\"") && call.Contains("O_DIRECTORY"));
        Assert.NotEqual(0, listings);
        return listings;
    }
}
