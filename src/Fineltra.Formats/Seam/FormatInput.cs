using Fineltra.Files;

namespace Fineltra.Formats.Seam;

/// <summary>The main file of a data set, and what its format is told about the run.</summary>
internal sealed record FormatInput(InputFile File, FormatOptions Options);

/// <summary>An original and its result, opened for <c>verify</c>. The two may be read at the same time.</summary>
internal sealed record DataSetPair(DataSet Original, DataSet Result);
