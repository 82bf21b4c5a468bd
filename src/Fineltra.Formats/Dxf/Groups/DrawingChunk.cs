using System.Buffers.Binary;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Geometry;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.Dxf.Groups;

/// <summary>Some whole records of a drawing, as groups. A record starts with group 0, and a polyline is one with all its vertices.</summary>
internal sealed class DrawingChunk(InputFile file)
{
    public const int None = -1;
    private static readonly Catalog Messages = new(typeof(DxfFormat));

    private Group[] _groups = new Group[1024];

    public TextChunk Chunk { get; } = new();

    public CoordinateBatch Batch => Chunk.Batch;

    public Spelling Spelling { get; private set; } = new(0, []);

    /// <summary>The groups of the file. Those that are added stand behind them.</summary>
    public int Count { get; private set; }

    /// <summary>The bytes of the chunk that belong to it.</summary>
    public int Length { get; private set; }

    public List<GroupRange> Records { get; } = [];

    /// <summary>Each added group, and the one that it is to follow, in the order of the file.</summary>
    public List<(int After, int Group)> Additions { get; } = [];

    public Dictionary<int, byte[]> Replacements { get; } = [];

    public Span<Group> Groups => _groups.AsSpan(0, Count + Additions.Count);

    /// <summary>The line of its first group code, or in a binary file the offset of its first byte.</summary>
    private long Origin { get; set; }

    public ref Group this[int group] => ref _groups[group];

    /// <summary>Empties it, and returns room for groups.</summary>
    public Group[] Begin(Spelling spelling, long origin)
    {
        (Spelling, Origin, Count) = (spelling, origin, 0);
        Records.Clear();
        Additions.Clear();
        Replacements.Clear();
        return _groups;
    }

    public Group[] Grow()
    {
        Array.Resize(ref _groups, 2 * _groups.Length);
        return _groups;
    }

    public void End(int count, int length) => (Count, Length) = (count, length);

    /// <summary>Of its value; 0 in a binary file.</summary>
    public long LineOf(int group) => Spelling.IsBinary ? 0 : Origin + (2L * group) + 1;

    public ReadOnlySpan<byte> Raw(int group) => Chunk.Text.Slice(_groups[group].Start, _groups[group].Length);

    /// <summary>A value without its padding; empty for <see cref="None"/>.</summary>
    public ReadOnlySpan<byte> Name(int group) => group == None ? default : Raw(group)[Ascii.Trim(Raw(group))];

    public bool Is(int group, ReadOnlySpan<byte> name) => Ascii.EqualsIgnoreCase(Name(group), name);

    /// <summary>The first group with this code, or <see cref="None"/>.</summary>
    public int Find(int code, GroupRange run)
    {
        Group[] groups = _groups;
        for (int i = run.First; i < run.End; i++)
        {
            if (groups[i].Code == code)
            {
                return i;
            }
        }

        return None;
    }

    public int Require(int code, GroupRange run) => Find(code, run) is not None and int group ? group : throw Missing(code, run.First);

    public double NumberOr(double absent, int code, GroupRange run) => Find(code, run) is not None and int group ? Number(group) : absent;

    public int Flags(int code, GroupRange run) => (int)NumberOr(0, code, run);

    public Position PairOr(Position absent, int code, GroupRange run) => Find(code, run) is not None and int group ? Pair(group) : absent;

    public Position Pair(int east) => new(Number(east), Number(NorthOf(east)));

    /// <summary>It nearly always comes next, but some programs write both easts of a line first.</summary>
    public int NorthOf(int east)
    {
        int code = _groups[east].Code;
        for (int i = east + 1; i < Count && _groups[i].Code != 0 && _groups[i].Code != code; i++)
        {
            if (_groups[i].Code == code + GroupCodes.NextAxis)
            {
                return i;
            }
        }

        throw Missing(code + GroupCodes.NextAxis, east);
    }

    /// <summary>The last group of a point, which may have a height.</summary>
    public int LastOf(int east) =>
        NorthOf(east) is var north && north + 1 < Count && _groups[north + 1].Code == _groups[north].Code + GroupCodes.NextAxis ? north + 1 : north;

    public double Number(int group) => TryRead(group)
        ? _groups[group].Value
        : throw NoNumber(group);

    /// <summary>Narrows the group to its number, so that padding stays when that is replaced.</summary>
    public bool TryRead(int index)
    {
        ref Group group = ref _groups[index];
        if (group.IsRead)
        {
            return true;
        }

        if (Spelling.IsBinary)
        {
            group.Value = NumberOf(group.Code, Raw(index));
            return group.IsRead = double.IsFinite(group.Value);
        }

        ReadOnlySpan<byte> text = Chunk.PaddedText[group.Start..];
        int start = 0, end = group.Length;
        for (; start < end && text[start] <= ' '; start++)
        {
        }

        for (; end > start && text[end - 1] <= ' '; end--)
        {
        }

        (group.Start, group.Length) = (group.Start + start, end - start);
        text = text[start..];
        int read = group.Length < 16 ? NumberReader.ReadPlain(text, (byte)'.', out group.Value, out _) : NumberReader.ReadUnrounded(text, out group.Value);
        return group.IsRead = (read > 0 && read == group.Length) || TryParse(text[..group.Length], out group.Value);
    }

    /// <summary>A comma is no thousands mark here, and no decimal mark either.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out double value)
    {
        bool isNumber = NumberReader.TryRead(text, (byte)'.', out Number number) && number.Style.Group == GroupMark.None;
        value = number.Value;
        return isNumber && double.IsFinite(value);
    }

    /// <summary>Of a binary file.</summary>
    public static double NumberOf(int code, ReadOnlySpan<byte> bytes) => GroupCodes.TypeOf(code) switch
    {
        GroupType.Real => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
        GroupType.Byte => bytes[0],
        GroupType.Short => BinaryPrimitives.ReadInt16LittleEndian(bytes),
        GroupType.Int => BinaryPrimitives.ReadInt32LittleEndian(bytes),
        GroupType.Long => BinaryPrimitives.ReadInt64LittleEndian(bytes),
        _ => double.NaN,
    };

    /// <summary>Takes a number out of the remainder, and returns it.</summary>
    public double Claim(int group)
    {
        double value = Number(group);
        _groups[group].Fate = _groups[group].Fate < GroupFate.Claimed ? GroupFate.Claimed : _groups[group].Fate;
        return value;
    }

    public Position ClaimPair(int east) => new(Claim(east), Claim(NorthOf(east)));

    /// <summary>A value that does not change keeps its bytes, unless it is to be rounded.</summary>
    public void Set(int index, double value, GroupFate fate = GroupFate.Changed)
    {
        ref Group group = ref _groups[index];
        if (value != group.Value || fate == GroupFate.Rounded)
        {
            (group.Value, group.Fate) = (double.IsFinite(value) ? value + 0.0 : throw Unusable(index), fate);
        }
    }

    /// <summary>To 0.1 mm, so that a right result mostly has the very same. The steps lie off the round numbers, where the last bit would decide.</summary>
    public void Derive(int group, double value) => (_groups[group].Value, _groups[group].Fate) = (Math.Floor((value * 1e4) + 0.4637) / 1e4, GroupFate.Derived);

    public void SetPair(int east, Position value, GroupFate fate = GroupFate.Changed)
    {
        Set(east, value.East, fate);
        Set(NorthOf(east), value.North, fate);
    }

    /// <summary>Adds a number that the file leaves out because it has its default value.</summary>
    public int Add(int after, int code, double value)
    {
        int index = Count + Additions.Count, at = Additions.Count;
        if (index == _groups.Length)
        {
            Grow();
        }

        _groups[index] = new() { Code = (short)code, Fate = GroupFate.Followed, IsRead = true, Value = value };
        for (; at > 0 && Additions[at - 1].After > after; at--)
        {
        }

        Additions.Insert(at, (after, index));
        return index;
    }

    public FineltraException Missing(int code, int near) => Fault(near, Messages.Phrase("dxf.no-group", code));

    public FineltraException Stray(int group, string type) => Fault(group, Messages.Phrase("dxf.stray-point", type));

    public FineltraException Unusable(int group) => Fault(Math.Min(group, Count - 1), Messages.Phrase("dxf.too-large"));

    public FineltraException Fault(int group, Phrase what) => Spelling.IsBinary
        ? Messages.Refusal("dxf.damaged-binary", file.At(), Origin + _groups[group].Start, what)
        : Messages.Refusal("dxf.damaged", file.At(LineOf(group)), what);

    private FineltraException NoNumber(int group) => Fault(
        group,
        Spelling.IsBinary ? Messages.Phrase("dxf.no-number", _groups[group].Code, "NaN")
        : NumberReader.TryReadEither(Raw(group), out _) ? Messages.Phrase("dxf.number-marks", _groups[group].Code, TextEncodings.Excerpt(Raw(group)))
        : Messages.Phrase("dxf.no-number", _groups[group].Code, TextEncodings.Excerpt(Raw(group))));
}
