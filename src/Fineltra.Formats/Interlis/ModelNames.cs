using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis;

/// <summary>The models that a file declares, in one walk: renames them, and warns of a name that a change of frame makes stale.</summary>
internal sealed class ModelNames(InputFile file, FormatOptions options)
{
    private const int MostKept = 1000;
    private const int MostShown = 20;
    private static readonly Catalog Messages = new(typeof(ModelNames));

    private readonly Dictionary<string, long> _lines = [];
    private readonly Dictionary<string, long> _modules = [];

    /// <summary>Whether a basket has chosen its frame by a domain. A model that leaves this choice serves both frames.</summary>
    public bool HasChosenFrame { get; set; }

    /// <summary>An object holds a structure of this model. If it is the geometry module of the old frame, its name goes stale too.</summary>
    public void NoteStructureOf(string model, long line)
    {
        if (KnownModels.IsGeometryModule(model) && _modules.Count < MostShown)
        {
            _modules.TryAdd(model, line);
        }
    }

    /// <summary>Takes note of a model that the file declares.</summary>
    /// <returns>Its new name; null if it keeps its name.</returns>
    public string? Rename(string model, long line)
    {
        string? renamed = NewName(model);
        if (_lines.Count < MostKept || renamed is not null)
        {
            _lines.TryAdd(model, line);
        }

        return renamed;
    }

    /// <summary>Once all models are declared: refuses a renaming that cannot be done, and warns of stale names.</summary>
    public void Finish(Walk walk)
    {
        foreach (ModelRename rename in options.ModelRenames)
        {
            if (_lines.ContainsKey(rename.Old) || !options.InDelivery)
            {
                Check(rename);
                walk.Log.RenamedModels.Add(rename.Old);
            }
        }

        if (options.ChangesFrame)
        {
            WarnOfStaleNames(walk);
        }
    }

    private static string Listed(IReadOnlyCollection<string> names) =>
        names.Count == 0 ? "–" : Catalog.List(names, MostShown);

    private string? NewName(string model) => options.ModelRenames.FirstOrDefault(rename => rename.Old == model)?.New;

    private void Check(ModelRename rename)
    {
        if (!_lines.ContainsKey(rename.Old))
        {
            throw Messages.Refusal("interlis.unknown-model", file.At(), rename.Old, Listed(_lines.Keys));
        }

        if (!ModelRename.IsName(rename.New))
        {
            throw Messages.Refusal("interlis.model-name", file.At(), rename.New);
        }

        if (NewName(rename.Old) != rename.New)
        {
            throw Messages.Refusal("interlis.renamed-twice", file.At(), rename.Old, NewName(rename.Old), rename.New);
        }
    }

    private void WarnOfStaleNames(Walk walk)
    {
        string[] models = [.. _lines.Keys.Where(model => !KnownModels.IsBase(model))];
        string[] kept = [.. models.Where(model => (NewName(model) ?? model) == model)];
        string[] stale = [.. kept.Where(model => KnownModels.FrameOf(model) == options.SourceFrame)];

        // Beside a model that states a frame, or that the user renamed, the others are taken to be what it imports.
        if (!HasChosenFrame && kept.Length == models.Length && models.All(model => KnownModels.FrameOf(model) == Frame.Other))
        {
            stale = kept;
        }

        stale = [.. stale, .. _modules.Keys.Where(module => NewName(module) is null && KnownModels.FrameOf(module) == options.SourceFrame)];
        if (stale.Length == 0)
        {
            return;
        }

        const string Unknown = "<NAME>";
        string[] shown = [.. stale.Take(MostShown).Select(model => $"{model}={KnownModels.Counterpart(model) ?? Unknown}")];
        string[] usable = Array.FindAll(shown, rename => !rename.EndsWith(Unknown, StringComparison.Ordinal));
        OptionArgument renames = OptionArgument.Of("--rename-model", shown) with { Values = usable };
        long line = _modules.TryGetValue(stale[0], out long used) ? used : _lines[stale[0]];
        walk.Report(Messages.Warning("interlis.stale-model", file.At(line), Listed(stale), options.SourceFrame, options.TargetFrame, renames));
    }
}
