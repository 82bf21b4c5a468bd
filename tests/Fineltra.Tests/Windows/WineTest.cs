using Fineltra.Tests.Jobs;

namespace Fineltra.Tests.Windows;

/// <summary>A folder with a mesh in it, and the Windows program to run there.</summary>
[NeedsJudge]
[Collection(nameof(Wine))]
public abstract class WineTest : RunTest
{
    private protected static Wine Wine => Wine.Shared;

    protected string OnZ(string name) => Wine.OnZ(Files[name]);

    protected string OnY(string name) => Wine.OnY(Files[name]);

    /// <summary>The paths are those of Windows.</summary>
    private protected Outcome Transform(string input, string output, params string[] options) =>
        Wine.Run(["transform", "--mesh", OnZ("mesh.dat"), input, output, .. options]);

    private protected Outcome Verify(string before, string after, params string[] options) =>
        Wine.Run(["verify", "--mesh", OnZ("mesh.dat"), before, after, .. options]);
}
