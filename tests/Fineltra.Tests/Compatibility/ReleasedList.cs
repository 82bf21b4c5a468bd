using System.Text.Json;

namespace Fineltra.Tests.Compatibility;

/// <summary>A file in <c>Released</c>: what scripts may rely on, one fact a line. Lines are added, and never changed or removed.</summary>
internal static class ReleasedList
{
    public static void Hold(string name, IEnumerable<string> facts)
    {
        string path = Repository.PathOf($"tests/Fineltra.Tests/Compatibility/Released/{name}.txt");
        string[] released = File.ReadAllLines(path), today = [.. facts.Distinct()];
        string[] lost = [.. released.Except(today)], added = [.. today.Except(released)];
        Assert.True(lost.Length == 0, $"A release has promised this, and it is gone:\n{string.Join('\n', lost)}");
        if (Environment.GetEnvironmentVariable("FINELTRA_WRITE_DOCS") == "1")
        {
            File.WriteAllText(path, string.Concat(today.Order(StringComparer.Ordinal).Select(line => line + "\n")));
            return;
        }

        Assert.True(
            added.Length == 0,
            $"This is new, and will stay for good. To add it: FINELTRA_WRITE_DOCS=1 dotnet test --filter Compatibility\n{string.Join('\n', added)}");
    }

    /// <summary>The path and the type of every value.</summary>
    public static IEnumerable<string> FieldsOf(string path, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().SelectMany(field => FieldsOf($"{path}.{field.Name}", field.Value)),
        JsonValueKind.Array => [$"{path} array", .. value.EnumerateArray().SelectMany(item => FieldsOf(path + "[]", item))],
        JsonValueKind.Null => [$"{path} may be null"],
        JsonValueKind.Number => [$"{path} number"],
        JsonValueKind.String => [$"{path} text"],
        _ => [$"{path} true or false"],
    };
}
