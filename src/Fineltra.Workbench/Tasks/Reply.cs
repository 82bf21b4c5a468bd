using System.Text.Json;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;
using Fineltra.Workbench.Hosting;
using Fineltra.Workbench.Maps;

namespace Fineltra.Workbench.Tasks;

/// <summary>What a task tells the page. Texts go in all languages, so that the page can change between them.</summary>
internal sealed class Reply(Workspace workspace, CancellationToken cancellation)
{
    /// <summary>The page lists so many of each code, and says how many there are.</summary>
    private const int MostOfOneKind = 200;

    private readonly List<Action<Utf8JsonWriter>> _fields = [];
    private readonly List<string> _made = [];

    public Workspace Workspace => workspace;

    public CancellationToken Cancellation => cancellation;

    /// <summary>From 0 to 1.</summary>
    public double Progress { get; set; }

    public List<Diagnostic> Diagnostics { get; } = [];

    public void Add(Action<Utf8JsonWriter> writeFields) => _fields.Add(writeFields);

    public void AddCommand(CommandText command) => Add(json =>
    {
        json.WriteString("command", command.ToString());
        json.WriteStrings("commandFolders", command.Folders);
    });

    public void AddMap(IMapSource map)
    {
        string id = workspace.Add(map);
        _made.Add(id);
        Add(json => json.WriteString("map", id));
    }

    /// <summary>The id of the folder for the task's files.</summary>
    public string FolderId { get; } = Gate.NewToken();

    public string NewFolder()
    {
        _made.Add(FolderId);
        Add(json => json.WriteString("folder", FolderId));
        return Directory.CreateDirectory(workspace.FolderOf(FolderId)).FullName;
    }

    /// <summary>Offers a file or folder of <see cref="NewFolder"/> for download, if there is one.</summary>
    public void Offer(string role, string? path) =>
        Add(json => json.WriteString(role, path is null ? null : Path.GetRelativePath(workspace.FolderOf(FolderId), path).Replace('\\', '/')));

    /// <summary>Removes what the task has made, when the page no longer waits for it.</summary>
    public void Discard() => _made.ForEach(workspace.Release);

    public void Write(Utf8JsonWriter json)
    {
        json.WriteBoolean("ok", Diagnostics.TrueForAll(diagnostic => diagnostic.Severity != Severity.Error));
        _fields.ForEach(write => write(json));
        WriteGroups(json, "diagnostics", Diagnostics.Select(diagnostic => ((Phrase?)null, diagnostic)));
    }

    /// <summary>Diagnostics by their code, each group under its title if it has one.</summary>
    public void WriteGroups(Utf8JsonWriter json, string name, IEnumerable<(Phrase? Title, Diagnostic Found)> all) =>
        json.WriteArray(name, all.GroupBy(each => (each.Found.Severity, each.Found.Code)).OrderByDescending(group => group.Key.Severity), group =>
        {
            (Phrase? title, Diagnostic first) = group.First();
            json.WriteString("code", first.Code);
            json.WriteString("severity", first.Severity.ToString().ToLowerInvariant());
            json.WriteNumber("count", group.Count());
            WriteWords(json, "title", language => title?.In(language));
            WriteWords(json, "remedy", first.Text.RemedyIn);
            json.WriteArray("choices", PageChoice.Of(group.Take(MostOfOneKind).Select(each => each.Found)), choice =>
            {
                json.WriteString("option", choice.Option);
                json.WriteStrings("values", choice.Values);
            });
            json.WriteArray("items", group.Take(MostOfOneKind).Select(each => each.Found), found =>
            {
                WriteWords(json, "place", found.Place.In);
                WriteWords(json, "message", found.Text.In);
                if (found.Location is { } location)
                {
                    json.WriteNumbers("at", [location.East, location.North]);
                }
            });
        });

    public void WriteWords(Utf8JsonWriter json, string name, Func<Language, string?> text)
    {
        if (text(Language.English) is { Length: > 0 })
        {
            json.WriteStartObject(name);
            foreach (Language language in Language.All)
            {
                json.WriteString(language.Code, workspace.AsKnown(text(language)!));
            }

            json.WriteEndObject();
        }
    }
}
