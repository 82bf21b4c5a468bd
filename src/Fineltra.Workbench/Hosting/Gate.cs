using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace Fineltra.Workbench.Hosting;

/// <summary>
/// Lets in only the page of the user who started the server. The token is the first part of every path, and no cookie, since a browser
/// sends cookies to every port of a host.
/// </summary>
internal sealed class Gate
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
        + "img-src 'self' https://wmts.geo.admin.ch; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private int _launches;

    public string Token { get; } = NewToken();

    public string LaunchToken { get; } = NewToken();

    public static string NewToken() => RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>The parts of the path after the token; null if the request has been answered.</summary>
    public string[]? Admit(HttpContext context)
    {
        IHeaderDictionary asked = context.Request.Headers, headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";

        // With no referrer at all, a browser may name the origin of the page's own requests as null.
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";

        // A foreign name that resolves to this machine shows in the host, and a foreign page in the origin.
        HostString host = context.Request.Host;
        bool isOwn = host.Host is "127.0.0.1" or "localhost" && (host.Port ?? 80) == context.Connection.LocalPort
            && (asked.Origin.Count == 0 || asked.Origin == $"http://{host.Value}");
        string[] parts = (context.Request.Path.Value ?? "").Split('/');
        if (isOwn && parts is [_, var token, _, ..] && Matches(token, Token))
        {
            return parts[2..];
        }

        if (isOwn && parts is [_, var first, ..] && (Matches(first, Token) || (Matches(first, LaunchToken) && Interlocked.Increment(ref _launches) == 1)))
        {
            context.Response.Redirect($"/{Token}/");
            return null;
        }

        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        return null;
    }

    private static bool Matches(string given, string token) =>
        CryptographicOperations.FixedTimeEquals(MemoryMarshal.AsBytes(given.AsSpan()), MemoryMarshal.AsBytes(token.AsSpan()));
}
