using System.Text.Json;
using Fineltra.Cadastre.Findings;
using Fineltra.Documents;
using Fineltra.Jobs;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Workbench.Tasks;

/// <summary>The report and the protocol of a run from the page: what they are called, and what the page shows of their findings.</summary>
internal static class RunDocuments
{
    private const int MostParcels = 500;
    private static readonly Catalog Messages = new(typeof(RunDocuments));

    /// <summary>Null if the options ask for neither.</summary>
    public static ReportRequest? Wanted(RunOptions options, string folder, string subject)
    {
        string stem = Path.Join(folder, Path.GetFileNameWithoutExtension(subject));
        return !options.Report && !options.Protocol ? null : new(
            options.Report ? Messages.Phrase("name.report", stem).In(options.Language) : null,
            options.Protocol ? Messages.Phrase("name.protocol", stem).In(options.Language) : null,
            options.Language,
            Overwrite: false);
    }

    public static CommandText With(this CommandText command, ReportRequest? documents) => documents is null
        ? command
        : command.File("--report", documents.Report)
            .File("--protocol", documents.Protocol).Value("--lang", documents.Language.Code);

    /// <summary>Shows what the stages of a run have found.</summary>
    public static void Show(RunResult result, ReportRequest? documents, Reply reply)
    {
        if (documents is not null)
        {
            ShowFindings(result.Outcome<FindingList>(), documents, reply);
        }

        reply.Diagnostics.AddRange(result.Outcomes.Where(outcome => outcome is not FindingList).SelectMany(outcome => outcome.Diagnostics));
    }

    /// <summary>The page lists the findings and the parcels in full, so it leaves out the diagnostics that name the first of them.</summary>
    private static void ShowFindings(FindingList findings, ReportRequest documents, Reply reply)
    {
        HashSet<string> listed = [.. findings.Findings.Select(finding => finding.Diagnostic.Code), "finding.more", "finding.parcel-area"];
        reply.Diagnostics.AddRange(findings.Diagnostics.Where(diagnostic => !listed.Contains(diagnostic.Code)));
        reply.Offer("report", documents.Report);
        reply.Offer("protocol", documents.Protocol);
        reply.Add(json =>
        {
            reply.WriteGroups(json, "findings", findings.Findings.Select(finding => ((Phrase?)finding.Kind, finding.Diagnostic)));
            WriteParcels(json, [.. AreaSection.ChangedParcels(findings)]);
        });
    }

    private static void WriteParcels(Utf8JsonWriter json, AreaChange[] parcels)
    {
        json.WriteNumber("changedParcels", parcels.Length);
        json.WriteArray("parcels", parcels.Take(MostParcels), parcel =>
        {
            json.WriteString("number", parcel.Number);
            json.WriteNumber("before", Math.Round(parcel.Before, MidpointRounding.AwayFromZero));
            json.WriteNumber("after", Math.Round(parcel.After, MidpointRounding.AwayFromZero));
            json.WriteNumbers("at", [parcel.Location.East, parcel.Location.North]);
        });
    }
}
