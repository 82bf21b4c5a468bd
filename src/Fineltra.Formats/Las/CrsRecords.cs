using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Las;

/// <summary>
/// The records that name the CRS (LAS 1.4, section 3). A flag says whether the keys or the WKT count, but readers differ in heeding it,
/// so all of them must fit the mesh, and all follow.
/// </summary>
internal sealed class CrsRecords
{
    private const int MostBytes = 1 << 20, MostRecords = 16, VerticalCrs = 4096, VerticalUnit = 4099;
    private static readonly Catalog Messages = new(typeof(CrsRecords));

    private readonly LasFile _file;
    private readonly FormatOptions _options;
    private readonly List<(VariableRecord Record, byte[] Payload)> _records = [];
    private readonly GeoKeys? _keys;

    /// <summary>Tells the walk what they declare.</summary>
    public CrsRecords(LasFile file, LasLayout layout, Walk walk, FormatOptions options)
    {
        (_file, _options) = (file, options);
        foreach (VariableRecord record in layout.Records.FindAll(record => record.Role is RecordRole.Keys or RecordRole.Wkt))
        {
            byte[] payload = record.Length <= MostBytes && _records.Count < MostRecords
                ? file.Read(record.PayloadStart, (int)record.Length)
                : throw Damaged(record);
            if (record.Role == RecordRole.Keys && PayloadOf(record.Id) is { } earlier && !earlier.AsSpan().SequenceEqual(payload))
            {
                throw Damaged(record);
            }

            _records.Add((record, payload));
            if (record.Role == RecordRole.Wkt)
            {
                walk.Declare(DeclaredCrs.FromWkt(WktIn(payload)), file.File.At(), options);
            }
        }

        if (PayloadOf(GeoKeys.DirectoryTag) is [_, ..] directory)
        {
            ReadOnlySpan<double> doubles = MemoryMarshal.Cast<byte, double>(PayloadOf(GeoKeys.DoublesTag).AsSpan());
            _keys = GeoKeys.Read(MemoryMarshal.Cast<byte, ushort>(directory.AsSpan()), doubles, PayloadOf(GeoKeys.AsciiTag), file.File.At());
            walk.Declare(_keys.Crs, file.File.At(), options);
        }
    }

    /// <summary>The records that change, in the file's order, each with all its new bytes.</summary>
    public List<(VariableRecord Record, byte[] Bytes)> Relabel(Walk walk)
    {
        List<(VariableRecord, byte[])> changed = [];
        if (_options.SourceFrame == _options.TargetFrame)
        {
            return changed;
        }

        GeoKeys? keys = _keys is not null && Follows(_keys.Crs) ? _keys.Relabelled(_options.TargetFrame) : null;
        List<string> kept = [];
        foreach ((VariableRecord record, byte[] payload) in _records)
        {
            byte[]? relabelled = record.Role == RecordRole.Wkt ? RelabelledWkt(payload) : keys is null ? null : PartOf(keys, record.Id, payload);
            if (relabelled is not null)
            {
                changed.Add((record, record.With(relabelled) ?? throw Damaged(record)));
            }
            else if (record.Role == RecordRole.Wkt ? WktIn(payload).Contains('[') : record.Id == GeoKeys.DirectoryTag && _keys?.Directory[3] > 0)
            {
                kept.Add(record.Name);
            }
        }

        if (kept.Count > 0)
        {
            walk.Report(Messages.Warning("las.crs-kept", _file.File.At(), Catalog.List(kept)));
        }

        return changed;
    }

    /// <summary>The height system is no part of the label that may change.</summary>
    public void Describe(Description description)
    {
        if (_keys?.Code(VerticalCrs) is { } code)
        {
            description.Add("height system and unit", string.Create(CultureInfo.InvariantCulture, $"{code} {_keys.Code(VerticalUnit)}"));
        }

        foreach ((_, byte[] payload) in _records.FindAll(each => each.Record.Role == RecordRole.Wkt))
        {
            if (WktIn(payload).Split(["VERTCS[", "VERT_CS[", "VERTCRS["], StringSplitOptions.None) is [_, var vertical, ..]
                && vertical.Split('"') is [_, var name, ..])
            {
                description.Add("height system", name);
            }
        }
    }

    /// <summary>One character for each byte, so that what is kept keeps its encoding.</summary>
    private static string WktIn(byte[] payload) => Encoding.Latin1.GetString(payload).Split('\0', 2)[0];

    /// <summary>Readers stumble over an empty record, so one that no key needs any more stays as it is.</summary>
    private static byte[] PartOf(GeoKeys keys, int id, byte[] old) => id switch
    {
        GeoKeys.DirectoryTag => MemoryMarshal.AsBytes(keys.Directory.AsSpan()).ToArray(),
        GeoKeys.DoublesTag when keys.Doubles.Length > 0 => MemoryMarshal.AsBytes(keys.Doubles.AsSpan()).ToArray(),
        GeoKeys.AsciiTag when keys.Ascii.Length > 0 => old is [.., 0] ? [.. keys.Ascii, 0] : keys.Ascii,
        _ => old,
    };

    private bool Follows(DeclaredCrs crs) => _options.ChangesFrame && crs.Frame != Frame.Other;

    private byte[]? RelabelledWkt(byte[] payload) =>
        WktIn(payload) is var wkt && Follows(DeclaredCrs.FromWkt(wkt)) && SwissWkt.Relabelled(wkt, _options.SourceFrame, _options.TargetFrame) is { } relabelled
            ? Encoding.Latin1.GetBytes(relabelled + '\0')
            : null;

    private byte[]? PayloadOf(int id) => _records.Find(each => each.Record.Id == id).Payload;

    private FineltraException Damaged(VariableRecord record) => _file.Damaged(record.Start, Messages.Phrase("las.fault.crs", record.Name));
}
