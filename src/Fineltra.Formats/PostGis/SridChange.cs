using System.Buffers.Binary;
using System.Globalization;
using System.Text.RegularExpressions;
using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.PostGis;

/// <summary>Knows what the database's SRIDs stand for, and which of them a change of frame replaces. An undefined one stays.</summary>
internal sealed partial class SridChange(Session session, string postGis, FormatOptions options)
{
    private readonly Dictionary<int, DeclaredCrs> _systems = new() { [0] = DeclaredCrs.Undefined };
    private readonly HashSet<int> _replaced = options.ChangesFrame ? [(int)options.SourceFrame] : [];

    public bool IsAny => options.ChangesFrame;

    public int Source => (int)options.SourceFrame;

    public int Target => (int)options.TargetFrame;

    public bool Replaces(int srid) => _replaced.Contains(srid);

    /// <summary>Tells the walk each system that a column declares, by its type or else row by row.</summary>
    public void Declare(PostGisColumn column, InputFile file, Walk walk)
    {
        session.Layer = column.Layer;
        IEnumerable<int> srids = column.TypeSrid != 0 ? [column.TypeSrid]
            : session.Query($"SELECT DISTINCT {postGis}.st_srid({column.Sql}) FROM ONLY {column.Table.Sql} WHERE {column.Sql} IS NOT NULL ORDER BY 1")
                .Select(row => (int)row.Whole(0));
        foreach (int srid in srids)
        {
            DeclaredCrs crs = _systems[srid] = _systems.GetValueOrDefault(srid) ?? LookUp(srid);
            walk.Declare(crs, file.At(0, column.Layer), options);
            if (options.ChangesFrame && crs.Frame != Frame.Other)
            {
                _replaced.Add(srid);
            }
        }
    }

    /// <summary>EWKB has its SRID after the byte order and the type, if the type's flag says so. Returns whether it was replaced.</summary>
    public bool Relabel(Span<byte> ewkb)
    {
        const byte HasSrid = 0x20;
        bool big = ewkb[0] == 0;
        if (!IsAny || (ewkb[big ? 1 : 4] & HasSrid) == 0
            || !Replaces(big ? BinaryPrimitives.ReadInt32BigEndian(ewkb[5..]) : BinaryPrimitives.ReadInt32LittleEndian(ewkb[5..])))
        {
            return false;
        }

        BinaryPrimitives.WriteInt32LittleEndian(ewkb[5..], big ? BinaryPrimitives.ReverseEndianness(Target) : Target);
        return true;
    }

    /// <summary>Replaces the SRID where the server has written <c>geometry(Point,21781)</c> or <c>st_srid(…) = 21781</c>.</summary>
    public string Relabel(string sql) =>
        Label().Replace(sql, match => IsReplaced(match.Groups[1]) ? $"{match.Value[..^match.Groups[1].Length]}{Target}" : match.Value);

    /// <summary>Whether a replaced SRID stands anywhere in it.</summary>
    public bool Mentions(string sql) => WholeNumber().Matches(sql).Any(IsReplaced);

    [GeneratedRegex("""(?:\bgeometry\(\w+,|srid\((?:"[^"]*"|[^()"]|\((?:"[^"]*"|[^()"])*\))*\) = )(\d+)""")]
    private static partial Regex Label();

    [GeneratedRegex(@"(?<![\w.])\d+(?![\w.])")]
    private static partial Regex WholeNumber();

    private bool IsReplaced(Group number) => int.TryParse(number.ValueSpan, CultureInfo.InvariantCulture, out int srid) && Replaces(srid);

    private DeclaredCrs LookUp(int srid) =>
        session.Query($"SELECT upper(auth_name) = 'EPSG', coalesce(auth_srid, 0), srtext FROM {postGis}.spatial_ref_sys WHERE srid = {srid}") is [var row]
            ? row.Flag(0) && DeclaredCrs.FromEpsg((int)row.Whole(1)) is var known && known != DeclaredCrs.Undefined ? known : DeclaredCrs.FromWkt(row[2])
            : DeclaredCrs.FromEpsg(srid);
}
