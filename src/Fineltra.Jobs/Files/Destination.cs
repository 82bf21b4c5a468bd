using Fineltra.Files;
using Fineltra.Formats;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Files;

/// <summary>The output of a run. Nothing reaches its place, or standard output, before <see cref="Commit"/>.</summary>
internal sealed class Destination
{
    private static readonly Catalog Messages = new(typeof(Destination));

    private readonly TransformRequest _request;
    private readonly FormatRegistry _formats;
    private readonly Stream _standardOutput;
    private readonly bool _stageNeedsDigests;

    /// <summary>As the user gave it, and as the files are named.</summary>
    private readonly string _output, _path;
    private readonly WorkFolder _work;

    /// <summary>The companions that other data of the output's name have too, such as a Shapefile's <c>.prj</c> beside a raster. They never change.</summary>
    private readonly List<(InputFile File, string Owner)> _shared = [];
    private Format? _format;
    private int _scratches;

    /// <summary>Checks the place, and takes a work folder beside it that the run clears up.</summary>
    public Destination(Run run, TransformRequest request, FileStore store, string output)
    {
        (_request, _formats, _standardOutput, _stageNeedsDigests) = (request, run.Formats, store.StandardOutput, run.NeedsDigests);
        (_output, _path) = (output, PathOf(output));
        _work = run.Own(TakeWorkFolder(store.Original));
        string name = IsStandardOutput ? "stdout" : Path.GetFileName(_path);
        Main = new(Path.Combine(Directory.CreateDirectory(_work.PathOf("new")).FullName, name), name);
    }

    /// <summary>The main file or folder of the result. Its companions are written beside it.</summary>
    public OutputFile Main { get; }

    public bool IsDryRun => _request.DryRun;

    /// <summary>Null if the run leaves none.</summary>
    public string? ReceiptPath => IsDryRun || IsStandardOutput || _request.NoReceipt ? null : _path + Receipt.Suffix;

    public bool WantsDigests => ReceiptPath is not null || _stageNeedsDigests;

    private bool IsStandardOutput => _path == FileStore.StandardStream;

    private string Staged => Path.GetDirectoryName(Main.Path)!;

    /// <summary>Checks the place again, once it is known what the input is.</summary>
    public void Expect(Format? format, IReadOnlyList<InputFile> inputs, bool isFolder)
    {
        if (isFolder && (IsStandardOutput || File.Exists(_path)))
        {
            throw Messages.Refusal("output.no-folder-place", new(_output));
        }

        if (!isFolder && !IsStandardOutput && inputs.Any(input => RealPath.AreSame(input.Path, _path)))
        {
            throw Messages.Refusal("output.is-input", new(_output));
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
            _request.Disk.Secure(Staged);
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

    /// <summary>The receipt's name is made from the last part, so that must be a name.</summary>
    private static string PathOf(string output)
    {
        string path = Path.TrimEndingDirectorySeparator(output);
        return Path.GetFileName(path) is "." or ".." or "" ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) : path;
    }

    private WorkFolder TakeWorkFolder(string input)
    {
        if (IsStandardOutput)
        {
            return WorkFolder.Temporary();
        }

        string[] inputs = [input, .. _request.Chain.Meshes];
        bool mayBeFolder = Directory.Exists(input);
        if (!IsDryRun)
        {
            return OutputPlace.Claim(_output, inputs, _request.Overwrite, mayBeFolder);
        }

        OutputPlace.Check(_output, inputs, _request.Overwrite, mayBeFolder);
        return WorkFolder.Temporary();
    }

    private void Send()
    {
        using FileStream result = File.OpenRead(Main.Path);
        try
        {
            result.CopyTo(_standardOutput);
            _standardOutput.Flush();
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
        && _formats.All.Where(format => format.NamesMainFile(name))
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
        Format? format = _formats.RecogniseFolder(new(Main.Path));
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
        var renames = new Renames(_work, _request.Disk);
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
