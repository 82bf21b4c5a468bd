using System.Globalization;
using Fineltra.Workbench.Hosting;

namespace Fineltra.Workbench.Tasks;

/// <summary>The command line that does what the page does, for the folder that holds the user's files.</summary>
internal sealed class CommandText(string verb, bool? forWindows = null)
{
    private readonly List<string> _words = ["fineltra", verb];

    /// <summary>The folders that the command names and the user has to make first.</summary>
    public List<string> Folders { get; } = [];

    /// <summary>Only its name is kept. One that looks like an option gets a folder in front.</summary>
    public CommandText File(string path) => FileIn(null, path);

    /// <summary>Two inputs of one name cannot share a folder: the command would read one of them twice.</summary>
    public CommandText Files(string first, string? option, string? second)
    {
        bool areAlike = string.Equals(Path.GetFileName(first), Path.GetFileName(second), StringComparison.OrdinalIgnoreCase);
        FileIn(areAlike ? "1" : null, first);
        return second is null ? this : (option is null ? this : Word(option)).FileIn(areAlike ? "2" : null, second);
    }

    public CommandText File(string option, string? path) => path is null ? this : Word(option).File(path);

    public CommandText Switch(string option, bool isSet) => isSet ? Word(option) : this;

    public CommandText Value(string option, params IEnumerable<string?> values) =>
        values.OfType<string>()
            .Aggregate(this, (command, value) => value.StartsWith('-') ? command.Word($"{option}={value}") : command.Word(option).Word(value));

    public CommandText Value(string option, double? value) => Value(option, value?.ToString(CultureInfo.InvariantCulture));

    public override string ToString() => string.Join(' ', _words);

    private CommandText FileIn(string? folder, string path)
    {
        string name = folder is null ? Path.GetFileName(path) : $"{folder}/{Path.GetFileName(path)}";
        if ((Workspace.IsGathered(path) ? name : folder) is { } needed)
        {
            Folders.Add(needed);
        }

        return Word(name.StartsWith('-') ? "./" + name : name);
    }

    /// <summary>Double quotes mean the same in cmd, PowerShell and sh but for a few signs. With those, it is for PowerShell or sh alone.</summary>
    private CommandText Word(string word)
    {
        _words.Add(word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.' or '/') ? word
            : !word.Any(letter => char.IsControl(letter) || letter is '"' or '$' or '`' or '%' or '!' or '\\' or '“' or '”' or '„') ? $"\"{word}\""
            : forWindows ?? OperatingSystem.IsWindows()
                ? $"'{string.Concat(word.Select(letter => letter is '\'' or (>= '‘' and <= '‛') ? $"{letter}{letter}" : $"{letter}"))}'"
            : $"'{word.Replace("'", @"'\''")}'");
        return this;
    }
}
