namespace Fineltra.Tests.Formats.Shapefile;

/// <summary>What <c>fineltra verify</c> says.</summary>
internal static class Verdict
{
    /// <summary>With no note either.</summary>
    public static void Passes(params string[] arguments)
    {
        Outcome outcome = Tool.Run(["verify", .. arguments]).Succeeded();
        Assert.DoesNotContain("[verify.", outcome.Output + outcome.Errors);
    }

    public static void PassesResultOf(string input, string output, params string[] options)
    {
        Tool.Run(["transform", .. options, input, output, "--overwrite"]).Succeeded();
        Passes([.. options, input, output]);
    }

    /// <summary>Returns all that was said.</summary>
    public static string Fails(string code, params string[] arguments)
    {
        Outcome outcome = Tool.Run(["verify", .. arguments]);
        Assert.True(outcome.ExitCode == 1 && outcome.Errors.Contains($"error [{code}]"), outcome.Output + outcome.Errors);
        return outcome.Errors;
    }
}
