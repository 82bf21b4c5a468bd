using System.Runtime.InteropServices;
using Fineltra.Files;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Fineltra.Formats.GeoPackage;

/// <summary>A connection to the working copy or, read-only, to the input, on which no trigger, foreign key or check of the user's has any effect.</summary>
internal sealed partial class SqliteDatabase : IDisposable
{
    /// <summary>A scan takes under one step for each byte of a table, and a join over an index a few. SQLite does some ten million a second.</summary>
    private const int LeastSteps = 30_000_000, StepsPerByte = 30, StepsPerCall = 10_000;

    private readonly SqliteConnection _connection;
    private readonly CancellationTokenRegistration _interruption;
    private HashSet<string>? _tables;

    /// <summary>An immutable file is neither locked nor written, and SQLite looks for no file beside it and makes none.</summary>
    public SqliteDatabase(string path, CancellationToken cancellation, bool isImmutable = false)
    {
        string source = UriOf(path, isImmutable);
        SqliteOpenMode mode = isImmutable ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWrite;

        // A pooled connection would keep the file open, and Windows could not rename it.
        _connection = new(new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false, ForeignKeys = false }.ToString());
        try
        {
            _connection.Open();
            Handle = _connection.Handle!;
            Check(raw.sqlite3_db_config(Handle, raw.SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, out _));
            Check(raw.sqlite3_db_config(Handle, raw.SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, out _));

            // The SQLite of a GIS lets a view write a text in double quotes, and ours is built not to.
            Check(raw.sqlite3_db_config(Handle, raw.SQLITE_DBCONFIG_DQS_DML, 1, out _));

            // A copy that fails is thrown away, so it needs no journal. Leaving WAL mode merges the log into the file.
            Execute(isImmutable ? "" : "PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = OFF; PRAGMA journal_mode = OFF");
            Execute("PRAGMA ignore_check_constraints = ON");
            _interruption = cancellation.Register(() => raw.sqlite3_interrupt(Handle));
        }
        catch
        {
            _connection.Dispose();
            throw;
        }
    }

    public sqlite3 Handle { get; }

    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    /// <summary>The rows of a small result. The arguments are <c>?1</c>, <c>?2</c> and so on; a value is a long, a double, a string or null.</summary>
    public List<object?[]> Query(string sql, params ReadOnlySpan<object?> arguments) => Rows(int.MaxValue, sql, arguments);

    /// <summary>The first value of a result, if there is one.</summary>
    public object? Value(string sql, params ReadOnlySpan<object?> arguments) => Rows(1, sql, arguments) is [var row] ? row[0] : null;

    public void Execute(string statements) => Check(raw.sqlite3_exec(Handle, statements));

    /// <summary>Whether a table of this name is stored. A view or a virtual table in its place might never end.</summary>
    public bool Has(string name) =>
        (_tables ??= [.. Query("SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0").Select(row => SqliteTable.Folded($"{row[0]}"))])
        .Contains(SqliteTable.Folded(name));

    /// <summary>Reads a view, which is a program of the file's. False if it takes more steps or longer values than a file of this size explains.</summary>
    public bool TryToEnd(Action read)
    {
        long bytes = (long)Value("PRAGMA page_count")! * (long)Value("PRAGMA page_size")!, left = LeastSteps + (StepsPerByte * bytes);
        int longest = raw.sqlite3_limit(Handle, raw.SQLITE_LIMIT_LENGTH, (int)Math.Min(bytes, int.MaxValue));
        raw.sqlite3_progress_handler(Handle, StepsPerCall, _ => (left -= StepsPerCall) < 0 ? 1 : 0, null);
        try
        {
            read();
            return true;
        }
        catch (SqliteException error) when (left < 0 || error.SqliteErrorCode == raw.SQLITE_TOOBIG)
        {
            return false;
        }
        finally
        {
            raw.sqlite3_progress_handler(Handle, 0, null, null);
            raw.sqlite3_limit(Handle, raw.SQLITE_LIMIT_LENGTH, longest);
        }
    }

    public sqlite3_stmt Prepare(string sql)
    {
        Check(raw.sqlite3_prepare_v2(Handle, sql, out sqlite3_stmt statement));
        return statement;
    }

    /// <summary>SQLite's reason why it cannot run a statement, such as a function or a collation that only a GIS has; null if it can.</summary>
    public string? ObjectionTo(string sql)
    {
        try
        {
            Prepare(sql).Dispose();
            return null;
        }
        catch (SqliteException error) when (error.SqliteErrorCode == raw.SQLITE_ERROR)
        {
            return error.Message;
        }
    }

    public void Bind(sqlite3_stmt statement, params ReadOnlySpan<object?> arguments)
    {
        for (int i = 0; i < arguments.Length; i++)
        {
            Check(arguments[i] switch
            {
                long number => raw.sqlite3_bind_int64(statement, i + 1, number),
                double number => raw.sqlite3_bind_double(statement, i + 1, number),
                string text => raw.sqlite3_bind_text(statement, i + 1, text),
                _ => raw.sqlite3_bind_null(statement, i + 1),
            });
        }
    }

    /// <summary>Whether there is one more row.</summary>
    public bool Step(sqlite3_stmt statement)
    {
        int result = raw.sqlite3_step(statement);
        Check(result);
        return result == raw.SQLITE_ROW;
    }

    /// <summary>Runs a statement that gives no rows, and readies it for the next values.</summary>
    public void Run(sqlite3_stmt statement)
    {
        Step(statement);
        Check(raw.sqlite3_reset(statement));
    }

    public void Check(int result)
    {
        if (result is not (raw.SQLITE_OK or raw.SQLITE_ROW or raw.SQLITE_DONE))
        {
            throw new SqliteException(raw.sqlite3_errmsg(Handle).utf8_to_string(), result & 0xFF);
        }
    }

    /// <summary>From now on this connection knows no virtual table, and sees an R-tree only as the plain tables that store it.</summary>
    public void ForgetModules() => Check(DropModules(Handle.DangerousGetHandle(), 0));

    public void Dispose()
    {
        _interruption.Dispose();
        _connection.Dispose();
    }

    /// <summary>See section 3 of SQLite's "Uniform Resource Identifiers". On Windows, a long path needs its prefix, and a driver with room for it.</summary>
    private static string UriOf(string path, bool isImmutable)
    {
        string full = Path.GetFullPath(path), immutable = isImmutable ? "immutable=1" : "immutable=0";
        return OperatingSystem.IsWindows()
            ? $"file:{Escaped(WindowsPath.Extended(full))}?{immutable}&vfs=win32-longpath"
            : $"file://{Escaped(full)}?{immutable}";

        static string Escaped(string text) => text.Replace("%", "%25").Replace("?", "%3F").Replace("#", "%23");
    }

    private List<object?[]> Rows(int most, string sql, ReadOnlySpan<object?> arguments)
    {
        using sqlite3_stmt statement = Prepare(sql);
        Bind(statement, arguments);
        List<object?[]> rows = [];
        while (rows.Count < most && Step(statement))
        {
            object?[] row = new object?[raw.sqlite3_column_count(statement)];
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = raw.sqlite3_column_type(statement, i) switch
                {
                    raw.SQLITE_NULL => null,
                    raw.SQLITE_INTEGER => (object)raw.sqlite3_column_int64(statement, i),
                    raw.SQLITE_FLOAT => raw.sqlite3_column_double(statement, i),
                    _ => raw.sqlite3_column_text(statement, i).utf8_to_string(),
                };
            }

            rows.Add(row);
        }

        return rows;
    }

    [LibraryImport("e_sqlite3", EntryPoint = "sqlite3_drop_modules")]
    private static partial int DropModules(nint database, nint keep);
}
