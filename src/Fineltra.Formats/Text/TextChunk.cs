using System.Runtime.CompilerServices;
using Fineltra.Formats.Seam;
using Fineltra.Numbers;

namespace Fineltra.Formats.Text;

/// <summary>A piece of a text file, with its coordinates and the places where they stand.</summary>
internal sealed class TextChunk
{
    /// <summary>Zero bytes that follow the text, so that a vector can be loaded at any of its bytes.</summary>
    public const int Slack = 128;

    private readonly List<byte[]> _replacements = [];
    private byte[] _bytes = new byte[Slack];
    private int _length;
    private TextEdit[] _edits = new TextEdit[1024];
    private int _editCount;

    public CoordinateBatch Batch { get; } = new();

    /// <summary>Bytes in which ASCII is itself: UTF-8 or a code page. A byte order mark is not among them.</summary>
    public ReadOnlySpan<byte> Text => _bytes.AsSpan(0, _length);

    /// <summary><see cref="Text"/> and its <see cref="Slack"/>.</summary>
    public ReadOnlySpan<byte> PaddedText => _bytes.AsSpan(0, _length + Slack);

    /// <summary>Whether the file ends with this text.</summary>
    public bool IsLast { get; private set; }

    /// <summary>The most decimals that a marked coordinate has.</summary>
    public int MostDecimals { get; private set; }

    /// <summary>The length of all replacements together.</summary>
    public int ReplacementBytes { get; private set; }

    public ReadOnlySpan<TextEdit> Edits => _edits.AsSpan(0, _editCount);

    /// <summary>The scanner's own, if it marks any. It stays with the chunk, to be used again.</summary>
    public DerivedNumbers? Derived { get; set; }

    /// <summary>Starts with what the last chunk left, and reads on up to the given size.</summary>
    public void Fill(ReadOnlySpan<byte> rest, Stream input, int size)
    {
        if (_bytes.Length < size + Slack)
        {
            _bytes = GC.AllocateUninitializedArray<byte>(size + Slack);
        }

        rest.CopyTo(_bytes);
        _length = rest.Length + input.ReadAtLeast(_bytes.AsSpan(rest.Length..size), size - rest.Length, throwOnEndOfStream: false);
        _bytes.AsSpan(_length, Slack).Clear();
        IsLast = _length < size;
        MostDecimals = ReplacementBytes = _editCount = 0;
        _replacements.Clear();
    }

    /// <summary>Marks bytes as a number that belongs to a vertex of the batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(EditKind kind, int vertex, int start, int length, Number number, Padding padding = Padding.None)
    {
        if (number.Decimals > MostDecimals && kind <= EditKind.North)
        {
            MostDecimals = number.Decimals;
        }

        Add(new(start, length, vertex, number.Style, kind, padding));
    }

    /// <summary>Marks bytes to be replaced, such as a model's name.</summary>
    public void Replace(int start, int length, byte[] replacement)
    {
        Add(new(start, length, _replacements.Count, default, EditKind.Replacement, Padding.None));
        _replacements.Add(replacement);
        ReplacementBytes += replacement.Length;
    }

    /// <summary>Keeps only the first so many edits and vertices, for a scanner that gives the text after them back.</summary>
    public void Truncate(int edits, int vertices)
    {
        _editCount = edits;
        Batch.Truncate(vertices);
    }

    /// <summary>The edits from this one on were marked in a second pass over the text. Sorts them in among the others.</summary>
    public void MergeEditsFrom(int first)
    {
        TextEdit[] added = _edits[first.._editCount];
        for (int earlier = first, later = added.Length; later > 0;)
        {
            bool takesEarlier = earlier > 0 && _edits[earlier - 1].Start > added[later - 1].Start;
            _edits[earlier + later - 1] = takesEarlier ? _edits[--earlier] : added[--later];
        }
    }

    public ReadOnlySpan<byte> ReplacementOf(TextEdit edit) => _replacements[edit.Index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(TextEdit edit)
    {
        if (_editCount == _edits.Length)
        {
            Array.Resize(ref _edits, 2 * _editCount);
        }

        _edits[_editCount++] = edit;
    }
}
