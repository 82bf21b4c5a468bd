using Fineltra.Files;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Interlis;

/// <summary>A table or a class, with the topic and the model that it is transferred in.</summary>
internal readonly record struct QualifiedLayer(string Model, string Topic, string Name)
{
    /// <summary>What messages call it.</summary>
    public string Layer => $"{Topic}.{Name}";
}

/// <summary>Holds the topics, tables and classes of one walk against <c>--leave</c>, under each name that a user may know them by.</summary>
/// <param name="file">The transfer.</param>
/// <param name="walk">It has the patterns, and lists what is left.</param>
/// <param name="renames">A renamed model is known by both its names, so that one pattern fits an original and its result.</param>
internal sealed class LeftLayers(InputFile file, Walk walk, IReadOnlyList<ModelRename> renames)
{
    /// <summary>False for a run without <c>--leave</c>.</summary>
    public bool MayLeave => !walk.Leave.IsEmpty;

    /// <summary>Whether all of a topic is left. The name that ends in a point is fitted by <c>Topic.*</c>.</summary>
    public bool HasTopic(string model, string topic) => Use(WithModel(model, topic, topic + "."));

    /// <summary>Whether a pattern names the layer or its topic.</summary>
    public bool Has(QualifiedLayer layer) => Use(NamesOf(layer));

    /// <summary>The same for a layer that may not exist, so a pattern that fits does not count as used.</summary>
    public bool WouldHave(QualifiedLayer layer) => NamesOf(layer).Any(name => walk.Leave.WouldMatch(file.Name, name));

    /// <summary>Has the walk list a layer as left.</summary>
    public void List(string layer)
    {
        walk.Leave.Include(file.Name, layer);
        walk.Leaves(file, layer);
    }

    private IEnumerable<string> NamesOf(QualifiedLayer layer) => WithModel(layer.Model, layer.Topic, layer.Layer).Append(layer.Name);

    private IEnumerable<string> WithModel(string model, params string[] names)
    {
        IEnumerable<string> models = renames.Where(rename => rename.Old == model || rename.New == model)
            .Select(rename => rename.Old == model ? rename.New : rename.Old).Append(model);
        return names.Concat(models.SelectMany(_ => names, (each, name) => $"{each}.{name}"));
    }

    /// <summary>Every name is asked, so that each pattern that fits counts as used.</summary>
    private bool Use(IEnumerable<string> names)
    {
        bool any = false;
        foreach (string name in names.Where(name => walk.Leave.WouldMatch(file.Name, name)))
        {
            any |= walk.Leave.Matches(file.Name, name);
        }

        return any;
    }
}
