using Fineltra.Formats.Seam;

namespace Fineltra.Formats.PostGis;

/// <summary>A schema as a data set that can only be read. It is moved in place, by <see cref="PostGisSchema"/>.</summary>
internal sealed class SchemaRows(Action<Walk> read) : DataSet
{
    public override void Rewrite(Walk walk) => throw new NotSupportedException();

    public override void Read(Walk walk) => read(walk);
}
