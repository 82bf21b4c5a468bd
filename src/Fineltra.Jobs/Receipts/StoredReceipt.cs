using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Fineltra.Files;
using Fineltra.Texts;

namespace Fineltra.Jobs.Receipts;

/// <summary>A file that a run has put out.</summary>
/// <param name="Name">In a folder or zip, its path from the name of that on.</param>
/// <param name="Sha256">Its hash.</param>
/// <param name="Bytes">Its length.</param>
/// <param name="MovedFrom">The hash of its input. Null if the run has passed it on as it was.</param>
/// <param name="Earlier">What had been applied to its input, as far as the run knew.</param>
/// <param name="Left">Its layers that <c>--leave</c> has kept.</param>
internal sealed record RecordedOutput(
    string Name, string Sha256, long Bytes, string? MovedFrom, IReadOnlyList<AppliedStep> Earlier, IReadOnlyList<string> Left);

/// <summary>What the guards need of a stored receipt. Of one with a newer version, only that version and the hashes in its text are known.</summary>
internal sealed partial class StoredReceipt
{
    private const int MostBytes = 256 << 20;

    private readonly HashSet<string> _names = [];

    private StoredReceipt(ReadOnlyMemory<byte> text)
    {
        using var document = JsonDocument.Parse(text);
        JsonElement root = document.RootElement;
        Version = root.GetProperty("version").GetInt32();
        if (root.GetProperty("kind").GetString() != Receipt.Kind)
        {
            throw new JsonException();
        }

        if (Version > Receipt.Version)
        {
            Mentioned = [.. Hash().Matches(Encoding.UTF8.GetString(text.Span)).Select(hash => hash.Value)];
            return;
        }

        int? year = root.TryGetProperty("options", out JsonElement options) ? YearIn(options) : null;
        Steps = [.. root.GetProperty("steps").EnumerateArray().Select(step => AppliedStep.Read(step, year))];
        AppliedStep[] earlier = [.. ItemsOf(root, "earlierSteps").Select(step => AppliedStep.Read(step, YearIn(step)))];
        Place[] left = [.. ItemsOf(root, "left").Select(LeftPlace).Where(place => place.Layer is not null)];
        foreach (JsonElement file in root.GetProperty("files").EnumerateArray())
        {
            if (file.GetProperty("output") is { ValueKind: JsonValueKind.Object } output)
            {
                AddOutput(file, output, earlier, left);
            }
        }
    }

    public int Version { get; }

    /// <summary>In the order in which they were applied.</summary>
    public IReadOnlyList<AppliedStep> Steps { get; } = [];

    /// <summary>The files that it has changed by moving, and those that it knew to have been moved earlier.</summary>
    public List<RecordedOutput> Outputs { get; } = [];

    /// <summary>All hashes in a receipt of a newer version.</summary>
    public IReadOnlyList<string> Mentioned { get; } = [];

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

    public bool Wrote(string name) => _names.Contains(name);

    private static int? YearIn(JsonElement fields) =>
        fields.TryGetProperty("year", out JsonElement year) && year.ValueKind == JsonValueKind.Number ? year.GetInt32() : null;

    /// <summary>Of an array that the first release did not write.</summary>
    private static JsonElement[] ItemsOf(JsonElement fields, string name) =>
        fields.TryGetProperty(name, out JsonElement array) ? [.. array.EnumerateArray()] : [];

    /// <summary>Its file has the path that the user gave, which ends in the name that the receipt's files have.</summary>
    private static Place LeftPlace(JsonElement left) =>
        new("/" + left.GetProperty("file").GetString()?.Replace('\\', '/')) { Layer = left.GetProperty("layer").GetString() };

    [GeneratedRegex("[0-9a-f]{64}")]
    private static partial Regex Hash();

    private void AddOutput(JsonElement file, JsonElement output, AppliedStep[] earlierSteps, Place[] left)
    {
        string name = output.GetProperty("name").GetString() ?? "";
        _names.Add(name);
        string hash = output.GetProperty("sha256").GetString() ?? "";
        string? input = file.GetProperty("treatment").ValueEquals("moved") ? file.GetProperty("input").GetProperty("sha256").GetString() : hash;
        AppliedStep[] earlier = Array.ConvertAll(
            ItemsOf(file, "earlierSteps"), index => earlierSteps.ElementAtOrDefault(index.GetInt32()) ?? throw new JsonException());
        if (input != hash || earlier.Length > 0)
        {
            string end = "/" + file.GetProperty("name").GetString();
            string[] layers = [.. left.Where(place => place.File!.EndsWith(end, StringComparison.Ordinal)).Select(place => place.Layer!)];
            Outputs.Add(new(name, hash, output.GetProperty("bytes").GetInt64(), input == hash ? null : input, earlier, layers));
        }
    }
}
