using System.Globalization;
using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Las;

/// <summary>A LAS file with its sidecars.</summary>
internal sealed class PointCloud(InputFile input, FormatOptions options) : FileDataSet
{
    private static readonly Catalog Messages = new(typeof(PointCloud));

    private readonly Sidecars _sidecars = new(input);

    /// <summary>The axes of the copy, once a walk has shown that the moved points need other offsets.</summary>
    private (Axis East, Axis North)? _centred;

    public override void Rewrite(WritingWalk walk)
    {
        using var file = new LasFile(input);
        var layout = new LasLayout(file);
        layout.ThrowIfPointsAreUncounted();
        LasHeader header = layout.Header;
        List<(VariableRecord Record, byte[] Bytes)> relabelled = new CrsRecords(file, layout, walk, options).Relabel(walk);
        _sidecars.Crs.ForEach(crs => CrsFile.Rewrite(crs, walk, options));
        _sidecars.Waveforms.ForEach(walk.Copy);
        if (PlaceOf(header.PointsStart) > uint.MaxValue)
        {
            throw file.Damaged(LasHeader.PointsStartAt, Messages.Phrase("las.fault.header"));
        }

        // The bounds are known only at the end, so the copy cannot be written forward.
        using var copy = new FileStream(walk.PathOfCopy(input), FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        CopyRecords(0, header.PointsStart);
        (Axis east, Axis north) = AxesOf(header);
        var points = new PointRewriter(file, header, walk, east, north, copy);
        points.Run(GridOf(east, north));
        Extent steps = points.Steps, bounds = new(east.ValueOf(steps.West), north.ValueOf(steps.South), east.ValueOf(steps.East), north.ValueOf(steps.North));
        if (!points.Fits)
        {
            _centred = _centred is null && east.Around(steps.West, steps.East) is { } newEast && north.Around(steps.South, steps.North) is { } newNorth
                ? (newEast, newNorth)
                : throw Messages.Refusal("las.overflow", input.At(), bounds, east.Scale, north.Scale);
            throw new StartOverException();
        }

        CopyRecords(header.PointsEnd, file.Length);
        bool hasMoved = points.HasChanged || east != header.East || north != header.North;
        copy.Position = 0;
        copy.Write(header.With(east, north, hasMoved && header.Count > 0 ? bounds : null, PlaceOf));
        foreach (VariableRecord record in PassOverStale(layout, walk, hasMoved, relabelled.Count > 0))
        {
            copy.Position = PlaceOf(record.Start) + VariableRecord.NameAt;
            copy.Write(VariableRecord.SupersededName);
        }

        ReportUnread(layout, walk);
        ExtraBytes.Show(file, layout, walk);

        long PlaceOf(long position)
        {
            long growth = 0;
            relabelled.ForEach(each => growth += each.Record.Start < position ? each.Bytes.Length - (each.Record.End - each.Record.Start) : 0);
            return position + growth;
        }

        void CopyRecords(long start, long end)
        {
            foreach ((VariableRecord record, byte[] bytes) in relabelled)
            {
                if (record.Start >= start && record.Start < end)
                {
                    file.Pass(start, record.Start, walk, copy.Write);
                    copy.Write(bytes);
                    start = record.End;
                }
            }

            file.Pass(start, end, walk, copy.Write);
        }
    }

    /// <summary>The remainder is the length of the header's object and that object, then the point records with east and north blank.</summary>
    public override void Read(ReadingWalk walk)
    {
        using var file = new LasFile(input);
        var layout = new LasLayout(file);

        // In a result, stray bytes may look like a point only by the new bounds. They must equal the original's, which were judged.
        if (!options.IsResult)
        {
            layout.ThrowIfPointsAreUncounted();
        }

        LasHeader header = layout.Header;
        var description = new Description();
        layout.Describe(description, walk);
        new CrsRecords(file, layout, walk, options).Describe(description);
        _sidecars.Crs.ForEach(crs => CrsFile.Declare(crs, walk, options));
        _sidecars.Waveforms.ForEach(waveforms => description.AddFile(".wdp", waveforms));
        var described = new Remainder();
        description.WriteTo(described, null, "header");

        (Axis east, Axis north) = AxesOf(header);
        var block = new PointBlock(file, header, walk, GridOf(east, north));
        walk.Begin(block.Batch, input);
        block.Batch.Remainder.Append([.. BitConverter.GetBytes(described.Bytes.Length), .. described.Bytes]);
        walk.Move(block.Batch);
        Extent extent = Extent.Empty, stated = header.Bounds;
        for (long next = 0; block.Take(ref next);)
        {
            Span<byte> records = block.Batch.Remainder.Extend(block.ByteCount);
            block.Load(records);
            extent = extent.With(block.Blank(records));
            walk.Move(block.Batch);
        }

        ExtraBytes.Show(file, layout, walk);

        // A writer may take the bounds before it rounds to the grid.
        double step = Math.Max(east.Scale, north.Scale);
        if (!extent.IsEmpty && !(stated.Grown(step).Holds(extent) && extent.Grown(step).Holds(stated)))
        {
            walk.Stale(input.At(), "bounds");
        }

        _sidecars.Indexes.FindAll(index => !Sidecars.Covers(index, extent)).ForEach(index => walk.Stale(index.At(), IndexedObjects.Name));
    }

    public override IEnumerable<DataObject> ObjectsIn(Stream remainder) => ObjectsIn(remainder, withValues: true);

    public override IEnumerable<DataObject> ObservedIn(Stream remainder) => ObjectsIn(remainder, withValues: false);

    private static CoordinateGrid GridOf(Axis east, Axis north) =>
        new(new(east.Offset, north.Offset), east.StepsPerUnit) { NorthStepsPerUnit = north.StepsPerUnit };

    private IEnumerable<DataObject> ObjectsIn(Stream remainder, bool withValues)
    {
        byte[] count = new byte[sizeof(int)];
        remainder.ReadExactly(count);
        byte[] described = new byte[BitConverter.ToInt32(count)];
        remainder.ReadExactly(described);
        yield return RemainderRecords.ObjectsIn(new MemoryStream(described)).Single();

        using var file = new LasFile(input);
        var header = new LasHeader(file);
        var fields = new PointFields(header);
        byte[] record = new byte[header.RecordLength];
        for (long number = 1; remainder.ReadAtLeast(record, record.Length, throwOnEndOfStream: false) > 0; number++)
        {
            yield return new(null, number.ToString(CultureInfo.InvariantCulture), 1, withValues ? fields.ValuesOf(record) : []);
        }
    }

    private (Axis East, Axis North) AxesOf(LasHeader header) =>
        _centred ?? (header.East.Following(options.FrameOffset.East), header.North.Following(options.FrameOffset.North));

    /// <summary>Leaves out the index files that no longer fit, and returns the records that do not.</summary>
    private List<VariableRecord> PassOverStale(LasLayout layout, WritingWalk walk, bool hasMoved, bool isRelabelled)
    {
        if (!hasMoved)
        {
            _sidecars.Indexes.ForEach(walk.Copy);
        }
        else if (_sidecars.Indexes.Count > 0)
        {
            walk.Report(Messages.Warning("las.index-left-out", input.At(), Catalog.List(_sidecars.Indexes.ConvertAll(index => Path.GetFileName(index.Name)))));
        }

        List<VariableRecord> stale = layout.Records.FindAll(
            record => record.Role == RecordRole.Index ? hasMoved : record.Role == RecordRole.CrsCopy && isRelabelled);
        if (stale.Count > 0)
        {
            walk.Report(Messages.Warning("las.superseded", input.At(), Catalog.List(stale.ConvertAll(record => record.Name).Distinct())));
        }

        return stale;
    }

    private void ReportUnread(LasLayout layout, Walk walk)
    {
        if (layout.Records.FindAll(record => record.Role == RecordRole.Unknown) is [_, ..] unknown)
        {
            walk.Report(Messages.Note("las.unknown-records", input.At(), Catalog.List(unknown.ConvertAll(record => record.Name).Distinct())));
        }

        long unused = 0;
        layout.Gaps.ForEach(gap => unused += gap.End - gap.Start);
        if (unused > 0)
        {
            walk.Report(Messages.Warning("las.unused-bytes", input.At(), unused));
        }
    }
}
