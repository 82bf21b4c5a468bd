using Fineltra.Files;
using Fineltra.Meshes;
using Fineltra.MeshFiles;

namespace Fineltra;

/// <summary>A triangle mesh that has passed its checks. It is immutable, and safe to share between threads.</summary>
public sealed class Mesh
{
    private string? _fingerprint;
    private MeshIdentity? _identity;

    internal Mesh(MeshFile file, int? year = null)
        : this(new MeshCheck(file, year ?? MeshState.Newest))
    {
    }

    internal Mesh(MeshCheck check)
    {
        Check = check;
        if (Check.Errors.Count > 0)
        {
            throw new FineltraException(Check.Errors);
        }
    }

    /// <summary>The number of triangles.</summary>
    public int TriangleCount => Triangles.Count;

    internal MeshCheck Check { get; }

    internal MeshState State => Check.State;

    internal Triangulation Triangles => Check.State.Triangles;

    internal string Fingerprint => _fingerprint ??= Meshes.Fingerprint.Of(Triangles);

    internal MeshIdentity Identity => _identity ??= new(this);

    /// <summary>Loads and checks the newest state of a DAT file, a compiled mesh (swisstopo's or ours), or a triangulation in PROJ's JSON.</summary>
    /// <param name="path">The file. Its content tells its format.</param>
    /// <exception cref="FineltraException">The file cannot be read, or the mesh has errors. All of them are listed.</exception>
    public static Mesh Load(string path) => Load(path, MeshState.Newest);

    /// <summary>Loads and checks the state of one year: the triangles that hold then, and each point's newest coordinates up to then.</summary>
    /// <param name="path">The file. Its content tells its format.</param>
    /// <param name="year">The year.</param>
    /// <exception cref="FineltraException">The file cannot be read, or the mesh has errors. All of them are listed.</exception>
    public static Mesh Load(string path, int year)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new(MeshFile.Read(new InputFile(path)), year);
    }
}
