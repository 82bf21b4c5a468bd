using System.Text.Json;
using Fineltra.Texts;

namespace Fineltra.Jobs.Receipts;

/// <summary>A diagnostic's remedies in <c>--json</c>. A receipt goes without them: it records a run that is over.</summary>
internal static class RemedyJson
{
    public static void WriteRemedies(this Utf8JsonWriter json, Diagnostic diagnostic) => json.WriteArray("remedies", diagnostic.Remedies, remedy =>
    {
        json.WriteString("action", remedy.Action switch
        {
            RemedyAction.Set => "set",
            RemedyAction.Choose => "choose",
            RemedyAction.Remove => "remove",
            _ => "check",
        });
        json.WriteString("option", remedy.Option);
        json.WriteStrings("values", remedy.Values);
        json.WriteString("file", remedy.File);
        json.WriteString("layer", remedy.Layer);
    });
}
