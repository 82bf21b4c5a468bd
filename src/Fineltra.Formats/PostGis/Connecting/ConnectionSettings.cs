using System.Globalization;
using Fineltra.Texts;
using Npgsql;

namespace Fineltra.Formats.PostGis.Connecting;

/// <summary>A host name or the folder of a socket, and the address to use in its stead, if any.</summary>
internal sealed record Server(string Host, int Port, string Address);

/// <summary>The values of <c>target_session_attrs</c>.</summary>
internal enum ServerRole
{
    Any,
    ReadWrite,
    ReadOnly,
    Primary,
    Standby,
    PreferStandby,
}

/// <summary>Where to connect and as whom. As in libpq, the URL wins over a service file, and that over the environment.</summary>
internal sealed class ConnectionSettings
{
    private static readonly Catalog Messages = new(typeof(ConnectionSettings));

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

        foreach ((string key, string value) in _values)
        {
            if (!KeyWords.IsKnown(key))
            {
                throw UnknownKey(key);
            }

            if (KeyWords.CannotMeet(key, value))
            {
                throw Messages.Refusal("database.parameter-unmet", default, key);
            }
        }

        // The environment is set for all programs, so what it demands does not stop this one.
        Warnings = [.. KeyWords.Unmet.Where(pair => pair.Value.Variable.Length > 0 && !_values.ContainsKey(pair.Key))
            .Where(pair => KeyWords.CannotMeet(pair.Key, environment(pair.Value.Variable)))
            .Select(pair => Messages.Warning("database.variable-ignored", default, pair.Value.Variable))];
        foreach ((string key, string variable) in KeyWords.Heeded.Where(pair => pair.Value.Length > 0))
        {
            _values.TryAdd(key, environment(variable) ?? "");
        }

        Wanted = Choice("target_session_attrs", ServerRole.Any);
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

    /// <summary>A server of another kind is passed over.</summary>
    public ServerRole Wanted { get; }

    /// <summary>About environment variables that have no effect.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }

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
        (to.Options, to.ClientEncoding) = (this["options"], "UTF8");
        to.ApplicationName = this["application_name"] ?? this["fallback_application_name"] ?? "fineltra";
        (to.SslCertificate, to.SslKey, to.SslPassword) = (this["sslcert"], this["sslkey"], this["sslpassword"]);

        // libpq checks the server's certificate also under "require", if it has a root to check it by. Npgsql does not.
        (to.SslMode, to.RootCertificate) = (Choice("sslmode", this["requiressl"] == "1" ? SslMode.Require : SslMode.Prefer), this["sslrootcert"]) switch
        {
            (_, "system") => (SslMode.VerifyFull, null),
            (SslMode.Require, var root) when File.Exists(root ?? _files.RootCertificate) => (SslMode.VerifyCA, root ?? _files.RootCertificate),
            var asked => asked,
        };
        to.SslNegotiation = Choice("sslnegotiation", SslNegotiation.Postgres);
        if (to.SslNegotiation == SslNegotiation.Direct && to.SslMode < SslMode.Require)
        {
            throw BadValue("sslnegotiation");
        }

        to.RequireAuth = this["require_auth"] is { } methods ? AuthMethods(methods) : null;
        to.ChannelBinding = Choice("channel_binding", ChannelBinding.Prefer);
        to.KerberosServiceName = this["krbsrvname"] ?? "postgres";

        // Preferring it prints a complaint on each system that has no Kerberos library.
        to.GssEncryptionMode = Choice("gssencmode", GssEncryptionMode.Disable);
        to.Timeout = Math.Min(Whole("connect_timeout", this["connect_timeout"] ?? "30", 0, int.MaxValue), 1024);
        if (!Path.IsPathRooted(server.Address) && Whole("keepalives", this["keepalives"] ?? "1", 0, int.MaxValue) != 0)
        {
            // A long step sends nothing, so only this tells a dead server from a busy one.
            (to.TcpKeepAlive, to.TcpKeepAliveTime, to.TcpKeepAliveInterval) = (true, Seconds("keepalives_idle", 60), Seconds("keepalives_interval", 10));
        }
    }

    /// <summary>Null stands for a key that may be a piece of a password.</summary>
    public static FineltraException UnknownKey(string? key) => Messages.Refusal(
        "database.parameter",
        default,
        key is { Length: > 0 and <= 40 } && key.All(letter => char.IsAsciiLetter(letter) || letter == '_') ? key : Messages.Phrase("parameter.hidden"));

    /// <summary>In Npgsql's spelling, without OAuth, which it never uses. As in libpq, all of them are negated or none.</summary>
    private static string AuthMethods(string list)
    {
        string not = list[0] == '!' ? "!" : "";
        string[] methods = [.. list.Split(',').Where(method => method != not + "oauth").Select(method => not + Spelt(method))];
        return methods.Length > 0 || not.Length > 0 ? string.Join(',', methods) : throw BadValue("require_auth");

        string Spelt(string method) => (method.StartsWith(not, StringComparison.Ordinal) ? method[not.Length..] : null) switch
        {
            "password" => "Password",
            "md5" => "MD5",
            "gss" => "GSS",
            "sspi" => "SSPI",
            "scram-sha-256" => "ScramSHA256",
            "none" => "None",
            _ => throw BadValue("require_auth"),
        };
    }

    private static int Whole(string key, string text, int least, int most) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most ? value : throw BadValue(key);

    private static FineltraException BadValue(string key) => Messages.Refusal("database.parameter-value", default, key);

    /// <summary>0 asks for the usual value. Linux takes no more than the cap.</summary>
    private int Seconds(string key, int usual) => Whole(key, this[key] ?? "0", 0, int.MaxValue) is > 0 and int given ? Math.Min(given, short.MaxValue) : usual;

    private T Choice<T>(string key, T otherwise)
        where T : struct, Enum =>
        this[key] is not { } text ? otherwise
        : char.IsAsciiLetter(text[0]) && Enum.TryParse(text.Replace("-", ""), ignoreCase: true, out T value) ? value
        : throw BadValue(key);
}
