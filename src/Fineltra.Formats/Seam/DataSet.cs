namespace Fineltra.Formats.Seam;

/// <summary>The data of one file, opened by its format. It keeps what a walk has learnt for the next one.</summary>
internal abstract class DataSet
{
    /// <summary>Hands every coordinate to the walk, and writes a copy in which they are moved.</summary>
    /// <exception cref="FineltraException">The data are damaged, or cannot be moved faithfully.</exception>
    /// <exception cref="StartOverException">A guess was wrong. The next walk knows better.</exception>
    public abstract void Rewrite(Walk walk);

    /// <summary>
    /// Hands every coordinate to the walk as <see cref="Rewrite"/> would, and all else in the batches' <see cref="Remainder"/>. It writes
    /// nothing, and uses no moved coordinate. The walk has one thread, and each batch is moved before the next is begun.
    /// </summary>
    /// <exception cref="FineltraException">The data are damaged.</exception>
    /// <exception cref="StartOverException">A guess was wrong. The next walk knows better.</exception>
    public abstract void Read(Walk walk);

    /// <summary>
    /// <c>verify</c> is about to read this as the result of the original, which is of the same format. Where a result alone does not tell
    /// what is a coordinate, the original decides. With the warp, the original's reading can work out each <see cref="ValueRole.Derived"/> value.
    /// </summary>
    public virtual void TakeAsResultOf(DataSet original, Warp warp)
    {
    }

    /// <summary>Takes apart the remainder of <see cref="Read"/>, which is still going on. The objects account for all its coordinates.</summary>
    public virtual IEnumerable<DataObject> ObjectsIn(Stream remainder) => RemainderRecords.ObjectsIn(remainder);

    /// <summary>The same objects for the findings, the report and the protocol. A format whose values tell these nothing may leave them out.</summary>
    public virtual IEnumerable<DataObject> ObservedIn(Stream remainder) => ObjectsIn(remainder);

    /// <summary>
    /// A raster has no coordinates to pair, so it holds a result against itself, moved by the first walk's <see cref="Walk.Warp"/>. It reports
    /// differences to that walk, and each of the two declares its CRS to its own. Null for all other data.
    /// </summary>
    public virtual ComparedPixels? ComparePixels(Walk walk, DataSet result, Walk resultWalk) => null;

    /// <summary>Rewrites with a new walk each time that it has to start over, and returns the one that went through.</summary>
    public TWalk RewriteWith<TWalk>(Func<TWalk> newWalk)
        where TWalk : Walk
    {
        while (true)
        {
            TWalk walk = newWalk();
            try
            {
                Rewrite(walk);
                return walk;
            }
            catch (StartOverException)
            {
                // What was guessed wrong is known now.
            }
        }
    }
}
