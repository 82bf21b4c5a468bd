using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Security.Cryptography;
using System.Text.Json;
using Fineltra.Texts;
using Fineltra.Workbench;
using Fineltra.Workbench.Tasks;

namespace Fineltra.Tests.Workbench;

public sealed class ServerTests : IDisposable
{
    private const string Id = "0123456789abcdef0123456789abcdef";

    private readonly HttpClient _client = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false });

    public void Dispose() => _client.Dispose();

    [Fact]
    [NeedsJudge]
    public async Task Only_the_token_gets_in_and_only_from_the_pages_own_origin_and_host()
    {
        using var server = new RunningWorkbench();
        Uri root = new(server.Address, "/"), sample = new(server.Address, "sample");
        using HttpResponseMessage page = await _client.GetAsync(server.Address);
        Assert.StartsWith("default-src 'none'; script-src 'self';", page.Headers.GetValues("Content-Security-Policy").Single());
        Assert.Equal(HttpStatusCode.OK, await Status(sample, "Origin", root.AbsoluteUri.TrimEnd('/')));
        string[] held = server.Held;

        Assert.Equal(HttpStatusCode.Forbidden, await Status(root));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(new(root, "sample")));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(new(root, Id + "/sample")));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(sample, "Origin", "https://other.example"));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(sample, "Origin", "http://127.0.0.1:1"));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(sample, "Origin", "null"));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(sample, "Host", $"other.example:{root.Port}"));
        Assert.Equal(held, server.Held);
        Assert.Equal([IPAddress.Loopback],
            IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(end => end.Port == root.Port).Select(end => end.Address));
    }

    [Fact]
    [NeedsJudge]
    public async Task The_address_that_starts_the_browser_works_once()
    {
        using WorkbenchServer server = RunningWorkbench.InThisProcess();
        using HttpResponseMessage first = await _client.GetAsync(new Uri(server.LaunchAddress));
        Assert.Equal(new Uri(server.Address).AbsolutePath, first.Headers.Location!.OriginalString);
        Assert.Equal(HttpStatusCode.Forbidden, await Status(new(server.LaunchAddress)));
    }

    [Fact]
    [NeedsJudge]
    public async Task Uploads_stay_in_a_private_folder_that_is_removed_when_the_program_is_told_to_end()
    {
        using var server = new RunningWorkbench();
        foreach (string name in (string[])["../../../escaped.csv", "/escaped.csv", @"..\escaped.csv", "C:escaped.csv"])
        {
            Assert.Contains("ui.bad-name", await Put(server, Id, name, "x"));
        }

        Assert.Equal("", await Put(server, Id, "a/kept.csv", "x"));
        Assert.Contains("ui.same-name", await Put(server, Id, "a/kept.csv", "y"));
        Assert.Equal(["kept.csv"], server.Held);
        Assert.Equal("700\n", ExternalProgram.Output("stat", ["--format=%a", server.Temporary[server.Temporary.Entries.Single()]]));
        using HttpResponseMessage beyond = await _client.GetAsync(new Uri(server.Address, $"results/{Id}?name=../../lock"));
        Assert.Equal(HttpStatusCode.NotFound, beyond.StatusCode);

        ExternalProgram.Output("bash", ["-c", $"kill -TERM {server.Process.Id}"]);
        await server.Process.WaitForExitAsync();
        Assert.Empty(server.Temporary.Entries);
    }

    [Fact]
    [NeedsJudge]
    public async Task A_download_is_whole_even_if_the_page_lets_go_of_its_result_meanwhile()
    {
        using var server = new RunningWorkbench();

        // More than the sockets hold, so that the server is still at this file.
        await Put(server, Id, "large.txt", RandomNumberGenerator.GetHexString(30_000_000));
        await Put(server, Id, "below/small.txt", "x");
        await using Stream download = await _client.GetStreamAsync(new Uri(server.Address, $"results/{Id}?name=Daten"));
        (await _client.DeleteAsync(new Uri(server.Address, "things/" + Id))).Dispose();

        using var saved = new MemoryStream();
        await download.CopyToAsync(saved);
        using var zip = new ZipArchive(saved);
        Assert.Equal(["below/small.txt", "large.txt"], zip.Entries.Select(entry => entry.FullName).Order());
        Assert.True(SpinWait.SpinUntil(() => server.Held.Length == 0, TimeSpan.FromMinutes(1)));
    }

    [Fact]
    [NeedsJudge]
    public void A_port_that_is_taken_is_refused()
    {
        using var server = new RunningWorkbench();
        Tool.Run("ui", "--no-browser", "--port", server.Address.Port.ToString(CultureInfo.InvariantCulture)).Refused("ui.port");
    }

    [Fact]
    [NeedsJudge]
    public async Task A_view_gets_only_what_it_can_show_with_each_points_shift()
    {
        using var server = new RunningWorkbench();
        string data = Id.Replace('0', 'f');
        await Put(server, Id, "mesh.dat", MeshBuilder.Maladers().Dat());
        await Put(server, data, "grid.csv",
            string.Concat(Enumerable.Range(0, 160_000).Select(i => $"{2_762_300 + (i % 400)}.000;{1_190_000 + (i / 400)}.000\n")));
        using HttpResponseMessage preview = await _client.PostAsJsonAsync(new Uri(server.Address, "preview"), new { mesh = Id, data, options = new { } });
        string map = JsonElement.Parse((await preview.Content.ReadAsStringAsync()).TrimEnd().Split('\n')[^1]).GetProperty("map").GetString()!;

        Assert.InRange((await Points("2762300,1190000,2762700,1190400,0.25")).Length / 4, 10_000, 60_000);
        Assert.Equal([5, 5, 1.966, -8.533], (await Points("2762499.5,1190199.5,2762500.5,1190200.5,0.1")).Select(value => Math.Round(value, 3)));

        async Task<double[]> Points(string window) =>
            (await _client.GetFromJsonAsync<JsonElement>(new Uri(server.Address, $"maps/{map}?window={window}")))
                .GetProperty("points").Deserialize<double[]>()!;
    }

    [Theory]
    [NeedsJudge]
    [InlineData("""{"lang":"de"}""", "entzerrt")]
    [InlineData("""{"german":true}""", "entzerrt")]
    [InlineData("""{"german":false}""", "rectified")]
    [InlineData("""{"lang":"en","german":true}""", "rectified")]
    [InlineData("""{"lang":"xx"}""", "rectified")]
    public async Task A_call_names_its_language_by_code_or_as_the_first_release_did(string options, string word)
    {
        using var server = new RunningWorkbench();
        JsonElement reply = await Rectify(server, options);
        Assert.Contains(word, reply.GetProperty("result").GetString());
        Assert.Equal(Language.Codes, reply.GetProperty("movedBefore").EnumerateObject().Select(words => words.Name));
    }

    [Theory]
    [NeedsJudge]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_unexpected_error_of_a_task_shows_its_trace_in_the_console_if_asked_to(bool showsTraces)
    {
        using var server = new RunningWorkbench(showsTraces);

        // The page never sends a null there, and the task does not expect one.
        JsonElement reply = await Rectify(server, """{"renameModel":[null]}""");
        Assert.Equal("ui.internal-error", reply.GetProperty("diagnostics")[0].GetProperty("code").GetString());
        Assert.DoesNotContain(nameof(RectifyTask), reply.GetRawText());

        (await _client.PostAsync(new Uri(server.Address, "quit"), null)).Dispose();
        string console = await server.Process.StandardError.ReadToEndAsync();
        Assert.Matches(showsTraces ? $"(?s)^System.NullReferenceException.*{nameof(RectifyTask)}" : "^$", console);
    }

    [Theory]
    [InlineData("plain_1.csv", "plain_1.csv")]
    [InlineData("a & b (2).csv", "\"a & b (2).csv\"")]
    [InlineData("$x's 100%.csv", "'$x''s 100%.csv'")]
    [InlineData("$x’.csv", "'$x’’.csv'")]
    public void A_name_is_quoted_for_Windows(string name, string quoted) =>
        Assert.Equal("fineltra verify " + quoted, new CommandText("verify", forWindows: true).File(name).ToString());

    private async Task<JsonElement> Rectify(RunningWorkbench server, string options)
    {
        string data = Id.Replace('0', 'f');
        await Put(server, Id, "mesh.dat", MeshBuilder.Maladers().Dat());
        await Put(server, data, "points.csv", "A;2762500.000;1190200.000\n");
        using HttpResponseMessage response = await _client.PostAsJsonAsync(
            new Uri(server.Address, "rectify"), new { mesh = Id, data, options = JsonElement.Parse(options) });
        return JsonElement.Parse((await response.Content.ReadAsStringAsync()).TrimEnd().Split('\n')[^1]);
    }

    private async Task<HttpStatusCode> Status(Uri address, string? header = null, string? value = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, address);
        request.Headers.TryAddWithoutValidation(header ?? "Accept", value);
        using HttpResponseMessage response = await _client.SendAsync(request);
        return response.StatusCode;
    }

    private async Task<string> Put(RunningWorkbench server, string id, string name, string text)
    {
        using var content = new StringContent(text);
        using HttpResponseMessage response = await _client.PutAsync(new Uri(server.Address, $"uploads/{id}?name={Uri.EscapeDataString(name)}"), content);
        return await response.Content.ReadAsStringAsync();
    }
}
