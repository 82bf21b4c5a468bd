using System.Runtime.InteropServices;
using System.Text.Json;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Numbers;

namespace Fineltra.Workbench.Maps;

/// <summary>The points and lines of the data, in short runs. Of large data it keeps an even share, so that its memory is bounded.</summary>
internal sealed class DataMap(Chain chain) : IMapSource
{
    private const int MostVertices = 2_000_000, LongestRun = 64, ArcSteps = 4;

    private readonly List<VertexRun> _runs = [];
    private readonly List<Position> _line = [], _points = [];
    private Position? _arcMiddle;
    private long _offered, _kept;
    private int _stride = 1;
    private RewindPoint _startOfDataSet;

    public long Coordinates { get; private set; }

    public Extent Extent { get; private set; } = Extent.Empty;

    /// <summary>Where most of the data lie: a village's cadastre may also hold the boundary of its canton.</summary>
    public Extent Bulk()
    {
        const int Enough = 1000;
        long step = 1 + (_kept / 20_000);
        Position[] sample = [.. _runs.SelectMany(run => run.Positions).Where((_, i) => i % step == 0)];
        if (sample.Length < Enough)
        {
            return Extent;
        }

        var middle = new Position(MedianOf(point => point.East), MedianOf(point => point.North));

        // Evenly spread data, in a square or along a line, end within twice the median distance.
        double reach = 2.2 * MedianOf(point => (point - middle).Length);
        return Extent.Of(Array.FindAll(sample, point => (point - middle).Length <= reach));

        double MedianOf(Func<Position, double> value) => Median.Of(sample.Select(value));
    }

    public bool IsThinned => _stride > 1;

    private RewindPoint Here => new(_offered, Coordinates, Extent);

    /// <summary>Adds one data set. If it starts over, what it gave before is dropped.</summary>
    public void Take(DataReader reader, bool startsOver)
    {
        _startOfDataSet = startsOver ? _startOfDataSet : Here;
        Rewind(_startOfDataSet);
        while (reader.Next() is { } batch)
        {
            Add(batch);
            reader.Recycle(batch);
        }

        EndDataSet();
    }

    /// <summary>Forgets all that was added since then.</summary>
    private void Rewind(RewindPoint mark)
    {
        EndDataSet();
        if (_offered > mark.Runs)
        {
            Drop(run => run.Number >= mark.Runs);
        }

        (_offered, Coordinates, Extent) = mark;
    }

    private void Add(BatchCopy batch)
    {
        Coordinates += batch.Count;
        for (int i = 0; i < batch.Count; i++)
        {
            var point = new Position(batch.East[i], batch.North[i]);
            if (Math.Abs(point.East) + Math.Abs(point.North) < 1e12)
            {
                Add(point, batch.Kinds[i]);
            }
        }
    }

    private void EndDataSet()
    {
        Keep(_line, isLine: true);
        Keep(_points, isLine: false);
    }

    public void Draw(MapWindow window, Utf8JsonWriter json)
    {
        DataSketch sketch = DataSketch.Of(_runs.FindAll(run => run.Box.Meets(window.Extent)), window);
        Write("lines", sketch.Lines);
        Write("points", sketch.Points);
        json.WriteStartArray("lengths");
        sketch.Lengths.ForEach(json.WriteNumberValue);
        json.WriteEndArray();

        void Write(string name, List<Position> positions)
        {
            MeshTransform transform = chain.Steps[0].Transform;
            double[] east = [.. positions.Select(point => point.East)], north = [.. positions.Select(point => point.North)];
            transform.Move(east, north, east, north, new bool[east.Length]);
            json.WriteStartArray(name);
            for (int i = 0; i < east.Length; i++)
            {
                window.WritePixel(json, positions[i]);
                window.WriteShift(json, new Position(east[i], north[i]) - transform.Map.Offset - positions[i]);
            }

            json.WriteEndArray();
        }
    }

    private void Add(Position point, VertexKind kind)
    {
        switch (kind)
        {
            case VertexKind.Point:
                _points.Add(point);
                break;
            case VertexKind.ArcMiddle:
                _arcMiddle = point;
                break;
            case VertexKind.LineStart or VertexKind.RingStart or VertexKind.HoleStart:
                Keep(_line, isLine: true);
                _line.Add(point);
                break;
            case VertexKind.Next or VertexKind.Inserted:
                if (_arcMiddle is { } middle && _line.Count > 0)
                {
                    _line.AddRange(ArcPoints.Between(_line[^1], middle, point, ArcSteps));
                }

                _arcMiddle = null;
                _line.Add(point);
                break;
        }

        if (_points.Count >= LongestRun)
        {
            Keep(_points, isLine: false);
        }

        if (_line.Count >= LongestRun)
        {
            Position last = _line[^1];
            Keep(_line, isLine: true);
            _line.Add(last);
        }
    }

    private void Keep(List<Position> positions, bool isLine)
    {
        if (positions.Count > 0)
        {
            var box = Extent.Of(CollectionsMarshal.AsSpan(positions));
            Extent = Extent.With(box);
            if (IsChosen(_offered))
            {
                _runs.Add(new(_offered, [.. positions], box, isLine));
                _kept += WeightOf(_runs[^1]);
            }

            _offered++;
            positions.Clear();
        }

        while (_kept > MostVertices)
        {
            _stride *= 2;
            Drop(run => !IsChosen(run.Number));
        }
    }

    /// <summary>By a hash of its number, since data repeat themselves in twos and fours.</summary>
    private bool IsChosen(long run) => ((unchecked((ulong)run * 0x9E3779B97F4A7C15) >> 32) & (uint)(_stride - 1)) == 0;

    /// <summary>In vertices, with what the run itself takes.</summary>
    private static int WeightOf(VertexRun run) => run.Positions.Length + 3;

    private void Drop(Predicate<VertexRun> which)
    {
        _runs.RemoveAll(which);
        _kept = _runs.Sum(run => (long)WeightOf(run));
    }

    public readonly record struct RewindPoint(long Runs, long Coordinates, Extent Extent);
}

/// <summary>A piece of a line, or some points.</summary>
internal readonly record struct VertexRun(long Number, Position[] Positions, Extent Box, bool IsLine);
