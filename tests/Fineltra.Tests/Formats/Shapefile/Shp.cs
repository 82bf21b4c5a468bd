using System.Buffers.Binary;
using System.Text;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Shapefile;

/// <summary>Writes a Shapefile byte by byte, also as no library would.</summary>
internal sealed class Shp(int type)
{
    private readonly List<byte> _body = [];
    private readonly SortedDictionary<int, (int Offset, int Length)> _index = [];
    private Extent _box = Extent.Empty;

    public static Position Origin => new(2_762_400, 1_190_100);

    /// <summary>Applied to every point that is added, so that the same calls can write the expected result.</summary>
    public Func<Position, Position> Move { get; init; } = point => point;

    public bool WithMeasures { get; init; }

    /// <summary>The bytes by which the index overstates each length.</summary>
    public int IndexExcess { get; init; }

    public static Position[] Square(double from, double to, bool clockwise = true)
    {
        Position[] ring = [.. new Position[] { new(from, from), new(from, to), new(to, to), new(to, from), new(from, from) }.Select(corner => Origin + corner)];
        return clockwise ? ring : [.. Enumerable.Reverse(ring)];
    }

    /// <summary>Appends a record. Giving the number of an earlier one leaves that dead, and so it is not moved.</summary>
    public Shp Add(Position[][] parts, int? number = null, int[]? partTypes = null, bool isDead = false)
    {
        Position[] points = [.. parts.SelectMany(part => part).Select(point => isDead ? point : Move(point))];
        var box = Extent.Of(points);
        _box = isDead ? _box : _box.With(box);
        bool isPoint = type is 1 or 11 or 21, hasParts = !isPoint && type % 10 != 8;
        List<byte> content = [.. Ints(type)];
        content.AddRange(isPoint ? [] : [.. Doubles(box.West, box.South, box.East, box.North), .. hasParts ? Ints(parts.Length) : [], .. Ints(points.Length)]);
        content.AddRange(hasParts ? Ints([.. parts.Select((_, i) => parts[..i].Sum(part => part.Length))]) : []);
        content.AddRange(type == 31 ? Ints(partTypes ?? [.. parts.Select(_ => 2)]) : []);
        content.AddRange(points.SelectMany(point => Doubles(point.East, point.North)));

        // Heights and measures that look like coordinates.
        byte[] values = Doubles([.. Enumerable.Range(0, points.Length + (isPoint ? 0 : 2)).Select(i => i % 2 == 0 ? Origin.East + i : Origin.North)]);
        content.AddRange(type is (> 10 and < 20) or 31 ? values : []);
        content.AddRange(type > 10 && WithMeasures ? values : []);
        return Record([.. content], number);
    }

    public Shp Null() => Record(Ints(0), null);

    public Shp Gap(int length)
    {
        _body.AddRange(Enumerable.Repeat((byte)0xAB, length));
        return this;
    }

    public byte[] Main() => [.. Header(_body.Count), .. _body];

    public byte[] Index() => [.. Header(8 * _index.Count), .. _index.Values.SelectMany(entry => Big(entry.Offset / 2, (entry.Length + IndexExcess) / 2))];

    /// <summary>With one column, and without the optional mark at its end.</summary>
    public byte[] Table() =>
    [
        3, 126, 1, 1, .. Ints(_index.Count), 65, 0, 8, 0, .. new byte[20], .. "NR\0\0\0\0\0\0\0\0\0C\0\0\0\0"u8, 7, .. new byte[15], 13,
        .. _index.Keys.SelectMany(number => Encoding.ASCII.GetBytes($" {number,7}")),
    ];

    /// <summary>Returns the path of the <c>.shp</c>.</summary>
    public string Write(Scratch files, string stem = "in")
    {
        files.Write(stem + ".shx", Index());
        files.Write(stem + ".dbf", Table());
        return files.Write(stem + ".shp", Main());
    }

    private static byte[] Ints(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private static byte[] Big(params int[] values) => Ints([.. values.Select(BinaryPrimitives.ReverseEndianness)]);

    private static byte[] Doubles(params double[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private byte[] Header(int bodyLength) =>
        [.. Big(9994, 0, 0, 0, 0, 0, (100 + bodyLength) / 2), .. Ints(1000, type), .. Doubles(_box.West, _box.South, _box.East, _box.North, 1, 2, 3, 4)];

    private Shp Record(byte[] content, int? number)
    {
        number ??= _index.Count;
        _index[number.Value] = (100 + _body.Count, content.Length);
        _body.AddRange([.. Big(number.Value + 1, content.Length / 2), .. content]);
        return this;
    }
}
