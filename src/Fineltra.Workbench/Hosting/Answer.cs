using System.Text.Json;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;
using Fineltra.Workbench.Tasks;
using Microsoft.AspNetCore.Http;

namespace Fineltra.Workbench.Hosting;

/// <summary>
/// The answer to one request, as lines of JSON: the progress of a task while it runs, and then its reply. The page cancels a task by
/// dropping the request.
/// </summary>
internal sealed class Answer(HttpResponse response, Workspace workspace, CancellationToken cancellation)
{
    private static readonly Catalog Messages = new(typeof(Answer));

    public async Task Send(Action<Utf8JsonWriter> writeFields)
    {
        if (!response.HasStarted)
        {
            response.ContentType = "application/json";
        }

        await response.Body.WriteAsync(Receipt.JsonObject(writeFields, indented: false), cancellation);
    }

    /// <summary>Runs a task on a thread of its own. A refusal is a reply like any other.</summary>
    public async Task Run(Action<Reply> task)
    {
        var reply = new Reply(workspace, cancellation);
        Task work = Task.Factory.StartNew(() => task(reply), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        bool isSent = false;
        try
        {
            while (await Task.WhenAny(work, Task.Delay(150, CancellationToken.None)) != work)
            {
                await Send(json => json.WriteNumber("progress", Math.Round(reply.Progress, 3)));
            }

            await Explain(() => work, reply);
            isSent = !cancellation.IsCancellationRequested;
        }
        finally
        {
            await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!isSent)
            {
                reply.Discard();
            }
        }
    }

    /// <summary>Answers with the diagnostics of whatever goes wrong. If nothing does, it sends the reply, if there is one.</summary>
    public async Task Explain(Func<Task> work, Reply? reply = null)
    {
        try
        {
            await work();
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            reply ??= new(workspace, cancellation);
            reply.Diagnostics.AddRange(error switch
            {
                FineltraException refusal => refusal.Diagnostics,
                IOException or UnauthorizedAccessException => [FileErrors.Explain(error, default)],
                _ => [Unexpected(error)],
            });
        }

        if (reply is not null)
        {
            await Send(reply.Write);
        }
    }

    private static Diagnostic Unexpected(Exception error)
    {
        try
        {
            Console.Error.Write(ErrorTrace.Of(error));
        }
        catch (IOException)
        {
            // The console is gone, and the page must still get its answer.
        }

        return Messages.Error("ui.internal-error", default, error.GetType().Name, error.Message);
    }
}
