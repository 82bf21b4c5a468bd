using Fineltra.Geometry;
using Fineltra.MeshFiles;
using Fineltra.Texts;

namespace Fineltra.Meshes;

/// <summary>
/// The triangles and coordinates of a mesh file that hold in one year, joined into a triangulation, with the way back to their
/// rows. It finds the faults of single rows, and leaves out the triangles that have no place or no area.
/// </summary>
internal sealed class MeshState
{
    /// <summary>Later than any real year, and earlier than the 9999 that some write for "never".</summary>
    public const int Newest = 9998;

    private const int None = Triangulation.None;
    private static readonly Catalog Messages = new(typeof(MeshState));

    private readonly int _year;
    private readonly List<Diagnostic> _faults;
    private readonly int[] _sourceRows;
    private readonly int[] _targetRows;
    private readonly bool[] _troubledNames;
    private readonly int[] _vertexNames;
    private readonly int[] _triangleRows;

    public MeshState(MeshFile file, int year, List<Diagnostic> faults)
    {
        File = file;
        _year = Math.Min(year, Newest);
        _faults = faults;
        _troubledNames = new bool[file.Names.Length];
        if (_year == Newest && file.Checked is { } known)
        {
            (_sourceRows, _targetRows, _vertexNames, _triangleRows, int[] corners, int[] twins) = known;
            Triangles = new(PositionsOf(file.Sources, _sourceRows), PositionsOf(file.Targets, _targetRows), corners, twins);
            WasChecked = true;
            return;
        }

        _sourceRows = ChoosePoints(file.Sources);
        _targetRows = ChoosePoints(file.Targets);
        int[] rows = ChooseTriangles();
        int[] vertexOfName = NumberVertices(rows, out _vertexNames);
        Position[] sources = PositionsOf(file.Sources, _sourceRows);
        Triangles = new(sources, PositionsOf(file.Targets, _targetRows), Arrange(rows, vertexOfName, sources, out _triangleRows));
    }

    /// <summary>Whether it comes ready from a compiled file, whose reader has found no triangle flat or folded.</summary>
    public bool WasChecked { get; }

    public CheckedState ToCompile => new(_sourceRows, _targetRows, _vertexNames, _triangleRows, Triangles.Corners, Triangles.Twins);

    public MeshFile File { get; }

    public Triangulation Triangles { get; }

    public TriangleRow RowOf(int triangle) => File.Triangles[_triangleRows[triangle]];

    public int RowIndexOf(int triangle) => _triangleRows[triangle];

    public int NameIndexOf(int vertex) => _vertexNames[vertex];

    /// <summary>A row's corners in the file's order, in the source coordinates.</summary>
    public Triangle SourceOf(TriangleRow row) => new(SourceOf(row.A), SourceOf(row.B), SourceOf(row.C));

    public Triangle TargetOf(TriangleRow row) => new(TargetOf(row.A), TargetOf(row.B), TargetOf(row.C));

    public string NameOf(int vertex) => File.Names[_vertexNames[vertex]];

    public PointRow SourceRowOf(int vertex) => File.Sources[_sourceRows[_vertexNames[vertex]]];

    /// <summary>Whether a triangle at this vertex has a fault. A gap or a fold beside it is then only a consequence.</summary>
    public bool IsTroubled(int vertex) => _troubledNames[_vertexNames[vertex]];

    public void MarkTroubled(TriangleRow row) => _troubledNames[row.A] = _troubledNames[row.B] = _troubledNames[row.C] = true;

    private Position SourceOf(int name) => File.Sources[_sourceRows[name]].Position;

    private Position TargetOf(int name) => File.Targets[_targetRows[name]].Position;

    private Position[] PositionsOf(PointRow[] points, int[] rows)
    {
        var positions = new Position[_vertexNames.Length];
        for (int vertex = 0; vertex < positions.Length; vertex++)
        {
            positions[vertex] = points[rows[_vertexNames[vertex]]].Position;
        }

        return positions;
    }

    /// <summary>Of those corners that have a source position.</summary>
    private Position? CentreOf(TriangleRow row)
    {
        Position[] known = [.. ((int[])[row.A, row.B, row.C]).Where(name => _sourceRows[name] != None).Select(SourceOf)];
        return known.Length > 0 ? Extent.Of(known).Centre : null;
    }

    /// <summary>For each name, the row with its newest coordinates up to the year.</summary>
    private int[] ChoosePoints(PointRow[] points)
    {
        uint[] names = new uint[points.Length], years = new uint[points.Length];
        for (int row = 0; row < points.Length; row++)
        {
            names[row] = (uint)points[row].Name;
            years[row] = (uint)points[row].Year;
        }

        int[] chosen = new int[File.Names.Length];
        chosen.AsSpan().Fill(None);
        PointRow last = new(None, default);
        foreach (int row in RadixSort.Reorder(RadixSort.Order(years), names))
        {
            PointRow point = points[row];

            // A row with no year may be meant for any, so it contradicts a dated one too.
            if (point.Name == last.Name && (point.Year == last.Year || last.Year == 0))
            {
                if (point.Position != last.Position)
                {
                    _faults.Add(Messages.Error(
                        "mesh.point-conflict", File.PlaceOf(point), File.Names[point.Name], point.Position, last.Position, File.PlaceOf(last))
                        .At(point.Position));
                }

                continue;
            }

            last = point;
            chosen[point.Name] = point.Year <= _year ? row : chosen[point.Name];
        }

        return chosen;
    }

    private int[] ChooseTriangles()
    {
        List<int> rows = new(File.Triangles.Length);
        bool any = false;
        for (int i = 0; i < File.Triangles.Length; i++)
        {
            TriangleRow row = File.Triangles[i];
            if (row.Eliminated != 0 && row.Eliminated < row.Defined)
            {
                _faults.Add(Messages.Error("mesh.years-reversed", File.PlaceOf(row), row.Number, row.Defined, row.Eliminated).At(CentreOf(row)));
                MarkTroubled(row);
            }
            else if (row.HoldsIn(_year))
            {
                any = true;
                if (HasPoints(row) && HasArea(row))
                {
                    rows.Add(i);
                }
                else
                {
                    MarkTroubled(row);
                }
            }
        }

        if (!any && _faults.Count == 0)
        {
            _faults.Add(_year == Newest
                ? Messages.Error("mesh.no-triangles", new(File.Name))
                : Messages.Error("mesh.no-triangles-in-year", new(File.Name), _year));
        }

        return [.. rows];
    }

    private bool HasPoints(TriangleRow row)
    {
        int before = _faults.Count;
        for (int i = 0; i < 6; i++)
        {
            int name = row[i / 2];
            if ((i % 2 == 0 ? _sourceRows : _targetRows)[name] == None)
            {
                Phrase part = i % 2 == 0 ? Messages.Phrase("side.source") : Messages.Phrase("side.target");
                _faults.Add(Messages.Error(
                    "mesh.missing-point", File.PlaceOf(row), row.Number, File.Names[name],
                    _year == Newest ? part : Messages.Phrase("side.until", part, _year)).At(CentreOf(row)));
            }
        }

        return _faults.Count == before;
    }

    private bool HasArea(TriangleRow row)
    {
        Triangle source = SourceOf(row), target = TargetOf(row);
        if (source.IsFlat || target.IsFlat)
        {
            Phrase side = source.IsFlat ? Messages.Phrase("side.source") : Messages.Phrase("side.target");
            _faults.Add(Messages.Error("mesh.no-area", File.PlaceOf(row), row.Number, File.Names[row.A], File.Names[row.B], File.Names[row.C], side)
                .At(source.Centre));
            return false;
        }

        if (Orientation.Of(source.A, source.B, source.C) != Orientation.Of(target.A, target.B, target.C))
        {
            _faults.Add(Messages.Error("mesh.fold", File.PlaceOf(row), row.Number, File.Names[row.A], File.Names[row.B], File.Names[row.C]).At(source.Centre));
            MarkTroubled(row);
        }

        return true;
    }

    /// <summary>One vertex for each source position in use, whatever its names.</summary>
    private int[] NumberVertices(int[] rows, out int[] vertexNames)
    {
        int[] vertexOfName = new int[File.Names.Length];
        List<int> used = [];
        foreach (int row in rows)
        {
            for (int corner = 0; corner < 3; corner++)
            {
                if (vertexOfName[File.Triangles[row][corner]]++ == 0)
                {
                    used.Add(File.Triangles[row][corner]);
                }
            }
        }

        var positions = new Position[used.Count];
        for (int i = 0; i < positions.Length; i++)
        {
            positions[i] = SourceOf(used[i]);
        }

        List<int> names = [];
        foreach (int index in RadixSort.Order(positions))
        {
            int name = used[index];
            if (names.Count == 0 || SourceOf(names[^1]) != SourceOf(name))
            {
                names.Add(name);
            }
            else if (TargetOf(names[^1]) != TargetOf(name))
            {
                _faults.Add(Messages.Error(
                    "mesh.two-targets", File.PlaceOf(File.Sources[_sourceRows[name]]),
                    File.Names[names[^1]], File.Names[name], SourceOf(name)).At(SourceOf(name)));
            }

            vertexOfName[name] = names.Count - 1;
            _troubledNames[names[^1]] |= _troubledNames[name];
        }

        vertexNames = [.. names];
        return vertexOfName;
    }

    private int[] Arrange(int[] rows, int[] vertexOfName, Position[] sources, out int[] triangleRows)
    {
        uint[] first = new uint[rows.Length], second = new uint[rows.Length], third = new uint[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            TriangleRow row = File.Triangles[rows[i]];
            int a = vertexOfName[row.A], b = vertexOfName[row.B], c = vertexOfName[row.C];
            if (Orientation.Of(sources[a], sources[b], sources[c]) < 0)
            {
                (b, c) = (c, b);
            }

            while (a > b || a > c)
            {
                (a, b, c) = (b, c, a);
            }

            (first[i], second[i], third[i]) = ((uint)a, (uint)b, (uint)c);
        }

        triangleRows = RadixSort.Reorder(RadixSort.Order(second), first);
        int[] corners = new int[3 * rows.Length];
        for (int triangle = 0; triangle < rows.Length; triangle++)
        {
            int i = triangleRows[triangle];
            (corners[3 * triangle], corners[(3 * triangle) + 1], corners[(3 * triangle) + 2]) = ((int)first[i], (int)second[i], (int)third[i]);
            triangleRows[triangle] = rows[i];
        }

        return corners;
    }
}
