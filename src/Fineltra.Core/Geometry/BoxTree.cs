namespace Fineltra.Geometry;

/// <summary>A search in a <see cref="BoxTree"/>. A struct, so that a search allocates nothing.</summary>
internal interface IBoxSearch
{
    /// <summary>Whether something inside this box may matter.</summary>
    bool Enters(in Extent box);

    void Visit(int item);
}

/// <summary>A static R-tree over numbered boxes, packed along a Z curve.</summary>
internal sealed class BoxTree
{
    private const int Fanout = 4;

    private readonly int[] _items;

    /// <summary>Level 0 holds the items' own boxes, and the last level the root's.</summary>
    private readonly Extent[][] _levels;

    public BoxTree(Extent[] boxes)
    {
        _items = AlongCurve(boxes);
        var level = new Extent[boxes.Length];
        for (int i = 0; i < level.Length; i++)
        {
            level[i] = boxes[_items[i]];
        }

        List<Extent[]> levels = [level];
        while (level.Length > 1)
        {
            var parents = new Extent[(level.Length + Fanout - 1) / Fanout];
            for (int i = 0; i < level.Length; i++)
            {
                parents[i / Fanout] = i % Fanout == 0 ? level[i] : parents[i / Fanout].With(level[i]);
            }

            levels.Add(level = parents);
        }

        _levels = [.. levels];
    }

    public void Search<TSearch>(ref TSearch search)
        where TSearch : struct, IBoxSearch => Search(ref search, _levels.Length - 1, 0);

    /// <summary>The indices of the boxes, along a Z curve through their centres.</summary>
    public static int[] AlongCurve(Extent[] boxes)
    {
        Extent all = Extent.Empty;
        foreach (Extent box in boxes)
        {
            all = all.With(box);
        }

        double scale = 65_535 / Math.Max(all.Width, all.Height);
        uint[] keys = new uint[boxes.Length];
        for (int i = 0; i < boxes.Length; i++)
        {
            Position centre = boxes[i].Centre;
            keys[i] = Spread((uint)((centre.East - all.West) * scale)) | (Spread((uint)((centre.North - all.South) * scale)) << 1);
        }

        return RadixSort.Order(keys);

        static uint Spread(uint bits)
        {
            bits = (bits | (bits << 8)) & 0x00FF00FF;
            bits = (bits | (bits << 4)) & 0x0F0F0F0F;
            bits = (bits | (bits << 2)) & 0x33333333;
            return (bits | (bits << 1)) & 0x55555555;
        }
    }

    private void Search<TSearch>(ref TSearch search, int level, int first)
        where TSearch : struct, IBoxSearch
    {
        Extent[] boxes = _levels[level];
        for (int i = first; i < Math.Min(first + Fanout, boxes.Length); i++)
        {
            if (!search.Enters(boxes[i]))
            {
                continue;
            }

            if (level == 0)
            {
                search.Visit(_items[i]);
            }
            else
            {
                Search(ref search, level - 1, i * Fanout);
            }
        }
    }
}
