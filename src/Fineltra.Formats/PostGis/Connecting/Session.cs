using System.Globalization;
using System.Net.Sockets;
using System.Security.Cryptography;
using Fineltra.Files;
using Fineltra.Texts;
using Npgsql;

namespace Fineltra.Formats.PostGis.Connecting;

/// <summary>A row of a result, in PostgreSQL's text form.</summary>
internal sealed class ResultRow(string?[] fields)
{
    public string this[int index] => fields[index] ?? "";

    public bool Flag(int index) => fields[index] == "t";

    public long Whole(int index) => long.Parse(this[index], CultureInfo.InvariantCulture);
}

/// <summary>
/// One connection with one transaction, which the server undoes unless <see cref="Commit"/> is reached. Each failure becomes a refusal
/// at <see cref="Layer"/>.
/// </summary>
internal sealed class Session : IDisposable
{
    private static readonly Catalog Messages = new(typeof(Session));

    private readonly NpgsqlDataSource _source;
    private readonly NpgsqlConnection _connection;
    private readonly ConnectionSettings _settings;
    private readonly Server _server;
    private readonly CancellationToken _cancellation;

    /// <summary>Definitions that the server wrote must reach it again as they are, with their semicolons and @ operators.</summary>
    static Session() => AppContext.SetSwitch("Npgsql.EnableSqlRewriting", false);

    private Session(NpgsqlDataSource source, ConnectionSettings settings, Server server, CancellationToken cancellation)
    {
        (_source, _settings, _server, _cancellation) = (source, settings, server, cancellation);
        (Name, _connection) = (new(settings.NameOf(server)), source.CreateConnection());
    }

    /// <summary>The database as messages name it, without a password.</summary>
    public InputFile Name { get; }

    /// <summary>What is being worked on.</summary>
    public string? Layer { get; set; }

    /// <summary>What to set <c>max_locks_per_transaction</c> to if the locks run out, once that has been worked out.</summary>
    public long? AdvisedLocks { get; set; }

    /// <summary>About settings that have no effect.</summary>
    public IReadOnlyList<Diagnostic> Warnings => _settings.Warnings;

    public static Session Open(ConnectionSettings settings, CancellationToken cancellation)
    {
        ServerRole[] roles = settings.Wanted == ServerRole.PreferStandby ? [ServerRole.Standby, ServerRole.Any] : [settings.Wanted];
        return Open(settings, roles.SelectMany(role => settings.Servers.Select(server => (server, role))), cancellation);
    }

    /// <summary>With the very server that this one has or had. It cannot be interrupted.</summary>
    public Session OpenAnother() => Open(_settings, [(_server, ServerRole.Any)], CancellationToken.None);

    private static Session Open(ConnectionSettings settings, IEnumerable<(Server, ServerRole)> attempts, CancellationToken cancellation)
    {
        Dictionary<Server, Diagnostic> failures = [];
        foreach ((Server server, ServerRole role) in attempts)
        {
            var builder = new NpgsqlSlimDataSourceBuilder();
            NpgsqlConnectionStringBuilder options = builder.ConnectionStringBuilder;
            settings.Apply(server, options);
            (options.Pooling, options.Enlist, options.CommandTimeout, options.IncludeErrorDetail) = (false, false, 0, true);
            options.ReadBufferSize = 1 << 16;
            (string? password, bool asked) = (settings.PasswordFor(server), false);
            builder.EnableTransportSecurity().EnableIntegratedSecurity().ConfigureTypeLoading(types => types.EnableTypeLoading(false));
            builder.UsePasswordProvider(_ => Password(), (_, _) => new(Password()));
            var session = new Session(builder.Build(), settings, server, cancellation);
            try
            {
                session._connection.OpenAsync(cancellation).GetAwaiter().GetResult();
                if (session.IsWith(role))
                {
                    session.ExecuteToEnd("BEGIN ISOLATION LEVEL READ COMMITTED");
                    return session;
                }

                session.Dispose();
                failures[server] = Messages.Error("database.other-role", session.Name.At());
            }
            catch (Exception error) when (IsFailure(error) || error is ArgumentException or CryptographicException or UnauthorizedAccessException)
            {
                session.Dispose();
                cancellation.ThrowIfCancellationRequested();
                failures[server] = asked && password is null
                    ? Messages.Error("database.no-password", session.Name.At())
                    : Messages.Error("database.connect", session.Name.At(), Reason(error));
            }

            string Password()
            {
                asked = true;
                return password ?? "";
            }
        }

        throw new FineltraException([.. failures.Values]);
    }

    /// <summary>A name as SQL.</summary>
    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    /// <summary>Runs one statement whose parameters are text, and returns the number of rows that it changed.</summary>
    public long Execute(string sql, params string[] parameters) => Guarded(() =>
    {
        using NpgsqlCommand command = Command(sql, parameters);
        return command.ExecuteNonQueryAsync(_cancellation).GetAwaiter().GetResult();
    });

    public void ExecuteAll(IEnumerable<string> statements)
    {
        foreach (string sql in statements)
        {
            Execute(sql);
        }
    }

    /// <summary>Runs a statement that may fail without harm to the transaction. Returns the server's reason, or null if it worked.</summary>
    public string? Try(string sql)
    {
        // The server catches the error, because Npgsql closes the connection after one of the class XX, as most of PostGIS's are.
        Execute("SELECT set_config('fineltra.attempt', $1, true), set_config('fineltra.failure', '', true)", sql);
        Execute("""
            DO $$ BEGIN EXECUTE current_setting('fineltra.attempt');
            EXCEPTION WHEN OTHERS THEN PERFORM set_config('fineltra.failure', ': ' || SQLERRM, true); END $$
            """);
        return Texts("SHOW fineltra.failure")[0] is [':', ' ', .. var reason] ? reason : null;
    }

    public List<ResultRow> Query(string sql, params string[] parameters) => Guarded(() =>
    {
        using NpgsqlCommand command = Command(sql, parameters);
        command.AllResultTypesAreUnknown = true;
        using NpgsqlDataReader reader = command.ExecuteReaderAsync(_cancellation).GetAwaiter().GetResult();
        List<ResultRow> rows = [];
        while (reader.Read())
        {
            rows.Add(new([.. Enumerable.Range(0, reader.FieldCount).Select(i => reader.IsDBNull(i) ? null : reader.GetString(i))]));
        }

        return rows;
    });

    /// <summary>The first column of a result.</summary>
    public List<string> Texts(string sql, params string[] parameters) => Query(sql, parameters).ConvertAll(row => row[0]);

    /// <summary>Runs a binary COPY in either direction.</summary>
    public void Copy(string sql, Action<Stream> transfer) => Guarded(() =>
    {
        NpgsqlRawCopyStream stream = _connection.BeginRawBinaryCopyAsync(sql, _cancellation).GetAwaiter().GetResult();
        try
        {
            transfer(stream);
        }
        catch
        {
            // Disposing of it as it is would read all the rest, or store the part that was sent.
            IgnoreFailure(stream.Cancel);
            IgnoreFailure(stream.Dispose);
            throw;
        }

        stream.Dispose();
        return 0;
    });

    /// <summary>Null if it is done, or else why the server's answer was lost. Once begun it is not interrupted, since nobody would know the outcome.</summary>
    public string? Commit()
    {
        _cancellation.ThrowIfCancellationRequested();
        Layer = null;
        try
        {
            ExecuteToEnd("COMMIT");
            return null;
        }
        catch (Exception error) when (IsFailure(error))
        {
            return error is PostgresException { InvariantSeverity: "ERROR" } ? throw Refusal(error) : Reason(error);
        }
    }

    /// <summary>For a transaction that has ended with its connection.</summary>
    public FineltraException Lost(string reason) => Messages.Refusal("database.connection-lost", Name.At(0, Layer), reason);

    public void Dispose()
    {
        IgnoreFailure(_connection.Dispose);
        _source.Dispose();
    }

    private static bool IsFailure(Exception error) => error is NpgsqlException or SocketException or TimeoutException or IOException;

    private static string Reason(Exception error) => error switch
    {
        PostgresException { Detail: { Length: > 0 and < 400 } detail } refusal => $"{refusal.MessageText} ({detail})",
        PostgresException refusal => refusal.MessageText,
        _ => error.GetBaseException().Message,
    };

    private static void IgnoreFailure(Action close)
    {
        try
        {
            close();
        }
        catch (Exception error) when (IsFailure(error) || error is InvalidOperationException or OperationCanceledException)
        {
            // The first failure is the one to tell.
        }
    }

    private bool IsWith(ServerRole role)
    {
        if (role == ServerRole.Any)
        {
            return true;
        }

        using NpgsqlCommand command = Command(
            role is ServerRole.Primary or ServerRole.Standby ? "SELECT pg_catalog.pg_is_in_recovery()" : "SHOW transaction_read_only", []);
        command.AllResultTypesAreUnknown = true;
        bool onlyReads = command.ExecuteScalar() is "t" or "on";
        return role is ServerRole.Standby or ServerRole.ReadOnly ? onlyReads : !onlyReads;
    }

    private void ExecuteToEnd(string sql)
    {
        using NpgsqlCommand command = Command(sql, []);
        command.ExecuteNonQuery();
    }

    private NpgsqlCommand Command(string sql, string[] parameters)
    {
        var command = new NpgsqlCommand(sql, _connection);
        command.Parameters.AddRange(Array.ConvertAll(parameters, value => new NpgsqlParameter<string> { TypedValue = value }));
        return command;
    }

    private T Guarded<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (NpgsqlException error)
        {
            _cancellation.ThrowIfCancellationRequested();
            throw Refusal(error);
        }
    }

    private FineltraException Refusal(Exception error) => error switch
    {
        PostgresException { SqlState: PostgresErrorCodes.LockNotAvailable or PostgresErrorCodes.DeadlockDetected } =>
            Messages.Refusal("database.busy", Name.At(0, Layer)),
        PostgresException { SqlState: PostgresErrorCodes.OutOfMemory, Hint: { } hint }
            when hint.Contains("max_locks_per_transaction", StringComparison.Ordinal) =>
            Messages.Refusal("database.out-of-locks", Name.At(0, Layer), AdvisedLocks ?? (object)Messages.Phrase("locks.multiple")),
        PostgresException { Routine: "check_enable_rls" } => Messages.Refusal("database.row-security", Name.At(0, Layer)),
        PostgresException { InvariantSeverity: "ERROR" } => Messages.Refusal("database.failed", Name.At(0, Layer), Reason(error)),
        _ => Lost(Reason(error)),
    };
}
