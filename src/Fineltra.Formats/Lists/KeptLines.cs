using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>Counts the lines that stay as they are, or move, although the user may expect otherwise, for one warning of each kind.</summary>
internal sealed class KeptLines(CoordinateRanges ranges)
{
    private static readonly Catalog Messages = new(typeof(KeptLines));

    private CountedLines _empty, _texts, _placeholders, _shortRows;

    /// <summary>A row that lacks a field, and moves although that may be one of its coordinates.</summary>
    public void AddShortRow(long line) => _shortRows = _shortRows.With(line);

    public void AddRowWithoutCoordinates(long line) => _empty = _empty.With(line);

    /// <summary>Counts two numbers if they are a placeholder that stays, and tells whether they are.</summary>
    public bool AddPlaceholder(double east, double north, long line)
    {
        bool counts = !ranges.IsPosition(east, north) && ranges.KeepsPlaceholder(east, north);
        _placeholders = counts ? _placeholders.With(line) : _placeholders;
        return counts;
    }

    /// <summary>A title, a comment or a remark. It counts if a position stands in it.</summary>
    public bool AddText(ReadOnlySpan<byte> text, long line)
    {
        bool counts = ranges.IsPositionIn(text);
        _texts = counts ? _texts.With(line) : _texts;
        return counts;
    }

    public void Report(Walk walk, InputFile file)
    {
        if (_empty.Count > 0)
        {
            walk.Report(Messages.Warning("list.rows-without-coordinates", file.At(_empty.First), _empty.Count));
        }

        if (_placeholders.Count > 0)
        {
            walk.Report(Messages.Warning("list.placeholders", file.At(_placeholders.First), _placeholders.Count));
        }

        if (_shortRows.Count > 0)
        {
            walk.Report(Messages.Warning("list.short-rows", file.At(_shortRows.First), _shortRows.Count));
        }

        if (_texts.Count > 0)
        {
            walk.Report(Messages.Warning("list.coordinates-in-text", file.At(_texts.First), _texts.Count));
        }
    }
}
