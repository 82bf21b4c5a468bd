using System.Globalization;
using System.Text;
using Fineltra.Geometry;
using Fineltra.Meshes;
using Fineltra.Texts;

namespace Fineltra.Documents;

/// <summary>A map in SVG, drawn from the bottom up. Its parts differ in weight and shape, so that they stay apart in black and white.</summary>
/// <param name="page">Where it becomes a section.</param>
/// <param name="frame">What it shows.</param>
/// <param name="unit">That of the coordinates.</param>
/// <param name="title">That of the section.</param>
/// <param name="share">Its part of the strokes that a report may have.</param>
internal sealed class MapFigure(ReportPage page, MapFrame frame, Unit unit, Phrase title, double share = 1)
{
    private const int Margin = 50, LegendHeight = 240, ArrowCell = 90, MarkRadius = 19, MostMarks = 30, MostNames = 60, MostSymbols = 1000;

    private static readonly Catalog Messages = new(typeof(MapFigure));

    private readonly StringBuilder _svg = new();
    private readonly List<(string Symbol, Phrase Name)> _legend = [];
    private double? _arrowLength;

    public void AddData(LineDrawing data)
    {
        _svg.Append(data.Draw(frame, "data", 1.5, most: (int)(36_000 * share)));
        _legend.Add(("""<path class="data" stroke-width="2" d="M0 8l14-18 20 14 16-12"/>""", Messages.Phrase("map.data")));
    }

    /// <summary>Each mesh comes with its vertices where the map has them, and with their names.</summary>
    public void AddMeshes(IReadOnlyList<(MeshState State, Position[] Vertices)> meshes, bool dashed)
    {
        var edges = new LineDrawing(unit);
        foreach ((MeshState state, Position[] vertices) in meshes)
        {
            Triangulation triangles = state.Triangles;
            for (int edge = 0; edge < triangles.Corners.Length; edge++)
            {
                Position from = vertices[triangles.Corners[edge]], to = vertices[triangles.EndOf(edge)];
                if (triangles.Twins[edge] < edge && Extent.Of(from).With(to).Meets(frame.Extent))
                {
                    edges.Add(from, to);
                }
            }
        }

        string style = dashed ? "mesh dashed" : "mesh";
        _svg.Append(edges.Draw(frame, style, 1.1, most: (int)(20_000 * share)));
        _legend.Add(($"""<path class="{style}" stroke-width="1.1" d="M0 12h50l-18-26z"/>""", Messages.Phrase("map.triangles")));
        (Position At, string Name)[] points = [.. meshes.SelectMany(mesh => Enumerable.Range(0, mesh.Vertices.Length)
            .Where(vertex => frame.Extent.Contains(mesh.Vertices[vertex]))
            .Select(vertex => (frame.OnPaper(mesh.Vertices[vertex]), mesh.State.NameOf(vertex)))).Take(MostSymbols + 1)];
        if (points.Length is > 0 and <= MostSymbols)
        {
            Append($"""<path class="point" d="{string.Concat(points.Select(point => PointSymbol(point.At)))}"/>""");
            _legend.Add(($"""<path class="point" d="{PointSymbol(new(25, 0))}"/>""", Messages.Phrase("map.control-point")));
        }

        foreach ((Position at, string name) in points.Length <= MostNames ? points : [])
        {
            bool isRight = at.East > MapFrame.Width - 200;
            Append($"""<text class="name{(isRight ? " end" : "")}" x="{at.East + (isRight ? -12 : 12):0}" y="{at.North - 10:0}">{page.Text(name)}</text>""");
        }
    }

    /// <summary>One true shift for each cell of a grid: that of the point nearest to its middle, or else the longest.</summary>
    public void AddArrows(IEnumerable<Arrow> shifts, bool longest)
    {
        Arrow[] arrows = [.. shifts.Where(arrow => frame.Extent.Contains(arrow.At)).Select(arrow => arrow with { At = frame.OnPaper(arrow.At) })
            .GroupBy(arrow => CellOf(arrow.At, longest ? ArrowCell / 2 : ArrowCell))
            .Select(cell => cell.MinBy(arrow => longest ? -arrow.Shift.Length : (arrow.At - cell.Key).Length))
            .Where(arrow => arrow.Shift.Length >= unit.Millimetre / 2)];
        if (arrows.Length > 0)
        {
            // A gross error gets a long arrow, and does not shrink all others to nothing.
            double[] lengths = [.. arrows.Select(arrow => arrow.Shift.Length).Order()];
            _arrowLength = RoundSteps.Fine(Math.Min(lengths[^1], 2 * lengths[lengths.Length * 19 / 20]));
            double scale = ArrowCell / _arrowLength.Value;
            string path = string.Concat(arrows.Select(arrow => ArrowSymbol(arrow.At, new Position(arrow.Shift.East, -arrow.Shift.North) * scale)));
            Append($"""<path class="arrow" d="{path}"/>""");
        }

        static Position CellOf(Position at, int size) => new Position(Math.Floor(at.East / size) + 0.5, Math.Floor(at.North / size) + 0.5) * size;
    }

    /// <summary>Each gets a dot. The first of each kind get their numbers too, as far as there is room near them.</summary>
    public void AddMarks(IEnumerable<MapMark> marks)
    {
        MapMark[] shown = [.. marks.Where(mark => frame.Extent.Contains(mark.At)).Select(mark => mark with { At = frame.OnPaper(mark.At) })];
        if (shown.Length == 0)
        {
            return;
        }

        List<(MapMark Mark, Position Label)> labels = [];
        foreach (MapMark mark in shown.OrderBy(mark => mark.Rank))
        {
            Append($"""<circle class="spot" cx="{mark.At.East:0}" cy="{mark.At.North:0}" r="6"/>""");
            if (labels.Count < MostMarks && Around(mark.At).Where(IsFree).Cast<Position?>().FirstOrDefault() is { } label)
            {
                labels.Add((mark, label));
                Append($"""<path class="leader" d="M{mark.At.East:0} {mark.At.North:0}L{label.East:0} {label.North:0}"/>""");
            }
        }

        labels.ForEach(each => _svg.Append(NumberSymbol(each.Label, each.Mark.Number)));
        _legend.Add((
            """<circle class="spot" r="6"/><path class="leader" d="M0 0h30"/>""" + NumberSymbol(new(36, 0), shown[0].Number), Messages.Phrase("map.listed")));

        bool IsFree(Position at) => new Extent(0, 0, MapFrame.Width, frame.Height).Grown(-MarkRadius).Contains(at)
            && !(at.East > MapFrame.Width - 130 && at.North < 180)
            && labels.TrueForAll(other => (other.Label - at).Length > (2 * MarkRadius) + 10)
            && Array.TrueForAll(shown, other => (other.At - at).Length > MarkRadius + 6);

        static IEnumerable<Position> Around(Position at) => Enumerable.Range(0, 24).Select(i =>
            at + (new Position(Math.Cos((i - 1) * Math.PI / 4), Math.Sin((i - 1) * Math.PI / 4)) * (42 + (i / 8 * 36))));
    }

    public void AddOutline(Extent part)
    {
        Position from = frame.OnPaper(new(part.West, part.North)), to = frame.OnPaper(new(part.East, part.South));
        Append($"""<path class="outline" d="M{from.East:0} {from.North:0}H{to.East:0}V{to.North:0}H{from.East:0}z"/>""");
    }

    public void Write(Phrase caption)
    {
        string drawing = _svg.ToString();
        _svg.Clear();
        Append($"""<svg viewBox="-{Margin} -2 {MapFrame.Width + Margin + 2} {frame.Height + LegendHeight}" role="img">""");
        Append($"""<title>{page.Text(title)}</title><svg width="{MapFrame.Width}" height="{frame.Height}">{drawing}</svg>""");
        Append($"""<g transform="translate({MapFrame.Width - 60} 30)"><rect class="paper" x="-30" y="-8" width="60" height="132"/>""");
        _svg.Append("""<text class="middle" y="24">N</text><path class="line" d="M0 34l15 80-15-16z"/><path d="M0 34l-15 80 15-16z"/></g>""");
        Append($"""<rect class="line" width="{MapFrame.Width}" height="{frame.Height}"/>""");
        AddCoordinates();
        Append($"""<g transform="translate(0 {frame.Height + 125})">""");
        AddScales();
        for (int i = 0; i < _legend.Count; i++)
        {
            Append($"""<g transform="translate({i * 420} 72)">{_legend[i].Symbol}<text x="66" y="9">{page.Text(_legend[i].Name)}</text></g>""");
        }

        page.Section(title);
        page.Figure(_svg + "</g></svg>", caption);
    }

    private static string PointSymbol(Position at) => FormattableString.Invariant($"M{at.East:0} {at.North - 7:0}l6 11h-12z");

    private static string NumberSymbol(Position at, int number) => string.Create(
        CultureInfo.InvariantCulture,
        $"""<g class="mark" transform="translate({at.East:0} {at.North:0})"><circle r="{MarkRadius}"/><text y="6.5">{number}</text></g>""");

    private static string ArrowSymbol(Position from, Position along)
    {
        Position tip = from + along, back = along * -Math.Min(0.5, 13 / along.Length), side = new Position(back.North, -back.East) * 0.3;
        Position left = tip + back + side, right = tip + back - side;
        return $"M{Pair(from)}L{Pair(tip + back)}M{Pair(tip)}L{Pair(left)} {Pair(right)}z";

        static string Pair(Position at) => FormattableString.Invariant($"{at.East:0.#} {at.North:0.#}");
    }

    private void AddCoordinates()
    {
        double step = RoundSteps.Coarse(frame.Extent.Width / 9), edge = 80 * frame.GroundPerUnit;
        foreach (double east in Ticks(frame.Extent.West, frame.Extent.East))
        {
            double at = frame.OnPaper(new(east, 0)).East;
            Append($"""<path class="line" d="M{at:0} 0v14M{at:0} {frame.Height - 14}v24"/>""");
            Append($"""<text class="middle axis" x="{at:0}" y="{frame.Height + 38}">{SwissNumber.Short(east)}</text>""");
        }

        foreach (double north in Ticks(frame.Extent.South, frame.Extent.North))
        {
            double at = frame.OnPaper(new(0, north)).North;
            Append($"""<path class="line" d="M-10 {at:0}h24M{MapFrame.Width} {at:0}h-14"/>""");
            Append($"""<text class="middle axis" transform="translate(-20 {at:0}) rotate(-90)">{SwissNumber.Short(north)}</text>""");
        }

        IEnumerable<double> Ticks(double least, double most) =>
            Enumerable.Range(0, 10).Select(i => (Math.Ceiling((least + edge) / step) + i) * step).TakeWhile(value => value < most - edge);
    }

    private void AddScales()
    {
        double length = RoundSteps.Coarse(frame.Extent.Width / 13), half = length / frame.GroundPerUnit / 2;
        Append($"""<rect class="line" width="{2 * half:0.#}" height="10"/><rect width="{half:0.#}" height="10"/>""");
        Append($"""<text class="axis" y="-12">0</text><text class="middle axis" x="{2 * half:0}" y="-12">{unit.RoundLength(length)}</text>""");
        if (unit.IsMetre)
        {
            Phrase scale = Messages.Phrase("map.scale", SwissNumber.Of(frame.GroundPerUnit * MapFrame.UnitsPerMetre));
            Append($"""<text x="420" y="12">{page.Text(scale)}</text>""");
        }

        if (_arrowLength is { } shift)
        {
            Append($"""<path class="arrow" d="{ArrowSymbol(new(840, 4), new(ArrowCell, 0))}"/>""");
            Append($"""<text x="{856 + ArrowCell}" y="12">{page.Text(Messages.Phrase("map.arrow", unit.RoundLength(shift)))}</text>""");
        }
    }

    private void Append(FormattableString markup) => _svg.Append(markup.ToString(CultureInfo.InvariantCulture));
}
