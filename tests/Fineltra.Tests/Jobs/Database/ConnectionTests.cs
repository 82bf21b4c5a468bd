namespace Fineltra.Tests.Jobs.Database;

public sealed class ConnectionTests : DatabaseTest
{
    public ConnectionTests() => Sql($"CREATE TABLE s.t (geom geometry); INSERT INTO s.t VALUES ({Point(10)})");

    [Fact]
    public void A_socket_folder_and_query_parameters_reach_the_server()
    {
        DryRun($"postgres://surveyor:{Server.Password}@{Uri.EscapeDataString(Server.Folder)}:{Server.Port}/{Name}").Succeeded();
        DryRun($"postgresql:///{Name}?host=127.0.0.1&port={Server.Port}&user=surveyor&password={Server.Password}&sslmode=disable").Succeeded();
        DryRun($"postgresql://surveyor:{Server.Password}@{Uri.EscapeDataString(Files.Folder)}:{Server.Port},127.0.0.1:{Server.Port}/{Name}").Succeeded();
        DryRun(Url + "?sslmode=require").Refused("database.connect");
    }

    [Fact]
    public void The_password_comes_from_the_environment_or_the_password_file()
    {
        string[] call = ["transform", "--mesh", Files["shift.dat"], $"postgresql://127.0.0.1:{Server.Port}", "--schema", "s", "--in-place", "--dry-run"];
        Dictionary<string, string> environment = new() { ["PGUSER"] = "surveyor", ["PGDATABASE"] = Name, ["HOME"] = Files.Folder };
        ExternalProgram.Run(Tool.Executable, call, "", environment).Refused("database.no-password");
        ExternalProgram.Run(Tool.Executable, call, "", new Dictionary<string, string>(environment) { ["PGPASSWORD"] = Server.Password }).Succeeded();
        ExternalProgram.Output("chmod", ["600", Files.Write(".pgpass", $"127.0.0.1:{Server.Port}:*:surveyor:{Server.Password}\n")]);
        Assert.Empty(ExternalProgram.Run(Tool.Executable, call, "", environment).Succeeded().Errors);
    }

    [Fact]
    public void A_service_with_the_harmless_key_words_of_libpq_connects_and_the_environment_is_heeded_or_named()
    {
        Files.Write(".pg_service.conf", $"""
            [office]
            host=127.0.0.1
            port={Server.Port}
            dbname={Name}
            user=surveyor
            password={Server.Password}
            keepalives=1
            keepalives_idle=30
            keepalives_count=3
            tcp_user_timeout=9000
            sslcompression=0
            ssl_min_protocol_version=TLSv1.2
            fallback_application_name=QGIS
            """);
        Assert.Empty(With("PGREQUIREAUTH", "scram-sha-256").Succeeded().Errors);
        With("PGREQUIREAUTH", "md5").Refused("database.connect");
        With("PGTARGETSESSIONATTRS", "read-only").Refused("database.other-role");
        Assert.Matches(@"database\.variable-ignored.*PGSSLCRL", With("PGSSLCRL", "revoked.crl").Succeeded().Errors);

        Outcome With(string variable, string value) => ExternalProgram.Run(
            Tool.Executable,
            ["transform", "--mesh", Files["shift.dat"], "postgresql://?service=office", "--schema", "s", "--in-place", "--dry-run"],
            "",
            new Dictionary<string, string> { ["HOME"] = Files.Folder, [variable] = value });
    }

    [Fact]
    public void A_server_of_another_kind_than_wanted_is_passed_over()
    {
        using var readOnly = new PostgresServer("-c fsync=off");
        readOnly.Sql("postgres", $"CREATE ROLE surveyor LOGIN PASSWORD '{Server.Password}'; CREATE DATABASE {Name}");
        readOnly.Sql("postgres", "ALTER ROLE surveyor SET default_transaction_read_only = on");
        string both = $"postgresql://surveyor:{Server.Password}@127.0.0.1:{readOnly.Port},127.0.0.1:{Server.Port}/{Name}?target_session_attrs=";
        Assert.Contains($":{Server.Port}/", DryRun(both + "read-write").Succeeded().Output);
        Assert.All((string[])["any", "read-only", "primary", "prefer-standby"], role =>
            Assert.Contains($":{readOnly.Port}/", DryRun(both + role).Refused("database.no-schema")));
        DryRun(both + "standby").Refused("database.other-role");
    }

    [Fact]
    public void A_wrong_password_database_or_schema_is_named_without_the_password()
    {
        Assert.DoesNotContain("s3cret", DryRun(Url.Replace(Server.Password, "s3cret")).Refused("database.connect"));
        Assert.DoesNotContain(Server.Password, DryRun(Server.Url("nothing")).Refused("database.connect"));
        Assert.Contains("public, s", DryRun(Url, "S").Refused("database.no-schema"));
        DryRun(Server.Url("postgres"), "public").Refused("database.no-postgis");
    }

    [Theory]
    [InlineData("URL --schema s", "call.in-place")]
    [InlineData("URL --in-place", "call.missing")]
    [InlineData("URL out.gpkg --schema s --in-place", "call.database-output")]
    [InlineData("in.gpkg URL", "call.database-output")]
    [InlineData("in.gpkg out.gpkg URL", "call.unknown")]
    [InlineData("in.gpkg --in-place", "call.only-database")]
    [InlineData("xURL --schema s --in-place", "call.only-database")]
    [InlineData("URL --schema s --in-place --no-receipt", "call.only-files")]
    [InlineData("URL --schema s --in-place --backup-schema s", "call.bad-value")]
    [InlineData("URL --schema s --in-place --year URL", "call.bad-value")]
    [InlineData("URL --schema s --in-place --password=SECRET", "call.unknown")]
    public void A_wrong_call_ends_with_2_and_echoes_no_password(string words, string code)
    {
        Outcome outcome =
            Tool.Run(["transform", "--json", "--mesh", Files["shift.dat"], .. words.Replace("URL", Url).Replace("SECRET", Server.Password).Split(' ')]);
        Assert.StartsWith($"error [{code}]", outcome.Errors);
        Assert.Equal(2, outcome.ExitCode);
        Assert.DoesNotContain(Server.Password, outcome.Output + outcome.Errors);
    }

    private Outcome DryRun(string url, string schema = "s") =>
        Tool.Run("transform", "--mesh", Files["shift.dat"], url, "--schema", schema, "--in-place", "--dry-run");
}
