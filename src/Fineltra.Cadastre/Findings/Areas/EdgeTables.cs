using System.Globalization;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;

namespace Fineltra.Cadastre.Findings.Areas;

/// <summary>
/// INTERLIS 1 keeps the edges of an attribute in a table Table_Attribute. That of an AREA stands before its main table, whose rows each
/// have a point in their face. That of a SURFACE stands after it, and each edge names its row.
/// </summary>
internal sealed class EdgeTables(Scene scene, Polygons polygons)
{
    private readonly Linework _lines = scene.Lines;
    private readonly double _leastArea = scene.Limits.Millimetre * scene.Limits.Millimetre * 10;

    /// <summary>A row's value by its column, in which the id is the first.</summary>
    public static string? Column(Feature row, int column)
    {
        string name = column.ToString(CultureInfo.InvariantCulture);
        return Array.Find(row.Values, value => value.Name == name).Spelled;
    }

    public void AddSurfacesAndAreas(List<Diagnostic> notes)
    {
        List<TableRows> tables = [];
        for (int owner = 0; owner < _lines.Owners.Count; owner++)
        {
            if (_lines.Owners[owner].Layer is { Format.StoresAreasAsEdges: true, Name: not null } layer)
            {
                if (tables.Count == 0 || !ReferenceEquals(tables[^1].Layer, layer))
                {
                    tables.Add(new(layer, []));
                }

                tables[^1].Rows.Add(owner);
            }
        }

        for (int i = 0; i < tables.Count; i++)
        {
            List<int> open = !tables[i].Rows.Exists(row => PartsOf(row, VertexKind.LineStart).Any()) ? []
                : MainOf(tables, i, -1) is { } before ? AddSurfaces(tables[i], before)
                : MainOf(tables, i, 1) is { } after ? AddAreas(tables[i], after)
                : [];
            if (open.Count > 0)
            {
                notes.Add(Scene.Messages.Note("finding.no-face", _lines.PlaceOf(open[0]), open.Count, tables[i].Layer.Name));
            }
        }
    }

    /// <summary>Only other tables of edges stand between a table of edges and its main table.</summary>
    private static TableRows? MainOf(List<TableRows> tables, int edges, int direction)
    {
        string name = tables[edges].Layer.Name!;
        string stem = name[..(name.IndexOf('_', name.IndexOf('.') + 1) + 1)];
        for (int i = edges + direction; stem.Length > 0 && i >= 0 && i < tables.Count && tables[i].Layer.File == tables[edges].Layer.File; i += direction)
        {
            string other = tables[i].Layer.Name + "_";
            if (name.StartsWith(other, StringComparison.Ordinal))
            {
                return tables[i];
            }

            if (!other.StartsWith(stem, StringComparison.Ordinal))
            {
                break;
            }
        }

        return null;
    }

    private IEnumerable<int> PartsOf(int row, VertexKind kind) =>
        _lines.PartsOf(row) is var (first, end) ? Enumerable.Range(first, end - first).Where(part => _lines.KindOf(part) == kind) : [];

    /// <returns>The rows whose edges do not close; none if that is so for all, since the table then holds plain lines.</returns>
    private List<int> AddSurfaces(TableRows edges, TableRows main)
    {
        ILookup<string?, int> edgesOf = edges.Rows.ToLookup(row => _lines.Owners[row].Reference);
        List<int> open = [];
        bool hasClosed = false;
        foreach (int row in main.Rows.Where(row => edgesOf.Contains(_lines.Owners[row].Id)))
        {
            scene.Cancellation.ThrowIfCancellationRequested();
            int[] parts = [.. edgesOf[_lines.Owners[row].Id].SelectMany(edge => PartsOf(edge, VertexKind.LineStart))];
            var faces = new Faces(_lines, parts, _leastArea);
            if (faces.HasLooseEnd || faces.Shells.Length == 0)
            {
                open.Add(row);
                continue;
            }

            hasClosed = true;
            int polygon = polygons.NewPolygon(parts);
            foreach (int face in Enumerable.Range(0, faces.Shells.Length).Where(faces.IsOutermost))
            {
                polygons.Add(row, polygon, faces.RingsOf(face));
            }
        }

        return hasClosed ? open : [];
    }

    /// <returns>The rows whose point is in no face, or shares one.</returns>
    private List<int> AddAreas(TableRows edges, TableRows main)
    {
        var faces = new Faces(_lines, edges.Rows.SelectMany(row => PartsOf(row, VertexKind.LineStart)), _leastArea);
        RingIndex before = new(faces.Shells, _lines.Before), after = new(faces.Shells, _lines.After);

        // Of several points in a row, the reference point is the one that gives the most rows a face of their own.
        List<(int Row, int Vertex, int Face)> best = [];
        for (int column = 0, columns = main.Rows.Max(row => PartsOf(row, VertexKind.Point).Count()); column < columns; column++)
        {
            List<(int Row, int Vertex, int Face)> found = [];
            foreach (int row in main.Rows)
            {
                scene.Cancellation.ThrowIfCancellationRequested();
                found.AddRange(PartsOf(row, VertexKind.Point).Skip(column).Take(1).Select(part => _lines.Parts[part].First)
                    .Select(vertex => (row, vertex, before.SmallestAround(_lines.Before[vertex]))));
            }

            found = [.. found.GroupBy(each => each.Face).Where(face => face.Key != RingIndex.None && face.Count() == 1).Select(face => face.First())];
            best = found.Count > best.Count ? found : best;
        }

        foreach ((int row, int vertex, int face) in best)
        {
            Position point = _lines.After[vertex];
            List<PieceRing> rings = faces.RingsOf(face);
            polygons.Add(row, polygons.NewPolygon([]), rings, point);

            // It only has to be in its face. A line that it lay on, it lay on by chance.
            scene.Explained.Add(_lines.Before[vertex]);
            if (after.SmallestAround(point) != face)
            {
                double distance = rings.SelectMany(ring => ring.PiecesIn(_lines.After)).Min(piece => piece.DistanceTo(point));
                scene.Add(
                    "finding.reference-point.kind",
                    Scene.Messages.Warning("finding.reference-point", _lines.PlaceOf(row), scene.InMillimetres(distance)),
                    point,
                    distance);
            }
        }

        return [.. main.Rows.Where(row => PartsOf(row, VertexKind.Point).Any()).Except(best.Select(each => each.Row))];
    }

    private sealed record TableRows(LineworkLayer Layer, List<int> Rows);
}
