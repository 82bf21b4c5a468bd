using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>Counts the lines that stay as they are, or move, although the user may expect otherwise, for one warning of each kind.</summary>
internal sealed class KeptLines(CoordinateRanges ranges)
{
    private static readonly Catalog Messages = new(typeof(KeptLines));

    private long _empty;
    private long _firstEmpty;
    private long _texts;
    private long _firstText;
    private long _placeholders;
    private long _firstPlaceholder;
    private long _shortRows;
    private long _firstShortRow;

    /// <summary>A row that lacks a field, and moves although that may be one of its coordinates.</summary>
    public void AddShortRow(long line) => _firstShortRow = _shortRows++ == 0 ? line : _firstShortRow;

    public void AddRowWithoutCoordinates(long line) => _firstEmpty = _empty++ == 0 ? line : _firstEmpty;

    /// <summary>Counts two numbers if they are a placeholder that stays, and tells whether they are.</summary>
    public bool AddPlaceholder(double east, double north, long line)
    {
        bool counts = !ranges.IsPosition(east, north) && ranges.KeepsPlaceholder(east, north);
        _firstPlaceholder = counts && _placeholders++ == 0 ? line : _firstPlaceholder;
        return counts;
    }

    /// <summary>A title, a comment or a remark. It counts if a position stands in it.</summary>
    public bool AddText(ReadOnlySpan<byte> text, long line)
    {
        bool counts = ranges.IsPositionIn(text);
        _firstText = counts && _texts++ == 0 ? line : _firstText;
        return counts;
    }

    public void Report(Walk walk, InputFile file)
    {
        if (_empty > 0)
        {
            walk.Report(Messages.Warning("list.rows-without-coordinates", file.At(_firstEmpty), _empty));
        }

        if (_placeholders > 0)
        {
            walk.Report(Messages.Warning("list.placeholders", file.At(_firstPlaceholder), _placeholders));
        }

        if (_shortRows > 0)
        {
            walk.Report(Messages.Warning("list.short-rows", file.At(_firstShortRow), _shortRows));
        }

        if (_texts > 0)
        {
            walk.Report(Messages.Warning("list.coordinates-in-text", file.At(_firstText), _texts));
        }
    }
}
