using System.Globalization;
using Fineltra.Files;
using Fineltra.Texts;

namespace Fineltra.Formats.Shapefile;

/// <summary>An open <c>.shp</c>, <c>.shx</c> or <c>.dbf</c>, and its refusals. Records count from 0, as the FID does in a GIS.</summary>
internal sealed class PartFile : IDisposable
{
    private static readonly Catalog Messages = new(typeof(PartFile));

    private readonly FileStream _stream;

    public PartFile(InputFile file)
    {
        File = file;
        _stream = file.Open();
        Length = _stream.Length;
    }

    public InputFile File { get; }

    public long Length { get; }

    /// <summary>Fills the buffer. A file that ends before that is refused as cut off, in this record.</summary>
    public void Read(long position, Span<byte> buffer, long? record = null)
    {
        _stream.Position = position;
        if (_stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) < buffer.Length)
        {
            throw Cut(position + buffer.Length, record);
        }
    }

    public Place At(long? record) => File.At(id: record?.ToString(CultureInfo.InvariantCulture));

    public FineltraException Cut(long needed, long? record = null) => Messages.Refusal("shp.cut", At(record), Length, needed);

    public FineltraException Damaged(long position, long? record, Phrase fault) => Messages.Refusal("shp.damaged", At(record), position, fault);

    public void Dispose() => _stream.Dispose();
}
