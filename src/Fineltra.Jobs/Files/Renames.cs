using System.Text;
using Fineltra.Texts;

namespace Fineltra.Jobs.Files;

/// <summary>
/// The renames that put a result in its place. The last one decides: until it is done, all others are taken back, after a failure by
/// the run itself and after a kill by the next one. For that they are first written to a journal in the work folder.
/// </summary>
internal sealed class Renames(WorkFolder work, Disk disk)
{
    private const string Journal = "renames", End = "end";
    private const int Fields = 4;
    private static readonly Catalog Messages = new(typeof(Renames));

    private readonly List<Step> _steps = [];
    private bool _replaces;

    /// <summary>Where the result goes.</summary>
    private string Folder => Path.GetDirectoryName(work.Root)!;

    /// <summary>Takes back the renames of a work folder's journal, or tidies up if the last one was done.</summary>
    /// <param name="root">The work folder.</param>
    /// <param name="isOwn">Whether this run wrote the journal. Otherwise the user may have changed anything since.</param>
    public static void Settle(string root, bool isOwn)
    {
        string journal = Path.Combine(root, Journal);
        if (!File.Exists(journal))
        {
            return;
        }

        try
        {
            List<Step> steps = Read(journal, Path.GetDirectoryName(root)!);
            if (steps is [.., var last] && Path.Exists(last.From))
            {
                StepsToUndo(steps, root, isOwn).ForEach(step => Disk.Flushing.Rename(step.To, step.From, replaces: false));
            }
            else
            {
                steps.FindAll(step => step.IsParking && StampOf(step.To) == step.Stamp).ForEach(step => File.Delete(step.To));
            }

            File.Delete(journal);
        }
        catch (Exception error) when (FileErrors.Is(error))
        {
            throw Messages.Refusal("output.unrestored", new(root), error.Message);
        }
    }

    /// <summary>It is deleted with the work folder.</summary>
    public void PutAside(string path) => Move(path, Path.Combine(Directory.CreateDirectory(work.PathOf("earlier")).FullName, Path.GetFileName(path)));

    /// <summary>A file that is parked stays in sight under its new name until the last rename is done, and is deleted then.</summary>
    public void Move(string from, string to, bool isParking = false) => _steps.Add(new(Path.GetFullPath(from), Path.GetFullPath(to), StampOf(from), isParking));

    /// <summary>Names the last rename, the only one that may replace a file, and does all the others.</summary>
    public void Prepare(string from, string to, bool replaces)
    {
        work.ThrowIfDisturbed();
        Move(from, to);
        _replaces = replaces;
        if (_steps.Count > 1)
        {
            Write(Path.Combine(work.Root, Journal), Folder);
        }

        for (int i = 0; i < _steps.Count - 1; i++)
        {
            disk.Rename(_steps[i].From, _steps[i].To, replaces: false);
        }

        // So that the disk never has the main file without its receipt and companions.
        if (_steps.Count > 1)
        {
            disk.SecureNames(Folder);
        }
    }

    /// <summary>Does the last rename, and waits until it is on the disk.</summary>
    public void Decide()
    {
        disk.Rename(_steps[^1].From, _steps[^1].To, _replaces);
        try
        {
            disk.SecureNames(Folder);
        }
        catch (IOException error)
        {
            throw Messages.Refusal("output.unconfirmed", new(_steps[^1].To), error.Message);
        }
    }

    /// <summary>Nothing of the user's is moved: a file of ours is known by its stamp, and an earlier result never displaces anything.</summary>
    private static List<Step> StepsToUndo(List<Step> steps, string root, bool isOwn)
    {
        List<Step> undone = [];
        for (int i = steps.Count - 2; i >= 0; i--)
        {
            Step step = steps[i];
            bool isAside = step.To.StartsWith(root + Path.DirectorySeparatorChar, StringComparison.Ordinal);
            if (!Path.Exists(step.To))
            {
                continue;
            }

            if (!Path.Exists(step.From) || undone.Exists(later => later.To.Equals(step.From, RealPath.Comparison)))
            {
                undone.AddRange(isOwn || isAside || StampOf(step.To) == step.Stamp ? [step] : []);
            }
            else if (isAside)
            {
                throw Messages.Refusal("output.unrestored", new(root), Messages.Phrase("output.in-the-way", step.From));
            }
        }

        return undone;
    }

    private static string StampOf(string path) => new FileInfo(path) is { Exists: true } file ? $"{file.Length} {file.LastWriteTimeUtc.Ticks}" : "";

    /// <summary>Empty if it is cut off, since no rename had begun then, or if it would reach out of its folder.</summary>
    private static List<Step> Read(string journal, string folder)
    {
        string[] fields = File.ReadAllText(journal).Split('\0');
        List<Step> steps = [];
        for (int at = 0; at + Fields < fields.Length; at += Fields)
        {
            if (!IsInside(fields[at]) || !IsInside(fields[at + 1]))
            {
                return [];
            }

            steps.Add(new(Path.Join(folder, fields[at]), Path.Join(folder, fields[at + 1]), fields[at + 2], fields[at + 3].Length > 0));
        }

        return fields[^1] == End && fields.Length % Fields == 1 ? steps : [];

        static bool IsInside(string name) => name.Length > 0 && Array.IndexOf(name.Split('/', Path.DirectorySeparatorChar), "..") < 0;
    }

    /// <summary>Paths are relative, so that it still holds when the folder is moved, or is reached by another drive letter.</summary>
    private void Write(string journal, string folder)
    {
        var text = new StringBuilder();
        foreach (Step step in _steps)
        {
            text.AppendJoin('\0', Path.GetRelativePath(folder, step.From), Path.GetRelativePath(folder, step.To), step.Stamp, step.IsParking ? "p" : "", "");
        }

        File.WriteAllText(journal, text.Append(End).ToString());

        // After a power cut, only the journal leads back to an earlier result.
        if (Path.Exists(_steps[^1].To))
        {
            disk.Secure(journal);
            disk.SecureNames(work.Root);
        }
    }

    private sealed record Step(string From, string To, string Stamp, bool IsParking);
}
