using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Shapefile;

/// <summary>A <c>.shp</c> with its companions.</summary>
internal sealed class ShapefileSet(InputFile file, FormatOptions options) : DataSet
{
    private static readonly Catalog Messages = new(typeof(ShapefileSet));

    private readonly Companions _companions = new(file);

    public override void Rewrite(Walk walk)
    {
        // First, so that a wrong frame is refused before any work.
        foreach (InputFile crs in Having(CompanionRole.Crs))
        {
            CrsFile.Rewrite(crs, walk, options);
        }

        bool hasMoved = RewriteShapes(walk);
        Having(CompanionRole.Plain).ForEach(walk.Copy);
        Having(CompanionRole.Metadata).ForEach(metadata => CrsFile.CopyMetadata(metadata, walk, options));
        List<InputFile> indexes = Having(CompanionRole.SpatialIndex);
        if (!hasMoved)
        {
            indexes.ForEach(walk.Copy);
        }
        else if (indexes.Count > 0)
        {
            walk.Report(Messages.Warning("shp.index-left-out", file.At(), string.Join(", ", indexes.ConvertAll(index => Path.GetFileName(index.Name)))));
        }

        foreach (string suffix in (string[])[".shx", ".dbf"])
        {
            if (_companions[suffix] is null)
            {
                walk.Report(Messages.Warning("shp.part-missing", file.At(), suffix));
            }
        }
    }

    private List<InputFile> Having(CompanionRole role) => _companions.All.FindAll(companion => companion.Role == role).ConvertAll(companion => companion.File);

    /// <summary>Writes the <c>.shp</c> and the <c>.shx</c>, and says whether any point has moved.</summary>
    private bool RewriteShapes(Walk walk)
    {
        using var shapes = new PartFile(file);
        var header = new FileHeader(shapes);
        using PartFile? indexFile = _companions[".shx"] is { } shx ? new(shx) : null;
        RecordIndex? index = indexFile is null ? null : new(indexFile);
        var reader = new RecordReader(shapes, index);

        // The header's box is known only at the end, so this copy cannot be written forward.
        using var copy = new FileStream(walk.PathOfCopy(file), FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        copy.Position = FileHeader.Size;
        Extent? box = new ShapeRewriter(file, reader, new(shapes, header.ShapeType), walk, copy).Run();
        copy.Position = 0;
        header.WriteTo(copy, box);

        if (header.StatedLength > shapes.Length)
        {
            throw shapes.Cut(header.StatedLength, index is null ? reader.Count : null);
        }

        if (_companions[".dbf"] is { } table)
        {
            AttributeTable.Check(table, reader.Count);
        }

        if (reader.UnusedBytes > 0)
        {
            walk.Report(Messages.Warning("shp.unused-bytes", file.At(), reader.UnusedBytes));
        }

        using Stream? indexCopy = indexFile is null ? null : walk.CreateCopy(indexFile.File);
        index?.WriteTo(indexCopy!, box);
        return box is not null;
    }
}
