namespace Fineltra.Formats.Seam;

/// <summary>The data of one file, opened by its format. It keeps what a walk has learnt for the next one.</summary>
internal abstract class DataSet
{
    /// <summary>Hands every coordinate to the walk, and writes a copy in which they are moved.</summary>
    /// <exception cref="FineltraException">The data are damaged, or cannot be moved faithfully.</exception>
    /// <exception cref="StartOverException">A guess was wrong. The next walk knows better.</exception>
    public abstract void Rewrite(Walk walk);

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
