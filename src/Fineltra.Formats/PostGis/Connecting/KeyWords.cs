namespace Fineltra.Formats.PostGis.Connecting;

/// <summary>The "Parameter Key Words" of libpq's manual, up to PostgreSQL 18, by what becomes of them.</summary>
internal static class KeyWords
{
    /// <summary>Each with its environment variable, if it has one.</summary>
    public static readonly Dictionary<string, string> Heeded = new()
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
        ["fallback_application_name"] = "",
        ["connect_timeout"] = "PGCONNECT_TIMEOUT",
        ["keepalives"] = "",
        ["keepalives_idle"] = "",
        ["keepalives_interval"] = "",
        ["target_session_attrs"] = "PGTARGETSESSIONATTRS",
        ["require_auth"] = "PGREQUIREAUTH",
        ["channel_binding"] = "PGCHANNELBINDING",
        ["gssencmode"] = "PGGSSENCMODE",
        ["krbsrvname"] = "PGKRBSRVNAME",
        ["sslmode"] = "PGSSLMODE",
        ["requiressl"] = "PGREQUIRESSL",
        ["sslnegotiation"] = "PGSSLNEGOTIATION",
        ["sslcert"] = "PGSSLCERT",
        ["sslkey"] = "PGSSLKEY",
        ["sslrootcert"] = "PGSSLROOTCERT",
        ["sslpassword"] = "",
    };

    /// <summary>Without them the connection reaches the same data, and is no less safe.</summary>
    public static readonly string[] Ignored =
    [
        "client_encoding", "keepalives_count", "tcp_user_timeout", "load_balance_hosts", "max_protocol_version", "ssl_max_protocol_version",
        "sslcompression", "sslsni", "sslkeylogfile", "gsslib", "gssdelegation", "oauth_issuer", "oauth_client_id", "oauth_client_secret",
        "oauth_scope", "scram_client_key", "scram_server_key", "authtype", "tty",
    ];

    /// <summary>They demand a check or a kind of connection that Npgsql does not offer, unless they have one of the harmless values.</summary>
    public static readonly Dictionary<string, (string Variable, string[] Harmless)> Unmet = new()
    {
        ["sslcrl"] = ("PGSSLCRL", []),
        ["sslcrldir"] = ("PGSSLCRLDIR", []),
        ["requirepeer"] = ("PGREQUIREPEER", []),
        ["sslcertmode"] = ("PGSSLCERTMODE", ["allow"]),
        ["ssl_min_protocol_version"] = ("PGSSLMINPROTOCOLVERSION", ["TLSv1", "TLSv1.1", "TLSv1.2"]),
        ["min_protocol_version"] = ("PGMINPROTOCOLVERSION", ["3.0"]),
        ["replication"] = ("", ["false", "off", "no", "0"]),
    };

    public static bool IsKnown(string key) => Heeded.ContainsKey(key) || Unmet.ContainsKey(key) || Ignored.Contains(key);

    public static bool CannotMeet(string key, string? value) =>
        !string.IsNullOrEmpty(value) && Unmet.TryGetValue(key, out (string, string[] Harmless) demand)
        && !demand.Harmless.Contains(value, StringComparer.OrdinalIgnoreCase);
}
