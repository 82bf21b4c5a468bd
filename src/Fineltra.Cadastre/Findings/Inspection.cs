using Fineltra.Cadastre.Findings.Areas;
using Fineltra.Cadastre.Findings.Lines;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Texts;

namespace Fineltra.Cadastre.Findings;

/// <summary>Gathers all data sets of a run, and then finds what the move did to them beyond moving them.</summary>
internal sealed class Inspection(CancellationToken cancellation, long spareSteps = Contacts.SpareSteps) : IFeatureObserver
{
    private const int MostOfAKind = 3, MostParcels = 10;

    private readonly Linework _lines = new();
    private readonly ParcelNumbers _parcels = new();
    private readonly Dictionary<string, LineworkLayer> _layers = [];
    private readonly HashSet<LineworkLayer> _withPatches = [];
    private readonly List<Diagnostic> _notes = [];
    private string _file = "";
    private FormatTraits? _format;
    private Movement? _movement;
    private LineworkLayer? _layer;

    /// <summary>The coarsest step to which any coordinate was rounded.</summary>
    private double _step;

    private static Catalog Messages => Scene.Messages;

    public void BeginDataSet(string file, FormatTraits format, Movement movement)
    {
        (_file, _format, _movement, _layer) = (file, format, movement, null);
        _layers.Clear();
        _parcels.BeginDataSet();
        if (format.Content != DataContent.Objects)
        {
            _notes.Add(Messages.Note("finding.not-checked", new(file)));
        }
    }

    public void Add(Feature feature, Position[] moved)
    {
        if (_format is not { Content: DataContent.Objects })
        {
            return;
        }

        if (_layer is null || _layer.Name != feature.Place.Layer)
        {
            string name = feature.Place.Layer ?? "";
            _layer = _layers.GetValueOrDefault(name) ?? (_layers[name] = new(feature.Place.File ?? _file, feature.Place.Layer, _format));
        }

        // Only a multipatch has types for its parts. Seen from above, its walls have no area and its faces cover each other.
        if (_format.HasMultipatches && Array.Exists(feature.Values, value => value.Name.EndsWith(".Parts", StringComparison.Ordinal)))
        {
            if (_withPatches.Add(_layer))
            {
                _notes.Add(Messages.Note("finding.multipatch", new(_layer.File, Layer: _layer.Name)));
            }

            return;
        }

        // An area that is made of edges has no coordinate of its own.
        bool hasEdges = _format.StoresAreasAsEdges;
        _parcels.Add(_layer, feature, _lines.Owners.Count);
        if (moved.Length > 0 || hasEdges)
        {
            _lines.Add(_layer, feature, moved, hasEdges && moved.Length > 1 ? EdgeTables.Column(feature, 2) : null);
        }

        if (moved.Length > 0)
        {
            int? decimals = _movement?.Chain.Request.Decimals ?? feature.Storage.Decimals;
            _step = Math.Max(_step, Math.Max(decimals is null ? 0 : Math.Pow(10, -decimals.Value), 1 / feature.Storage.Grid?.StepsPerUnit ?? 0));
        }
    }

    public FindingList Finish()
    {
        if (_movement is null)
        {
            return new([], [], []);
        }

        _lines.Close();
        var scene = new Scene(_lines, _movement, _step, cancellation);
        var polygons = new Polygons(scene, _parcels);
        polygons.AddRings();
        new EdgeTables(scene, polygons).AddSurfacesAndAreas(_notes);
        HashSet<int> torn = MovingBorder.Check(scene);
        FlatArcs.Check(scene);
        if (_step > 0)
        {
            MergedVertices.Check(scene);
        }

        if (Contacts.Check(scene, new(scene, torn), spareSteps) is { Count: > 0 } crowded)
        {
            _notes.Add(Messages.Note("finding.crowded", _lines.PlaceOf(crowded.Min()), crowded.Count));
        }

        polygons.ReportTurnedRings();

        List<AreaChange> areas = polygons.Areas();
        if (_movement.Chain.FormatOptions.MillimetreDecimals > 3 && areas.Count > 0)
        {
            areas.Clear();
            _notes.Add(Messages.Note("finding.degrees", default));
        }

        NoteCurves();
        List<Finding> findings = [.. scene.Findings.OrderBy(each => each.Kind.Key, StringComparer.Ordinal).ThenByDescending(each => each.Size)];
        return new(findings, areas, [.. Summarise(findings), .. Summarise(areas), .. _notes]);
    }

    private static IEnumerable<Diagnostic> Summarise(List<Finding> findings) => findings.GroupBy(each => each.Kind.Key)
        .SelectMany(kind => FirstOf([.. kind.Select(each => each.Diagnostic)], MostOfAKind, kind.First().Kind));

    private static Diagnostic[] Summarise(List<AreaChange> areas) => FirstOf(
        [
            .. areas.Where(area => area.Number is not null && area.ChangesWholeMetres).OrderByDescending(area => Math.Abs(area.After - area.Before))
                .Select(area => Messages.Warning(
                    "finding.parcel-area", area.Place, area.Number, Whole(area.Before), Whole(area.After), area.After - area.Before).At(area.Location)),
        ],
        MostParcels,
        Messages.Phrase("finding.parcel-area.kind"));

    private static double Whole(double area) => Math.Round(area, MidpointRounding.AwayFromZero);

    private static Diagnostic[] FirstOf(Diagnostic[] all, int most, Phrase kind) =>
        all.Length <= most ? all : [.. all[..most], Messages.Warning("finding.more", default, kind, all.Length, most)];

    private void NoteCurves()
    {
        IEnumerable<int> owners = _lines.Parts
            .Where(part => Array.IndexOf(_lines.Kinds, VertexKind.CurveControl, part.First, part.Last - part.First) >= 0)
            .Select(part => part.Owner).Distinct();
        _notes.AddRange(owners.GroupBy(owner => _lines.Owners[owner].Layer)
            .Select(layer => Messages.Note("finding.curves", _lines.PlaceOf(layer.First()), layer.Count())));
    }
}
