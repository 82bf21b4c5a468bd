namespace Fineltra.Geometry;

/// <summary>
/// Stable sorting of indices by whole-number keys, in linear time. The runtime's generic sorts would have to be compiled at
/// each start, which takes longer than sorting the national mesh.
/// </summary>
internal static class RadixSort
{
    private const int Bits = 11;

    /// <summary>The indices of the keys, in the order of the keys.</summary>
    public static int[] Order(uint[] keys)
    {
        int[] order = new int[keys.Length];
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = i;
        }

        return Reorder(order, keys);
    }

    /// <summary>Sorts indices again by a more significant key. It may reuse their array.</summary>
    public static int[] Reorder(int[] order, uint[] keys)
    {
        uint used = 0;
        uint[] sorted = new uint[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            used |= sorted[i] = keys[order[i]];
        }

        int[] nextOrder = new int[order.Length], starts = new int[1 << Bits];
        uint[] nextSorted = new uint[order.Length];
        for (int shift = 0; shift < 32 && used >> shift != 0; shift += Bits)
        {
            Array.Clear(starts);
            foreach (uint key in sorted)
            {
                starts[(key >> shift) % (1 << Bits)]++;
            }

            for (int digit = 0, start = 0; digit < starts.Length; digit++)
            {
                (starts[digit], start) = (start, start + starts[digit]);
            }

            for (int i = 0; i < order.Length; i++)
            {
                int to = starts[(sorted[i] >> shift) % (1 << Bits)]++;
                nextOrder[to] = order[i];
                nextSorted[to] = sorted[i];
            }

            (order, nextOrder, sorted, nextSorted) = (nextOrder, order, nextSorted, sorted);
        }

        return order;
    }

    /// <summary>The indices of the positions, in the order of <see cref="Position.Precedes"/>.</summary>
    public static int[] Order(Position[] positions)
    {
        int[]? order = null;
        uint[] keys = new uint[positions.Length];
        for (int part = 0; part < 4; part++)
        {
            for (int i = 0; i < keys.Length; i++)
            {
                // Adding zero turns -0 into 0. Flipping makes the bits of doubles sort as their values do.
                long bits = BitConverter.DoubleToInt64Bits((part < 2 ? positions[i].North : positions[i].East) + 0.0);
                keys[i] = (uint)((bits ^ ((bits >> 63) | long.MinValue)) >> (part % 2 * 32));
            }

            order = order is null ? Order(keys) : Reorder(order, keys);
        }

        return order!;
    }
}
