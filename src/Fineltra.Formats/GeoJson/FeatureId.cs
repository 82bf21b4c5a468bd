using System.Globalization;
using Fineltra.Files;
using Fineltra.Texts;

namespace Fineltra.Formats.GeoJson;

/// <summary>The name of the feature being read: its id, or else "#3" for the third of the file. Empty between features.</summary>
internal sealed class FeatureId
{
    private readonly byte[] _bytes = new byte[256];
    private int _length;

    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, _length);

    public void Set(ReadOnlySpan<byte> id)
    {
        _length = Math.Min(id.Length, _bytes.Length);
        id[.._length].CopyTo(_bytes);
    }

    public void Set(long number)
    {
        _bytes[0] = (byte)'#';
        number.TryFormat(_bytes.AsSpan(1), out int digits, default, CultureInfo.InvariantCulture);
        _length = 1 + digits;
    }

    public Place In(InputFile file, long line) => file.At(line) with { Object = _length > 0 ? TextEncodings.Excerpt(Bytes) : null };
}
