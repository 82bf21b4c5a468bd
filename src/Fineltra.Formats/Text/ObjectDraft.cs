using System.Globalization;
using System.Runtime.InteropServices;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Text;

/// <summary>An object of a text whose end is still to come.</summary>
internal sealed class ObjectDraft(string? layer, long line)
{
    private const int MostSearched = 16;

    private readonly List<DataValue> _values = [];
    private Dictionary<string, int>? _uses;
    private long _lastVertexLine;

    public string? Id { get; set; }

    public int Vertices { get; private set; }

    public IReadOnlyList<DataValue> Values => _values;

    /// <summary>The number from 1 of the vertex that comes next, as a value that tells where a part begins.</summary>
    public string NextVertex => (Vertices + 1).ToString(CultureInfo.InvariantCulture);

    public void AddVertex(long vertexLine) => (Vertices, _lastVertexLine) = (Vertices + 1, vertexLine);

    /// <summary>A name that has been used gets a number.</summary>
    public void Add(DataValue value)
    {
        if (_uses is null && (_values.Count == MostSearched || Has(value.Name)))
        {
            _uses = _values.ToDictionary(each => each.Name, _ => 1);
        }

        int earlier = _uses is null ? 0 : CollectionsMarshal.GetValueRefOrAddDefault(_uses, value.Name, out _)++;
        _values.Add(earlier == 0 ? value : value with { Name = DataValue.Numbered(value.Name, earlier) });
    }

    /// <summary>Of the last vertex.</summary>
    public void AddHeight(string text) => Add(DataValue.Number(DataValue.Numbered("height", Vertices - 1), text));

    public DataObject Finish() => new(layer, Id, Vertices, [.. _values], line, _lastVertexLine);

    private bool Has(string name)
    {
        foreach (DataValue value in _values)
        {
            if (value.Name == name)
            {
                return true;
            }
        }

        return false;
    }
}
