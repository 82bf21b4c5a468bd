using System.Text.Json;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;
using Fineltra.Workbench.Maps;
using Fineltra.Workbench.Tasks;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Fineltra.Workbench.Hosting;

/// <summary>What the page can ask for.</summary>
internal sealed class Routes(Workspace workspace, Language language, CancellationTokenSource stop)
{
    private static readonly JsonSerializerOptions Calls = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly CancellationToken _stopping = stop.Token;

    public async Task Serve(HttpContext context, string[] route)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, _stopping);
        var answer = new Answer(context.Response, workspace, ended.Token);
        try
        {
            await ((context.Request.Method, route) switch
            {
                ("GET", [""]) => SendPage(context.Response),
                ("GET", [var name]) when Resources.Has("page/" + name) => SendResource(context.Response, name),
                ("GET", ["maps", var id]) when workspace.MapOf(id) is { } map && MapWindow.Parse(context.Request.Query["window"]) is { } window =>
                    answer.Send(json => map.Draw(window, json)),
                ("GET", ["results", var id]) when Workspace.IsId(id) => workspace.Read(id, folder => Downloads.Send(context, folder, ended.Token)),
                ("PUT", ["uploads", var id]) => answer.Explain(() => Upload(context, id, ended.Token)),
                ("DELETE", ["things", var id]) => answer.Run(_ => workspace.Release(id)),
                ("POST", ["sample"]) => answer.Run(SampleTask.Run),
                ("POST", ["mesh"]) => Run<MeshCall>(MeshTask.Run),
                ("POST", ["preview"]) => Run<RectifyCall>(PreviewTask.Run),
                ("POST", ["rectify"]) => Run<RectifyCall>(RectifyTask.Run),
                ("POST", ["verify"]) => Run<VerifyCall>(VerifyTask.Run),
                ("POST", ["build"]) => Run<BuildCall>(BuildTask.Run),
                ("POST", ["point"]) => Run<PointCall>(PointTask.Run),
                ("POST", ["quit"]) => Quit(context.Response),
                _ => Refuse(StatusCodes.Status404NotFound),
            });
        }
        catch (JsonException) when (!context.Response.HasStarted)
        {
            await Refuse(StatusCodes.Status400BadRequest);
        }

        async Task Run<TCall>(Action<TCall, Reply> task)
        {
            TCall call = await JsonSerializer.DeserializeAsync<TCall>(context.Request.Body, Calls, ended.Token) ?? throw new JsonException();
            await answer.Run(reply => task(call, reply));
        }

        Task Refuse(int status)
        {
            context.Response.StatusCode = status;
            return Task.CompletedTask;
        }
    }

    private static async Task SendResource(HttpResponse response, string name)
    {
        response.ContentType = Path.GetExtension(name) switch
        {
            ".js" => "text/javascript",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/plain; charset=utf-8",
        };
        await using Stream content = Resources.Open("page/" + name);
        await content.CopyToAsync(response.Body);
    }

    private Task SendPage(HttpResponse response)
    {
        using var page = new StreamReader(Resources.Open("page/index.html"));
        response.ContentType = "text/html; charset=utf-8";
        string languages = string.Join(',', Language.All.Select(each => $"{each.Code}={each.Name}"));
        return response.WriteAsync(
            page.ReadToEnd().Replace("{language}", language.Code).Replace("{languages}", languages).Replace("{version}", Receipt.ProgramVersion));
    }

    private async Task Upload(HttpContext context, string id, CancellationToken cancellation)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        string path = workspace.PlaceFor(id, context.Request.Query["name"].ToString());
        await using FileStream file = new(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 1 << 20);
        await context.Request.Body.CopyToAsync(file, cancellation);
    }

    private async Task Quit(HttpResponse response)
    {
        await response.CompleteAsync();
        await stop.CancelAsync();
    }
}
