using System.Net;
using System.Net.Sockets;
using Fineltra.Texts;
using Fineltra.Workbench.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Fineltra.Workbench;

/// <summary>The web server of <c>fineltra ui</c>, on the loopback address. It reads no configuration, so nothing can open it to others.</summary>
internal sealed class WorkbenchServer : IDisposable
{
    private static readonly Catalog Messages = new(typeof(WorkbenchServer));

    private readonly Workspace _workspace;
    private readonly WebApplication _host;
    private readonly Gate _gate = new();
    private readonly CancellationTokenSource _stop;

    /// <param name="port">0 for any that is free.</param>
    /// <param name="language">The one that the page starts in.</param>
    /// <param name="cancellation">Ends the serving.</param>
    public WorkbenchServer(int port, Language language, CancellationToken cancellation)
    {
        if (!Resources.Has("page/app.js"))
        {
            throw Messages.Refusal("ui.no-page", default);
        }

        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.AddServerHeader = false;
        });
        _host = builder.Build();
        _workspace = new();
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var routes = new Routes(_workspace, language, _stop);
        _host.Run(context => _gate.Admit(context) is { } route ? routes.Serve(context, route) : Task.CompletedTask);
        try
        {
            _host.StartAsync(CancellationToken.None).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            Dispose();
            throw Messages.Refusal("ui.port", default, port);
        }
    }

    /// <summary>Whoever knows it gets in.</summary>
    public string Address => $"{_host.Urls.Single()}/{_gate.Token}/";

    /// <summary>It leads to <see cref="Address"/> once. Other users of the machine may see the arguments with which a browser starts.</summary>
    public string LaunchAddress => $"{_host.Urls.Single()}/{_gate.LaunchToken}/";

    /// <summary>Returns when the user has quit, on the page or in the console.</summary>
    public void Wait() => _stop.Token.WaitHandle.WaitOne();

    public void Dispose()
    {
        _stop.Cancel();
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(3));
        _host.StopAsync(patience.Token).GetAwaiter().GetResult();
        ((IDisposable)_host).Dispose();
        _workspace.Dispose();
        _stop.Dispose();
    }

    /// <summary>The program handles signals itself.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
