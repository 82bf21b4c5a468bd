using System.Globalization;
using Fineltra.Files;
using Fineltra.Texts;

namespace Fineltra.Formats.FileGdb.Tables;

/// <summary>One open file of a table, and its refusals, which name the table as the user knows it.</summary>
internal sealed class StoredFile : IDisposable
{
    private const int LongWindow = 256 << 10;
    private const int ShortWindow = 2 << 10;
    private static readonly Catalog Messages = new(typeof(GdbFormat));

    private readonly FileStream _stream;
    private readonly string _table;
    private byte[] _window = [];
    private long _windowStart;
    private int _windowLength;

    public StoredFile(InputFile file, string table)
    {
        File = file;
        _table = table;
        _stream = file.Open();
        Length = _stream.Length;
    }

    public InputFile File { get; }

    public long Length { get; }

    /// <summary>The bytes at a place, valid until the next call. It reads far ahead only where the file is being read in order.</summary>
    public ReadOnlySpan<byte> Read(long position, int count, int id = 0)
    {
        if (position < _windowStart || position - _windowStart > _windowLength - count)
        {
            ThrowIfShorter(position, count, id);
            bool isInOrder = position >= _windowStart && position <= _windowStart + _windowLength;
            _windowLength = (int)Math.Min(
                Math.Max(count, isInOrder ? Math.Clamp(2L * _windowLength, ShortWindow, LongWindow) : ShortWindow), Length - position);
            _window = _window.Length < _windowLength ? new byte[_windowLength] : _window;
            _stream.Position = _windowStart = position;
            if (_stream.ReadAtLeast(_window.AsSpan(0, _windowLength), _windowLength, throwOnEndOfStream: false) < _windowLength)
            {
                throw Messages.Refusal("gdb.cut", At(id), _stream.Length);
            }
        }

        return _window.AsSpan((int)(position - _windowStart), count);
    }

    public void ThrowIfShorter(long position, long count = 0, int id = 0)
    {
        if (position < 0 || count < 0 || position > Length - count)
        {
            throw Messages.Refusal("gdb.cut", At(id), Length);
        }
    }

    /// <summary>An id of 0 is none.</summary>
    public Place At(int id = 0) => File.At(0, _table, id == 0 ? null : id.ToString(CultureInfo.InvariantCulture));

    public FineltraException Damaged(string fault, int id = 0) => Messages.Refusal("gdb.damaged", At(id), Messages.Phrase(fault));

    public void Dispose() => _stream.Dispose();
}
