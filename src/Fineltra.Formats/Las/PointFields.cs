using System.Globalization;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Las;

/// <summary>What a point record holds after east and north (LAS 1.4, section 2.6), as values with names.</summary>
internal sealed class PointFields
{
    public const int LastFormat = 10;

    private const int HeightAt = 8, FirstAt = 12;

    private readonly Axis _height;
    private readonly List<(string Name, int Length)> _fields;

    /// <summary>The texts of the numbers of one or two bytes, which come again and again.</summary>
    private readonly string?[] _numbers = new string?[ushort.MaxValue + 1];

    public PointFields(LasHeader header)
    {
        (_height, _fields) = (header.Height, FieldsOf(header.Format));
        if (header.RecordLength - LengthOf(header.Format) is > 0 and int extra)
        {
            _fields.Add(("extra bytes", extra));
        }
    }

    public static bool HasWaveforms(int format) => format is 4 or 5 or 9 or 10;

    public static int LengthOf(int format)
    {
        int length = FirstAt;
        FieldsOf(format).ForEach(field => length += field.Length);
        return length;
    }

    public DataValue[] ValuesOf(ReadOnlySpan<byte> record)
    {
        var values = new DataValue[_fields.Count + 1];
        values[0] = new("height", _height.ValueOf(BitConverter.ToInt32(record[HeightAt..])).ToString("G15", CultureInfo.InvariantCulture))
        {
            Type = ValueKind.Real,
        };
        for (int i = 0, at = FirstAt; i < _fields.Count; at += _fields[i++].Length)
        {
            ReadOnlySpan<byte> bytes = record.Slice(at, _fields[i].Length);
            string name = _fields[i].Name;
            values[i + 1] = (name, bytes.Length) switch
            {
                ("GPS time", _) when BitConverter.ToDouble(bytes) is var time && !double.IsNaN(time) => DataValue.Real(name, time),
                ("scan angle", 1) => DataValue.Whole(name, (sbyte)bytes[0]),
                ("scan angle", _) => DataValue.Whole(name, BitConverter.ToInt16(bytes)),
                (_, 1) => Number(name, bytes[0]),
                (_, 2) => Number(name, BitConverter.ToUInt16(bytes)),
                _ => new(name, "0x" + Convert.ToHexString(bytes)) { Type = ValueKind.Bytes },
            };
        }

        return values;
    }

    private static List<(string Name, int Length)> FieldsOf(int format)
    {
        List<(string, int)> fields = format < 6
            ? [("intensity", 2), ("returns and flags", 1), ("classification", 1), ("scan angle", 1), ("user data", 1), ("point source ID", 2)]
            : [("intensity", 2), ("returns", 1), ("flags", 1), ("classification", 1), ("user data", 1), ("scan angle", 2), ("point source ID", 2)];
        Add(format is not (0 or 2), ("GPS time", 8));
        Add(format is 2 or 3 or 5 or 7 or 8 or 10, ("red", 2), ("green", 2), ("blue", 2));
        Add(format is 8 or 10, ("near infrared", 2));
        Add(HasWaveforms(format), ("wave packet", 29));
        return fields;

        void Add(bool has, params (string, int)[] more) => fields.AddRange(has ? more : []);
    }

    private DataValue Number(string name, int value) =>
        new(name, _numbers[value] ??= value.ToString(CultureInfo.InvariantCulture)) { Type = ValueKind.Whole };
}
