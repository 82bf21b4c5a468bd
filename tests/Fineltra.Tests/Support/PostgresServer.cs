using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace Fineltra.Tests.Support;

/// <summary>
/// A PostgreSQL with PostGIS of its own, from Debian's packages: on loopback at a free port, in a temporary folder. It stops when its
/// keeper's input closes, so also when this process is killed. All its roles have the same password.
/// </summary>
internal sealed partial class PostgresServer : IDisposable
{
    public const string Superuser = "admin";

    private const string Keeper = """
        set -e
        cd /
        folder=$(mktemp -d /tmp/fineltra-postgres-XXXXXX)
        trap '"$1/pg_ctl" stop --pgdata "$folder/data" --mode immediate > /dev/null 2>&1 || true; rm -rf "$folder"' EXIT
        trap 'exit 1' INT TERM HUP
        read -r password
        echo "$password" > "$folder/password"
        "$1/initdb" --pgdata "$folder/data" --username admin --pwfile "$folder/password" --auth scram-sha-256 --encoding UTF8 --locale C --no-sync > /dev/null
        "$1/pg_ctl" start --pgdata "$folder/data" --log "$folder/log" --options "-h 127.0.0.1 -p $2 -k $folder $3" > /dev/null ||
            { cat "$folder/log" >&2; exit 1; }
        echo "$folder"
        read -r _ || true
        """;

    private static readonly Lazy<string> Programs = new(() => Directory.GetDirectories("/usr/lib/postgresql").Select(Path.GetFileName)
        .Where(version => File.Exists($"/usr/share/postgresql/{version}/extension/postgis.control"))
        .OrderBy(version => double.Parse(version!, CultureInfo.InvariantCulture)).Select(version => $"/usr/lib/postgresql/{version}/bin").Last());

    private readonly Process _keeper;
    private int _databases;

    /// <summary>The settings are options of <c>postgres</c>.</summary>
    public PostgresServer(string settings = "")
    {
        RequireMark();

        // No test may be steered to another server by the settings of whoever runs it.
        foreach (string name in Environment.GetEnvironmentVariables().Keys.Cast<string>().Where(name => name.StartsWith("PG", StringComparison.Ordinal)))
        {
            Environment.SetEnvironmentVariable(name, null);
        }

        using (var listener = new TcpListener(IPAddress.Loopback, 0))
        {
            listener.Start();
            Port = ((IPEndPoint)listener.LocalEndpoint).Port;
        }

        // PostgreSQL does not run as root.
        string[] asUser = Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--"] : [];
        _keeper = Start([.. asUser, "sh", "-c", Keeper, "sh", Programs.Value, $"{Port}", settings]);
        _keeper.StandardInput.WriteLine(Password);
        Folder = _keeper.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"PostgreSQL did not start: {_keeper.StandardError.ReadToEnd()}");
        Sql("template1", "CREATE EXTENSION postgis");
    }

    public int Port { get; }

    /// <summary>Where its socket is.</summary>
    public string Folder { get; }

    public string Password { get; } = RandomNumberGenerator.GetHexString(24);

    /// <summary>The name of a new database with PostGIS.</summary>
    public string NewDatabase()
    {
        string name = $"gis{Interlocked.Increment(ref _databases)}";
        Sql("postgres", $"CREATE DATABASE {name}");
        return name;
    }

    public string Url(string database, string user = Superuser) => $"postgresql://{user}:{Password}@127.0.0.1:{Port}/{database}";

    /// <summary>Runs a script with psql, and returns its rows with | between the fields.</summary>
    public string Sql(string database, string script, string user = Superuser) => Finish(StartPsql(database, user), script).TrimEnd('\n');

    /// <summary>A session that stays open for as long as its input does.</summary>
    public Process StartPsql(string database, string user = Superuser) =>
        Start([$"{Programs.Value}/psql", "--no-psqlrc", "--quiet", "--no-align", "--tuples-only", "--set", "ON_ERROR_STOP=1", Url(database, user)]);

    /// <summary>What pg_dump writes, without the random key that it starts and ends with.</summary>
    public string Dump(string database, params string[] options)
    {
        string dump = Finish(Start([$"{Programs.Value}/pg_dump", .. options, Url(database)]), "");
        return Regex.Replace(dump, @"^\\(un)?restrict.*\n", "", RegexOptions.Multiline);
    }

    public void Dispose()
    {
        _keeper.StandardInput.Close();
        _keeper.WaitForExit();
        _keeper.Dispose();
    }

    static partial void RequireMark();

    private static Process Start(string[] call)
    {
        var start = new ProcessStartInfo(call[0], call[1..]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["PGCLIENTENCODING"] = "UTF8";
        return Process.Start(start)!;
    }

    private static string Finish(Process client, string input)
    {
        using (client)
        {
            Task<string> output = client.StandardOutput.ReadToEndAsync(), errors = client.StandardError.ReadToEndAsync();
            client.StandardInput.Write(input);
            client.StandardInput.Close();
            client.WaitForExit();
            return client.ExitCode == 0 ? output.Result : throw new InvalidOperationException(errors.Result);
        }
    }
}
