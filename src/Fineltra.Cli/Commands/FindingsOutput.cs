using System.Runtime.CompilerServices;
using System.Text.Json;
using Fineltra.Cadastre.Findings;
using Fineltra.Cli.Output;
using Fineltra.Documents;
using Fineltra.Jobs;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Cli.Commands;

/// <summary>
/// What the findings and the documents add to the output of a run. The methods that know their types are never inlined, so that a run
/// without them does not load their assemblies.
/// </summary>
internal static class FindingsOutput
{
    private static readonly Catalog Messages = new(typeof(FindingsOutput));

    public static Summary AddTo(Summary summary, RunResult result, ReportRequest? documents)
    {
        if (documents is null)
        {
            summary.Add(Messages.Phrase("label.findings"), Messages.Phrase("summary.findings-unchecked"));
        }
        else
        {
            AddChecked(summary, result, documents);
        }

        return summary;
    }

    public static void Write(Utf8JsonWriter json, RunResult result, ReportRequest? documents)
    {
        if (documents is null)
        {
            Array.ForEach(["report", "protocol", "findings", "changedParcels"], json.WriteNull);
        }
        else
        {
            WriteChecked(json, result, documents);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddChecked(Summary summary, RunResult result, ReportRequest documents)
    {
        FindingList findings = result.Outcome<FindingList>();
        summary.Add(Messages.Phrase("label.findings"), Summary.Count(findings.Findings.Count));
        if (AreaSection.CountParcels(findings) is > 0 and int parcels)
        {
            summary.Add(Messages.Phrase("label.parcels"), Messages.Phrase(
                "summary.parcels", Summary.Count(AreaSection.ChangedParcels(findings).Count()), Summary.Count(parcels)));
        }

        if (documents.Report is { } report)
        {
            summary.Add(Messages.Phrase("label.report"), Path.GetFullPath(report));
        }

        if (documents.Protocol is { } protocol)
        {
            summary.Add(Messages.Phrase("label.protocol"), Path.GetFullPath(protocol));
        }
    }

    /// <summary>No list is shortened here.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void WriteChecked(Utf8JsonWriter json, RunResult result, ReportRequest documents)
    {
        FindingList findings = result.Outcome<FindingList>();
        json.WriteString("report", documents.Report);
        json.WriteString("protocol", documents.Protocol);
        json.WriteArray("findings", findings.Findings, finding =>
        {
            Receipt.WriteDiagnostic(json, finding.Diagnostic, documents.Language);
            json.WriteRemedies(finding.Diagnostic);
            json.WriteNumberOrNull("size", double.IsFinite(finding.Size) ? finding.Size : null);
        });
        json.WriteArray("changedParcels", AreaSection.ChangedParcels(findings), parcel =>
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
