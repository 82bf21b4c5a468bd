using System.Text.Json;
using Fineltra.Jobs.Files;
using Fineltra.Meshes;

namespace Fineltra.Jobs.Receipts;

/// <summary>A mesh that has been applied one way, as a receipt records it.</summary>
/// <param name="Mesh">Its file.</param>
/// <param name="Fingerprint">Of the state that was applied.</param>
/// <param name="Inverse">The direction.</param>
/// <param name="Year">The run's <c>--year</c>.</param>
internal sealed record AppliedStep(FileDigest Mesh, string Fingerprint, bool Inverse, int? Year)
{
    /// <summary>The fingerprints of the states of its file. Null in a receipt of the first release, which knew none.</summary>
    public IReadOnlyList<string>? States { get; init; }

    /// <summary>Its <see cref="MeshIdentity.Sample"/>.</summary>
    public IReadOnlyList<ControlMove> Sample { get; init; } = [];

    /// <summary>Equal for the same use of the same file, whichever receipt tells of it.</summary>
    public string Key { get; } = $"{Mesh.Sha256} {Fingerprint} {Inverse}";

    /// <summary>Throws what <see cref="JsonElement"/> throws for a missing field or a wrong type.</summary>
    public static AppliedStep Read(JsonElement step, int? year)
    {
        JsonElement mesh = step.GetProperty("mesh");
        return new(
            new(mesh.GetProperty("name").GetString() ?? "", mesh.GetProperty("bytes").GetInt64(), mesh.GetProperty("sha256").GetString() ?? ""),
            step.GetProperty("fingerprint").GetString() ?? "",
            step.GetProperty("inverse").GetBoolean(),
            year)
        {
            States = step.TryGetProperty("states", out JsonElement states) ? [.. states.EnumerateArray().Select(state => state.GetString() ?? "")] : null,
            Sample = step.TryGetProperty("controlPoints", out JsonElement sample) ? [.. sample.EnumerateArray().Select(ReadMove)] : [],
        };
    }

    public AppliedStep WithIdentity(MeshIdentity identity) =>
        this with { States = [.. identity.States.Select(state => state.Fingerprint)], Sample = identity.Sample };

    public void Write(Utf8JsonWriter json)
    {
        json.WriteDigest("mesh", Mesh);
        json.WriteString("fingerprint", Fingerprint);
        json.WriteBoolean("inverse", Inverse);
        if (States is null)
        {
            return;
        }

        json.WriteStrings("states", States);
        json.WriteArray("controlPoints", Sample, move =>
        {
            json.WriteNumbers("source", [move.Source.East, move.Source.North]);
            json.WriteNumbers("target", [move.Target.East, move.Target.North]);
        });
    }

    private static ControlMove ReadMove(JsonElement move) => new(ReadPosition(move.GetProperty("source")), ReadPosition(move.GetProperty("target")));

    private static Geometry.Position ReadPosition(JsonElement pair) =>
        pair.GetArrayLength() == 2 ? new(pair[0].GetDouble(), pair[1].GetDouble()) : throw new JsonException();
}
