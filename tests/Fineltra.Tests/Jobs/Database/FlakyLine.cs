using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Fineltra.Tests.Jobs.Database;

/// <summary>Passes connections on to the tests' own server, and breaks the first one.</summary>
internal sealed class FlakyLine : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Break _break;
    private volatile bool _isArmed;

    public FlakyLine(PostgresServer server, Break when)
    {
        _break = when;
        _listener.Start();
        Port = ((IPEndPoint)_listener.LocalEndpoint).Port;
        Start(() =>
        {
            for (bool isFirst = true; ; isFirst = false)
            {
                Socket client = _listener.AcceptSocket(), database = new(SocketType.Stream, ProtocolType.Tcp);
                database.Connect(IPAddress.Loopback, server.Port);
                (client.NoDelay, database.NoDelay, bool breaks) = (true, true, isFirst);
                Start(() => Pass(client, database, breaks, isRequest: true));
                Start(() => Pass(database, client, breaks, isRequest: false));
            }
        });
    }

    public int Port { get; }

    public void Dispose() => _listener.Dispose();

    private static void Start(Action work) => new Thread(() =>
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is SocketException or InvalidOperationException)
        {
            // The line is closed.
        }
    })
    { IsBackground = true }.Start();

    private void Pass(Socket from, Socket to, bool breaks, bool isRequest)
    {
        using (from)
        using (to)
        {
            byte[] buffer = new byte[4096];
            for (int length, passed = 0; (length = from.Receive(buffer)) > 0; to.Send(buffer.AsSpan(0, length)))
            {
                if (breaks && isRequest && buffer.AsSpan(0, length).IndexOf(Encoding.ASCII.GetBytes(_break.Statement)) >= 0)
                {
                    _isArmed = true;
                }

                if (breaks && _isArmed && isRequest != _break.InAnswer && (passed += length) > _break.AfterBytes)
                {
                    if (_break.ForGood)
                    {
                        _listener.Stop();
                    }

                    return;
                }
            }
        }
    }

    /// <summary>From the statement that holds a text on, so many bytes get through to the server, or else back from it.</summary>
    public sealed record Break(string Statement, bool InAnswer, int AfterBytes = 0, bool ForGood = false);
}
