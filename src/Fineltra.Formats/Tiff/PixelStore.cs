using Fineltra.Texts;
using Microsoft.Win32.SafeHandles;

namespace Fineltra.Formats.Tiff;

/// <summary>Writes the pixels of a window, row by row.</summary>
internal delegate void Painter(Window window, Span<byte> pixels);

/// <summary>
/// The decoded pixels of an image, to be read in any order by several threads. Those of a large one lie in a temporary file, so that
/// memory depends neither on its size, nor on its blocks, nor on how far it is turned.
/// </summary>
internal sealed class PixelStore : IDisposable
{
    private const int MostInMemory = 16 << 20;
    private static readonly Catalog Messages = new(typeof(PixelStore));

    private readonly byte[]? _memory;
    private readonly SafeFileHandle? _file;
    private readonly int _pixelBytes;

    public PixelStore(PixelLayout layout)
    {
        (Width, Height, _pixelBytes) = (layout.Width, layout.Height, layout.PixelBytes);
        long length = layout.Whole.Area * _pixelBytes;
        if (length <= MostInMemory)
        {
            _memory = new byte[length];
            return;
        }

        try
        {
            string path = Path.GetTempFileName();
            _file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, FileOptions.DeleteOnClose);
            if (!OperatingSystem.IsWindows())
            {
                // Here nothing would remove it after a kill.
                File.Delete(path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw NoRoom(error);
        }
    }

    public int Width { get; }

    public int Height { get; }

    public void Read(Window window, Span<byte> pixels) => Transfer(window, pixels, isWritten: false);

    public void Write(Window window, Span<byte> pixels) => Transfer(window, pixels, isWritten: true);

    public void Dispose() => _file?.Dispose();

    private FineltraException NoRoom(Exception error) =>
        Messages.Refusal("tiff.temporary-file", new(Path.GetTempPath()), Math.Ceiling((double)Width * Height * _pixelBytes / 1e6), error.Message);

    private void Transfer(Window window, Span<byte> pixels, bool isWritten)
    {
        int rows = window.Width == Width ? window.Height : 1, length = rows * window.Width * _pixelBytes;
        try
        {
            for (int y = 0; y < window.Height; y += rows)
            {
                long at = (((long)(window.Top + y) * Width) + window.Left) * _pixelBytes;
                Span<byte> part = pixels.Slice(y * window.Width * _pixelBytes, length);
                if (_file is null)
                {
                    Span<byte> kept = _memory.AsSpan((int)at, length);
                    (isWritten ? part : kept).CopyTo(isWritten ? kept : part);
                }
                else if (isWritten)
                {
                    RandomAccess.Write(_file, part, at);
                }
                else if (RandomAccess.Read(_file, part, at) < length)
                {
                    throw new EndOfStreamException();
                }
            }
        }
        catch (IOException error)
        {
            throw NoRoom(error);
        }
    }
}
