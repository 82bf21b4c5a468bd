using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;
using Fineltra.Texts;

namespace Fineltra.Jobs.Receipts;

/// <summary>The record of a run, as JSON. Its fields are a promise: add to them, and never rename or drop one.</summary>
internal static class Receipt
{
    public const string Suffix = ".fineltra.json";
    public const string Kind = "fineltra-receipt";
    public const int Version = 1;

    public static string ProgramVersion => typeof(Receipt).Assembly.GetName().Version!.ToString(3);

    public static byte[] Of(TransformResult result) => JsonObject(json =>
    {
        json.WriteString("kind", Kind);
        json.WriteNumber("version", Version);
        WriteRun(json, result);
        WriteDiagnostics(json, result.Diagnostics, Language.English);
    });

    /// <summary>Loads the hash library and the JSON writer on another thread. For a small file, that is a fifth of the run.</summary>
    public static void Preload() =>
        new Thread(() => JsonObject(json => json.WriteString(Kind, FileDigest.Of(Kind, []).Sha256))) { IsBackground = true }.Start();

    /// <summary>One object in UTF-8, with a last line end.</summary>
    public static byte[] JsonObject(Action<Utf8JsonWriter> writeFields, bool indented = true)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new() { Indented = indented, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        return [.. buffer.WrittenSpan, (byte)'\n'];
    }

    /// <summary>The fields that the receipt and <c>--json</c> share.</summary>
    public static void WriteRun(Utf8JsonWriter json, TransformResult result)
    {
        json.WriteString("program", ProgramVersion);
        json.WriteString("time", result.Time.AddTicks(-(result.Time.Ticks % TimeSpan.TicksPerSecond)).UtcDateTime);
        WriteOptions(json, result.Request);
        json.WriteNumber("coordinates", result.Steps[0].Total);
        json.WriteArray("steps", result.Steps, tally => WriteStep(json, tally, Evidence.Of(result, tally.Step)));
        Dictionary<string, int> earlier = WriteEarlierSteps(json, result.Files);
        json.WriteArray("files", result.Files, file =>
        {
            json.WriteString("name", file.Name);
            json.WriteString("treatment", NameOf(file.Treatment));
            json.WriteString("format", file.Format?.Name);
            json.WriteNumberOrNull("coordinates", file.Format is null ? null : file.Coordinates);
            json.WriteDigest("input", file.Input);
            json.WriteDigest("output", file.Output);
            if (file.Earlier.Count > 0)
            {
                json.WriteNumbers("earlierSteps", file.Earlier.Select(step => (double)earlier[step.Key]));
            }

            json.WriteArray("columns", file.Columns, columns => WriteColumns(json, columns));
            if (file.Raster is { } raster)
            {
                json.WriteStartObject("raster");
                json.WriteNumber("width", raster.Width);
                json.WriteNumber("height", raster.Height);
                json.WriteString("resampling", NameOf(raster.Resampling));
                json.WriteEndObject();
            }
        });
        result.Stored.WriteFields(json);
        json.WriteArray("left", result.Left, left =>
        {
            json.WriteString("file", left.File);
            json.WriteString("layer", left.Layer);
        });
    }

    public static void WriteDiagnostics(Utf8JsonWriter json, IReadOnlyList<Diagnostic> diagnostics, Language language) =>
        json.WriteArray("diagnostics", diagnostics, diagnostic => WriteDiagnostic(json, diagnostic, language));

    public static void WriteDiagnostic(Utf8JsonWriter json, Diagnostic diagnostic, Language language)
    {
        json.WriteString("code", diagnostic.Code);
        json.WriteString("severity", diagnostic.Severity switch { Severity.Error => "error", Severity.Warning => "warning", _ => "note" });
        json.WriteString("file", string.IsNullOrEmpty(diagnostic.File) ? null : diagnostic.File);
        json.WriteNumberOrNull("line", diagnostic.Line > 0 ? diagnostic.Line : null);
        json.WriteString("layer", diagnostic.Place.Layer);
        json.WriteString("object", diagnostic.Place.Object);
        if (diagnostic.Location is { } location)
        {
            json.WriteNumber("east", location.East);
            json.WriteNumber("north", location.North);
        }

        json.WriteString("message", diagnostic.Text.In(language));
        json.WriteString("remedy", diagnostic.Text.RemedyIn(language));
    }

    private static string NameOf(Treatment treatment) => treatment switch
    {
        Treatment.Moved => "moved",
        Treatment.Updated => "updated",
        Treatment.Copied => "copied",
        Treatment.Left => "left",
        _ => "dropped",
    };

    private static string? NameOf(Resampling? resampling) => resampling?.ToString().ToLowerInvariant();

    private static void WriteOptions(Utf8JsonWriter json, TransformRequest request)
    {
        json.WriteStartObject("options");
        json.WriteBoolean("inverse", request.Chain.Inverse);
        json.WriteNumberOrNull("year", request.Chain.Year);
        json.WriteString("outside", request.Chain.Outside switch { OutsideRule.Keep => "keep", OutsideRule.Error => "error", _ => null });
        json.WriteString("before", request.Chain.Before?.Text);
        json.WriteNumberOrNull("decimals", request.Chain.Decimals);
        json.WriteNumberOrNull("densify", request.Chain.Densify);
        json.WriteString("resampling", NameOf(request.Chain.Resampling));
        json.WriteString("format", request.Format?.Name);
        json.WriteStrings("columns", request.Columns);
        json.WriteStrings("renameModel", request.ModelRenames.Select(rename => $"{rename.Old}={rename.New}"));
        json.WriteStrings("leave", request.Leave);
        json.WriteBoolean("again", request.Again);
        json.WriteEndObject();
    }

    /// <summary>Each step of the files' histories once, so that they outlast the receipts that told of them. Returns their indices by their keys.</summary>
    private static Dictionary<string, int> WriteEarlierSteps(Utf8JsonWriter json, IReadOnlyList<FileResult> files)
    {
        Dictionary<string, int> indices = [];
        json.WriteArray("earlierSteps", files.SelectMany(file => file.Earlier).Where(step => indices.TryAdd(step.Key, indices.Count)), step =>
        {
            step.Write(json);
            json.WriteNumberOrNull("year", step.Year);
        });
        return indices;
    }

    private static void WriteStep(Utf8JsonWriter json, StepTally tally, List<Evidence> movedBefore)
    {
        MeshTransform transform = tally.Step.Transform;
        int micrometres = transform.Mesh.Check.MillimetreDecimals + 3;
        tally.Step.Applied.Write(json);
        json.WriteNumber("triangles", transform.Mesh.TriangleCount);
        json.WriteString("fromFrame", transform.From.Frame.Name());
        json.WriteString("toFrame", transform.To.Frame.Name());
        json.WriteBoolean("borderAtRest", transform.Mesh.Check.BorderIsAtRest);
        json.WriteNumber("inside", tally.Inside);
        json.WriteNumber("outside", tally.Outside.Count);
        json.WriteNumber("inserted", tally.Inserted);
        json.WriteNumber("largestShift", Math.Round(tally.LargestShift, micrometres));
        json.WriteNumber("meanShift", Math.Round(tally.MeanShift, micrometres));
        json.WriteNumber("onControlSources", tally.OnSources.Count);
        json.WriteNumber("onControlTargets", tally.OnTargets.Count);
        json.WriteArray("movedBefore", movedBefore, evidence =>
        {
            json.WriteString("answer", evidence.Word);
            json.WriteStrings("dataSets", evidence.DataSets.Select(data => data.Name));
        });
    }

    private static void WriteColumns(Utf8JsonWriter json, MovedColumns columns)
    {
        json.WriteString("table", columns.Table);
        json.WriteNumber("east", columns.East);
        json.WriteNumber("north", columns.North);
    }
}
