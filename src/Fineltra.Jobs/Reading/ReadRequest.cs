using Fineltra.Formats.Seam;

namespace Fineltra.Jobs.Reading;

/// <summary>Asks for the data of a file, a folder or a zip as they are.</summary>
/// <param name="Input">Its path.</param>
/// <param name="Options">Where the coordinates are expected, and the choice of columns.</param>
internal sealed record ReadRequest(string Input, FormatOptions Options)
{
    public IReadOnlyList<string> Leave { get; init; } = [];
}

/// <param name="DataSets">The format of each data set that was read to its end.</param>
/// <param name="Diagnostics">The files and layers for which a run would be refused.</param>
internal sealed record ReadResult(IReadOnlyList<FormatTraits> DataSets, IReadOnlyList<Diagnostic> Diagnostics);

/// <summary>Takes all that a reader has.</summary>
/// <param name="reader">Of one data set.</param>
/// <param name="startsOver">Whether it is the same data set as in the last call, and what that gave is to be dropped.</param>
internal delegate void DataTaker(DataReader reader, bool startsOver);
