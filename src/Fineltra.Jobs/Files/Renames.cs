namespace Fineltra.Jobs.Files;

/// <summary>Renames that can be taken back. None replaces anything.</summary>
internal sealed class Renames(string aside)
{
    private readonly Stack<string[]> _done = [];

    public void PutAside(string path) => Move(path, Path.Combine(aside, Path.GetFileName(path)));

    public void Move(string from, string to)
    {
        Directory.Move(from, to);
        _done.Push([from, to]);
    }

    public void Undo()
    {
        while (_done.TryPop(out string[]? rename))
        {
            Directory.Move(rename[1], rename[0]);
        }
    }
}
