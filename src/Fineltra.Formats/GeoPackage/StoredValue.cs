using System.Runtime.InteropServices;
using SQLitePCL;

namespace Fineltra.Formats.GeoPackage;

/// <summary>
/// A value of a statement's current row, until its next step. SQLite is called directly, since the wrapper's handles and locks cost
/// several times the work itself. That is safe while one thread has the connection to itself.
/// </summary>
internal readonly partial struct StoredValue(sqlite3_stmt statement, int column)
{
    private const string Library = "e_sqlite3";

    private readonly nint _value = ValueOf(statement.DangerousGetHandle(), column);

    /// <summary>Such as <see cref="raw.SQLITE_NULL"/>.</summary>
    public int Type => TypeOf(_value);

    public long Whole => WholeOf(_value);

    public double Real => RealOf(_value);

    /// <summary>In UTF-8, whatever its type and the database's encoding.</summary>
    public unsafe ReadOnlySpan<byte> Text => new((void*)TextOf(_value), LengthOf(_value));

    public unsafe ReadOnlySpan<byte> Blob => new((void*)BlobOf(_value), LengthOf(_value));

    [LibraryImport(Library, EntryPoint = "sqlite3_column_value"), SuppressGCTransition]
    private static partial nint ValueOf(nint statement, int column);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_type"), SuppressGCTransition]
    private static partial int TypeOf(nint value);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_int64"), SuppressGCTransition]
    private static partial long WholeOf(nint value);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_double"), SuppressGCTransition]
    private static partial double RealOf(nint value);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_text")]
    private static partial nint TextOf(nint value);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_blob")]
    private static partial nint BlobOf(nint value);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_bytes"), SuppressGCTransition]
    private static partial int LengthOf(nint value);
}
