using System.Text.Json;
using Fineltra.Cadastre.Findings;
using Fineltra.Jobs.Receipts;

namespace Fineltra.Documents;

/// <summary>The result of a run that was watched.</summary>
/// <param name="Result">As without the documents.</param>
/// <param name="Findings">What the move did to the data.</param>
/// <param name="Documents">What was written.</param>
/// <param name="Diagnostics">To show beside the result's own: those of the findings and of the documents.</param>
internal sealed record Reported<T>(T Result, FindingList Findings, ReportRequest Documents, IReadOnlyList<Diagnostic> Diagnostics)
{
    /// <summary>No list is shortened here.</summary>
    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("report", Documents.Report);
        json.WriteString("protocol", Documents.Protocol);
        json.WriteArray("findings", Findings.Findings, finding =>
        {
            Receipt.WriteDiagnostic(json, finding.Diagnostic, Documents.Language);
            json.WriteRemedies(finding.Diagnostic);
            json.WriteNumberOrNull("size", double.IsFinite(finding.Size) ? finding.Size : null);
        });
        json.WriteArray("changedParcels", AreaSection.ChangedParcels(Findings), parcel =>
        {
            json.WriteString("number", parcel.Number);
            json.WriteString("file", parcel.Place.File);
            json.WriteString("layer", parcel.Place.Layer);
            json.WriteString("object", parcel.Place.Object);
            json.WriteNumber("before", Math.Round(parcel.Before, 4));
            json.WriteNumber("after", Math.Round(parcel.After, 4));
            json.WriteNumber("east", parcel.Location.East);
            json.WriteNumber("north", parcel.Location.North);
        });
    }
}
