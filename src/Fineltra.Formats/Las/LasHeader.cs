using System.Globalization;
using System.Runtime.InteropServices;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Las;

/// <summary>The public header block (LAS 1.4, section 2.4). Version 1.3 adds the start of the waveforms, and 1.4 all that follows it.</summary>
internal sealed class LasHeader
{
    public const int PointsStartAt = 96, WaveformsAt = 227, ExtendedStartAt = 235;

    private const int EncodingAt = 6, VersionAt = 24, SizeAt = 94, RecordCountAt = 100, FormatAt = 104, LengthAt = 105, LegacyCountAt = 107;
    private const int ScalesAt = 131, OffsetsAt = 155, BoundsAt = 179, ExtendedCountAt = 243, CountAt = 247, FirstSize = 227, Size13 = 235, Size14 = 375;
    private static readonly Catalog Messages = new(typeof(LasHeader));

    private readonly byte[] _bytes;

    /// <summary>How much of it the specification defines.</summary>
    private readonly int _defined;

    public LasHeader(LasFile file)
    {
        if (!Signature.StartsWith(file.Read(0, (int)Math.Min(Signature.Length, file.Length))))
        {
            throw file.Damaged(0, Messages.Phrase("las.fault.signature"));
        }

        _bytes = file.Read(0, FirstSize);
        ThrowIfUnreadable(file);
        int size = Get<ushort>(SizeAt), minor = _bytes[VersionAt + 1];

        // Some writers of 1.3 leave out its one new field.
        _defined = minor == 4 ? Size14 : minor == 3 && size >= Size13 ? Size13 : FirstSize;
        if (size < _defined || PointsStart < size)
        {
            throw file.Damaged(SizeAt, Messages.Phrase("las.fault.header"));
        }

        _bytes = file.Read(0, size);
        if (Format > PointFields.LastFormat || RecordLength < PointFields.LengthOf(Format))
        {
            throw file.Damaged(FormatAt, Messages.Phrase("las.fault.point-format", Format, RecordLength));
        }

        if (!East.IsValid || !North.IsValid || !Height.IsValid)
        {
            throw file.Damaged(ScalesAt, Messages.Phrase("las.fault.scales"));
        }

        Count = CountIn(file);
    }

    public static ReadOnlySpan<byte> Signature => "LASF"u8;

    public int Size => _bytes.Length;

    public int Format => _bytes[FormatAt];

    public int RecordLength => Get<ushort>(LengthAt);

    public long Count { get; }

    public long PointsStart => Get<uint>(PointsStartAt);

    public long PointsEnd => PointsStart + (Count * RecordLength);

    /// <summary>Of the variable length records ahead of the points.</summary>
    public uint RecordCount => Get<uint>(RecordCountAt);

    public uint ExtendedCount => _defined > ExtendedCountAt ? Get<uint>(ExtendedCountAt) : 0;

    public ulong ExtendedStart => _defined > ExtendedStartAt ? Get<ulong>(ExtendedStartAt) : 0;

    /// <summary>0 unless the waveforms are in this file. The flag for that is deprecated, so the point format counts too.</summary>
    public ulong WaveformsStart =>
        _defined > WaveformsAt && (Get<ushort>(EncodingAt) & 6) is var flags && (flags == 2 || (flags != 4 && PointFields.HasWaveforms(Format)))
            ? Get<ulong>(WaveformsAt)
            : 0;

    public Axis East => AxisAt(0);

    public Axis North => AxisAt(1);

    public Axis Height => AxisAt(2);

    public Extent Bounds => new(Get<double>(BoundsAt + 8), Get<double>(BoundsAt + 24), Get<double>(BoundsAt), Get<double>(BoundsAt + 16));

    /// <summary>The header of the copy.</summary>
    /// <param name="east">The copy's axis.</param>
    /// <param name="north">The copy's axis.</param>
    /// <param name="bounds">Null to keep them.</param>
    /// <param name="placeOf">Where a byte of the file is in the copy.</param>
    public byte[] With(Axis east, Axis north, Extent? bounds, Func<long, long> placeOf)
    {
        byte[] bytes = [.. _bytes];
        Put(OffsetsAt, east.Offset, north.Offset);
        Put(PointsStartAt, (uint)placeOf(PointsStart));
        if (bounds is { } box)
        {
            Put(BoundsAt, box.East, box.West, box.North, box.South);
        }

        foreach (int at in (int[])[WaveformsAt, ExtendedStartAt])
        {
            if (_defined > at && Get<long>(at) >= PointsEnd)
            {
                Put(at, placeOf(Get<long>(at)));
            }
        }

        return bytes;

        void Put<T>(int at, params ReadOnlySpan<T> values)
            where T : struct => MemoryMarshal.AsBytes(values).CopyTo(bytes.AsSpan(at));
    }

    /// <summary>All but what follows the move: the offsets and bounds of east and north, and the places of the file's parts.</summary>
    public void Describe(Description description)
    {
        description.Add("version", $"{_bytes[VersionAt]}.{_bytes[VersionAt + 1]}");
        description.Add("file source ID", List<ushort>(4, 1));
        description.Add("global encoding", List<ushort>(EncodingAt, 1));
        description.Add("project ID", Convert.ToHexString(_bytes, 8, 16));
        description.Add("system identifier", TextEncodings.Decode(_bytes.AsSpan(26, 32)).TrimEnd('\0'), ValueRole.Label);
        description.Add("generating software", TextEncodings.Decode(_bytes.AsSpan(58, 32)).TrimEnd('\0'), ValueRole.Label);
        description.Add("creation day and year", List<ushort>(90, 2), ValueRole.Label);
        description.Add("point format", List<byte>(FormatAt, 1));
        description.Add("point record length", List<ushort>(LengthAt, 1));
        description.Add("points, and by return", List<uint>(LegacyCountAt, 6) + (_defined > CountAt ? "; " + List<ulong>(CountAt, 16) : ""));
        description.Add("scales", List<double>(ScalesAt, 3), ValueRole.Label);
        description.Add("height offset", List<double>(OffsetsAt + 16, 1), ValueRole.Label);
        description.Add("height bounds", List<double>(BoundsAt + 32, 2));
        description.Add("further header bytes", Convert.ToHexString(_bytes.AsSpan(_defined)));
    }

    private void ThrowIfUnreadable(LasFile file)
    {
        // LASzip sets one of the format's two highest bits. COPC is LAZ whose first record is its own.
        if ((Format & 0xC0) != 0 && (Format & 0x3F) <= PointFields.LastFormat)
        {
            bool isCopc = file.Length > Size14 + 7 && file.Read(Size14 + 2, 5).AsSpan().SequenceEqual("copc\0"u8);
            throw isCopc ? Messages.Refusal("las.copc", file.File.At()) : Messages.Refusal("las.compressed", file.File.At());
        }

        if (_bytes[VersionAt] != 1 || _bytes[VersionAt + 1] > 4)
        {
            throw Messages.Refusal("las.version", file.File.At(), _bytes[VersionAt], _bytes[VersionAt + 1]);
        }
    }

    /// <summary>Where the two counts disagree, so do the readers: some would see points that we have not moved.</summary>
    private long CountIn(LasFile file)
    {
        ulong legacy = Get<uint>(LegacyCountAt), count = _defined > CountAt && Get<ulong>(CountAt) is not 0 and var wide ? wide : legacy;
        if (legacy != 0 && legacy != count && count <= uint.MaxValue)
        {
            throw Messages.Refusal("las.counts-disagree", file.File.At(), legacy, count);
        }

        UInt128 end = (ulong)PointsStart + ((UInt128)count * (uint)RecordLength);
        return end <= (ulong)file.Length ? (long)count
            : throw file.Cut(end, file.Length < PointsStart ? null : ((file.Length - PointsStart) / RecordLength) + 1);
    }

    private Axis AxisAt(int index) => new(Get<double>(ScalesAt + (8 * index)), Get<double>(OffsetsAt + (8 * index)));

    private T Get<T>(int at)
        where T : struct => MemoryMarshal.Read<T>(_bytes.AsSpan(at));

    private string List<T>(int at, int count)
        where T : struct, IFormattable =>
        string.Join(' ', Enumerable.Range(0, count).Select(i => Get<T>(at + (i * Marshal.SizeOf<T>())).ToString(null, CultureInfo.InvariantCulture)));
}
