using Fineltra.Tests.Jobs;

namespace Fineltra.Tests.Windows;

/// <summary>A folder with a mesh in it, and the Windows program to run there.</summary>
[Collection(nameof(Wine))]
public abstract class WineTest(Wine wine) : RunTest
{
    protected Wine Wine => wine;

    protected string OnZ(string name) => Wine.OnZ(Files[name]);

    protected string OnY(string name) => Wine.OnY(Files[name]);

    /// <summary>The paths are those of Windows.</summary>
    private protected Outcome Transform(string input, string output, params string[] options) =>
        wine.Run(["transform", "--mesh", OnZ("mesh.dat"), input, output, .. options]);

    private protected Outcome Verify(string before, string after, params string[] options) =>
        wine.Run(["verify", "--mesh", OnZ("mesh.dat"), before, after, .. options]);
}
