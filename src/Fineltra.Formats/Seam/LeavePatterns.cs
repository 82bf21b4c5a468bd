using System.IO.Enumeration;
using Fineltra.Texts;

namespace Fineltra.Formats.Seam;

/// <summary>
/// The patterns of <c>--leave</c>, with <c>*</c> and <c>?</c>, in any letter case. A file is named by the end of its path, and a layer by
/// its name or by <c>file:layer</c>.
/// </summary>
internal sealed class LeavePatterns(IReadOnlyList<string> patterns)
{
    private readonly bool[] _isExact = new bool[patterns.Count];

    /// <summary>Whether each has named a file or folder of a delivery.</summary>
    private readonly bool[] _namesFile = new bool[patterns.Count];

    /// <summary>The layers that a pattern has fitted under another name.</summary>
    private readonly HashSet<(string File, string Layer)> _included = [];

    public bool IsEmpty => patterns.Count == 0;

    /// <summary>The patterns that have matched nothing so far.</summary>
    public IEnumerable<string> Unused => patterns.Where((_, i) => !Used[i]);

    private bool[] Used { get; init; } = new bool[patterns.Count];

    /// <summary>Whether the pattern fits the path, or its end after any folder.</summary>
    public static bool Fits(string pattern, string path) => FitsWhole(pattern, path) || FitsWhole("*/" + pattern, path);

    /// <summary>Whether a run has met no coordinate because layers were left, and not because its data are empty.</summary>
    public static bool HaveLeftAll(long coordinates, List<Place> left) => coordinates == 0 && left.Exists(place => place.Layer is not null);

    /// <summary>For a database, in which "a" and "A" are two layers: a pattern that spells one of these exactly fits no other.</summary>
    public void PreferExact(IReadOnlySet<string> layers)
    {
        for (int i = 0; i < patterns.Count; i++)
        {
            _isExact[i] |= layers.Contains(patterns[i]);
        }
    }

    /// <summary>A pattern has fitted this layer by another name, such as its topic's. From now on it matches by its own name too.</summary>
    public void Include(string file, string layer) => _included.Add((file, layer));

    /// <summary>
    /// Whether a pattern would fit an INTERLIS layer or a Shapefile by this name. That does not count as its use. One that has named a file or a
    /// folder is meant for that: <c>Plan*</c> for some drawings must not keep a topic <c>Planrahmen</c> from moving.
    /// </summary>
    public bool WouldMatch(string file, string layer) => Enumerable.Range(0, patterns.Count).Any(i => !_namesFile[i] && FitsLayer(i, file, layer));

    /// <summary>The same patterns for the result of a file, which has another name: what is <c>file:layer</c> there is <c>layer</c> too.</summary>
    public LeavePatterns ForResultOf(string original)
    {
        IEnumerable<string> layers = patterns.Where(pattern => pattern.LastIndexOf(':') is > 0 and int colon && Fits(pattern[..colon], original))
            .Select(pattern => pattern[(pattern.LastIndexOf(':') + 1)..]);
        var result = new LeavePatterns([.. patterns, .. layers]);
        _namesFile.CopyTo(result._namesFile, 0);
        return result;
    }

    /// <summary>The patterns as they fit now, for all walks of one data set: files that are listed later can change that. A match counts for both.</summary>
    public LeavePatterns Snapshot()
    {
        var copy = new LeavePatterns(patterns) { Used = Used };
        _namesFile.CopyTo(copy._namesFile, 0);
        return copy;
    }

    public bool Matches(string file, string? layer = null)
    {
        bool any = layer is not null && _included.Contains((file, layer));
        for (int i = 0; i < patterns.Count; i++)
        {
            bool fits = layer is null ? Fits(patterns[i], file) : FitsLayer(i, file, layer);
            Used[i] |= fits;
            _namesFile[i] |= fits && layer is null;
            any |= fits;
        }

        return any;
    }

    private static bool FitsWhole(string pattern, string name) =>
        FileSystemName.MatchesSimpleExpression(pattern.Replace('\\', '/').TrimEnd('/'), name.Replace('\\', '/'));

    private bool FitsLayer(int pattern, string file, string layer) => _isExact[pattern]
        ? patterns[pattern] == layer
        : FitsWhole(patterns[pattern], layer) || (patterns[pattern].Contains(':') && Fits(patterns[pattern], $"{file}:{layer}"));
}
