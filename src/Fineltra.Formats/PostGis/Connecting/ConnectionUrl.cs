using Fineltra.Texts;

namespace Fineltra.Formats.PostGis.Connecting;

/// <summary>
/// <c>postgresql://[user[:password]@][host[:port][,…]][/database][?key=value&amp;…]</c>, as in "Connection URIs" of libpq's manual. A refusal
/// quotes no part of it: in a malformed one, any part may be a piece of the password.
/// </summary>
internal static class ConnectionUrl
{
    private static readonly Catalog Messages = new(typeof(ConnectionUrl));

    public static bool Is(string text) =>
        text.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase) || text.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase);

    /// <summary>Its settings, under libpq's key words.</summary>
    public static Dictionary<string, string> Parse(string url)
    {
        Dictionary<string, string> settings = [];
        string rest = url[(url.IndexOf(':') + "://".Length)..];
        if (rest.IndexOfAny(['@', '/']) is >= 0 and int at && rest[at] == '@')
        {
            string[] login = rest[..at].Split(':', 2);
            Set("user", login[0]);
            Set("password", login is [_, var password] ? password : "");
            rest = rest[..at].Contains("password=", StringComparison.Ordinal) ? throw Malformed() : rest[(at + 1)..];
        }

        string[] parts = rest.Split('?', 2), path = parts[0].Split('/', 2);
        if (parts[0].Contains('@'))
        {
            // libpq would take the rest of a password with a bare @ or / for the host or the database, and then show it.
            throw Malformed();
        }

        (string Host, string Port)[] servers = Array.ConvertAll(path[0].Split(','), SplitServer);
        Set("host", string.Join(',', servers.Select(server => server.Host)));
        Set("port", string.Join(',', servers.Select(server => server.Port)));
        Set("dbname", path is [_, var database] ? database : "");
        bool followsPassword = false;
        foreach (string parameter in parts is [_, var query] ? query.Split('&', StringSplitOptions.RemoveEmptyEntries) : [])
        {
            (string key, string value) = parameter.Split('=') is [var left, var right] ? (Decode(left), Decode(right)) : throw Malformed();
            (key, value) = (key, value) is ("ssl", "true") ? ("sslmode", "require") : (key, value);

            // After a bare & or / in a password, its rest looks like a parameter.
            if (!KeyWords.IsKnown(key) && (followsPassword || parts[1].Contains('@')))
            {
                throw ConnectionSettings.UnknownKey(null);
            }

            followsPassword |= key.EndsWith("password", StringComparison.Ordinal) || key.EndsWith("secret", StringComparison.Ordinal);
            settings[key] = value;
        }

        return settings;

        void Set(string key, string value)
        {
            if (value.Length > 0)
            {
                settings[key] = Decode(value);
            }
        }
    }

    private static (string Host, string Port) SplitServer(string text) =>
        !text.StartsWith('[') ? (text.Split(':', 2) is [var host, var port] ? (host, port) : (text, ""))
        : text[1..].Split(']') is [{ Length: > 0 } address, ("" or [':', ..]) and var after] ? (address, after.TrimStart(':'))
        : throw Malformed();

    private static string Decode(string text)
    {
        foreach (string escape in text.Split('%')[1..])
        {
            if (escape is not [var high, var low, ..] || !char.IsAsciiHexDigit(high) || !char.IsAsciiHexDigit(low) || (high, low) is ('0', '0'))
            {
                throw Malformed();
            }
        }

        return Uri.UnescapeDataString(text);
    }

    private static FineltraException Malformed() => Messages.Refusal("database.url", default);
}
