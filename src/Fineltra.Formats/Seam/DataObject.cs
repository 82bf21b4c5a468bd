using System.Globalization;

namespace Fineltra.Formats.Seam;

/// <summary>A row, a feature, or a part of the file such as its header, free of its formatting.</summary>
/// <param name="Layer">Its table or class, if the format has such.</param>
/// <param name="Id">What the user knows it by. It is not compared: an id that is data is among the values too.</param>
/// <param name="Vertices">How many of the next coordinates are its own. Auxiliary ones do not count.</param>
/// <param name="Values">All else that it holds, heights too, each under a name of its own. One that is null is left out.</param>
/// <param name="Line">Its first line; 0 in a format without lines.</param>
/// <param name="LastVertexLine">The line of its last vertex, counted as <paramref name="Line"/> is: with the lines that densifying adds.</param>
internal sealed record DataObject(string? Layer, string? Id, int Vertices, DataValue[] Values, long Line = 0, long LastVertexLine = 0);

/// <summary>A value, spelled so that equal ones have equal texts.</summary>
internal readonly record struct DataValue(string Name, string Text, ValueRole Role = ValueRole.Data, int Vertex = 0)
{
    private readonly string? _spelled;

    /// <summary>As the file has it, to show: the parcel 12.10 is not the parcel 12.1.</summary>
    public string Spelled { get => _spelled ?? Text; private init => _spelled = value == Text ? null : value; }

    public ValueKind Type { get; init; }

    /// <summary>Where a <see cref="ValueReplacement"/> puts a number in its place.</summary>
    public ValueAddress Address { get; init; }

    public static DataValue Whole(string name, long number) => new(name, number.ToString(CultureInfo.InvariantCulture)) { Type = ValueKind.Whole };

    public static DataValue Real(string name, double number) => new(name, number.ToString(CultureInfo.InvariantCulture)) { Type = ValueKind.Real };

    /// <summary>A value of a format that has no types.</summary>
    public static DataValue Untyped(string name, string text) => Number(name, text) with { Type = ValueKind.Untyped };

    /// <summary>If it is a plain decimal, the zeros at its end are dropped; those in front stay.</summary>
    public static DataValue Number(string name, string text)
    {
        ReadOnlySpan<char> digits = text.AsSpan(text.StartsWith('-') ? 1 : 0);
        int mark = digits.IndexOfAnyExceptInRange('0', '9');
        bool isDecimal = mark > 0 && digits[mark] is '.' or ',' && !digits[(mark + 1)..].ContainsAnyExceptInRange('0', '9');
        return new(name, isDecimal ? text.TrimEnd('0').TrimEnd('.', ',').Replace(',', '.') : text) { Spelled = text, Type = ValueKind.Real };
    }

    /// <summary>The name of one of several, such as a vertex's height, by its index from 0.</summary>
    public static string Numbered(string name, int index) => FormattableString.Invariant($"{name}[{index + 1}]");

    /// <summary>Values are equal if they say the same, wherever and as whatever type they are stored.</summary>
    public bool Equals(DataValue other) => (Name, Text, Spelled, Role, Vertex) == (other.Name, other.Text, other.Spelled, other.Role, other.Vertex);

    public override int GetHashCode() => HashCode.Combine(Name, Text, Role, Vertex);
}

/// <summary>The type of a value, as the file states it.</summary>
internal enum ValueKind : byte
{
    Text,
    Whole,
    Real,
    Bytes,

    /// <summary>The format has no types. The value is compared as a number if it looks like one, although it may be a text.</summary>
    Untyped,
}

internal enum ValueRole : byte
{
    Data,

    /// <summary>It tells how the file was made, such as the sender or the model's name. A difference is a note.</summary>
    Label,

    /// <summary>The stated radius of the arc whose middle is the object's <see cref="DataValue.Vertex"/>. It must follow the arc.</summary>
    Radius,

    /// <summary>A length or ordinate that follows from the move. The original gives what is due, and the result must be near that.</summary>
    Derived,
}
