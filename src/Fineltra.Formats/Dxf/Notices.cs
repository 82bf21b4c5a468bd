using Fineltra.Files;
using Fineltra.Formats.Dxf.Entities;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.Dxf;

/// <summary>Why an entity cannot be moved.</summary>
internal enum Obstacle : byte
{
    None,
    Type,
    Tilted,
    SharedBlock,
}

/// <summary>What one walk has to say of a drawing. Entities of one type with the same trouble are counted, and the first is named.</summary>
internal sealed class Notices(InputFile file)
{
    private const int MostRefusals = 1000;
    private static readonly Catalog Messages = new(typeof(Notices));

    private readonly OrderedDictionary<(Obstacle Why, string Type, string? Layer), (Place First, string? Block, long Count)> _refused = [];
    private readonly OrderedDictionary<(Shortfall What, string Type), (Place First, long Count)> _shortfalls = [];
    private readonly OrderedDictionary<string, Place> _objects = [];

    public void Refuse(Obstacle why, string type, Place place, string? block)
    {
        if (_refused.TryGetValue((why, type, place.Layer), out (Place First, string? Block, long Count) known) || _refused.Count < MostRefusals)
        {
            _refused[(why, type, place.Layer)] = known.Count == 0 ? (place, block, 1) : known with { Count = known.Count + 1 };
        }
    }

    public void Add(Shortfall shortfalls, string type, Place place)
    {
        for (var what = Shortfall.MovedWhole; what <= shortfalls; what = (Shortfall)(2 * (int)what))
        {
            if (shortfalls.HasFlag(what))
            {
                (Place first, long count) = _shortfalls.GetValueOrDefault((what, type), (place, 0));
                _shortfalls[(what, type)] = (first, count + 1);
            }
        }
    }

    /// <summary>An object that is no entity, and holds positions which stay.</summary>
    public void AddObject(string type, Place place) => _objects.TryAdd(type, place);

    public void Tell(Walk walk, Blocks blocks, Turning? turning)
    {
        foreach (((Obstacle why, string type, _), (Place first, string? block, long count)) in _refused)
        {
            walk.Log.Refusals.Add(why switch
            {
                Obstacle.Type => Messages.Error("dxf.cannot-move", first, type, count, first.Layer),
                Obstacle.Tilted => Messages.Error("dxf.tilted", first, type, count, first.Layer),
                _ => Messages.Error("dxf.block-ambiguous", first, type, count, first.Layer, block),
            });
        }

        foreach (((Shortfall what, string type), (Place first, long count)) in _shortfalls)
        {
            walk.Report(what switch
            {
                Shortfall.MovedWhole => Messages.Warning("dxf.moved-whole", first, type, count),
                Shortfall.LargeBlock => Messages.Warning("dxf.large-block", first, type, count),
                Shortfall.StaleGraphic => Messages.Warning("dxf.stale-graphic", first, type, count),
                Shortfall.PlainPoint => Messages.Warning("dxf.plain-point", first, type, count),
                _ => Messages.Warning("dxf.dimension-text", first, type, count),
            });
        }

        // The clip of a local block goes along with its reference.
        bool hasWorldBlock = blocks.All.Any(block => block.IsWorld && !block.IsOfDimension);
        foreach ((string type, Place place) in _objects.Where(found => found.Key != "SPATIAL_FILTER" || hasWorldBlock))
        {
            walk.Report(type switch
            {
                "SPATIAL_FILTER" => Messages.Warning("dxf.clip-stays", place),
                "GEODATA" => Messages.Warning("dxf.location-stays", place),
                _ => Messages.Warning("dxf.object-stays", place, type),
            });
        }

        if (NamesOf(block => block.IsWorld && block.IsExternal) is { Length: > 0 } external)
        {
            walk.Report(Messages.Warning("dxf.external", file.At(), external));
        }

        if (NamesOf(block => block.LooksLikeWorld && !block.IsShown) is { Length: > 0 } unused)
        {
            walk.Report(Messages.Warning("dxf.unused-blocks", file.At(), unused));
        }

        if (turning is { Shears: true })
        {
            walk.Report(Messages.Warning("dxf.shear", file.At()));
        }

        if (walk.Densifier is not null)
        {
            walk.Report(Messages.Warning("dxf.not-densified", file.At()));
        }

        string NamesOf(Func<DrawingBlock, bool> fits) => Catalog.List(blocks.All.Where(fits).Select(block => block.Name));
    }
}
