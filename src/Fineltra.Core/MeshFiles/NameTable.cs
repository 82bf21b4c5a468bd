using Fineltra.Files;

namespace Fineltra.MeshFiles;

/// <summary>Numbers the point names of a file, by their bytes. A name of up to eight bytes is found with one read of memory.</summary>
internal sealed class NameTable
{
    private readonly List<byte[]> _names = [];
    private Slot[] _slots = new Slot[1024];

    public bool Contains(ReadOnlySpan<byte> name) => Find(name, KeyOf(name)).Number != 0;

    /// <summary>The number of a name, which is added if it is new.</summary>
    public int NumberOf(ReadOnlySpan<byte> name)
    {
        ulong key = KeyOf(name);
        ref Slot slot = ref Find(name, key);
        if (slot.Number != 0)
        {
            return slot.Number - 1;
        }

        _names.Add(name.ToArray());
        slot = new(key, name.Length, _names.Count);
        if (2 * _names.Count > _slots.Length)
        {
            (Slot[] full, _slots) = (_slots, new Slot[4 * _slots.Length]);
            foreach (Slot each in full)
            {
                if (each.Number != 0)
                {
                    Find(_names[each.Number - 1], each.Key) = each;
                }
            }
        }

        return _names.Count - 1;
    }

    public string[] ToArray() => [.. _names.ConvertAll(name => TextEncodings.Decode(name))];

    /// <summary>The name itself if it fits, and otherwise a hash of it.</summary>
    private static ulong KeyOf(ReadOnlySpan<byte> name)
    {
        ulong key = 0, factor = name.Length <= sizeof(ulong) ? 256 : 0x100_0000_01B3UL;
        foreach (byte letter in name)
        {
            key = (key * factor) + letter;
        }

        return key;
    }

    /// <summary>The name's slot, or the free one where it belongs.</summary>
    private ref Slot Find(ReadOnlySpan<byte> name, ulong key)
    {
        for (ulong index = ((key ^ (key >> 29)) * 0x9E37_79B9_7F4A_7C15) >> 32; ; index++)
        {
            ref Slot slot = ref _slots[index & (ulong)(_slots.Length - 1)];
            if (slot.Number == 0
                || (slot.Key == key && slot.Length == name.Length && (name.Length <= sizeof(ulong) || name.SequenceEqual(_names[slot.Number - 1]))))
            {
                return ref slot;
            }
        }
    }

    /// <summary>The number is the name's plus one, and 0 in a free slot.</summary>
    private readonly record struct Slot(ulong Key, int Length, int Number);
}
