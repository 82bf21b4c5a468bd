using System.Globalization;
using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Tiff;

/// <summary>Six numbers: the step of a column, the step of a row, and the centre of the first pixel.</summary>
internal sealed class WorldFile
{
    private static readonly Catalog Messages = new(typeof(WorldFile));

    private readonly string _text;
    private readonly List<(Range Place, double Value)> _numbers = [];

    public WorldFile(InputFile file)
    {
        (File, _text) = (file, CrsFile.WholeTextOf(file));
        foreach (Range place in _text.AsSpan().SplitAny(" \t\r\n"))
        {
            if (_numbers.Count < 6 && _text[place].Length > 0)
            {
                _numbers.Add((place, Samples.Parse(_text[place]) ?? throw Damaged(place.Start.Value)));
            }
        }

        double[] values = _numbers.Count == 6 ? [.. _numbers.Select(number => number.Value)] : throw Damaged(_text.Length);
        Position column = new(values[0], values[1]), row = new(values[2], values[3]);
        Grid = new(new Position(values[4], values[5]) - ((column + row) * 0.5), column, row);

        FineltraException Damaged(int at) => Messages.Refusal("tiff.world-file", file.At(_text.AsSpan(0, at).Count('\n') + 1));
    }

    public InputFile File { get; }

    public AffineMap Grid { get; }

    /// <summary>A number keeps its decimal mark and its decimals, and gets more where it needs them, up to 15 digits.</summary>
    public string Shifted(Position shift) => Shifted(Shifted(_text, _numbers[5], shift.North), _numbers[4], shift.East);

    private static string Shifted(string text, (Range Place, double Value) number, double shift)
    {
        string old = text[number.Place];
        int decimals = old.AsSpan().IndexOfAny('.', ',') is >= 0 and int mark && !old.AsSpan().ContainsAny('e', 'E') ? Math.Min(old.Length - mark - 1, 30) : 0;
        string moved = (number.Value + shift).ToString("0." + new string('0', decimals).PadRight(15, '#'), CultureInfo.InvariantCulture);
        return shift == 0 ? text : text[..number.Place.Start] + (old.Contains(',') ? moved.Replace('.', ',') : moved) + text[number.Place.End..];
    }
}
