using Fineltra.Formats;
using Fineltra.Jobs;
using Fineltra.Jobs.Files;
using Fineltra.Jobs.Guards;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Receipts;
using Fineltra.Rectifying;
using Fineltra.Texts;
using Fineltra.Workbench.Hosting;

namespace Fineltra.Workbench.Tasks;

internal sealed record RectifyCall(string Mesh, string Data, RunOptions Options);

/// <summary><c>fineltra transform</c>.</summary>
internal static class RectifyTask
{
    private static readonly Catalog Messages = new(typeof(RectifyTask));

    public static void Run(RectifyCall call, Reply reply)
    {
        RunOptions options = call.Options;
        string mesh = reply.Workspace.FileOf(call.Mesh), input = reply.Workspace.InputOf(call.Data), folder = reply.NewFolder();
        string stem = Messages.Phrase("name.result", Path.GetFileNameWithoutExtension(input)).In(options.Language);

        // A folder of its own, which becomes the zip of a data set of several files.
        string results = Directory.CreateDirectory(Path.Join(folder, stem)).FullName, output = Path.Join(results, stem + Path.GetExtension(input));
        ReportRequest? documents = RunDocuments.Wanted(options, folder, output);
        reply.AddCommand(options.Command("transform", mesh).Switch("--again", options.Again).File(input).File(output).With(documents));
        var request = new TransformRequest(options.ChainOf(mesh), new FileStore(input, output))
        {
            Columns = options.Columns,
            ModelRenames = options.ModelRenames(),
            Leave = options.Leave,
            Again = options.Again,
            Documents = documents,
            Disk = Workspace.Disk,
        };
        TransformResult result = Rectifier.Standard.Transform(request, done => reply.Progress = done, reply.Cancellation);
        RunDocuments.Show(result, documents, reply);

        string receipt = result.Stored.Receipt!;
        reply.Workspace.Tidy(receipt);
        reply.Workspace.Remember(receipt);
        reply.Diagnostics.AddRange(result.Diagnostics);
        reply.Offer("result", IsWhole(output) ? output : results);
        reply.Offer("receipt", receipt);
        StepTally step = result.Steps[0];
        reply.Add(json =>
        {
            json.WriteNumber("coordinates", step.Total);
            json.WriteNumber("outside", step.Outside.Count);
            json.WriteNumber("inserted", step.Inserted);
            json.WriteNumber("largestShift", step.LargestShift);
            json.WriteNumber("meanShift", step.MeanShift);
            json.WriteNumber("resampled", result.Files.Count(file => file.Raster is { Resampling: not null }));
            reply.WriteWords(json, "movedBefore", language => string.Join(". ", Evidence.Lines(result, step.Step).Select(line => line.In(language))));
            json.WriteStrings("left", result.Left.Select(place => reply.Workspace.AsKnown(place.In(Language.English))));
            json.WriteStrings("columns", result.Files.SelectMany(file => file.Columns).Where(columns => columns.Table is null)
                .Select(columns => FormattableString.Invariant($"{columns.EastTitle ?? (object)columns.East}, {columns.NorthTitle ?? (object)columns.North}")));
        });
    }

    /// <summary>Whether it is one file with only its receipt beside it, or a delivery, whose zip then holds just its files.</summary>
    private static bool IsWhole(string output) => File.Exists(output)
        ? Directory.GetFileSystemEntries(Path.GetDirectoryName(output)!).Length == 2
        : FormatRegistry.Standard.RecogniseFolder(new(output)) is null;
}
