using Fineltra.Files;
using Fineltra.Formats.Seam;

namespace Fineltra.Tests.Formats.Seam;

public sealed class FolderListingTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_large_folder_gives_the_files_of_a_name_in_any_case_and_one_that_has_just_come(bool isKept)
    {
        using var files = new Scratch();
        foreach (string name in Enumerable.Range(0, 300).Select(i => $"t{i}.tif").Concat(["T7.TFW", "t7.tif.ovr", "t7-b.tif", "t7_b.tif", "t7"]))
        {
            files.Write(name, "");
        }

        var main = new InputFile(files["t7.tif"]);
        using (isKept ? FolderListing.Keep() : null)
        {
            Assert.Equal(["T7.TFW", "t7.tif", "t7.tif.ovr"], FolderListing.NamesBeside(main, "t7"));
            Assert.Equal(["t99.tif"], FolderListing.NamesBeside(main, "t99"));
        }

        files.Write("t7.prj", "");
        Assert.Contains("t7.prj", FolderListing.NamesBeside(main, "t7"));
    }
}
