using Fineltra.Files;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Guards;
using Fineltra.MeshFiles;

namespace Fineltra.Jobs.Moving;

/// <summary>One mesh of a chain, loaded and turned the way in which it is applied.</summary>
internal sealed class ChainStep
{
    private readonly byte[] _bytes;
    private FileDigest? _digest;

    public ChainStep(string path, ChainRequest request)
    {
        Path = path;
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
}
