using System.IO.Enumeration;

namespace Fineltra.Formats.Seam;

/// <summary>
/// The patterns of <c>--leave</c>, with <c>*</c> and <c>?</c>, in any letter case. A file is named by the end of its path, and a layer by
/// its name or by <c>file:layer</c>.
/// </summary>
internal sealed class LeavePatterns(IReadOnlyList<string> patterns)
{
    private readonly bool[] _used = new bool[patterns.Count], _isExact = new bool[patterns.Count];

    /// <summary>The patterns that have matched nothing so far.</summary>
    public IEnumerable<string> Unused => patterns.Where((_, i) => !_used[i]);

    /// <summary>Whether the pattern fits the path, or its end after any folder.</summary>
    public static bool Fits(string pattern, string path) => FitsWhole(pattern, path) || FitsWhole("*/" + pattern, path);

    /// <summary>For a database, in which "a" and "A" are two layers: a pattern that spells one of these exactly fits no other.</summary>
    public void PreferExact(IReadOnlySet<string> layers)
    {
        for (int i = 0; i < patterns.Count; i++)
        {
            _isExact[i] |= layers.Contains(patterns[i]);
        }
    }

    public bool Matches(string file, string? layer = null)
    {
        bool any = false;
        for (int i = 0; i < patterns.Count; i++)
        {
            bool fits = layer is null ? Fits(patterns[i], file)
                : _isExact[i] ? patterns[i] == layer
                : FitsWhole(patterns[i], layer) || (patterns[i].Contains(':') && Fits(patterns[i], $"{file}:{layer}"));
            _used[i] |= fits;
            any |= fits;
        }

        return any;
    }

    private static bool FitsWhole(string pattern, string name) =>
        FileSystemName.MatchesSimpleExpression(pattern.Replace('\\', '/').TrimEnd('/'), name.Replace('\\', '/'));
}
