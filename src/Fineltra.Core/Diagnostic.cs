using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra;

/// <summary>Something found in a mesh or in data: what it is, where it is, and what to do about it.</summary>
public sealed class Diagnostic
{
    internal Diagnostic(Severity severity, Place place, Phrase text)
    {
        Severity = severity;
        Place = place;
        Text = text;
    }

    /// <summary>The stable name of this kind of finding, such as <c>mesh.overlap</c>.</summary>
    public string Code => Text.Key;

    /// <summary>The file concerned, if any.</summary>
    public string? File => Place.File;

    /// <summary>The line of <see cref="File"/>, counted from 1; 0 where there is none.</summary>
    public long Line => Place.Line;

    /// <summary>What was found, in English.</summary>
    public string Message => Text.In(Language.English);

    internal Severity Severity { get; }

    internal Place Place { get; }

    internal Phrase Text { get; }

    /// <summary>The options of the same command that the remedy's text advises, in the order of that text.</summary>
    internal IReadOnlyList<Remedy> Remedies => Text.RemediesAt(Place);

    /// <summary>Where it is on the map, if that is known.</summary>
    internal Position? Location { get; private init; }

    /// <summary>A coordinate that is no number is nowhere on a map, and JSON cannot hold it.</summary>
    internal Diagnostic At(Position? location) => new(Severity, Place, Text) { Location = double.IsFinite(location?.Length ?? 0) ? location : null };

    internal Diagnostic WithoutPlace() => new(Severity, default, Text) { Location = Location };

    /// <summary>The place, what was found and what to do, in English.</summary>
    public override string ToString()
    {
        string place = Place.In(Language.English);
        return $"{place}{(place.Length > 0 ? ": " : "")}{Message} {Text.RemedyIn(Language.English)}".TrimEnd();
    }
}
