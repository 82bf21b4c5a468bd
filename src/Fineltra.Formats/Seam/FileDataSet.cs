namespace Fineltra.Formats.Seam;

/// <summary>The data of one file and its companions, opened by their format. They are moved by writing a copy.</summary>
internal abstract class FileDataSet : DataSet
{
    /// <summary>Hands every coordinate to the walk, and writes a copy in which they are moved.</summary>
    /// <exception cref="FineltraException">The data are damaged, or cannot be moved faithfully.</exception>
    /// <exception cref="StartOverException">A guess was wrong. The next walk knows better.</exception>
    public abstract void Rewrite(WritingWalk walk);

    /// <summary>Rewrites with a new walk each time that it has to start over, and returns the one that went through.</summary>
    public TWalk RewriteWith<TWalk>(Func<TWalk> newWalk)
        where TWalk : WritingWalk => StartOverException.RepeatUntilDone(() =>
        {
            TWalk walk = newWalk();
            Rewrite(walk);
            return walk;
        });
}
