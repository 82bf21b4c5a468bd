using Fineltra.Formats.Seam;

namespace Fineltra.Formats.PostGis;

/// <summary>A schema as a data set. It is moved in place, by <see cref="PostGisSchema"/>.</summary>
internal sealed class SchemaRows(Action<ReadingWalk> read) : DataSet
{
    public override void Read(ReadingWalk walk) => read(walk);
}
