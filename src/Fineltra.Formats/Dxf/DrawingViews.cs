using Fineltra.Formats.Dxf.Entities;
using Fineltra.Formats.Dxf.Groups;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Numbers;

namespace Fineltra.Formats.Dxf;

/// <summary>
/// Lets extents, limits, views and origins follow the drawing. They are no data: their points are auxiliary, and their groups are claimed
/// whether they change or not. For <c>verify</c> they are derived values.
/// </summary>
internal sealed class DrawingViews(DrawingChunk piece, FormatOptions options, Turning? turning)
{
    /// <summary>An empty drawing has extents of ±1e20.</summary>
    private const double Farthest = 1e12;
    private const int SamplesOfSide = 256;

    private readonly Moves _moves = new(piece);
    private readonly List<int> _claimed = [];

    public void Clear()
    {
        _moves.Clear();
        _claimed.Clear();
    }

    /// <summary>Once the batch has been moved.</summary>
    public void Apply() => _moves.Apply();

    /// <summary>In a reading: gives their values to the remainder, as the warp would leave them if there is one.</summary>
    public void Derive(Warp? warp)
    {
        CoordinateBatch batch = piece.Batch;
        if (warp is not null && _claimed.Count > 0)
        {
            batch.East.CopyTo(batch.MovedEast);
            batch.North.CopyTo(batch.MovedNorth);
            warp.Move(batch.MovedEast, batch.MovedNorth, new Coverage[batch.Count]);
            if (batch.Decimals is { } decimals)
            {
                Rounding.Round(batch.MovedEast, decimals);
                Rounding.Round(batch.MovedNorth, decimals);
            }

            Apply();
        }

        foreach (int group in _claimed)
        {
            piece.Derive(group, piece[group].Value);
        }
    }

    public void ReadHeader(GroupRange header)
    {
        Box(Variable("$EXTMIN"u8), Variable("$EXTMAX"u8), always: true);
        Box(Variable("$LIMMIN"u8), Variable("$LIMMAX"u8), always: false);
        Origin(Variable("$INSBASE"u8));
        Origin(Variable("$UCSORG"u8));

        int Variable(ReadOnlySpan<byte> name)
        {
            for (int i = header.First; i + 1 < header.End; i++)
            {
                if (piece[i].Code == 9 && piece[i + 1].Code == 10 && piece.Is(i, name))
                {
                    return i + 1;
                }
            }

            return DrawingChunk.None;
        }
    }

    public void ReadTableEntry(string type, GroupRange entry)
    {
        switch (type)
        {
            case "VPORT":
                View(entry, (12, 17, 16, 51), always: true, 40, 45);
                Origin(piece.Find(13, entry));
                Origin(piece.Find(110, entry));
                break;
            case "VIEW" when (piece.Flags(70, entry) & 1) == 0:
                View(entry, (10, 12, 11, 50), always: true, 40, 41);
                Origin(piece.Find(110, entry));
                break;
            case "UCS":
                Origin(piece.Find(10, entry));
                break;
        }
    }

    /// <summary>The layout of model space repeats what the header says.</summary>
    public bool TryReadModelLayout(GroupRange layout)
    {
        for (int i = layout.First; i < layout.End; i++)
        {
            if (piece[i].Code == 1 && piece.Is(i, "Model"u8))
            {
                Box(piece.Find(14, layout), piece.Find(15, layout), always: true);
                Box(piece.Find(10, layout), piece.Find(11, layout), always: false);
                Origin(piece.Find(12, layout));
                Origin(piece.Find(13, layout));
                return true;
            }
        }

        return false;
    }

    /// <summary>A window on paper keeps its place there, and goes on showing the same part of the model. Number 1 is the sheet itself.</summary>
    public void ReadViewport(in Entity viewport)
    {
        GroupRange body = viewport.Body;
        if (piece.Flags(69, body) == 1)
        {
            return;
        }

        if (piece.Find(12, body) is not DrawingChunk.None and int centre)
        {
            bool showsSheet = piece.Pair(centre) == piece.PairOr(default, 10, body) && piece.PairOr(default, 17, body) == default;
            View(body, (12, 17, 16, 51), showsSheet ? null : false, 45);
            Origin(piece.Find(110, body));
            return;
        }

        // R12 has the view in extended data: target, direction, and then twist, height and centre as four reals.
        int target = piece.Find(1010, viewport.Tail), twist = piece.Find(1040, viewport.Tail);
        if (target != DrawingChunk.None && twist == target + 6 && twist + 3 < viewport.Tail.End && piece[target + 3].Code == 1010)
        {
            View(twist + 2, twist + 3, target, target + 3, piece.Number(twist), always: false, [twist + 1]);
        }
    }

    /// <summary>A point that counts only if someone has put it near the data.</summary>
    public void Origin(int east)
    {
        if (east != DrawingChunk.None && ClaimPair(east) is var point && point != default && IsNear(point))
        {
            _moves.Place(east, 1, VertexKind.Auxiliary);
        }
    }

    private double Claim(int group)
    {
        _claimed.Add(group);
        return piece.Claim(group);
    }

    private Position ClaimPair(int east) => new(Claim(east), Claim(piece.NorthOf(east)));

    private bool IsNear(Position point) => options.CouldBePosition(point.East, point.North);

    /// <summary>The box around the moved sides holds what the old box held.</summary>
    private void Box(int lower, int upper, bool always)
    {
        if (lower == DrawingChunk.None || upper == DrawingChunk.None)
        {
            return;
        }

        Position low = ClaimPair(lower), high = ClaimPair(upper), size = high - low;
        if (size.East < 0 || size.North < 0 || low.Length + high.Length > Farthest || !(always || IsNear(low + (size * 0.5))))
        {
            return;
        }

        int first = piece.Batch.Count;
        for (int i = 0; i <= SamplesOfSide; i++)
        {
            Position step = i == SamplesOfSide ? high : low + (size * ((double)i / SamplesOfSide));
            foreach (Position point in (ReadOnlySpan<Position>)
                [new(step.East, low.North), new(step.East, high.North), new(low.East, step.North), new(high.East, step.North)])
            {
                _moves.Add(point, VertexKind.Auxiliary, lower);
            }
        }

        int count = piece.Batch.Count - first;
        _moves.Others.Add(() =>
        {
            Extent box = Extent.Of([.. Enumerable.Range(first, count).Select(_moves.Moved)]);
            piece.SetPair(lower, new(box.West, box.South));
            piece.SetPair(upper, new(box.East, box.North));
        });
    }

    private void View(GroupRange run, (int Centre, int Target, int Direction, int Twist) codes, bool? always, params int[] sizes)
    {
        if (piece.Find(codes.Centre, run) is not DrawingChunk.None and int centre)
        {
            View(
                centre, piece.NorthOf(centre), piece.Find(codes.Target, run), piece.Find(codes.Direction, run), piece.NumberOr(0, codes.Twist, run), always,
                Array.FindAll(Array.ConvertAll(sizes, code => piece.Find(code, run)), group => group != DrawingChunk.None));
        }
    }

    /// <summary>The centre is counted from the target, along the axes of the screen. It follows always, if it is near the data, or (null) never.</summary>
    private void View(int across, int up, int target, int direction, double twist, bool? always, int[] sizes)
    {
        Position centre = new(Claim(across), Claim(up)), aim = target == DrawingChunk.None ? default : ClaimPair(target);
        Array.ForEach(sizes, size => Claim(size));
        Position towards = direction == DrawingChunk.None ? default : piece.Pair(direction);
        double height = direction == DrawingChunk.None || piece.LastOf(direction) == piece.NorthOf(direction) ? 1 : piece.Number(piece.LastOf(direction));
        var eye = new ObjectPlane(towards.East, towards.North, height);

        // Where the line of sight through the centre meets the level of the target. A side view never does.
        Position right = eye.IsTilted ? new Position(-towards.North, towards.East) * (1 / towards.Length) : new(eye.Sign, 0);
        double sine = eye.IsTilted ? height / double.Hypot(height, towards.Length) : eye.Sign;
        Position away = new Position(-right.North, right.East) * (Math.Abs(sine) < 0.01 ? 0 : 1 / sine);
        (double sin, double cos) = double.SinCosPi(twist / 180);
        Position seen = aim + (right * ((centre.East * cos) + (centre.North * sin))) + (away * ((centre.North * cos) - (centre.East * sin)));
        if (always is null || !(seen.Length < Farthest) || !(always.Value || IsNear(seen)))
        {
            return;
        }

        int vertex = _moves.Add(seen, VertexKind.Auxiliary, across);
        if (target == DrawingChunk.None || (aim == default && !eye.IsTilted && height > 0 && twist == 0))
        {
            _moves.Carry(across, vertex, (right * cos) - (away * (sin * sine * sine)));
            _moves.Carry(up, vertex, (right * sin) + (away * (cos * sine * sine)));
        }
        else
        {
            _moves.CarryPair(target, piece.NorthOf(target), vertex, 1);
        }

        Array.ForEach(sizes, size => piece.Set(size, piece.Number(size) * (turning?.Scale ?? 1)));
    }
}
