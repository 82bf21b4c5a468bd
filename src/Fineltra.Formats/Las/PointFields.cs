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
        values[0] = new("height", _height.ValueOf(BitConverter.ToInt32(record[HeightAt..])).ToString("G15", CultureInfo.InvariantCulture));
        for (int i = 0, at = FirstAt; i < _fields.Count; at += _fields[i++].Length)
        {
            ReadOnlySpan<byte> bytes = record.Slice(at, _fields[i].Length);
            values[i + 1] = new(_fields[i].Name, (_fields[i].Name, bytes.Length) switch
            {
                ("GPS time", _) when BitConverter.ToDouble(bytes) is var time && !double.IsNaN(time) => time.ToString(CultureInfo.InvariantCulture),
                ("scan angle", 1) => ((sbyte)bytes[0]).ToString(CultureInfo.InvariantCulture),
                ("scan angle", _) => BitConverter.ToInt16(bytes).ToString(CultureInfo.InvariantCulture),
                (_, 1) => Number(bytes[0]),
                (_, 2) => Number(BitConverter.ToUInt16(bytes)),
                _ => "0x" + Convert.ToHexString(bytes),
            });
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

    private string Number(int value) => _numbers[value] ??= value.ToString(CultureInfo.InvariantCulture);
}
