using System.Globalization;
using Fineltra.Texts;
using Npgsql;

namespace Fineltra.Formats.PostGis.Connecting;

/// <summary>A host name or the folder of a socket, and the address to use in its stead, if any.</summary>
internal sealed record Server(string Host, int Port, string Address);

/// <summary>Where to connect and as whom. As in libpq, the URL wins over a service file, and that over the environment.</summary>
internal sealed class ConnectionSettings
{
    private static readonly Catalog Messages = new(typeof(ConnectionSettings));

    /// <summary>The key words that are understood, each with its environment variable.</summary>
    private static readonly Dictionary<string, string> Variables = new()
    {
        ["host"] = "PGHOST",
        ["hostaddr"] = "PGHOSTADDR",
        ["port"] = "PGPORT",
        ["dbname"] = "PGDATABASE",
        ["user"] = "PGUSER",
        ["password"] = "PGPASSWORD",
        ["passfile"] = "PGPASSFILE",
        ["service"] = "PGSERVICE",
        ["options"] = "PGOPTIONS",
        ["application_name"] = "PGAPPNAME",
        ["connect_timeout"] = "PGCONNECT_TIMEOUT",
        ["client_encoding"] = "PGCLIENTENCODING",
        ["channel_binding"] = "PGCHANNELBINDING",
        ["gssencmode"] = "PGGSSENCMODE",
        ["krbsrvname"] = "PGKRBSRVNAME",
        ["sslmode"] = "PGSSLMODE",
        ["sslcert"] = "PGSSLCERT",
        ["sslkey"] = "PGSSLKEY",
        ["sslrootcert"] = "PGSSLROOTCERT",
        ["sslpassword"] = "",
    };

    private readonly Dictionary<string, string> _values;
    private readonly UserFiles _files;

    public ConnectionSettings(string url, Func<string, string?> environment)
    {
        _values = ConnectionUrl.Parse(url);
        _files = new(environment);
        if ((this["service"] ?? environment("PGSERVICE")) is { Length: > 0 } service)
        {
            foreach ((string key, string value) in _files.Service(service) ?? throw Messages.Refusal("database.service", default, service))
            {
                _values.TryAdd(key, value);
            }
        }

        if (_values.Keys.Except(Variables.Keys).Any())
        {
            throw Messages.Refusal("database.parameter", default, string.Join(", ", Variables.Keys));
        }

        foreach ((string key, string variable) in Variables.Where(pair => pair.Value.Length > 0))
        {
            _values.TryAdd(key, environment(variable) ?? "");
        }

        string[] hosts = List("host"), addresses = List("hostaddr"), ports = List("port");
        int count = Math.Max(hosts.Length, addresses.Length);
        Servers = ports.Length != 1 && ports.Length != count ? throw BadValue("port") : [.. Enumerable.Range(0, count).Select(i =>
        {
            string address = addresses.ElementAtOrDefault(i) ?? "", port = ports[ports.Length == 1 ? 0 : i];
            string host = hosts.ElementAtOrDefault(i) is { Length: > 0 } named ? named : address.Length > 0 ? address : DefaultHost;
            return new Server(host, port.Length == 0 ? 5432 : Whole("port", port, 1, ushort.MaxValue), address.Length > 0 ? address : host);
        })];

        string[] List(string key) => _values[key].Split(',');
    }

    /// <summary>They are tried in this order.</summary>
    public IReadOnlyList<Server> Servers { get; }

    public string User => this["user"] ?? Environment.UserName;

    public string Database => this["dbname"] ?? User;

    /// <summary>libpq's is fixed when it is built: the first folder on Debian and Red Hat, the second elsewhere.</summary>
    private static string DefaultHost => OperatingSystem.IsWindows() ? "localhost" : Directory.Exists("/var/run/postgresql") ? "/var/run/postgresql" : "/tmp";

    private string? this[string key] => _values.GetValueOrDefault(key) is { Length: > 0 } value ? value : null;

    /// <summary>A URL that is fit to be shown and stored.</summary>
    public string NameOf(Server server)
    {
        string host = server.Host.Contains('/') ? Uri.EscapeDataString(server.Host) : server.Host.Contains(':') ? $"[{server.Host}]" : server.Host;
        return $"postgresql://{Uri.EscapeDataString(User)}@{host}:{server.Port}/{Uri.EscapeDataString(Database)}";
    }

    public string? PasswordFor(Server server) => this["password"]
        ?? _files.Password(this["passfile"], [server.Host == DefaultHost ? "localhost" : server.Host, $"{server.Port}", Database, User]);

    /// <summary>All but the password. The client's encoding is UTF-8, whatever is asked for.</summary>
    public void Apply(Server server, NpgsqlConnectionStringBuilder to)
    {
        (to.Host, to.Port, to.Username, to.Database) = (server.Address, server.Port, User, Database);
        (to.Options, to.ApplicationName, to.ClientEncoding) = (this["options"], this["application_name"] ?? "fineltra", "UTF8");
        (to.SslCertificate, to.SslKey, to.SslPassword) = (this["sslcert"], this["sslkey"], this["sslpassword"]);

        // libpq checks the server's certificate also under "require", if it has a root to check it by. Npgsql does not.
        (to.SslMode, to.RootCertificate) = (Choice("sslmode", SslMode.Prefer), this["sslrootcert"]) switch
        {
            (_, "system") => (SslMode.VerifyFull, null),
            (SslMode.Require, var root) when File.Exists(root ?? _files.RootCertificate) => (SslMode.VerifyCA, root ?? _files.RootCertificate),
            var asked => asked,
        };
        to.ChannelBinding = Choice("channel_binding", ChannelBinding.Prefer);
        to.KerberosServiceName = this["krbsrvname"] ?? "postgres";

        // Preferring it prints a complaint on each system that has no Kerberos library.
        to.GssEncryptionMode = Choice("gssencmode", GssEncryptionMode.Disable);
        to.Timeout = Math.Min(Whole("connect_timeout", this["connect_timeout"] ?? "30", 0, int.MaxValue), 1024);
    }

    private static int Whole(string key, string text, int least, int most) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most ? value : throw BadValue(key);

    private static FineltraException BadValue(string key) => Messages.Refusal("database.parameter-value", default, key);

    private T Choice<T>(string key, T otherwise)
        where T : struct, Enum =>
        this[key] is not { } text ? otherwise
        : char.IsAsciiLetter(text[0]) && Enum.TryParse(text.Replace("-", ""), ignoreCase: true, out T value) ? value
        : throw BadValue(key);
}
