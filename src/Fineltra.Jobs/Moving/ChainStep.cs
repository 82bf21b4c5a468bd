using Fineltra.Files;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Receipts;
using Fineltra.MeshFiles;

namespace Fineltra.Jobs.Moving;

/// <summary>One mesh of a chain, loaded and turned the way in which it is applied.</summary>
internal sealed class ChainStep
{
    private readonly byte[] _bytes;
    private readonly int? _year;
    private FileDigest? _digest;
    private AppliedStep? _applied;

    public ChainStep(string path, ChainRequest request)
    {
        (Path, _year) = (path, request.Year);
        var file = new InputFile(path);
        _bytes = MeshFile.ReadBytes(file);
        Transform = new(new Mesh(MeshFile.Parse(file, _bytes), request.Year), request.Outside, request.Inverse);
        ControlPoints = Transform.From.Extent.Meets(Transform.To.Extent) ? new(Transform) : null;
    }

    public string Path { get; }

    public MeshTransform Transform { get; }

    /// <summary>Null if the mesh leads to another frame, where the coordinates themselves show whether it was applied.</summary>
    public ControlPointWatch? ControlPoints { get; }

    /// <summary>Of the very bytes that were loaded.</summary>
    public FileDigest Digest => _digest ??= FileDigest.Of(Path, _bytes);

    /// <summary>As a receipt records it.</summary>
    public AppliedStep Applied =>
        _applied ??= new AppliedStep(Digest, Transform.Mesh.Fingerprint, Transform.IsInverse, _year).WithIdentity(Transform.Mesh.Identity);

    /// <summary>Whether that step applied this mesh: in any state, under any name and format, in either direction, or rounded to millimetres.</summary>
    public bool IsSameMesh(AppliedStep past) => IsSameMesh(past, Transform.Mesh.Check.Reach);

    /// <summary>The same, where control points may be only so far apart.</summary>
    public bool IsSameMesh(AppliedStep past, double tolerance)
    {
        Meshes.MeshIdentity identity = Transform.Mesh.Identity;
        return past.Mesh.Sha256 == Digest.Sha256
            || identity.HasState(past.Fingerprint)
            || past.States?.Any(identity.HasState) == true
            || identity.HasMostOf(past.Sample, tolerance);
    }
}
