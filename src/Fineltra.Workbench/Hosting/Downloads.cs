using System.IO.Compression;
using Fineltra.Jobs.Deliveries;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Net.Http.Headers;

namespace Fineltra.Workbench.Hosting;

/// <summary>Sends a file of a result, or one of its folders as a zip.</summary>
internal static class Downloads
{
    /// <summary>A report has its style in itself, and no script.</summary>
    private const string ReportPolicy = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static async Task Send(HttpContext context, string folder, CancellationToken cancellation)
    {
        HttpResponse response = context.Response;
        string? name = SafePath.Of(context.Request.Query["name"].ToString()), path = Path.Join(folder, name);
        if (name is null || !Path.Exists(path))
        {
            response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        bool isShown = context.Request.Query.ContainsKey("show") && name.EndsWith(".html", StringComparison.Ordinal);
        var disposition = new ContentDispositionHeaderValue(isShown ? "inline" : "attachment");
        disposition.SetHttpFileName(Path.GetFileName(path) + (File.Exists(path) ? "" : ".zip"));
        response.Headers.ContentDisposition = disposition.ToString();
        response.Headers.ContentSecurityPolicy = ReportPolicy;
        response.ContentType = isShown ? "text/html; charset=utf-8" : "application/octet-stream";
        if (File.Exists(path))
        {
            response.ContentLength = new FileInfo(path).Length;
            await response.SendFileAsync(path, cancellation);
            return;
        }

        // The zip library ends each entry with a blocking write.
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        await ZipFile.CreateFromDirectoryAsync(path, response.Body, CompressionLevel.Fastest, includeBaseDirectory: false, cancellation);
    }
}
