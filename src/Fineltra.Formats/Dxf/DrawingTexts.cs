using Fineltra.Files;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Dxf.Entities;
using Fineltra.Formats.Dxf.Groups;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Dxf;

/// <summary>
/// Shows the watch the texts and the extended data of the entities that move. The attributes of an INSERT are one row, each named by its
/// tag. So are two texts that follow each other, since a point's east and north are mostly written on two lines.
/// </summary>
internal sealed class DrawingTexts(InputFile file, AttributeWatch watch)
{
    private const int LongestLine = 32;

    private readonly byte[] _lastText = new byte[LongestLine];
    private int _lastLength;
    private Place? _place;
    private Extent _geometry;
    private bool _isWatched;

    /// <summary>The entity's coordinates are those of the batch from this one on.</summary>
    public void Add(DrawingChunk piece, in Entity entity, EntityForm form, string layer, int firstVertex)
    {
        if (form != EntityForm.Attribute)
        {
            EndRow();
        }

        bool hasText = form is EntityForm.Text or EntityForm.Paragraph or EntityForm.Attribute or EntityForm.MultiLeader;
        if (form != EntityForm.Attribute || !_isWatched)
        {
            _isWatched = (hasText || (entity.Tail.First < entity.Tail.End && form != EntityForm.Polyline)) && watch.BeginAnyRow(layer);
        }

        if (_isWatched)
        {
            AddValues(piece, entity, form, hasText);
            if (_place is null && watch.RowHoldsPosition)
            {
                _place = file.At(piece.LineOf(entity.Record.First), layer, TextEncodings.Excerpt(piece.Name(entity.Handle)));
                _geometry = piece.Batch.ExtentFrom(firstVertex);
            }
        }
    }

    /// <summary>Also at the end of the drawing.</summary>
    public void EndRow()
    {
        if (_place is { } place)
        {
            watch.EndRow(place, _geometry);
            _place = null;
        }
    }

    private void AddValues(DrawingChunk piece, in Entity entity, EntityForm form, bool hasText)
    {
        ReadOnlySpan<byte> type = piece.Name(entity.Record.First);
        ReadOnlySpan<byte> name = form == EntityForm.Attribute ? piece.Name(piece.Find(2, entity.Body)) : type;
        for (int i = entity.Body.First; hasText && i < entity.Body.End; i++)
        {
            if (piece[i].Code is 1 or 304 || (piece[i].Code == 3 && form == EntityForm.Paragraph))
            {
                AddText(name, piece.Name(i), form);
            }
        }

        // Extended data are named by their application.
        for (int i = entity.Tail.First; i < entity.Tail.End; i++)
        {
            switch (piece[i].Code)
            {
                case 1001:
                    name = piece.Name(i);
                    break;
                case 1000:
                    watch.Add(name, piece.Name(i));
                    break;
                case 1040 or 1071 when piece.TryRead(i):
                    watch.Add(name, piece.Number(i));
                    break;
            }
        }
    }

    private void AddText(ReadOnlySpan<byte> name, ReadOnlySpan<byte> text, EntityForm form)
    {
        watch.Add(name, text);
        if (form != EntityForm.Attribute)
        {
            watch.Add(name, _lastText.AsSpan(0, _lastLength));
            _lastLength = text.TryCopyTo(_lastText) ? text.Length : 0;
        }
    }
}
