using System.Globalization;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Locks;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Shapefile;

/// <summary>A <c>.shp</c> with its companions.</summary>
internal sealed class ShapefileSet(InputFile file, FormatOptions options, string layer) : FileDataSet
{
    private static readonly Catalog Messages = new(typeof(ShapefileSet));

    private readonly Companions _companions = new(file);

    public override void Rewrite(WritingWalk walk)
    {
        if (IsLeft(walk))
        {
            walk.Copy(file);
            _companions.All.ForEach(companion => walk.Copy(companion.File));
            return;
        }

        // First, so that a wrong frame is refused before any work.
        foreach (InputFile crs in Having(CompanionRole.Crs))
        {
            CrsFile.Rewrite(crs, walk, options);
        }

        EditLocks.WarnOfInput(walk, file, EditLocks.OfArcGis(file));
        bool hasMoved = RewriteShapes(walk);
        foreach (InputFile plain in Having(CompanionRole.Plain))
        {
            if (walk.Replacements.Count > 0 && plain == _companions[".dbf"])
            {
                ReplaceValues(plain, walk);
            }
            else
            {
                walk.Copy(plain);
            }
        }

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

    /// <summary>The remainder is the length of the header's object and that object, what says how to read the rows, and the records.</summary>
    public override void Read(ReadingWalk walk)
    {
        if (IsLeft(walk))
        {
            ReadAsFiles(walk);
            return;
        }

        Having(CompanionRole.Crs).ForEach(crs => CrsFile.Declare(crs, walk, options));
        using var shapes = new PartFile(file);
        var header = new FileHeader(shapes);
        using PartFile? indexFile = Open(".shx"), tableFile = Open(".dbf");
        using RecordIndex? index = indexFile is null ? null : new(indexFile);
        var reader = new RecordReader(shapes, index);
        AttributeTable? table = tableFile is null ? null : new(tableFile);
        string codePage = CodePage();
        var described = new Remainder();
        Describe(header, index?.Header ?? header, table is null ? null : new(table, codePage)).WriteTo(described, null);

        // The table's header starts with its version, the day of writing and the count of rows.
        byte[] start = [.. Counted(described.Bytes), .. Counted([.. table?.Header[8..] ?? [], .. Encoding.Latin1.GetBytes(codePage)])];
        List<Companion> indexes = _companions.All.FindAll(companion => companion.Role == CompanionRole.SpatialIndex);
        new ShapeScanner(shapes, new(shapes, header.ShapeType), table, indexes, walk, Math.Pow(10, -options.MillimetreDecimals)).Run(reader, start, header.Box);
        ThrowIfCut(shapes, header, reader);
        table?.Check(reader.Count);
        ShowAttributes(shapes, header, index, table, walk);
    }

    public override IEnumerable<DataObject> ObjectsIn(Stream remainder)
    {
        using var described = new MemoryStream(ReadCounted(remainder));
        ReadCounted(remainder);
        using PartFile? shapes = new(file), table = Open(".dbf");
        AttributeFields? fields = table is null ? null : new(new(table), CodePage());
        return RemainderRecords.ObjectsIn(described).ToList().Concat(RecordRemainder.ObjectsIn(remainder, new FileHeader(shapes).ShapeType, fields));
    }

    private static byte[] Counted(ReadOnlySpan<byte> bytes) => [.. BitConverter.GetBytes(bytes.Length), .. bytes];

    private static byte[] ReadCounted(Stream stream)
    {
        Span<byte> count = stackalloc byte[sizeof(int)];
        stream.ReadExactly(count);
        byte[] bytes = new byte[BitConverter.ToInt32(count)];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>In a delivery, such a Shapefile is copied and never opened.</summary>
    private bool IsLeft(Walk walk) => !options.InDelivery && walk.Leaves(file, layer);

    /// <summary>It must keep its bytes, so it has a header's object and no record.</summary>
    private void ReadAsFiles(ReadingWalk walk)
    {
        var description = new Description();
        description.AddFile(".shp", file);
        _companions.All.ForEach(companion => description.AddFile(companion.Suffix, companion.File));
        (var described, var batch) = (new Remainder(), new CoordinateBatch());
        description.WriteTo(described, null);
        walk.Begin(batch, file);
        batch.Remainder.Append([.. Counted(described.Bytes), .. Counted([])]);
        walk.Move(batch);
    }

    private PartFile? Open(string suffix) => _companions[suffix] is { } companion ? new(companion) : null;

    private string CodePage() => _companions[".cpg"] is { } stated ? CrsFile.TextOf(stated) : "";

    private Description Describe(FileHeader header, FileHeader index, AttributeFields? fields)
    {
        var description = new Description();
        description.Add("shape type", header.ShapeType.Code.ToString(CultureInfo.InvariantCulture));
        if (index.ShapeType.Code != header.ShapeType.Code)
        {
            // GDAL takes the layer's type from the index.
            description.Add("shape type of the .shx", index.ShapeType.Code.ToString(CultureInfo.InvariantCulture));
        }

        fields?.Describe(description);
        foreach (Companion companion in _companions.All)
        {
            if (companion.Suffix is ".shx" or ".dbf" or ".prj" or ".qpj")
            {
                // Only old versions of QGIS write a .qpj, which repeats the .prj.
                description.Add(companion.Suffix, "present", companion.Suffix == ".qpj" ? ValueRole.Label : ValueRole.Data);
            }
            else if (companion.Role != CompanionRole.SpatialIndex && companion.Suffix != ".cpg")
            {
                description.AddFile(companion.Suffix, companion.File);
            }
        }

        return description;
    }

    private void ReplaceValues(InputFile tableFile, WritingWalk walk)
    {
        if (walk.Replacements.DistinctBy(each => each.Old.Name).FirstOrDefault(each => _companions.MayIndex(each.Old.Name)) is { } indexed)
        {
            throw indexed.IsIndexed();
        }

        using var part = new PartFile(tableFile);
        var table = new AttributeTable(part);
        var fields = new AttributeFields(table, CodePage());
        List<BytePatch> patches = [.. walk.Replacements.OrderBy(each => each.Old.Address.Key).Select(each => fields.PatchOf(each, table))];
        BytePatch.Copy(tableFile, patches, walk);
        walk.Log.Replaced += patches.Count;
    }

    private void ShowAttributes(PartFile shapes, FileHeader header, RecordIndex? index, AttributeTable? table, Walk walk)
    {
        if (table is not null && walk.Attributes is { } watch)
        {
            new ShapeAttributes(shapes, header.ShapeType, index).Show(table, new(table, CodePage()), watch, walk.Cancellation);
        }
    }

    private void ThrowIfCut(PartFile shapes, FileHeader header, RecordReader reader)
    {
        if (header.StatedLength > shapes.Length)
        {
            throw shapes.Cut(header.StatedLength, _companions[".shx"] is null ? reader.Count : null);
        }
    }

    private List<InputFile> Having(CompanionRole role) => _companions.All.FindAll(companion => companion.Role == role).ConvertAll(companion => companion.File);

    /// <summary>Writes the <c>.shp</c> and the <c>.shx</c>, and says whether any point has moved.</summary>
    private bool RewriteShapes(WritingWalk walk)
    {
        using var shapes = new PartFile(file);
        var header = new FileHeader(shapes);
        using PartFile? indexFile = Open(".shx");
        using RecordIndex? index = indexFile is null ? null : new(indexFile);
        var reader = new RecordReader(shapes, index);

        // The headers' box is known only at the end, so these copies cannot be written forward.
        using var copy = new FileStream(walk.PathOfCopy(file), FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        using FileStream? indexCopy = indexFile is null ? null : new(walk.PathOfCopy(indexFile.File), FileMode.CreateNew, FileAccess.Write, FileShare.None);
        index?.CopyTo(indexCopy!);
        copy.Position = FileHeader.Size;
        var rewriter = new ShapeRewriter(file, reader, new(shapes, header.ShapeType), walk, copy, indexCopy);
        Extent? box = rewriter.Run();
        ThrowIfCut(shapes, header, reader);

        // ArcGIS reads up to 2 GB, and the offsets end at 8 GB.
        if (rewriter.Growth > 0 && shapes.Length + rewriter.Growth > (shapes.Length <= int.MaxValue ? int.MaxValue : 2L * uint.MaxValue))
        {
            throw Messages.Refusal("shp.grows-too-large", file.At());
        }

        header.WriteTo(copy, box, rewriter.Growth);
        index?.Header.WriteTo(indexCopy!, box);
        using PartFile? tableFile = Open(".dbf");
        AttributeTable? table = tableFile is null ? null : new(tableFile);
        table?.Check(reader.Count);
        ShowAttributes(shapes, header, index, table, walk);
        if (reader.UnusedBytes > 0)
        {
            walk.Report(Messages.Warning("shp.unused-bytes", file.At(), reader.UnusedBytes));
        }

        return box is not null;
    }
}
