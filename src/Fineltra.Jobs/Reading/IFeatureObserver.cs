using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;

namespace Fineltra.Jobs.Reading;

/// <summary>Looks at what a run does to the data, object by object, in the order of the files. One thread calls it.</summary>
internal interface IFeatureObserver
{
    /// <summary>The objects from here on are of this data set, whose format has these traits.</summary>
    void BeginDataSet(string file, FormatTraits format, Movement movement);

    /// <summary>An object as it was, and each of its coordinates as the result stores it. Both may be kept.</summary>
    void Add(Feature feature, Position[] moved);
}
