using Fineltra.Files;
using Fineltra.Formats.Dxf.Entities;
using Fineltra.Formats.Dxf.Groups;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.Dxf;

/// <summary>The readers that fill one piece's moves.</summary>
internal sealed record Readers(Moves Moves, EntityReader Entities, DrawingViews Views);

/// <summary>Follows sections and blocks through one walk, and decides for each record whether it moves, stays or is refused.</summary>
internal sealed class RecordScanner(InputFile file, FormatOptions options, Walk walk, Blocks blocks)
{
    private static readonly Catalog Messages = new(typeof(RecordScanner));

    /// <summary>50 m. A block that reaches farther from its insertion point is more likely a part of the plan than a symbol.</summary>
    private readonly double _largestSymbol = 50_000 / Rounding.PowersOfTen[options.MillimetreDecimals];
    private readonly NameLookup<RecordType> _types = new(name => new(name.ToUpperInvariant()));
    private readonly NameLookup<DrawingLayer> _layers = new(name => new(name.Length == 0 ? "0" : name));
    private readonly DrawingTexts? _texts = walk.Attributes is { } watch ? new(file, watch) : null;
    private DrawingSection _section;
    private DrawingBlock? _block;

    // A drawing has one of each, and its extents cost a thousand points.
    private bool _hasHeader, _hasModelLayout;

    /// <summary>Whether the last INSERT stays on paper or by <c>--leave</c>. Its attributes follow it, and stay too.</summary>
    private bool _insertStays;
    private Readers _readers = null!;
    private DrawingChunk _piece = null!;

    private enum DrawingSection : byte
    {
        None,
        Tables,
        Blocks,
        Entities,
        Objects,
        Other,
    }

    public Notices Notices { get; } = new(file);

    /// <summary>Whether it only takes note of blocks and their references. It turns to that when it meets a block that may have had to move.</summary>
    public bool OnlySurveys { get; set; }

    public void Scan(Readers readers)
    {
        (_readers, _piece) = (readers, readers.Moves.Piece);
        Moves moves = readers.Moves;
        moves.Clear();
        readers.Views.Clear();
        foreach (GroupRange record in _piece.Records)
        {
            int before = moves.Count;
            if (_piece[record.First].Code == 0)
            {
                Scan(record, _types[_piece.Name(record.First)]);
            }

            moves.Counts.Add(moves.Count - before);
        }
    }

    private void Scan(GroupRange record, RecordType type)
    {
        if (type.IsFrame)
        {
            ScanFrame(record, type.Name);
        }
        else if (_section == DrawingSection.Entities || _block is not null)
        {
            ScanEntity(new(_piece, record), type);
        }
        else if (type.Layout is not null || _section is DrawingSection.None or DrawingSection.Blocks)
        {
            throw Misplaced(record.First);
        }
        else if (_section == DrawingSection.Tables)
        {
            _readers.Views.ReadTableEntry(type.Name, record);
        }
        else if (type.Name == "LAYOUT")
        {
            _hasModelLayout = _hasModelLayout || _readers.Views.TryReadModelLayout(record);
        }
        else if (_section == DrawingSection.Objects && !type.IsNoticed && HoldsPositions(type.Name, record))
        {
            type.IsNoticed = true;
            Notices.AddObject(type.Name, PlaceOf(record.First, null, _piece.Find(5, record)));
        }
    }

    private void ScanFrame(GroupRange record, string type)
    {
        if (_piece.Find(0, record with { First = record.First + 1 }) is not DrawingChunk.None and int stray)
        {
            throw Misplaced(stray);
        }

        _block = null;
        _texts?.EndRow();
        if (type == "ENDSEC")
        {
            _section = DrawingSection.None;
        }
        else if (type == "SECTION")
        {
            string name = DrawingNames.Decode(_piece.Name(_piece.Require(2, record))).ToUpperInvariant();
            _section = name switch
            {
                "TABLES" => DrawingSection.Tables,
                "BLOCKS" => DrawingSection.Blocks,
                "ENTITIES" => DrawingSection.Entities,
                "OBJECTS" => DrawingSection.Objects,
                _ => DrawingSection.Other,
            };
            if (name == "HEADER" && !_hasHeader)
            {
                _hasHeader = true;
                _readers.Views.ReadHeader(record);
            }
        }
        else if (type == "BLOCK")
        {
            const int External = 4;
            _block = _section == DrawingSection.Blocks ? blocks[_piece.Name(_piece.Require(2, record))] : throw Misplaced(record.First);
            (_block.Base, _block.IsExternal, _block.IsDefined) = (_piece.PairOr(default, 10, record), (_piece.Flags(70, record) & External) != 0, true);
            if (_block.IsWorld && _block != blocks.Model)
            {
                _readers.Views.Origin(_piece.Find(10, record));
            }
        }
    }

    private void ScanEntity(in Entity entity, RecordType type)
    {
        DrawingBlock space = _block is not null && _block != blocks.Model ? _block : entity.IsOnPaper ? blocks.Paper : blocks.Model;
        EntityForm? form = type.Layout?.Form;
        if (type.Name == "VIEWPORT")
        {
            _readers.Views.ReadViewport(entity);
            return;
        }

        if (_block is not null && !blocks.IsSettled)
        {
            Measure(_block, entity, type.Layout);
        }

        bool refers = form is EntityForm.Insert or EntityForm.Dimension;
        if (!refers && (OnlySurveys || !space.IsWorld || (_insertStays && type.Name == "ATTRIB")))
        {
            return;
        }

        // In a block, layer 0 stands for that of the reference. The block of a dimension is one thing with it.
        DrawingLayer layer = _layers[_piece.Name(entity.Layer)];
        bool isLeft = (space == blocks.Model || (layer.Name != "0" && !space.IsOfDimension)) && (layer.IsLeft ??= walk.Leaves(file, layer.Name));
        DrawingBlock? shown = refers ? Refer(entity, form == EntityForm.Dimension, space, isLeft) : null;
        bool stays = isLeft || !space.IsWorld || OnlySurveys;
        if (!stays && ObstacleOf(entity, type.Layout, shown) is not Obstacle.None and var obstacle)
        {
            stays = true;
            Place place = PlaceOf(entity.Record.First, layer.Name, entity.Handle);
            if (!(type.IsLeft ??= walk.Leaves(file, type.Name)) && !(place.Object is { } handle && walk.Leaves(file, handle)))
            {
                Notices.Refuse(obstacle, type.Name, place, shown?.Name);
            }
        }

        _insertStays = stays && form == EntityForm.Insert;
        if (!stays)
        {
            Move(entity, type, layer, form == EntityForm.Insert ? shown : null);
        }
    }

    private void Measure(DrawingBlock block, in Entity entity, EntityLayout? layout)
    {
        block.LooksLikeWorld = block.LooksLikeWorld || HasSwissPoint(entity.Record, block.Base);
        if (layout?.Form == EntityForm.Insert && _piece.Find(2, entity.Body) is not DrawingChunk.None and int name)
        {
            block.Hold(blocks[_piece.Name(name)], (InsertionPointOf(entity) - block.Base).Length, ScaleOf(entity));
            return;
        }

        // An ACIS solid does not tell where it is. Of the other points, 0, 0 and unit vectors are mostly no positions.
        block.Hold(layout is null && _piece.Find(10, entity.Body) == DrawingChunk.None ? double.PositiveInfinity : 0);
        for (int i = entity.Record.First; i + 1 < entity.Record.End; i++)
        {
            if (_piece[i].Code is 10 or 11 && _piece[i + 1].Code == _piece[i].Code + GroupCodes.NextAxis && _piece.TryRead(i) && _piece.TryRead(i + 1)
                && _piece.Pair(i) is { Length: > 1.5 } point)
            {
                block.Hold((ObjectPlane.Mirror(point, layout is { HasPlane: true, HasWorld: false } ? entity.Plane.Sign : 1) - block.Base).Length);
            }
        }
    }

    private double ScaleOf(in Entity insert) => Math.Max(Math.Abs(_piece.NumberOr(1, 41, insert.Body)), Math.Abs(_piece.NumberOr(1, 42, insert.Body)));

    private Position InsertionPointOf(in Entity insert)
    {
        Position point = _piece.PairOr(default, 10, insert.Body);
        if (!insert.Plane.IsTilted)
        {
            return ObjectPlane.Mirror(point, insert.Plane.Sign);
        }

        (Position first, Position second, Position third) = insert.Plane.Axes();
        return (first * point.East) + (second * point.North) + (third * _piece.NumberOr(0, 30, insert.Body));
    }

    private void Move(in Entity entity, RecordType type, DrawingLayer layer, DrawingBlock? inserted)
    {
        EntityLayout layout = type.Layout!;
        for (int i = entity.Tail.First; layout.Form != EntityForm.Polyline && i < entity.Tail.End; i++)
        {
            if (_piece[i].Code is >= 10 and <= 18)
            {
                throw _piece.Stray(i, type.Name);
            }
        }

        bool isWorldInsert = inserted is { IsWorld: true };
        int firstVertex = _piece.Batch.Count;
        _piece.Batch.BeginObject(layer.Name, _piece.Name(entity.Handle));
        if (isWorldInsert)
        {
            _readers.Views.Origin(_piece.Find(10, entity.Body));
        }

        Shortfall shortfall = isWorldInsert ? _readers.Entities.ReadExtendedData(entity.Tail) : _readers.Entities.Read(entity, layout);
        _texts?.Add(_piece, entity, layout.Form, layer.Name, firstVertex);
        if (inserted is { IsWorld: false } && inserted.Reach() is var reach
            && (double.IsFinite(reach) ? reach * ScaleOf(entity) > _largestSymbol : inserted.IsExternal))
        {
            shortfall |= Shortfall.LargeBlock;
        }

        if (shortfall != Shortfall.None)
        {
            Notices.Add(shortfall, type.Name, PlaceOf(entity.Record.First, layer.Name, entity.Handle));
        }
    }

    /// <summary>Null for a dimension that has no block, and for a block that the file lacks.</summary>
    private DrawingBlock? Refer(in Entity entity, bool isDimension, DrawingBlock space, bool isLeft)
    {
        GroupRange body = entity.Body;
        if (_piece.Find(2, body) is not (not DrawingChunk.None and int name))
        {
            return null;
        }

        DrawingBlock block = blocks[_piece.Name(name)];
        if (!blocks.IsSettled)
        {
            Position point = _piece.PairOr(default, isDimension ? 12 : 10, body);
            bool isAsDrawn = !isLeft && (isDimension ? !entity.Plane.IsTilted : (point == block.Base || !block.IsDefined) && IsUnchanged(entity));
            space.Refer(block, isAsDrawn ? point : DrawingBlock.Anywhere);
            block.IsOfDimension |= isDimension;

            // Model space may have entities among the blocks, before those that they show.
            OnlySurveys |= space == blocks.Model && (_block is not null || (isAsDrawn && (point == block.Base || !block.IsDefined)));
        }

        return isDimension && !block.IsDefined ? null : block;
    }

    private bool IsUnchanged(in Entity insert) =>
        insert.Plane is { IsTilted: false, Sign: 1 } && Math.Abs(Math.IEEERemainder(_piece.NumberOr(0, 50, insert.Body), 360)) < 1e-12
        && Math.Abs(_piece.NumberOr(1, 41, insert.Body) - 1) + Math.Abs(_piece.NumberOr(1, 42, insert.Body) - 1) < 1e-14
        && _piece.Flags(70, insert.Body) <= 1 && _piece.Flags(71, insert.Body) <= 1;

    private Obstacle ObstacleOf(in Entity entity, EntityLayout? layout, DrawingBlock? shown)
    {
        // A table that is scaled would need new rows and columns, and nothing tells where the point of a mirrored one is counted from.
        if (layout is null || (layout.Form == EntityForm.Polygon && !Hatches.IsPlainPolygon(_piece, entity.Body))
            || (layout.Form == EntityForm.Table && (options.Turn is not null || entity.Plane is not { IsTilted: false, Sign: 1 })))
        {
            return Obstacle.Type;
        }

        if (entity.Plane.IsTilted && (layout.Form is EntityForm.Hatch or EntityForm.Polygon or EntityForm.Dimension || options.Turn is not null))
        {
            return Obstacle.Tilted;
        }

        if (shown is not { IsWorld: false })
        {
            return Obstacle.None;
        }

        if (layout.Form == EntityForm.Dimension)
        {
            return _piece.PairOr(default, 12, entity.Body) == default || options.Turn is not null ? Obstacle.SharedBlock : Obstacle.None;
        }

        // An insertion point far from the data does not tell where the mesh is to be asked.
        Position point = InsertionPointOf(entity);
        bool isFar = point == default ? !options.Area.Contains(point) : !options.CouldBePosition(point.East, point.North);
        return isFar && shown.Reach() * ScaleOf(entity) >= options.Area.DistanceTo(point) ? Obstacle.SharedBlock : Obstacle.None;
    }

    /// <summary>Context data repeat the position of an annotative entity for each of its scales.</summary>
    private bool HoldsPositions(string type, GroupRange record) =>
        type is "GEODATA" or "SPATIAL_FILTER" || type.Contains("OBJECTCONTEXTDATA", StringComparison.Ordinal) || HasSwissPoint(record, default);

    private bool HasSwissPoint(GroupRange record, Position origin)
    {
        for (int i = record.First; i + 1 < record.End; i++)
        {
            if (_piece[i].Code is (>= 10 and <= 18) or 1011 && _piece[i + 1].Code == _piece[i].Code + GroupCodes.NextAxis && _piece.TryRead(i)
                && _piece.TryRead(i + 1) && Switzerland.FrameOf(_piece.Pair(i) - origin) != Frame.Other)
            {
                return true;
            }
        }

        return false;
    }

    private Place PlaceOf(int group, string? layer, int handle) =>
        file.At(_piece.LineOf(group), layer, _piece.Name(handle).IsEmpty ? null : TextEncodings.Excerpt(_piece.Name(handle)));

    private FineltraException Misplaced(int group) => _piece.Fault(group, Messages.Phrase("dxf.misplaced", TextEncodings.Excerpt(_piece.Name(group))));

    private sealed class RecordType(string name)
    {
        public string Name => name;

        public EntityLayout? Layout { get; } = EntityLayout.Of(name);

        public bool IsFrame { get; } = name is "SECTION" or "ENDSEC" or "BLOCK" or "ENDBLK";

        public bool? IsLeft { get; set; }

        public bool IsNoticed { get; set; }
    }

    private sealed class DrawingLayer(string name)
    {
        public string Name => name;

        public bool? IsLeft { get; set; }
    }
}
