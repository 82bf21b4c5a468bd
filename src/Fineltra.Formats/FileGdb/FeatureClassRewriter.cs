using System.Runtime.InteropServices;
using Fineltra.Files;
using Fineltra.Formats.FileGdb.Indexes;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Sorting;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.FileGdb;

/// <summary>Writes one feature class anew, with all that derives from its coordinates.</summary>
internal sealed class FeatureClassRewriter(
    InputFile folder, FeatureClass featureClass, GdbTableReader table, ReferenceChange change, WritingWalk walk) : IDisposable
{
    private static readonly Catalog Messages = new(typeof(FeatureClassRewriter));

    private readonly List<(InputFile File, bool IsArea, EntrySorter Entries)> _attributeIndexes = [];
    private GridIndex? _spatialIndex;
    private TableWriter? _writer;
    private Extent _extent = Extent.Empty;
    private bool _hasChanged;
    private bool _hasPassedOver;

    public InputFile Folder => folder;

    public FeatureClass Class => featureClass;

    public GdbTableReader Table => table;

    public WritingWalk Walk => walk;

    /// <summary>The replaced values by the ids of their rows; null if it has none.</summary>
    public ILookup<int, BytePatch>? Patches { get; init; }

    /// <summary>The grid of the copy.</summary>
    public CoordinateGrid Grid { get; } = change.TargetOf(featureClass.Geometry.Grid);

    /// <summary>The files that it has written.</summary>
    public List<InputFile> Written { get; } = [featureClass.Files.Rows, featureClass.Files.Offsets];

    /// <summary>Returns the new extent, which is empty if nothing has moved.</summary>
    public Extent Rewrite(Position frameOffset)
    {
        GeometryField source = Class.Geometry, target = source with { Wkt = change.Relabelled(source.Wkt), Grid = Grid };
        InputFile? spatialFile = GridIndex.FileOf(Class);
        _spatialIndex = spatialFile is null ? null : new(new(spatialFile, Class.Files.Name), source.CellSizes);
        foreach (DerivedField field in Class.Derived)
        {
            foreach (InputFile file in field.Indexes)
            {
                _attributeIndexes.Add((file, field.IsArea, new()));
            }
        }

        _hasChanged = Grid.Origin != source.Grid.Origin;
        _writer = new(table, walk, target.WrittenInto(table.Schema.Description).Length);
        Relay.Run(walk.Threads, () => new FeatureChunk(this));
        if (_hasPassedOver)
        {
            walk.CannotDensify(folder.At(0, Class.Files.Name));
        }

        if (_hasChanged)
        {
            // A table whose features are all deleted still has the extent that they had.
            target = target with { Extent = _extent.IsEmpty ? source.Extent.Shifted(frameOffset) : _extent };
            if (_spatialIndex is not null)
            {
                target = target with { CellSizes = _spatialIndex.Write(walk, _extent) };
                Written.Add(spatialFile!);
            }
            else if (Class.Files.Find(".spx") is { } kept && HasEntries(kept))
            {
                walk.Report(Messages.Warning("gdb.index-kept", folder.At(0, Class.Files.Name)));
            }

            foreach ((InputFile file, _, EntrySorter entries) in _attributeIndexes)
            {
                new IndexFile(file, Class.Files.Name).Rewrite(walk, entries, holdsDoubles: true);
                Written.Add(file);
            }
        }

        _writer.Finish(target.WrittenInto(table.Schema.Description));
        if (Grid.Origin != source.Grid.Origin && Class.Files.Find(".horizon") is { } horizon)
        {
            RewriteHorizon(horizon, frameOffset);
        }

        return _hasChanged ? target.Extent : Extent.Empty;
    }

    /// <summary>Takes the pieces in order.</summary>
    public void Write(FeatureChunk piece, int inputBytes)
    {
        if (piece.Shortfall > 0)
        {
            change.Lower(Class.Geometry.Grid, piece.Shortfall);
            throw new StartOverException();
        }

        _writer!.Write(piece.Output, piece.Slots);
        _spatialIndex?.Add(CollectionsMarshal.AsSpan(piece.Boxes));
        foreach ((_, bool isArea, EntrySorter entries) in _attributeIndexes)
        {
            (isArea ? piece.Areas : piece.Lengths).ForEach(entries.Add);
        }

        _extent = _extent.With(piece.Extent);
        _hasChanged |= piece.HasChanged;
        _hasPassedOver |= piece.HasPassedOver;
        walk.Advance(inputBytes);
    }

    public void Dispose()
    {
        _spatialIndex?.Dispose();
        _attributeIndexes.ForEach(index => index.Entries.Dispose());
        _writer?.Dispose();
    }

    private bool HasEntries(InputFile index)
    {
        bool any = false;
        new IndexFile(index, Class.Files.Name).Read(_ => any = true, walk.Cancellation);
        return any;
    }

    /// <summary>The box in which the CRS is valid, as four doubles. For an unknown CRS it is the grid's domain.</summary>
    private void RewriteHorizon(InputFile file, Position frameOffset)
    {
        using var stored = new StoredFile(file, Class.Files.Name);
        if (stored.Length <= 32)
        {
            Extent box = MemoryMarshal.Read<Extent>(stored.Read(0, 32));
            Position origin = Class.Geometry.Grid.Origin;
            box = box.Shifted(new Position(box.West, box.South) == origin ? Grid.Origin - origin : frameOffset);
            using Stream copy = walk.CreateCopy(file);
            copy.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<Extent>(in box)));
            Written.Add(file);
        }
    }
}
