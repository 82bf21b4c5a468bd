using System.Security.Cryptography;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Las;

/// <summary>Where the parts of a file are: header, records, points, extended records, and bytes that belong to none of them.</summary>
internal sealed class LasLayout
{
    private const int MostRecords = 100_000;
    private static readonly Catalog Messages = new(typeof(LasLayout));

    private readonly LasFile _file;
    private readonly long _recordsEnd;

    public LasLayout(LasFile file)
    {
        (_file, Header) = (file, new(file));
        _recordsEnd = AddRecords((ulong)Header.Size, Header.RecordCount, VariableRecord.HeadLength);
        if (Header.ExtendedCount > 0)
        {
            AddExtended(Header.ExtendedStart, Header.ExtendedCount, LasHeader.ExtendedStartAt);
        }

        // Version 1.3 has this one extended record, and does not count it.
        if (Header.WaveformsStart is not 0 and var waveforms && !Records.Exists(record => record.IsExtended && (ulong)record.Start == waveforms))
        {
            AddExtended(waveforms, 1, LasHeader.WaveformsAt);
        }

        Records.Sort((a, b) => a.Start.CompareTo(b.Start));
        long end = Header.PointsEnd;
        foreach (VariableRecord record in Records.FindAll(record => record.IsExtended))
        {
            Gaps.Add(record.Start >= end ? (end, record.Start) : throw file.Damaged(record.Start, Messages.Phrase("las.fault.overlap")));
            end = record.End;
        }

        Gaps.Add((end, file.Length));
    }

    public LasHeader Header { get; }

    /// <summary>In the order of the file.</summary>
    public List<VariableRecord> Records { get; } = [];

    /// <summary>The stretches after the points that are in no record. Most are empty.</summary>
    public List<(long Start, long End)> Gaps { get; } = [];

    /// <summary>All but the points and the CRS. A record that a run supersedes is known by its content alone.</summary>
    public void Describe(Description description, Walk walk)
    {
        Header.Describe(description);
        foreach (VariableRecord record in Records.FindAll(record => record.Role is not (RecordRole.Keys or RecordRole.Wkt)))
        {
            string name = record.Role is RecordRole.Plain or RecordRole.Unknown ? $"record {record.Name}" : "index or superseded record";
            Add(name, record.Start + VariableRecord.LengthAt, record.End);
        }

        Add("bytes ahead of the points", _recordsEnd, Header.PointsStart);
        Gaps.ForEach(gap => Add("bytes after the points", gap.Start, gap.End));

        void Add(string name, long start, long end)
        {
            if (end > start)
            {
                using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
                _file.Pass(start, end, walk, hash.AppendData);
                description.Add(name, "SHA-256 " + Convert.ToHexString(hash.GetHashAndReset()));
            }
        }
    }

    /// <summary>A writer that stopped early has not counted all points. A repair would bring them to light unmoved.</summary>
    public void ThrowIfPointsAreUncounted()
    {
        long bytes = Gaps[0].End - Gaps[0].Start;
        byte[] next = bytes < Header.RecordLength ? [] : _file.Read(Header.PointsEnd, Header.RecordLength);
        if (!next.AsSpan().ContainsAnyExcept((byte)0))
        {
            return;
        }

        var point = new Position(Header.East.ValueOf(BitConverter.ToInt32(next)), Header.North.ValueOf(BitConverter.ToInt32(next, sizeof(int))));
        Extent bounds = Header.Bounds;
        if (Header.Count == 0 || bytes % Header.RecordLength == 0 || bounds.Grown(Math.Max(bounds.Width, bounds.Height)).Contains(point))
        {
            throw Messages.Refusal("las.uncounted", _file.At(Header.Count + 1), Header.Count, bytes / Header.RecordLength);
        }
    }

    private void AddExtended(ulong start, uint count, int statedAt) => AddRecords(
        start >= (ulong)Header.PointsEnd ? start : throw _file.Damaged(statedAt, Messages.Phrase("las.fault.overlap")),
        count,
        VariableRecord.ExtendedHeadLength);

    /// <summary>Returns where they end.</summary>
    private long AddRecords(ulong start, uint count, int headLength)
    {
        for (uint i = 0; i < count; i++)
        {
            ThrowIfBeyond((UInt128)start + (uint)headLength);
            var record = new VariableRecord((long)start, _file.Read((long)start, headLength));
            ThrowIfBeyond((UInt128)record.PayloadStart + record.Length);
            Records.Add(Records.Count < MostRecords ? record : throw _file.Damaged(record.Start, Messages.Phrase("las.fault.records", MostRecords)));
            start = (ulong)record.End;
        }

        return (long)start;

        void ThrowIfBeyond(UInt128 end)
        {
            bool isExtended = headLength == VariableRecord.ExtendedHeadLength;
            if (end > (ulong)(isExtended ? _file.Length : Header.PointsStart))
            {
                throw isExtended ? _file.Cut(end) : _file.Damaged((long)start, Messages.Phrase("las.fault.overlap"));
            }
        }
    }
}
