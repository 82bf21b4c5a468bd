namespace Fineltra.Tests.Jobs;

/// <summary>A folder with a mesh in it, and the call that moves a file there.</summary>
public abstract class RunTest : IDisposable
{
    protected const string Inside = "A;2762500.000;1190200.000\n";
    protected const string InsideMoved = "A;2762500.197;1190199.147\n";

    protected RunTest() => Files.Write("mesh.dat", MeshBuilder.Maladers().Dat());

    private protected Scratch Files { get; } = new();

    public void Dispose()
    {
        Files.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected Outcome Move(string text, params string[] options)
    {
        Files.Write("in.csv", text);
        return MoveFile("in.csv", "out.csv", options);
    }

    private protected Outcome MoveFile(string input, string output, params string[] options) =>
        Tool.Run(["transform", "--mesh", Files["mesh.dat"], Files[input], Files[output], .. options]);

    /// <summary>Asserts the refusal, and that it left nothing behind.</summary>
    protected string Refuse(string code, string text, params string[] options)
    {
        string errors = Move(text, options).Refused(code);
        Assert.Equal(["in.csv", "mesh.dat"], Files.Entries);
        return errors;
    }
}
