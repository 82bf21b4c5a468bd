namespace Fineltra.Formats.Seam;

/// <summary>A format has guessed from the head of its file, such as the number of decimals, and has met the contrary further on.</summary>
internal sealed class StartOverException : Exception
{
    /// <summary>Does the work anew each time that a data set has to start over. The data set keeps what it has learnt, so this ends.</summary>
    public static T RepeatUntilDone<T>(Func<T> work)
    {
        while (true)
        {
            try
            {
                return work();
            }
            catch (StartOverException)
            {
                // The next walk knows what this one guessed wrong.
            }
        }
    }
}
