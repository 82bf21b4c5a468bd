namespace Fineltra.Formats.Seam;

/// <summary>Data that can be read: a file with its companions, or the tables of a schema. It keeps what a walk has learnt for the next one.</summary>
internal abstract class DataSet
{
    /// <summary>
    /// Hands every coordinate to the walk as a run would, and all else in the batches' <see cref="Remainder"/>. It writes
    /// nothing, and uses no moved coordinate. The walk has one thread, and each batch is moved before the next is begun.
    /// </summary>
    /// <exception cref="FineltraException">The data are damaged.</exception>
    /// <exception cref="StartOverException">A guess was wrong. The next walk knows better.</exception>
    public abstract void Read(ReadingWalk walk);

    /// <summary>Takes apart the remainder of <see cref="Read"/>, which is still going on. The objects account for all its coordinates.</summary>
    public virtual IEnumerable<DataObject> ObjectsIn(Stream remainder) => RemainderRecords.ObjectsIn(remainder);

    /// <summary>The same objects for the findings, the report and the protocol. A format whose values tell these nothing may leave them out.</summary>
    public virtual IEnumerable<DataObject> ObservedIn(Stream remainder) => ObjectsIn(remainder);

    /// <summary>
    /// A raster has no coordinates to pair, so it holds a result against itself, moved by the first walk's <see cref="Walk.Warp"/>. It reports
    /// differences to that walk, and each of the two declares its CRS to its own. Null for all other data.
    /// </summary>
    public virtual ComparedPixels? ComparePixels(ReadingWalk walk, FormatInput result, ReadingWalk resultWalk) => null;
}
