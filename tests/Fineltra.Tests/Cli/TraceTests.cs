using System.Text.Json;
using Fineltra.Cli;
using Fineltra.Cli.Output;
using Fineltra.Texts;

namespace Fineltra.Tests.Cli;

/// <summary>The fault comes from standard input, whose stream fails as no real one does.</summary>
public sealed class TraceTests : IDisposable
{
    private const string Password = "s3cret", Url = $"postgresql://gis:{Password}@server/maladers";

    private readonly string? _before = Environment.GetEnvironmentVariable(ErrorTrace.Variable);

    public void Dispose() => Environment.SetEnvironmentVariable(ErrorTrace.Variable, _before);

    [Theory]
    [InlineData(null)]
    [InlineData("0")]
    public void An_unexpected_error_says_how_to_get_its_trace(string? setting)
    {
        string errors = Fail(setting).Refused("run.internal-error");
        Assert.Contains("FINELTRA_TRACE=1", errors);
        Assert.DoesNotContain(nameof(FaultyStream), errors);
    }

    [Fact]
    public void The_trace_has_the_error_and_its_cause()
    {
        string errors = Fail("1").Refused("run.internal-error");
        Assert.Matches($@"(?s)\nSystem\.InvalidOperationException\s+at [^\n]*{nameof(FaultyStream)}.*\ncaused by System\.FormatException", errors);
    }

    [Fact]
    public void The_trace_goes_to_standard_error_and_leaves_the_JSON_whole()
    {
        Outcome outcome = Fail("1", "--json");
        JsonElement diagnostic = outcome.Json().GetProperty("diagnostics").EnumerateArray().Single();
        Assert.Equal("run.internal-error", diagnostic.GetProperty("code").GetString());
        Assert.DoesNotContain(nameof(FaultyStream), outcome.Output);
        Assert.Contains(nameof(FaultyStream), outcome.Errors);
    }

    [Fact]
    public void No_password_shows_although_the_errors_quote_it()
    {
        Outcome outcome = Fail("1", "--json", "--leave", Url);
        Assert.Contains("gis:***@server", outcome.Errors);
        Assert.Contains("caused by", outcome.Errors);
        Assert.DoesNotContain(Password, outcome.Output + outcome.Errors);
    }

    private static Outcome Fail(string? setting, params string[] options)
    {
        Environment.SetEnvironmentVariable(ErrorTrace.Variable, setting);
        using var files = new Scratch();
        using var input = new FaultyStream();
        using StringWriter output = new(), errors = new();
        string[] call = ["transform", "--mesh", files.Write("mesh.dat", MeshBuilder.Maladers().Dat()), "-", files["out.csv"], .. options];
        ExitCode code = CommandLine.Run(call, new Terminal(input, Stream.Null, output, errors, Language.English, IsInteractive: false), default);
        return new((int)code, output.ToString(), errors.ToString());
    }

    private sealed class FaultyStream : MemoryStream
    {
        public override int Read(byte[] buffer, int offset, int count) =>
            throw new InvalidOperationException($"Cannot open {Url}.", new FormatException($"The password {Password} is wrong."));
    }
}
