using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Fineltra.Formats.Tiff.Codecs;

/// <summary>What lies between a block's row as it is compressed and its samples: byte order, predictor, and packed bits. For one thread.</summary>
internal sealed class RowCoding(PixelLayout layout)
{
    private readonly int _size = layout.SampleBytes, _bands = layout.BandsInBlock, _bits = layout.Bits, _predictor = layout.Predictor;
    private readonly bool _swaps = layout.Tags.Dialect.IsBigEndian && layout.Bits is 16 or 32 or 64;

    /// <summary>The samples of one row of a block.</summary>
    public byte[] Samples { get; } = new byte[layout.BlockWidth * layout.BandsInBlock * layout.SampleBytes];

    /// <summary>Fills <see cref="Samples"/>, and spoils the row.</summary>
    public void Decode(Span<byte> row)
    {
        if (_bits % 8 != 0)
        {
            Unpack(row);
        }
        else if (_predictor == 3)
        {
            Accumulate<byte>(row, _bands);
            Shuffle(row, toRow: false);
        }
        else
        {
            row.CopyTo(Samples);
            Swap(Samples);
            Predict(Samples, isUndone: true);
        }
    }

    /// <summary>Fills the row from <see cref="Samples"/>.</summary>
    public void Encode(Span<byte> row)
    {
        if (_bits % 8 != 0)
        {
            Pack(row);
        }
        else if (_predictor == 3)
        {
            Shuffle(row, toRow: true);
            Difference<byte>(row, _bands);
        }
        else
        {
            Samples.CopyTo(row);
            Predict(row, isUndone: false);
            Swap(row);
        }
    }

    private static void Accumulate<T>(Span<byte> row, int bands)
        where T : unmanaged, IBinaryInteger<T>
    {
        Span<T> values = MemoryMarshal.Cast<byte, T>(row);
        for (int i = bands; i < values.Length; i++)
        {
            values[i] += values[i - bands];
        }
    }

    private static void Difference<T>(Span<byte> row, int bands)
        where T : unmanaged, IBinaryInteger<T>
    {
        Span<T> values = MemoryMarshal.Cast<byte, T>(row);
        for (int i = values.Length - 1; i >= bands; i--)
        {
            values[i] -= values[i - bands];
        }
    }

    private void Predict(Span<byte> row, bool isUndone)
    {
        Action<Span<byte>, int>? step = _predictor != 2 ? null : _size switch
        {
            1 => isUndone ? Accumulate<byte> : Difference<byte>,
            2 => isUndone ? Accumulate<ushort> : Difference<ushort>,
            4 => isUndone ? Accumulate<uint> : Difference<uint>,
            _ => isUndone ? Accumulate<ulong> : Difference<ulong>,
        };
        step?.Invoke(row, _bands);
    }

    private void Swap(Span<byte> row)
    {
        if (_swaps && _size == 2)
        {
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, ushort>(row), MemoryMarshal.Cast<byte, ushort>(row));
        }
        else if (_swaps && _size == 4)
        {
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, uint>(row), MemoryMarshal.Cast<byte, uint>(row));
        }
        else if (_swaps)
        {
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, ulong>(row), MemoryMarshal.Cast<byte, ulong>(row));
        }
    }

    /// <summary>The floating-point predictor stores the highest bytes of all samples first, in either byte order.</summary>
    private void Shuffle(Span<byte> row, bool toRow)
    {
        byte[] samples = Samples;
        int size = _size, count = samples.Length / size;
        for (int rank = 0; rank < size; rank++)
        {
            Span<byte> part = row.Slice(rank * count, count);
            for (int i = 0, at = size - 1 - rank; i < part.Length; i++, at += size)
            {
                part[i] = samples[at] = toRow ? samples[at] : part[i];
            }
        }
    }

    private void Unpack(ReadOnlySpan<byte> row)
    {
        byte[] samples = Samples;
        for (int at = 0, read = 0, bits = 0, count = 0; at < samples.Length; at += _size)
        {
            for (; count < _bits; count += 8)
            {
                bits = (bits << 8) | row[read++];
            }

            count -= _bits;
            int value = (bits >> count) & ((1 << _bits) - 1);
            samples[at + _size - 1] = (byte)(value >> 8);
            samples[at] = (byte)value;
        }
    }

    private void Pack(Span<byte> row)
    {
        byte[] samples = Samples;
        int written = 0, bits = 0, count = 0;
        for (int at = 0; at < samples.Length; at += _size)
        {
            bits = (bits << _bits) | ((samples[at] | (samples[at + _size - 1] << 8)) & ((1 << _bits) - 1));
            for (count += _bits; count >= 8; count -= 8)
            {
                row[written++] = (byte)(bits >> (count - 8));
            }
        }

        if (count > 0)
        {
            row[written] = (byte)(bits << (8 - count));
        }
    }
}
