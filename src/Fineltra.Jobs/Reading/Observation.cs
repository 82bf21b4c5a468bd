using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;

namespace Fineltra.Jobs.Reading;

/// <summary>Shows an observer what the chain does to a data set.</summary>
internal static class Observation
{
    /// <summary>The data set has been walked to its end before, so it will not start over.</summary>
    public static void Run(IFeatureObserver observer, DataSet data, InputFile file, FormatTraits format, Chain chain, ReadingOptions options)
    {
        observer.BeginDataSet(file.Name, format, chain);
        using var reader = new DataReader(data, file, options with { Densifier = chain.Densifier, Chain = chain });
        foreach ((Feature feature, Position[] moved) in reader.MovedFeatures())
        {
            observer.Add(feature, moved);
        }
    }
}
