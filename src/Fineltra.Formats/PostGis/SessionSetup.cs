using Fineltra.Formats.PostGis.Connecting;
using Fineltra.Texts;

namespace Fineltra.Formats.PostGis;

/// <summary>Readies a session for reading catalogs and rows, and checks that the server has what is needed.</summary>
internal static class SessionSetup
{
    // The catalogs are read with nothing else on the search path, so that every name comes with its schema. With row_security off,
    // a policy that would hide rows is an error. Without keepalives, a server would hold the locks of a client that has vanished for
    // hours. Before PostgreSQL 17 there is no transaction_timeout.
    private const string SettingsSql = """
        SELECT set_config(name, value, false) FROM (VALUES
            ('search_path', 'pg_catalog, pg_temp'), ('row_security', 'off'), ('statement_timeout', '0'), ('idle_in_transaction_session_timeout', '0'),
            ('lock_timeout', coalesce(nullif(current_setting('lock_timeout'), '0'), '30s')), ('synchronize_seqscans', 'off'), ('jit', 'off'),
            ('standard_conforming_strings', 'on'), ('extra_float_digits', '3'), ('DateStyle', 'ISO'), ('check_function_bodies', 'off'),
            ('synchronous_commit', coalesce(nullif(current_setting('synchronous_commit'), 'off'), 'local')), ('transaction_timeout', '0'),
            ('tcp_keepalives_idle', '60'), ('tcp_keepalives_interval', '10')) v(name, value)
        WHERE current_setting(name, true) IS NOT NULL
        """;

    private static readonly Catalog Messages = new(typeof(SessionSetup));

    /// <summary>Returns the schema that PostGIS is installed in, as SQL.</summary>
    public static string Run(Session session, params string[] needed)
    {
        session.Execute("SET search_path = pg_catalog, pg_temp");
        session.Execute(SettingsSql);
        List<string> schemas = session.Texts("SELECT nspname FROM pg_namespace WHERE nspname !~ '^pg_' AND nspname <> 'information_schema' ORDER BY 1");
        ResultRow server = session.Query("SELECT current_setting('server_version_num')::integer < 130000, current_setting('server_version')")[0];
        return server.Flag(0) ? throw Messages.Refusal("database.too-old", session.Name.At(), server[1])
            : needed.Except(schemas).FirstOrDefault() is { } missing
                ? throw Messages.Refusal("database.no-schema", session.Name.At(), missing, string.Join(", ", schemas))
            : session.Texts("SELECT typnamespace::regnamespace FROM pg_type WHERE typname = 'geometry' AND typtype = 'b'") is [string found] ? found
            : throw Messages.Refusal("database.no-postgis", session.Name.At());
    }
}
