using System.Diagnostics;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Fineltra.Tests.Windows;

/// <summary>What a user on Windows sees: the console, pipes and the workbench.</summary>
public sealed partial class WindowsConsoleTests : WineTest
{
    /// <summary>No code page has all of these letters.</summary>
    private const string Name = "Zürich Genève Łódź.csv";

    [Fact]
    public void Umlauts_are_whole_on_a_console_and_in_a_pipe()
    {
        Files.Write(Name, Inside);
        string[] call = ["transform", "--lang", "de", "--mesh", OnZ("mesh.dat"), OnZ(Name), OnZ("neu " + Name), "--overwrite"];
        string[] wrongCall = [.. call[..^1]];

        foreach (string summary in (string[])[Wine.Run(call).Succeeded().Output, Shown(Wine.RunOnConsole(call).Succeeded())])
        {
            Assert.Contains("grösste", summary);
            Assert.Contains("neu " + Name, summary);
        }

        Assert.All([Wine.Run(wrongCall).Errors, Shown(Wine.RunOnConsole(wrongCall))], errors => Assert.Contains("Wählen Sie", errors));
        Assert.Equal(InsideMoved, Files.Read("neu " + Name));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("latin1")]
    public void Data_are_shown_on_a_console_with_their_umlauts(string encoding)
    {
        Files.Write("in.csv", Encoding.GetEncoding(encoding).GetBytes("Süd" + Inside));
        Assert.Contains("Süd" + InsideMoved.TrimEnd(), Shown(Wine.RunOnConsole("transform", "--quiet", "--mesh", OnZ("mesh.dat"), OnZ("in.csv"), "-")));
    }

    [Fact]
    public void Data_go_through_pipes_byte_for_byte() =>
        Assert.Equal("Süd" + InsideMoved, Wine.Pipe("Süd" + Inside, "transform", "--mesh", OnZ("mesh.dat"), "-", "-").Succeeded().Output);

    [Fact]
    public async Task The_workbench_serves_its_page_rectifies_and_quits()
    {
        const string Mesh = "0123456789abcdef0123456789abcdef", Data = "f123456789abcdef0123456789abcdef";
        using Process server = Wine.Start("ui", "--no-browser");
        string address = await server.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException(await server.StandardError.ReadToEndAsync());
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(address) };

        Assert.Contains("app.js", await client.GetStringAsync(""));
        Assert.NotEmpty(await client.GetStringAsync("app.js"));
        Assert.Equal("", await Upload(Mesh, "mesh.dat", Files.Read("mesh.dat")));
        Assert.Contains("ui.bad-name", await Upload(Data, "nul.csv", Inside));
        Assert.Equal("", await Upload(Data, Name, Inside));
        using HttpResponseMessage response = await client.PostAsJsonAsync("rectify", new { mesh = Mesh, data = Data, options = new { report = true } });
        var reply = JsonElement.Parse((await response.Content.ReadAsStringAsync()).TrimEnd().Split('\n')[^1]);

        Assert.True(reply.GetProperty("ok").GetBoolean(), reply.ToString());
        string result = Uri.EscapeDataString(reply.GetProperty("result").GetString()!);
        Assert.Equal(InsideMoved, await client.GetStringAsync($"results/{reply.GetProperty("folder")}?name={result}"));
        (await client.PostAsync("quit", null)).Dispose();
        await server.WaitForExitAsync();
        Assert.Equal(0, server.ExitCode);

        async Task<string> Upload(string id, string name, string text)
        {
            using var content = new StringContent(text);
            using HttpResponseMessage answer = await client.PutAsync($"uploads/{id}?name={Uri.EscapeDataString(name)}", content);
            return await answer.Content.ReadAsStringAsync();
        }
    }

    private static string Shown(Outcome outcome) => TerminalCommand().Replace(outcome.Output, "");

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]")]
    private static partial Regex TerminalCommand();
}
