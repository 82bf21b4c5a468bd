using Fineltra.Files;
using Fineltra.Formats;
using Fineltra.Formats.Crs;
using Fineltra.Formats.FileGdb;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Shapefile;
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

    /// <summary>The companions of an earlier result, which must not stay beside the new one.</summary>
    private readonly List<string> _earlier = [];

    /// <summary>The companions that other data of the output's name have too, such as a Shapefile's <c>.prj</c> beside a raster. They never change.</summary>
    private readonly List<(InputFile File, string Owner)> _shared = [];
    private int _scratches;

    private Destination(TransformRequest request, string path)
    {
        (_request, _path) = (request, path);
        _work = IsDryRun || IsStandardOutput ? WorkFolder.Temporary() : WorkFolder.Beside(path);
        string name = IsStandardOutput ? "stdout" : Path.GetFileName(Path.GetFullPath(path));
        Main = new(Path.Combine(Directory.CreateDirectory(_work.PathOf("new")).FullName, name), name);
    }

    /// <summary>The main file or folder of the result. Its companions are written beside it.</summary>
    public OutputFile Main { get; }

    public bool IsDryRun => _request.DryRun;

    /// <summary>Null if the run leaves none.</summary>
    public string? ReceiptPath => IsDryRun || IsStandardOutput || _request.NoReceipt ? null : _path + Receipt.Suffix;

    public bool WantsDigests => ReceiptPath is not null || _request.WantsDigests;

    private bool IsStandardOutput => _path == TransformRequest.StandardStream;

    public static Destination Open(TransformRequest request)
    {
        string path = Path.TrimEndingDirectorySeparator(request.Output);
        if (path != TransformRequest.StandardStream)
        {
            OutputPlace.Check(request.Output, [request.Input, .. request.Chain.Meshes], request.Overwrite, mayBeFolder: Directory.Exists(request.Input));
        }

        return new(request, path);
    }

    /// <summary>Checks the place again, once it is known what the input is.</summary>
    public void Expect(Format? format, IReadOnlyList<InputFile> inputs, bool isFolder)
    {
        var place = new Place(_request.Output);
        if (isFolder && (IsStandardOutput || File.Exists(_path)))
        {
            throw Messages.Refusal("output.no-folder-place", place);
        }

        if (isFolder || IsStandardOutput)
        {
            return;
        }

        foreach (InputFile earlier in format?.FilesOf(new(_path)) ?? [])
        {
            if (!File.Exists(earlier.Path))
            {
                continue;
            }

            if (inputs.Any(input => RealPath.AreSame(input.Path, earlier.Path)))
            {
                throw Messages.Refusal("output.is-input", earlier.At());
            }

            if (earlier.Path != _path && OtherOwnerOf(earlier) is { } owner)
            {
                _shared.Add((earlier, owner));
                continue;
            }

            _earlier.Add(_request.Overwrite ? earlier.Path : throw Messages.Refusal("output.exists", earlier.At()));
        }

        _earlier.Remove(_path);
    }

    /// <summary>Once the result is written: it must have a shared file's very bytes, or no such file and a frame that the file allows.</summary>
    public void ThrowIfSharedFileMisfits(Frame frame)
    {
        foreach ((InputFile file, string owner) in _shared)
        {
            var successor = new InputFile(Path.Combine(Path.GetDirectoryName(Main.Path)!, Path.GetFileName(file.Path)));
            if (File.Exists(successor.Path) && File.ReadAllBytes(successor.Path).AsSpan().SequenceEqual(File.ReadAllBytes(file.Path)))
            {
                _earlier.Add(file.Path);
            }
            else if (File.Exists(successor.Path) || !CrsFile.IsOne(file) || DeclaredCrs.FromWkt(CrsFile.TextOf(file)).Contradicts(frame))
            {
                throw Messages.Refusal("output.shared-file", file.At(), owner);
            }
        }
    }

    /// <summary>A new folder for what is no part of the result.</summary>
    public string Scratch() => Directory.CreateDirectory(_work.PathOf($"scratch-{++_scratches}")).FullName;

    /// <summary>Puts the receipt and the companions in place, and then the main file. If a step fails, all is put back.</summary>
    public void Commit(byte[]? receipt)
    {
        if (IsDryRun)
        {
            return;
        }

        if (IsStandardOutput)
        {
            using FileStream result = File.OpenRead(Main.Path);
            result.CopyTo(_request.StandardOutput);
            _request.StandardOutput.Flush();
            return;
        }

        ThrowIfFolderHoldsMore();
        var renames = new Renames(Scratch());
        try
        {
            Replace(receipt, renames);
        }
        catch
        {
            renames.Undo();
            throw;
        }
    }

    public void Dispose() => _work.Dispose();

    private string? OtherOwnerOf(InputFile companion) => Companions.NamesBeside(companion, Path.GetFileNameWithoutExtension(_path)).Find(name =>
        !name.Equals(Path.GetFileName(_path), StringComparison.OrdinalIgnoreCase)
        && FormatRegistry.All.Where(format => format.NamesMainFile(name))
            .SelectMany(format => format.FilesOf(companion.Beside(name)).Skip(1)).Any(file => RealPath.AreSame(file.Path, companion.Path)));

    /// <summary><c>--overwrite</c> replaces an earlier result, and must never clear a folder that holds other things.</summary>
    private void ThrowIfFolderHoldsMore()
    {
        if (!Directory.Exists(_path))
        {
            return;
        }

        // One geodatabase replaces another, whatever tables each has.
        bool replacesTables = FormatRegistry.RecogniseFolder(new(Main.Path)) is not null;
        StoredReceipt? earlier = StoredReceipt.Read(_path + Receipt.Suffix);
        foreach (string file in Directory.EnumerateFiles(_path, "*", SearchOption.AllDirectories))
        {
            OutputFile successor = Main.Inside(Path.GetRelativePath(_path, file));
            if (!File.Exists(successor.Path) && earlier?.Wrote(successor.Name) != true && !(replacesTables && GdbFormat.IsPart(Path.GetFileName(file))))
            {
                throw Messages.Refusal("output.foreign-file", new(file));
            }
        }
    }

    private void Replace(byte[]? receipt, Renames renames)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(_path))!, receiptPath = _path + Receipt.Suffix;
        string[] companions = Array.FindAll(Directory.GetFileSystemEntries(Path.GetDirectoryName(Main.Path)!), path => path != Main.Path);
        bool hadResult = Path.Exists(_path), isOneFile = File.Exists(Main.Path) && companions.Length + _earlier.Count == 0;

        // One file replaces another in a single step. Otherwise the earlier main file goes first, so that it never has new companions.
        if (hadResult && !isOneFile)
        {
            renames.PutAside(_path);
        }

        _earlier.ForEach(renames.PutAside);
        if (File.Exists(receiptPath) && hadResult)
        {
            renames.PutAside(receiptPath);
        }
        else if (File.Exists(receiptPath))
        {
            // Its result has been renamed, and it is still the evidence for that.
            renames.Move(
                receiptPath,
                Enumerable.Range(1, int.MaxValue).Select(number => $"{_path}.{number}{Receipt.Suffix}").First(path => !Path.Exists(path)));
        }

        if (receipt is not null)
        {
            File.WriteAllBytes(_work.PathOf("receipt"), receipt);
            renames.Move(_work.PathOf("receipt"), receiptPath);
        }

        foreach (string companion in companions)
        {
            renames.Move(companion, Path.Combine(folder, Path.GetFileName(companion)));
        }

        if (isOneFile)
        {
            File.Move(Main.Path, _path, _request.Overwrite);
        }
        else
        {
            renames.Move(Main.Path, _path);
        }
    }
}
