using Fineltra.Files;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Moving;
using Fineltra.MeshFiles;

namespace Fineltra.Jobs.Receipts;

/// <summary>
/// A receipt of the first release has only the fingerprint of the state that was applied. Its mesh's other states are learnt from the file
/// itself, if that still lies beside a mesh of this run or beside the receipt, under any name.
/// </summary>
internal sealed class MeshSearch(Chain chain)
{
    private readonly Dictionary<string, ILookup<long, string>> _folders = [];
    private readonly Dictionary<(string Step, string? Folder), AppliedStep> _completed = [];

    /// <summary>The folder is that of the receipt, and null for a database's log.</summary>
    public AppliedStep Complete(AppliedStep step, string? folder)
    {
        if (step.States is not null)
        {
            return step;
        }

        if (!_completed.TryGetValue((step.Key, folder), out AppliedStep? completed))
        {
            _completed[(step.Key, folder)] = completed = Find(step, folder) is { } mesh ? step.WithIdentity(mesh.Identity) : step;
        }

        return completed;
    }

    private static Mesh? Load(string path, AppliedStep step)
    {
        try
        {
            var file = new InputFile(path);
            byte[] bytes = MeshFile.ReadBytes(file);
            return FileDigest.Of(path, bytes).Sha256 == step.Mesh.Sha256 ? new(MeshFile.Parse(file, bytes), step.Year) : null;
        }
        catch (FineltraException)
        {
            return null;
        }
    }

    private Mesh? Find(AppliedStep step, string? folder) =>
        chain.Steps.FirstOrDefault(now => now.Digest.Sha256 == step.Mesh.Sha256)?.Transform.Mesh
        ?? chain.Steps.Select(now => Path.GetDirectoryName(Path.GetFullPath(now.Path))).Append(folder).OfType<string>().Distinct()
            .SelectMany(each => FilesIn(each)[step.Mesh.Bytes])
            .Select(path => Load(path, step))
            .FirstOrDefault(mesh => mesh is not null);

    /// <summary>By their lengths. A pipe or a device has none, and is never opened.</summary>
    private ILookup<long, string> FilesIn(string folder)
    {
        if (!_folders.TryGetValue(folder, out ILookup<long, string>? byLength))
        {
            FileInfo[] files = [];
            try
            {
                files = new DirectoryInfo(folder).GetFiles();
            }
            catch (Exception error) when (FileErrors.Is(error))
            {
                // A folder that cannot be listed holds no evidence.
            }

            _folders[folder] = byLength = files.Where(file => file is { Exists: true, Length: > 0, LinkTarget: null })
                .ToLookup(file => file.Length, file => file.FullName);
        }

        return byLength;
    }
}
