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

    /// <summary>The same from level 1 up, in a tree of shapes whose boxes would pile up.</summary>
    private Wedge[][]? _wedges;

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

    /// <summary>Over counter-clockwise triangles, or over segments that repeat a corner. It stays quick where many are long and askew.</summary>
    public static BoxTree Of(int count, Func<int, Triangle> shapeAt)
    {
        const int FewSlivers = 256, BoxesPerSliver = 32;
        var boxes = new Extent[count];
        int slivers = 0;
        for (int i = 0; i < count; i++)
        {
            Triangle shape = shapeAt(i);
            boxes[i] = shape.Extent;
            slivers += boxes[i].Width * boxes[i].Height > BoxesPerSliver * shape.Area ? 1 : 0;
        }

        var tree = new BoxTree(boxes);
        tree._wedges = slivers > FewSlivers ? tree.WedgesAround(shapeAt) : null;
        return tree;
    }

    public void Search<TSearch>(ref TSearch search)
        where TSearch : struct, IBoxSearch => Search(ref search, default, double.PositiveInfinity);

    /// <summary>The same, but it may pass over items that are further than the margin from a shape.</summary>
    public void Search<TSearch>(ref TSearch search, in Triangle shape, double margin = 0)
        where TSearch : struct, IBoxSearch => Search(ref search, shape, margin, _levels.Length - 1, 0);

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

    private Wedge[][] WedgesAround(Func<int, Triangle> shapeAt)
    {
        var shapes = new Triangle[_items.Length];
        for (int i = 0; i < shapes.Length; i++)
        {
            shapes[i] = shapeAt(_items[i]);
        }

        var wedges = new Wedge[_levels.Length][];
        for (int level = 1, size = Fanout; level < wedges.Length; level++, size *= Fanout)
        {
            wedges[level] = new Wedge[_levels[level].Length];
            for (int i = 0; i < wedges[level].Length; i++)
            {
                wedges[level][i] = Wedge.Around(shapes.AsSpan(i * size, Math.Min(size, shapes.Length - (i * size))));
            }
        }

        return wedges;
    }

    private void Search<TSearch>(ref TSearch search, in Triangle shape, double margin, int level, int first)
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
            else if (_wedges is null || !_wedges[level][i].Misses(shape, margin))
            {
                Search(ref search, shape, margin, level - 1, i * Fanout);
            }
        }
    }
}
