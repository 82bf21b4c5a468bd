using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Fineltra.Formats.Sorting;

/// <summary>A list that is filled and then read. All but its newest values go to a temporary file, so that memory stays flat.</summary>
internal sealed class Spool<T>(int mostInMemory) : IDisposable
    where T : unmanaged
{
    private readonly List<T> _newest = [];
    private FileStream? _file;
    private long _inFile;

    public long Count => _inFile + _newest.Count;

    public void Add(ReadOnlySpan<T> values)
    {
        if (_newest.Count + values.Length > mostInMemory && _newest.Count > 0)
        {
            _file ??= CreateFile();
            _file.Position = _inFile * Unsafe.SizeOf<T>();
            _file.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_newest)));
            _inFile += _newest.Count;
            _newest.Clear();
        }

        _newest.AddRange(values);
    }

    /// <summary>One or more values from an index on, but none from <paramref name="end"/> on.</summary>
    public ReadOnlySpan<T> Read(long index, long end, Span<T> buffer)
    {
        if (index >= _inFile)
        {
            return CollectionsMarshal.AsSpan(_newest)[(int)(index - _inFile)..(int)(end - _inFile)];
        }

        buffer = buffer[..(int)Math.Min(buffer.Length, Math.Min(end, _inFile) - index)];
        _file!.Position = index * Unsafe.SizeOf<T>();
        _file.ReadExactly(MemoryMarshal.AsBytes(buffer));
        return buffer;
    }

    public void Dispose() => _file?.Dispose();

    /// <summary>It is deleted while open, so that not even a killed run leaves it behind.</summary>
    private static FileStream CreateFile()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        return file;
    }
}
