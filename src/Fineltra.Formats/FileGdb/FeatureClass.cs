using Fineltra.Files;
using Fineltra.Formats.FileGdb.Tables;

namespace Fineltra.Formats.FileGdb;

/// <summary>A table whose geometries are to be moved.</summary>
internal sealed record FeatureClass(TableFiles Files, Item Item, GeometryField Geometry, IReadOnlyList<DerivedField> Derived);

/// <summary>Shape_Length or Shape_Area, which the geodatabase keeps up to date, and the files of the indexes over it.</summary>
internal sealed record DerivedField(int Index, bool IsArea, IReadOnlyList<InputFile> Indexes);
