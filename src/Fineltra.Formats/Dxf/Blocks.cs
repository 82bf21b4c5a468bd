using Fineltra.Formats.Dxf.Groups;
using Fineltra.Geometry;

namespace Fineltra.Formats.Dxf;

/// <summary>A block, or model space or paper space, with the blocks that it shows.</summary>
internal sealed class DrawingBlock(string name)
{
    /// <summary>Stands for a reference that turns, scales or repeats its block or is left, and for several at different points.</summary>
    public static readonly Position Anywhere = new(double.NaN, double.NaN);

    private readonly Dictionary<DrawingBlock, (double Distance, double Scale)> _nested = [];
    private double _ownReach;
    private double? _reach;

    public string Name => name;

    public Position Base { get; set; }

    public bool IsDefined { get; set; }

    /// <summary>Whether its content is another file.</summary>
    public bool IsExternal { get; set; }

    public bool IsOfDimension { get; set; }

    /// <summary>Whether one of its entities lies as far from the base point as Switzerland does from the origin.</summary>
    public bool LooksLikeWorld { get; set; }

    /// <summary>Whether its coordinates are those of the world, so that they move and its references do not.</summary>
    public bool IsWorld { get; set; }

    public bool IsShown { get; set; }

    /// <summary>The insertion point of each block that it shows.</summary>
    public Dictionary<DrawingBlock, Position> References { get; } = [];

    public void Refer(DrawingBlock block, Position point) => References[block] = References.GetValueOrDefault(block, point) == point ? point : Anywhere;

    /// <summary>Takes note of content that lies so far from the base point.</summary>
    public void Hold(double distance) => _ownReach = Math.Max(_ownReach, distance);

    public void Hold(DrawingBlock block, double distance, double scale)
    {
        (double Distance, double Scale) known = _nested.GetValueOrDefault(block);
        _nested[block] = (Math.Max(known.Distance, distance), Math.Max(known.Scale, scale));
    }

    /// <summary>How far from the base point its points may lie, with those of nested blocks. Infinite if the file does not tell.</summary>
    public double Reach(int depth = 0)
    {
        if (_reach is null)
        {
            // This is what a block finds that holds itself.
            _reach = double.PositiveInfinity;
            if (!IsExternal && depth < Limits.Nesting)
            {
                _reach = _nested.Select(each => each.Value.Distance + (each.Value.Scale * each.Key.Reach(depth + 1))).Append(_ownReach).Max();
            }
        }

        return _reach.Value;
    }

    /// <summary>A reference may have asked for it before the block was read.</summary>
    public void ForgetReach() => _reach = null;
}

/// <summary>
/// Tells which blocks are drawn in world coordinates: those that are shown, and only ever as they are, with the base point on itself, in
/// model space or in another such block. Blocks precede their references, so this is known only after a whole walk.
/// </summary>
internal sealed class Blocks
{
    private readonly NameLookup<DrawingBlock> _blocks;

    public Blocks() => _blocks = new(name => name.ToUpperInvariant() switch
    {
        "*MODEL_SPACE" or "$MODEL_SPACE" => Model,
        ['*' or '$', .. var rest] when rest.StartsWith("PAPER_SPACE", StringComparison.Ordinal) => Paper,
        _ => new(name),
    });

    public DrawingBlock Model { get; } = new("") { IsWorld = true };

    public DrawingBlock Paper { get; } = new("");

    public bool IsSettled { get; private set; }

    public IEnumerable<DrawingBlock> All => _blocks.All.Where(block => block != Model && block != Paper);

    public DrawingBlock this[ReadOnlySpan<byte> name] => _blocks[name];

    /// <summary>Draws the conclusion from all references.</summary>
    public void Settle()
    {
        Dictionary<DrawingBlock, int> doubts = [];
        Model.IsShown = Paper.IsShown = true;
        for (Stack<DrawingBlock> shown = new([Model, Paper]); shown.TryPop(out DrawingBlock? owner);)
        {
            foreach (DrawingBlock block in owner.References.Keys)
            {
                doubts[block] = doubts.GetValueOrDefault(block) + 1;
                if (!block.IsShown)
                {
                    block.IsShown = true;
                    shown.Push(block);
                }
            }
        }

        for (Stack<DrawingBlock> world = new([Model]); world.TryPop(out DrawingBlock? owner);)
        {
            foreach ((DrawingBlock block, Position point) in owner.References)
            {
                if (point == block.Base && block != Model && block != Paper && --doubts[block] == 0)
                {
                    block.IsWorld = true;
                    world.Push(block);
                }
            }
        }

        foreach (DrawingBlock block in All)
        {
            block.ForgetReach();
        }

        IsSettled = true;
    }
}
