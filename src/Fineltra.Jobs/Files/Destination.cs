using Fineltra.Files;
using Fineltra.Formats;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Files;

/// <summary>The output of a run. Nothing reaches its place, or standard output, before <see cref="Commit"/>.</summary>
internal sealed class Destination : IDisposable
{
    private static readonly Catalog Messages = new(typeof(Destination));

    private readonly TransformRequest _request;
    private readonly string _path;
    private readonly WorkFolder _work;

    /// <summary>The companions that other data of the output's name have too, such as a Shapefile's <c>.prj</c> beside a raster. They never change.</summary>
    private readonly List<(InputFile File, string Owner)> _shared = [];
    private Format? _format;
    private int _scratches;

    private Destination(TransformRequest request, string path, WorkFolder work)
    {
        (_request, _path, _work) = (request, path, work);
        string name = IsStandardOutput ? "stdout" : Path.GetFileName(path);
        Main = new(Path.Combine(Directory.CreateDirectory(_work.PathOf("new")).FullName, name), name);
    }

    /// <summary>The main file or folder of the result. Its companions are written beside it.</summary>
    public OutputFile Main { get; }

    public bool IsDryRun => _request.DryRun;

    /// <summary>Null if the run leaves none.</summary>
    public string? ReceiptPath => IsDryRun || IsStandardOutput || _request.NoReceipt ? null : _path + Receipt.Suffix;

    public bool WantsDigests => ReceiptPath is not null || _request.WantsDigests;

    private bool IsStandardOutput => _path == TransformRequest.StandardStream;

    private string Staged => Path.GetDirectoryName(Main.Path)!;

    public static Destination Open(TransformRequest request)
    {
        string path = Path.TrimEndingDirectorySeparator(request.Output);
        if (path == TransformRequest.StandardStream)
        {
            return new(request, path, WorkFolder.Temporary());
        }

        // The receipt's name is made from the last part.
        path = Path.GetFileName(path) is "." or ".." or "" ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) : path;
        (string[] inputs, bool mayBeFolder) = ([request.Input, .. request.Chain.Meshes], Directory.Exists(request.Input));
        if (request.DryRun)
        {
            OutputPlace.Check(request.Output, inputs, request.Overwrite, mayBeFolder);
        }

        WorkFolder work = request.DryRun ? WorkFolder.Temporary() : OutputPlace.Claim(request.Output, inputs, request.Overwrite, mayBeFolder);
        try
        {
            return new(request, path, work);
        }
        catch
        {
            work.Dispose();
            throw;
        }
    }

    /// <summary>Checks the place again, once it is known what the input is.</summary>
    public void Expect(Format? format, IReadOnlyList<InputFile> inputs, bool isFolder)
    {
        if (isFolder && (IsStandardOutput || File.Exists(_path)))
        {
            throw Messages.Refusal("output.no-folder-place", new(_request.Output));
        }

        if (!isFolder && !IsStandardOutput && inputs.Any(input => RealPath.AreSame(input.Path, _path)))
        {
            throw Messages.Refusal("output.is-input", new(_request.Output));
        }

        _format = isFolder || IsStandardOutput ? null : format;
        EarlierCompanions(inputs, _shared);
    }

    /// <summary>Once the result is written: it must have a shared file's very bytes, or no such file and a frame that the file allows.</summary>
    public void ThrowIfSharedFileMisfits(Frame frame)
    {
        foreach ((InputFile file, string owner) in _shared)
        {
            var successor = new InputFile(Path.Combine(Staged, Path.GetFileName(file.Path)));
            if (File.Exists(successor.Path) && File.ReadAllBytes(successor.Path).AsSpan().SequenceEqual(File.ReadAllBytes(file.Path)))
            {
                File.Delete(successor.Path);
            }
            else if (File.Exists(successor.Path) || !CrsFile.IsOne(file) || DeclaredCrs.FromWkt(CrsFile.TextOf(file)).Contradicts(frame))
            {
                throw Messages.Refusal("output.shared-file", file.At(), owner);
            }
        }
    }

    /// <summary>A new folder for what is no part of the result.</summary>
    public string Scratch() => Directory.CreateDirectory(_work.PathOf($"scratch-{++_scratches}")).FullName;

    /// <summary>The last writing: the receipt, and all that must be on the disk.</summary>
    public void Complete(byte[]? receipt)
    {
        if (receipt is not null)
        {
            File.WriteAllBytes(Main.Path + Receipt.Suffix, receipt);
        }

        if (!IsDryRun && !IsStandardOutput)
        {
            Durability.Secure(Staged);
        }
    }

    /// <summary>Puts the receipt and the companions in place, and then the main file. If a step fails, all is put back.</summary>
    public void Commit(IReadOnlyList<InputFile> inputs)
    {
        if (IsDryRun)
        {
            return;
        }

        _work.ThrowIfDisturbed();
        if (IsStandardOutput)
        {
            Send();
            return;
        }

        // A run takes time, in which anything may have been put there.
        OutputPlace.ThrowIfTaken(_path, _request.Overwrite);
        ThrowIfFolderHoldsMore(inputs);
        try
        {
            Replace(EarlierCompanions(inputs, []));
        }
        catch
        {
            Renames.Settle(_work.Root, isOwn: true);
            throw;
        }
    }

    public void ThrowIfDisturbed() => _work.ThrowIfDisturbed();

    public void Dispose() => _work.Dispose();

    private void Send()
    {
        using FileStream result = File.OpenRead(Main.Path);
        try
        {
            result.CopyTo(_request.StandardOutput);
            _request.StandardOutput.Flush();
        }
        catch (IOException error)
        {
            throw Messages.Refusal("output.cut-off", new("<stdout>"), error.Message);
        }
    }

    /// <summary>Those of an earlier result, which must not stay beside the new one. Any that other data have too go to the second list.</summary>
    private List<string> EarlierCompanions(IReadOnlyList<InputFile> inputs, List<(InputFile File, string Owner)> shared)
    {
        List<string> companions = [];
        foreach (InputFile earlier in _format?.FilesOf(new(_path)) ?? [])
        {
            if (earlier.Path == _path || !File.Exists(earlier.Path))
            {
                continue;
            }

            if (inputs.Any(input => RealPath.AreSame(input.Path, earlier.Path)))
            {
                throw Messages.Refusal("output.is-input", earlier.At());
            }

            if (OtherOwnerOf(earlier) is { } owner)
            {
                shared.Add((earlier, owner));
            }
            else
            {
                companions.Add(_request.Overwrite ? earlier.Path : throw Messages.Refusal("output.exists", earlier.At()));
            }
        }

        return companions;
    }

    private string? OtherOwnerOf(InputFile companion) => FolderListing.NamesBeside(companion, Path.GetFileNameWithoutExtension(_path)).Find(name =>
        !name.Equals(Path.GetFileName(_path), StringComparison.OrdinalIgnoreCase)
        && FormatRegistry.All.Where(format => format.NamesMainFile(name))
            .SelectMany(format => format.FilesOf(companion.Beside(name)).Skip(1)).Any(file => RealPath.AreSame(file.Path, companion.Path)));

    /// <summary><c>--overwrite</c> replaces an earlier result, and must never clear a folder that holds other things.</summary>
    private void ThrowIfFolderHoldsMore(IReadOnlyList<InputFile> inputs)
    {
        if (!Directory.Exists(_path))
        {
            return;
        }

        string[] files = Directory.GetFiles(_path, "*", SearchOption.AllDirectories);
        ThrowIfAnyIsInput(files, inputs);

        // One geodatabase replaces another, whatever tables each has.
        Format? format = FormatRegistry.RecogniseFolder(new(Main.Path));
        StoredReceipt? earlier = StoredReceipt.Read(_path + Receipt.Suffix);
        foreach (string file in files)
        {
            OutputFile successor = Main.Inside(Path.GetRelativePath(_path, file));
            if (!File.Exists(successor.Path) && earlier?.Wrote(successor.Name) != true && format?.IsPartOfFolder(Path.GetFileName(file)) != true)
            {
                throw Messages.Refusal("output.foreign-file", new(file));
            }
        }
    }

    /// <summary>A file of the input may be a link into the folder that is to be replaced.</summary>
    private void ThrowIfAnyIsInput(string[] replaced, IReadOnlyList<InputFile> inputs)
    {
        // A link in that folder is deleted, and not what it leads to.
        HashSet<FileIdentity?> identities = [.. replaced.Where(file => new FileInfo(file).LinkTarget is null).Select(FileIdentity.Of)];
        string folder = RealPath.Of(_path) + Path.DirectorySeparatorChar;
        foreach (InputFile input in inputs)
        {
            if (FileIdentity.Of(input.Path) is { } identity ? identities.Contains(identity) : RealPath.Of(input.Path).StartsWith(folder, RealPath.Comparison))
            {
                throw Messages.Refusal("output.is-input", input.At());
            }
        }
    }

    private void Replace(List<string> earlier)
    {
        var renames = new Renames(_work) { BeforeEach = _request.BeforeRename };
        string receipt = _path + Receipt.Suffix, newReceipt = Main.Path + Receipt.Suffix;
        string[] companions = Array.FindAll(Directory.GetFileSystemEntries(Staged), path => path != Main.Path && path != newReceipt);
        bool hadResult = Path.Exists(_path), isOneFile = File.Exists(Main.Path) && companions.Length + earlier.Count == 0;

        // One file replaces another in a single step. Otherwise the earlier main file goes first, so that it never has new companions.
        if (hadResult && !isOneFile)
        {
            renames.PutAside(_path);
        }

        earlier.ForEach(renames.PutAside);
        if (File.Exists(receipt))
        {
            // It is the evidence for the earlier result until that is gone, and for good if that result has been renamed.
            string numbered = Enumerable.Range(1, int.MaxValue).Select(number => $"{_path}.{number}{Receipt.Suffix}").First(path => !Path.Exists(path));
            renames.Move(receipt, numbered, isParking: hadResult);
        }

        if (ReceiptPath is not null)
        {
            renames.Move(newReceipt, receipt);
        }

        foreach (string companion in companions)
        {
            renames.Move(companion, Path.Join(Path.GetDirectoryName(_path), Path.GetFileName(companion)));
        }

        renames.Prepare(Main.Path, _path, replaces: isOneFile && _request.Overwrite);
        renames.Decide();
    }
}
