using System.Text;
using System.Text.Json;
using Fineltra.Files;
using Fineltra.Jobs.Moving;

namespace Fineltra.Jobs.Receipts;

/// <summary>What the guard needs of a receipt on disk. Of one with a newer version, only that version and its text are known.</summary>
internal sealed class StoredReceipt
{
    private const int MostBytes = 256 << 20;

    private readonly ReadOnlyMemory<byte> _text;
    private readonly List<Step> _steps = [];
    private readonly HashSet<string?> _names = [];
    private readonly HashSet<string?> _hashes = [];
    private readonly HashSet<long> _lengths = [];

    private StoredReceipt(ReadOnlyMemory<byte> text)
    {
        _text = text;
        using var document = JsonDocument.Parse(text);
        JsonElement root = document.RootElement;
        Version = root.GetProperty("version").GetInt32();
        if (root.GetProperty("kind").GetString() != Receipt.Kind)
        {
            throw new JsonException();
        }

        if (Version > Receipt.Version)
        {
            return;
        }

        foreach (JsonElement step in root.GetProperty("steps").EnumerateArray())
        {
            JsonElement mesh = step.GetProperty("mesh");
            _steps.Add(new(
                mesh.GetProperty("name").GetString(), mesh.GetProperty("sha256").GetString(),
                step.GetProperty("fingerprint").GetString(), step.GetProperty("inverse").GetBoolean()));
        }

        foreach (JsonElement file in root.GetProperty("files").EnumerateArray())
        {
            if (file.GetProperty("output") is not { ValueKind: JsonValueKind.Object } output)
            {
                continue;
            }

            string? hash = output.GetProperty("sha256").GetString();
            _names.Add(output.GetProperty("name").GetString());

            // A file in which nothing moved is its own result, and moving it again does no harm.
            if (file.GetProperty("treatment").ValueEquals("moved") && hash != file.GetProperty("input").GetProperty("sha256").GetString())
            {
                _hashes.Add(hash);
                _lengths.Add(output.GetProperty("bytes").GetInt64());
            }
        }
    }

    public int Version { get; }

    public bool MovedSomething => _hashes.Count > 0;

    /// <summary>Null if the file cannot be read, or is no receipt.</summary>
    public static StoredReceipt? Read(string path)
    {
        try
        {
            return Parse(TextEncodings.TextOf(new InputFile(path).ReadHead(MostBytes)));
        }
        catch (FineltraException)
        {
            return null;
        }
    }

    /// <summary>Null if it is no receipt.</summary>
    public static StoredReceipt? Parse(ReadOnlyMemory<byte> text)
    {
        try
        {
            return new(text);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    /// <summary>Whether it applied this geometry in this direction, or another year's state of this very file.</summary>
    public bool Applied(ChainStep now) => Turns(now) > 0;

    /// <summary>How often it applied that mesh: negative for the other direction, which all steps of a run share.</summary>
    public int Turns(ChainStep now) => _steps.Sum(step =>
        step.Fingerprint != now.Transform.Mesh.Fingerprint && step.Sha256 != now.Digest.Sha256 ? 0 : step.Inverse == now.Transform.IsInverse ? 1 : -1);

    /// <summary>The meshes that it applied in this direction.</summary>
    public string MeshNames(bool inverse) => string.Join(", ", _steps.FindAll(step => step.Inverse == inverse).ConvertAll(step => step.Name));

    /// <summary>A quick test that spares hashing a file.</summary>
    public bool HasOutputOf(long bytes) => _lengths.Contains(bytes);

    public bool Made(string sha256) => _hashes.Contains(sha256);

    public bool Wrote(string name) => _names.Contains(name);

    public bool Mentions(string sha256) => _text.Span.IndexOf(Encoding.ASCII.GetBytes(sha256)) >= 0;

    private sealed record Step(string? Name, string? Sha256, string? Fingerprint, bool Inverse);
}
