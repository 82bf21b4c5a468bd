using Fineltra.Cadastre.Findings.Areas;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Texts;

namespace Fineltra.Cadastre.Findings.Lines;

/// <summary>
/// The pieces that, drawn between their moved vertices, stray from where the mesh takes the points along them. A course that several
/// objects share is held once. The mesh itself neither parts nor joins anything, so new gaps and crossings can only lie near these pieces.
/// </summary>
internal sealed class BentPieces
{
    private const int ArcSamples = 8, MostArcSamples = 256;

    private readonly Scene _scene;
    private readonly EdgeDensifier _densifier;
    private readonly List<InsertedVertex> _bends = [];
    private readonly HashSet<(int Item, int Polygon)> _polygons = [];
    private readonly Dictionary<int, List<int>> _inOtherLayers = [];

    public BentPieces(Scene scene, HashSet<int> torn)
    {
        (_scene, _densifier) = (scene, new(scene.Chain, scene.Limits.Bend));
        Linework lines = scene.Lines;
        Dictionary<int, int> items = new(new SameCourse(lines));
        Strays = new float[lines.Kinds.Length];
        for (int part = 0; part < lines.Parts.Count; part++)
        {
            for (int piece = lines.Parts[part].First; piece < lines.Parts[part].Last; piece = lines.EndOf(piece))
            {
                scene.Cancellation.ThrowIfCancellationRequested();
                if (lines.IsCurve(piece) || torn.Contains(piece))
                {
                    Strays[piece] = float.NaN;
                    continue;
                }

                if (!items.TryGetValue(piece, out int item))
                {
                    // Coarse rounding and amendments can part or join things anywhere, so with them every piece counts as bent.
                    double stray = scene.CoarseRounding + scene.LargestAmendment + (lines.IsArc(piece) ? StrayOfArc(piece) : StrayOfSegment(piece));
                    if (!(stray > scene.Limits.Bend))
                    {
                        continue;
                    }

                    item = Items.Count;
                    items[piece] = item;
                    Strays[piece] = (float)stray;
                    Items.Add((piece, part));
                }

                Strays[piece] = Strays[Items[item].Piece];
                if (scene.PolygonOf[part] != Scene.NoPolygon && part != Items[item].Part)
                {
                    _polygons.Add((item, scene.PolygonOf[part]));
                }

                NoteLayer(item, part);
            }
        }

        Tree = new(Items.Count, WithReach, 5000 * scene.Limits.Millimetre);
    }

    public List<(int Piece, int Part)> Items { get; } = [];

    /// <summary>For each piece: 0 unless it is bent, and not a number if it is not to be compared with others.</summary>
    public float[] Strays { get; }

    /// <summary>Over <see cref="Items"/>, before the move.</summary>
    public PieceTree Tree { get; }

    /// <summary>Whether the item is a boundary of the polygon that this part bounds.</summary>
    public bool SharesPolygon(int item, int part)
    {
        int polygon = _scene.PolygonOf[part];
        return polygon != Scene.NoPolygon && (polygon == _scene.PolygonOf[Items[item].Part] || _polygons.Contains((item, polygon)));
    }

    /// <summary>The item's line in a message about this part. Where several layers have it, one is named and all are counted.</summary>
    public Phrase NameOf(int item, int beside)
    {
        int[] parts = [Items[item].Part, .. _inOtherLayers.GetValueOrDefault(item) ?? []];
        Place place = _scene.Beside(parts.MinBy(part => RankOf(_scene.Lines.LayerOf(part))), beside);
        return Scene.Messages.Phrase("finding.line", place, parts.Length);
    }

    /// <summary>Parcels matter most. The perimeters of a cadastre's revisions come first in its file, and only repeat other boundaries.</summary>
    private static int RankOf(LineworkLayer layer) =>
        layer.Name?.Contains("_Perimet", StringComparison.OrdinalIgnoreCase) == true ? 2 : ParcelNumbers.IsOfParcels(layer) ? 0 : 1;

    private void NoteLayer(int item, int part)
    {
        LineworkLayer layer = _scene.Lines.LayerOf(part);
        if (layer != _scene.Lines.LayerOf(Items[item].Part))
        {
            List<int> parts = _inOtherLayers.GetValueOrDefault(item) ?? (_inOtherLayers[item] = []);
            if (!parts.Exists(other => _scene.Lines.LayerOf(other) == layer))
            {
                parts.Add(part);
            }
        }
    }

    /// <summary>
    /// The piece, and how far around it to search. It and a neighbour may stray towards each other, which gives twice its own stray;
    /// a neighbour that strays more finds this piece instead. A quarter is added for the mesh's distortion.
    /// </summary>
    private (LinePiece Piece, double Reach) WithReach(int item)
    {
        int index = Items[item].Piece;
        LinePiece before = _scene.Lines.PieceIn(_scene.Lines.Before, index), after = _scene.Lines.PieceIn(_scene.Lines.After, index);
        double shrinking = before.Length > after.Length ? Math.Min(before.Length / after.Length, 10) : 1;
        return (before, (2.5 * shrinking * (Strays[index] + _scene.Limits.Bend)) + _scene.Limits.Noise);
    }

    private double StrayOfSegment(int piece)
    {
        _densifier.Between(_scene.Lines.Before[piece], _scene.Lines.Before[piece + 1], _bends);
        double most = 0;
        LinePiece image = _bends.Count > 0 ? _scene.ByFormula(piece) : default;
        foreach (InsertedVertex bend in _bends)
        {
            most = Math.Max(most, image.DistanceTo(_scene.Chain.MoveUnrounded(bend.Position)));
        }

        return most;
    }

    /// <summary>By samples at most 5 m apart. The image of an arc is no arc even within one triangle.</summary>
    private double StrayOfArc(int piece)
    {
        LinePiece before = _scene.Lines.PieceIn(_scene.Lines.Before, piece), image = _scene.ByFormula(piece);
        int samples = (int)Math.Clamp(Math.Ceiling(before.Length / (5000 * _scene.Limits.Millimetre)), ArcSamples, MostArcSamples);
        double most = 0;
        for (int i = 0; i < samples; i++)
        {
            Position sample = before.At(before.Length * (i + 0.5) / samples);
            most = Math.Max(most, image.DistanceTo(_scene.Chain.MoveUnrounded(sample)));
        }

        return most * 1.25;
    }
}
