using Fineltra.Tests.Formats.Interlis1;
using Fineltra.Tests.Jobs;

namespace Fineltra.Tests.Formats.Interlis;

public sealed class LeaveAllTests : RunTest
{
    [Fact]
    public void A_file_of_which_all_is_left_keeps_its_bytes_with_a_warning()
    {
        Files.Write("in.itf", Itf.Small);
        string[] options = ["--leave", "in.itf:*"];
        Assert.Contains("warning [option.leaves-all]", MoveFile("in.itf", "out.itf", [.. options, "--report", Files["report.html"]]).Succeeded().Errors);
        Assert.Equal(Itf.Small, Files.Read("out.itf"));

        Outcome verdict = Tool.Run(["verify", "--mesh", Files["mesh.dat"], Files["in.itf"], Files["out.itf"], .. options]).Succeeded();
        Assert.Contains("warning [verify.all-left]", verdict.Errors);
    }
}
