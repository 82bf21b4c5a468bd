using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Fineltra.Files;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Seam;

/// <summary>
/// Some thousand coordinates on their way from a format to the transformation and back, in the order of their geometries,
/// with the structure that the format knows. A line or an object may go on in the next batch. One thread uses it at a time.
/// </summary>
internal sealed class CoordinateBatch
{
    private const int FirstCapacity = 1024;

    private double[] _east = new double[FirstCapacity];
    private double[] _north = new double[FirstCapacity];
    private VertexKind[] _kinds = new VertexKind[FirstCapacity];
    private long[] _lines = new long[FirstCapacity];
    private double[] _movedEast = [];
    private double[] _movedNorth = [];
    private ObjectStart[] _objects = new ObjectStart[16];
    private byte[] _ids = new byte[256];
    private int _objectCount;
    private int _idsLength;
    private long _firstOfCloud;

    public string File { get; private set; } = "";

    /// <summary>The name of the very file that holds these coordinates. It differs from <see cref="File"/> where that is a folder.</summary>
    public string HeldIn { get; set; } = "";

    /// <summary>Its place among the batches of the walk. They may reach the sink in another order.</summary>
    public long Order { get; private set; }

    /// <summary>The decimals that the format will write, if it rounds. The sink rounds to them after each mesh.</summary>
    public int? Decimals { get; set; }

    /// <summary>The grid that the format stores coordinates on, if any. The sink rounds to it after each mesh.</summary>
    public CoordinateGrid? Grid { get; set; }

    /// <summary>Whether it holds samples of a surface, the points of a cloud or the pixels of a raster. None stands for a surveyed point.</summary>
    public bool IsSample { get; set; }

    /// <summary>
    /// Whether the format stores an arc by its centre or bulge. The middle that it hands over is then computed, and a moved middle is on
    /// the stored arc but no longer in its middle. Such an arc lies wholly in one batch.
    /// </summary>
    public bool RefitsArcs { get; set; }

    public int Count { get; private set; }

    public ReadOnlySpan<double> East => _east.AsSpan(0, Count);

    public ReadOnlySpan<double> North => _north.AsSpan(0, Count);

    public ReadOnlySpan<VertexKind> Kinds => _kinds.AsSpan(0, Count);

    /// <summary>The line of each coordinate; 0 in a format without lines.</summary>
    public ReadOnlySpan<long> Lines => _lines.AsSpan(0, Count);

    /// <summary>Filled only by <see cref="DataSet.Read"/>.</summary>
    public Remainder Remainder { get; } = new();

    /// <summary>Filled by the sink.</summary>
    public Span<double> MovedEast => Fitted(ref _movedEast);

    /// <summary>Filled by the sink.</summary>
    public Span<double> MovedNorth => Fitted(ref _movedNorth);

    /// <summary>Empties it. Formats call <see cref="Walk.Begin"/>, which numbers it.</summary>
    public void Reset(string file, long order)
    {
        File = file;
        Order = order;
        Decimals = null;
        Grid = null;
        IsSample = false;
        RefitsArcs = false;
        Remainder.Clear();
        _firstOfCloud = Count = _objectCount = _idsLength = 0;
    }

    /// <summary>The coordinates added from now on belong to this object. One that goes on from the last batch is begun again.</summary>
    public void BeginObject(string? layer, ReadOnlySpan<byte> id)
    {
        if (_objectCount > 0 && _objects[_objectCount - 1].FirstVertex == Count)
        {
            _idsLength = _objects[--_objectCount].IdStart;
        }

        if (_objectCount == _objects.Length)
        {
            Array.Resize(ref _objects, 2 * _objectCount);
        }

        if (_idsLength + id.Length > _ids.Length)
        {
            Array.Resize(ref _ids, 2 * (_idsLength + id.Length));
        }

        id.CopyTo(_ids.AsSpan(_idsLength));
        _objects[_objectCount++] = new(Count, layer, _idsLength, id.Length);
        _idsLength += id.Length;
    }

    /// <summary>Adds a coordinate and returns its index. A format without lines gives 0 for the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(double east, double north, VertexKind kind, long line = 0)
    {
        int index = Count;
        if (index == _east.Length)
        {
            Grow();
        }

        _east[index] = east;
        _north[index] = north;
        _kinds[index] = kind;
        _lines[index] = line;
        Count = index + 1;
        return index;
    }

    /// <summary>Adds a line or ring whose east and north alternate, as binary formats store them. Returns the index of its first vertex.</summary>
    public int AddRange(ReadOnlySpan<double> pairs, VertexKind first, VertexKind further)
    {
        int start = Count, count = pairs.Length / 2;
        while (start + count > _east.Length)
        {
            Grow();
        }

        Span<double> east = _east.AsSpan(start, count), north = _north.AsSpan(start, count);
        for (int i = 0; i < east.Length; i++)
        {
            (east[i], north[i]) = (pairs[2 * i], pairs[(2 * i) + 1]);
        }

        _lines.AsSpan(start, count).Clear();
        FillKinds(start, count, further);
        if (count > 0)
        {
            _kinds[start] = first;
        }

        Count += count;
        return start;
    }

    /// <summary>Makes an empty batch so many points of a cloud, for the format to fill in. Each is known by its number, which counts from 1.</summary>
    public void HoldCloud(long firstNumber, int count, out Span<double> east, out Span<double> north)
    {
        while (count > _east.Length)
        {
            Grow();
        }

        (_firstOfCloud, Count, IsSample) = (firstNumber, count, true);
        _lines.AsSpan(0, count).Clear();
        FillKinds(0, count, VertexKind.Point);
        east = _east.AsSpan(0, count);
        north = _north.AsSpan(0, count);
    }

    /// <summary>Gives the object begun last another id, for a format in which the id may follow the coordinates.</summary>
    public void RenameObject(ReadOnlySpan<byte> id)
    {
        ObjectStart last = _objects[--_objectCount];
        _idsLength = last.IdStart;
        BeginObject(last.Layer, id);
        _objects[_objectCount - 1] = _objects[_objectCount - 1] with { FirstVertex = last.FirstVertex };
    }

    /// <summary>For a format in which a geometry's type may follow its coordinates.</summary>
    public void CorrectKind(int vertex, VertexKind kind) => _kinds[vertex] = kind;

    /// <summary>For a format that had to add a stand-in for a vertex.</summary>
    public void Correct(int vertex, Position position, VertexKind kind) =>
        (_east[vertex], _north[vertex], _kinds[vertex]) = (position.East, position.North, kind);

    /// <summary>Keeps only the first so many coordinates, and the objects that they belong to.</summary>
    public void Truncate(int count)
    {
        Count = count;
        while (_objectCount > 0 && _objects[_objectCount - 1].FirstVertex >= count)
        {
            _idsLength = _objects[--_objectCount].IdStart;
        }
    }

    /// <summary>Around the coordinates from this one on. It is empty if there are none.</summary>
    public Extent ExtentFrom(int first)
    {
        Extent extent = Extent.Empty;
        for (int i = first; i < Count; i++)
        {
            if (!extent.Contains(_east[i], _north[i]) && _kinds[i] != VertexKind.Auxiliary)
            {
                extent = extent.With(new Position(_east[i], _north[i]));
            }
        }

        return extent;
    }

    /// <summary>The vertices of the next objects that share a layer, from the object with the given index on. False after the last.</summary>
    public bool NextLayer(ref int next, out string? layer, out int first, out int end)
    {
        if (next == _objectCount)
        {
            (layer, first, end) = (null, Count, Count);
            return false;
        }

        (layer, first) = (_objects[next].Layer, _objects[next].FirstVertex);
        while (next < _objectCount && ReferenceEquals(_objects[next].Layer, layer))
        {
            next++;
        }

        end = next < _objectCount ? _objects[next].FirstVertex : Count;
        return true;
    }

    public Place PlaceOf(int vertex)
    {
        for (int i = _objectCount - 1; i >= 0; i--)
        {
            ObjectStart start = _objects[i];
            if (start.FirstVertex <= vertex)
            {
                return new(File, _lines[vertex], start.Layer, start.IdLength > 0 ? TextEncodings.Excerpt(_ids.AsSpan(start.IdStart, start.IdLength)) : null);
            }
        }

        return new(File, _lines[vertex], Object: _firstOfCloud > 0 ? (_firstOfCloud + vertex).ToString(CultureInfo.InvariantCulture) : null);
    }

    private Span<double> Fitted(ref double[] values)
    {
        if (values.Length < Count)
        {
            values = new double[_east.Length];
        }

        return values.AsSpan(0, Count);
    }

    private void FillKinds(int start, int count, VertexKind kind) => MemoryMarshal.AsBytes(_kinds.AsSpan(start, count)).Fill((byte)kind);

    private void Grow()
    {
        int capacity = 2 * _east.Length;
        Array.Resize(ref _east, capacity);
        Array.Resize(ref _north, capacity);
        Array.Resize(ref _kinds, capacity);
        Array.Resize(ref _lines, capacity);
    }

    private readonly record struct ObjectStart(int FirstVertex, string? Layer, int IdStart, int IdLength);
}
