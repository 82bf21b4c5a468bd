using System.Globalization;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Meshing.Pairs;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Meshing.Accuracy;

internal enum FitModel
{
    Translation = 1,
    Similarity = 2,
    Affine = 3,
}

/// <summary>One map for all pairs, by least squares. The value of a <see cref="FitModel"/> is the number of points that fix it.</summary>
internal sealed class Fit
{
    private static readonly Catalog Messages = new(typeof(Fit));

    private readonly IReadOnlyList<PointPair> _pairs;
    private readonly FitModel _model;
    private readonly double[] _weights;

    public Fit(IReadOnlyList<PointPair> pairs, FitModel model, bool robust)
    {
        (_pairs, _model) = (pairs, model);
        _weights = [.. pairs.Select(_ => 1.0)];
        BeforeMap map = Solve();
        for (int round = 0; robust && pairs.Count > (int)model + 1 && round < 60; round++)
        {
            Reweigh(map.Map, rejecting: round >= 40);
            map = Solve();
        }

        // The residuals are those of the text, which is what the user will apply.
        Map = map;
        Residuals = new(pairs.Select(pair => new Residual(pair.Name, pair.Source, pair.Target - map.Map.Apply(pair.Source), pair.Place)), []);
        Rejected = [.. pairs.Where((_, i) => _weights[i] == 0)
            .Select(pair => Messages.Warning("fit.rejected", pair.Place, pair.Name, (pair.Target - map.Map.Apply(pair.Source)).Length))];
    }

    public BeforeMap Map { get; }

    public Residuals Residuals { get; }

    /// <summary>The points to which a robust fit gives no weight.</summary>
    public IReadOnlyList<Diagnostic> Rejected { get; }

    /// <summary>First by least distances, which no single blunder can pull far; then Tukey's biweight, which lets blunders go.</summary>
    private void Reweigh(AffineMap map, bool rejecting)
    {
        const double Millimetre = 0.001;
        double[] lengths = [.. _pairs.Select(pair => (pair.Target - map.Apply(pair.Source)).Length)];

        // The median length of a normal error in the plane is 1.18 sigma, so this is about 5 sigma.
        double limit = 4.25 * Math.Max(Median.Of(lengths.Order().Skip((int)_model)), Millimetre);
        for (int i = 0; i < lengths.Length; i++)
        {
            _weights[i] = rejecting ? Math.Pow(Math.Max(0, 1 - Math.Pow(lengths[i] / limit, 2)), 2) : 1 / Math.Max(lengths[i], Millimetre);
        }
    }

    private BeforeMap Solve()
    {
        Position from = Mean(pair => pair.Source), to = Mean(pair => pair.Target);
        double ee = Sum((s, _) => s.East * s.East), en = Sum((s, _) => s.East * s.North), nn = Sum((s, _) => s.North * s.North);
        double determinant = (ee * nn) - (en * en);

        // Across a strip narrower than about 1 : 300, an affine map would be made of noise.
        if ((_model == FitModel.Similarity && !(ee + nn > 1e-12)) || (_model == FitModel.Affine && !(determinant > 1e-5 * (ee + nn) * (ee + nn))))
        {
            throw Messages.Refusal("fit.undetermined", new(_pairs[0].Place.File), (int)_model);
        }

        string text = _model switch
        {
            FitModel.Translation => Text($"translation:{to.East - from.East:0.######},{to.North - from.North:0.######}"),
            FitModel.Similarity => Similarity(Sum((s, t) => s.Dot(t)) / (ee + nn), Sum((s, t) => t.Cross(s)) / (ee + nn)),
            _ => $"affine:{AffineRow(to.East, t => t.East)},{AffineRow(to.North, t => t.North)}",
        };
        return BeforeMap.Parse(text) ?? throw Messages.Refusal("fit.mirrors", new(_pairs[0].Place.File));

        string Similarity(double cos, double sin) => Text($"similarity:{to.East - from.East:0.######},{to.North - from.North:0.######},")
            + Text($"{Math.Atan2(sin, cos) * AffineMap.GonPerRadian:0.##########},{(double.Hypot(sin, cos) - 1) * 1e6:0.######},")
            + Text($"{from.East:0.######},{from.North:0.######}");

        string AffineRow(double mean, Func<Position, double> axis)
        {
            double withEast = Sum((s, t) => s.East * axis(t)), withNorth = Sum((s, t) => s.North * axis(t));
            double perEast = ((withEast * nn) - (withNorth * en)) / determinant, perNorth = ((withNorth * ee) - (withEast * en)) / determinant;
            return Text($"{mean - (perEast * from.East) - (perNorth * from.North):0.######},{perEast:R},{perNorth:R}");
        }

        double Sum(Func<Position, Position, double> term) => _pairs.Select((pair, i) => _weights[i] * term(pair.Source - from, pair.Target - to)).Sum();

        static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);
    }

    private Position Mean(Func<PointPair, Position> of)
    {
        Position first = of(_pairs[0]);
        return first + (_pairs.Select((pair, i) => (of(pair) - first) * _weights[i]).Aggregate((a, b) => a + b) * (1 / _weights.Sum()));
    }
}
