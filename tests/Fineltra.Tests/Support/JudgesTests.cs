using System.Diagnostics;
using Xunit.Sdk;

namespace Fineltra.Tests.Support;

public sealed class JudgesTests
{
    [Fact]
    public void A_test_without_the_mark_gets_no_judge_and_is_told_what_it_lacks()
    {
        Func<object>[] uses =
        [
            () => ExternalProgram.Run("ogrinfo", ["--version"]),
            () => Python.Run(["-c", "pass"]),
            () => PostgresServer.Shared,
            () => new PostgresServer(),
            () => SharedBrowser.Browser,
            () => Windows.Wine.Shared,
        ];
        Assert.All(uses, use => Assert.Contains("[NeedsJudge]", Assert.ThrowsAny<XunitException>(use).Message));
    }

    [Fact]
    public void A_program_that_a_test_leaves_running_is_killed()
    {
        Process waiting = ExternalProgram.Start("sh", ["-c", "read -r _"]);
        using var watched = Process.GetProcessById(waiting.Id);
        Assert.False(watched.HasExited);
        waiting.Dispose();
        Assert.True(watched.HasExited);
    }
}
