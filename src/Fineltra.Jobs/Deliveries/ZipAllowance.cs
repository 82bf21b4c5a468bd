using Fineltra.Files;
using Fineltra.Texts;

namespace Fineltra.Jobs.Deliveries;

/// <summary>What the zips of one delivery may unpack to, all together. A zip within a zip earns nothing, or each level would multiply it.</summary>
internal sealed class ZipAllowance
{
    /// <summary>Zips may expand to this many times their size, or to the bytes below if that is more. Real geodata reach about 30.</summary>
    private const int MostExpansion = 200;
    private const long AlwaysAllowedBytes = 1L << 30;
    private const int MostEntries = 1_000_000;
    private const int MostNested = 4;
    private static readonly Catalog Messages = new(typeof(ZipAllowance));

    private double _packed, _unpacked;
    private long _entries;

    public long EntriesLeft => MostEntries - _entries;

    public static FineltraException TooDeep(InputFile file) => Messages.Refusal("delivery.too-deep", file.At(), Limits.Nesting, MostNested);

    /// <summary>For a zip that lies in so many others.</summary>
    public void Admit(InputFile zip, int outerZips)
    {
        if (outerZips >= MostNested)
        {
            throw TooDeep(zip);
        }

        using FileStream stream = zip.Open();
        _packed += outerZips == 0 ? stream.Length : 0;
    }

    /// <summary>Before they are unpacked.</summary>
    public void Spend(InputFile zip, long entries, double bytes)
    {
        (_entries, _unpacked) = (_entries + entries, _unpacked + bytes);
        if (_entries > MostEntries || _unpacked > Math.Max(AlwaysAllowedBytes, MostExpansion * _packed))
        {
            throw Messages.Refusal("zip.too-large", zip.At(), MostExpansion, MostEntries);
        }
    }
}
