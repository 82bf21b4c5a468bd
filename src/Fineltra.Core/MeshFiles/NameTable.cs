using Fineltra.Files;

namespace Fineltra.MeshFiles;

/// <summary>Numbers the point names of a file, by their bytes.</summary>
internal sealed class NameTable
{
    private readonly List<byte[]> _names = [];

    /// <summary>Open addressing; a slot holds a name's number plus one.</summary>
    private int[] _slots = new int[1024];

    public bool Contains(ReadOnlySpan<byte> name) => _slots[SlotOf(name)] != 0;

    /// <summary>The number of a name, which is added if it is new.</summary>
    public int NumberOf(ReadOnlySpan<byte> name)
    {
        int slot = SlotOf(name);
        if (_slots[slot] != 0)
        {
            return _slots[slot] - 1;
        }

        _names.Add(name.ToArray());
        _slots[slot] = _names.Count;
        if (2 * _names.Count > _slots.Length)
        {
            _slots = new int[4 * _slots.Length];
            for (int i = 0; i < _names.Count; i++)
            {
                _slots[SlotOf(_names[i])] = i + 1;
            }
        }

        return _names.Count - 1;
    }

    public string[] ToArray() => [.. _names.ConvertAll(name => TextEncodings.Decode(name))];

    private int SlotOf(ReadOnlySpan<byte> name)
    {
        uint hash = 0;
        foreach (byte letter in name)
        {
            hash = (hash + letter) * 0x9E3779B1;
        }

        int slot = (int)(hash ^ (hash >> 15)) & (_slots.Length - 1);
        while (_slots[slot] != 0 && !name.SequenceEqual(_names[_slots[slot] - 1]))
        {
            slot = (slot + 1) & (_slots.Length - 1);
        }

        return slot;
    }
}
