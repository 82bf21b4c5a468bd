using CsCheck;
using Fineltra.Cli.Parsing;
using Fineltra.Formats.PostGis.Connecting;

namespace Fineltra.Tests.Formats.PostGis;

/// <summary>These tests only read settings. They connect to nothing.</summary>
public sealed class ConnectionSettingsTests : IDisposable
{
    private readonly Scratch _home = new();

    public void Dispose() => _home.Dispose();

    [Theory]
    [InlineData("postgresql://", "postgresql://envuser@envhost:6000/envdb")]
    [InlineData("postgres://anna@server/maladers", "postgresql://anna@server:6000/maladers")]
    [InlineData("postgresql://a%40b:pw@[::1]:5433/Z%C3%BCrich", "postgresql://a%40b@[::1]:5433/Z%C3%BCrich")]
    [InlineData("postgresql://%2Fsrv%2Fsockets/gis", "postgresql://envuser@%2Fsrv%2Fsockets:6000/gis")]
    [InlineData("postgresql://a@x:1/d?host=/srv&port=2&user=b@c&dbname=e+f", "postgresql://b%40c@%2Fsrv:2/e%2Bf")]
    [InlineData("postgresql://one:1,two/d?ssl=true", "postgresql://envuser@one:1/d postgresql://envuser@two:5432/d")]
    [InlineData("postgresql://:7?service=office", "postgresql://envuser@gis.example:7/cadastre")]
    public void The_URL_wins_over_the_service_and_that_over_the_environment(string url, string expected)
    {
        _home.Write(".pg_service.conf", "[other]\nhost=wrong\n\n[office]\r\n# a remark\nhost=gis.example\nport=1\ndbname=cadastre\n[last]\nuser=wrong\n");
        ConnectionSettings settings = Read(url);
        Assert.Equal(expected, string.Join(' ', settings.Servers.Select(settings.NameOf)));
    }

    [Theory]
    [InlineData("postgresql://u:sec@ret@h/d", "database.url")]
    [InlineData("postgresql://u:1/secret@h/d", "database.url")]
    [InlineData("postgresql://u:sec%ret@h/d", "database.url")]
    [InlineData("postgresql://h:1?password=sec@ret", "database.url")]
    [InlineData("postgresql://[::1/d", "database.url")]
    [InlineData("postgresql://h/d?password=a&secret=b", "database.parameter")]
    [InlineData("postgresql://u:1/a?secret=b@h/d", "database.parameter")]
    [InlineData("postgresql://u:secret/d", "database.parameter-value")]
    [InlineData("postgresql://h/d?service=none", "database.service")]
    public void A_malformed_URL_is_refused_without_being_quoted(string url, string code)
    {
        FineltraException refusal = Assert.Throws<FineltraException>(() => Read(url));
        Assert.Equal(code, refusal.Diagnostics[0].Code);
        Assert.DoesNotMatch(@"\bsec|ret\b", refusal.Message);
    }

    [Theory]
    [InlineData("keepalive_idle=secret", "database.parameter", "keepalive_idle")]
    [InlineData("password secret", "database.parameter", "not shown")]
    [InlineData("sslcrl=secret", "database.parameter-unmet", "sslcrl")]
    [InlineData("ssl_min_protocol_version=TLSv1.3", "database.parameter-unmet", "ssl_min_protocol_version")]
    [InlineData("target_session_attrs=secret", "database.parameter-value", "target_session_attrs")]
    [InlineData("require_auth=md5,!secret", "database.parameter-value", "require_auth")]
    [InlineData("sslnegotiation=direct", "database.parameter-value", "sslnegotiation")]
    public void A_setting_of_a_service_is_refused_by_its_name_and_never_by_its_value(string line, string code, string words)
    {
        _home.Write(".pg_service.conf", $"[office]\n{line}\n");
        FineltraException refusal = Assert.Throws<FineltraException>(() => Applied("postgresql://h/d?service=office"));
        Assert.Equal(code, refusal.Diagnostics[0].Code);
        Assert.Contains(words, refusal.Message);
        Assert.DoesNotContain("secret", refusal.Message);
    }

    [Fact]
    public void Keepalives_and_the_demand_for_a_method_are_passed_on()
    {
        Npgsql.NpgsqlConnectionStringBuilder options =
            Applied("postgresql://h/d?keepalives_idle=7&keepalives_interval=0&require_auth=!md5,!password&requiressl=1");
        Assert.Equal((true, 7, 10), (options.TcpKeepAlive, options.TcpKeepAliveTime, options.TcpKeepAliveInterval));
        Assert.Equal(("!MD5,!Password", Npgsql.SslMode.Require), (options.RequireAuth, options.SslMode));
        Assert.False(Applied("postgresql://h/d?keepalives=0").TcpKeepAlive);
    }

    [Fact]
    public void The_first_fitting_line_of_a_private_password_file_counts()
    {
        string file = _home.Write(".pgpass", "# h:*:*:*:remark\nbroken\nh:1:*:u:other port\nh:*:d\\:e:u:a\\:b\\\\c\n*:*:*:*:last\n");
        ExternalProgram.Output("chmod", ["600", file]);
        Assert.Equal("a:b\\c", PasswordOf("postgresql://u@h/d:e"));
        Assert.Equal("last", PasswordOf("postgresql://v@h/d"));
        Assert.Equal("typed", PasswordOf("postgresql://u:typed@h/d"));
        ExternalProgram.Output("chmod", ["644", file]);
        Assert.Null(PasswordOf("postgresql://v@h/d"));
    }

    [Fact]
    public void Any_password_is_read_back_when_encoded_and_masked_even_when_not() => Gen.String[Gen.Char["Q@:/?&=%# ü"], 1, 9].Check(500, password =>
    {
        string encoded = Uri.EscapeDataString(password);
        Assert.Equal(password, PasswordOf($"postgresql://u:{encoded}@h/d"));
        Assert.Equal(password, PasswordOf($"postgresql://u@h/d?password={encoded}"));
        string[] typed =
        [
            $"postgresql://u:{password}@h:1/d", $"postgres:/u:{password}@h", $"jdbc:postgresql://h:1/d?password={password}", $"PG:host=h password = {password}",
        ];
        Assert.All(typed, argument => Assert.DoesNotContain('Q', Passwords.Mask(argument)));
    });

    [Theory]
    [InlineData(@"C://Daten/anna@buero/postgres.csv")]
    [InlineData("postgres_export.gpkg")]
    [InlineData("passwords.csv")]
    public void A_path_is_not_masked(string path) => Assert.Equal(path, Passwords.Mask(path));

    [Theory]
    [InlineData("sslmode=require", "other.crt", "Require")]
    [InlineData("sslmode=require&sslrootcert=HOME/other.crt", "other.crt", "VerifyCA")]
    [InlineData("sslmode=require", ".postgresql/root.crt", "VerifyCA")]
    [InlineData("sslrootcert=system", "other.crt", "VerifyFull")]
    public void The_servers_certificate_is_checked_where_libpq_checks_it(string query, string root, string mode)
    {
        _home.Write(root, "");
        ConnectionSettings settings = Read("postgresql://h/d?" + query.Replace("HOME", Uri.EscapeDataString(_home.Folder)));
        var options = new Npgsql.NpgsqlConnectionStringBuilder();
        settings.Apply(settings.Servers[0], options);
        Assert.Equal((mode, mode == "VerifyCA" ? _home[root] : null), ($"{options.SslMode}", options.RootCertificate));
    }

    private ConnectionSettings Read(string url) => new(url, name =>
        name switch { "PGHOST" => "envhost", "PGPORT" => "6000", "PGUSER" => "envuser", "PGDATABASE" => "envdb", "HOME" => _home.Folder, _ => null });

    private Npgsql.NpgsqlConnectionStringBuilder Applied(string url)
    {
        var options = new Npgsql.NpgsqlConnectionStringBuilder();
        Read(url).Apply(Read(url).Servers[0], options);
        return options;
    }

    private string? PasswordOf(string url) => Read(url).PasswordFor(Read(url).Servers[0]);
}
