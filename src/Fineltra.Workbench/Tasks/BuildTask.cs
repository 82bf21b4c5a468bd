using System.Globalization;
using Fineltra.Geometry;
using Fineltra.Jobs.Receipts;
using Fineltra.Meshes;
using Fineltra.Meshing.Accuracy;
using Fineltra.Meshing.Building;
using Fineltra.Meshing.Pairs;
using Fineltra.Meshing.Review;
using Fineltra.Texts;

namespace Fineltra.Workbench.Tasks;

/// <summary>The parts of the name are as typed, and may be empty.</summary>
internal sealed record BuildCall(
    string Pairs, string? NewList, string[] Columns, string[] Without, double? Buffer, string Bfs, string Date, string Firm, string Area);

/// <summary><c>fineltra mesh build</c>. Until the file's name is complete and no triangle is distorted too much, the mesh is only shown.</summary>
internal static class BuildTask
{
    private static readonly Catalog Messages = new(typeof(BuildTask));

    public static void Run(BuildCall call, Reply reply)
    {
        var request = new PairRequest(reply.Workspace.FileOf(call.Pairs), call.NewList is null ? null : reply.Workspace.FileOf(call.NewList), call.Columns);
        var list = PairList.Read(request);
        Dictionary<string, Residual> residuals = [];
        HashSet<Position?> suspects = [];
        reply.Diagnostics.AddRange(list.Notes);

        // The points are listed even if they give no mesh, so that the one at fault can be switched off.
        reply.Add(json => json.WriteArray("pairs", list.Pairs, pair =>
        {
            json.WriteString("name", pair.Name);
            json.WriteNumbers("at", [pair.Source.East, pair.Source.North]);
            json.WriteNumber("shift", (pair.Target - pair.Source - MeshCheck.FrameOffsetOf(pair.Target - pair.Source)).Length);
            json.WriteNumberOrNull("residual", residuals.GetValueOrDefault(pair.Name)?.Offset.Length);
            json.WriteBoolean("isSuspect", suspects.Contains(pair.Source));
        }));
        if (call.Buffer is < BuildOptions.LeastBuffer or > BuildOptions.MostBuffer)
        {
            throw Messages.Refusal("ui.bad-buffer", default, BuildOptions.LeastBuffer, BuildOptions.MostBuffer);
        }

        PairList used = list.Without(call.Without);
        DatName? name = NameOf(call, used, reply);
        var options = new BuildOptions(name ?? new("0001", DateOnly.FromDateTime(DateTime.Today), "AAA", "Entwurf")) { Buffer = call.Buffer };
        var built = new BuiltMesh(used, options);

        // As an upload, so that the page can move points by it.
        reply.NewFolder();
        string path = reply.Workspace.PlaceFor(reply.FolderId, options.Name.FileName);
        File.WriteAllBytes(path, built.Bytes);
        reply.Add(json => json.WriteString("draft", reply.FolderId));

        // A line of a file that has no name yet is no place to look at.
        bool isOffered = name is not null && built.Distortions.Count == 0;
        reply.Diagnostics.AddRange(built.Distortions);
        reply.Diagnostics.AddRange(built.Warnings.Select(found => !isOffered && found.File == options.Name.FileName ? found.WithoutPlace() : found));
        suspects.UnionWith(built.Warnings.Where(found => found.Code == "mesh.blunder").Select(found => found.Location));
        MeshTask.Show(built.Review, inverse: false, reply);
        foreach (Residual residual in Residuals.OfControlPoints(built.Review.Check))
        {
            residuals[residual.Name] = residual;
        }

        if (name is not null && isOffered)
        {
            reply.Offer("result", path);
            reply.AddCommand(new CommandText("mesh build").Files(request.List, "--new", request.NewList).Value("--columns", call.Columns)
                .Value("--without", call.Without).Value("--buffer", call.Buffer).Value("--bfs", name.Bfs)
                .Value("--date", name.Date.ToString("O", CultureInfo.InvariantCulture)).Value("--firm", name.Firm).Value("--area", name.Area));
        }
    }

    /// <summary>Tells the page the list's own date, and which parts are missing or wrong. Null if any is.</summary>
    private static DatName? NameOf(BuildCall call, PairList list, Reply reply)
    {
        DateOnly? mean = null;
        try
        {
            mean = list.MeanDate("--date");
        }
        catch (FineltraException)
        {
            // Then the date is a part that the user must give.
        }

        string? bfs = DatName.BfsOf(call.Bfs), firm = DatName.FirmOf(call.Firm), area = DatName.AreaOf(call.Area);
        DateOnly? date = call.Date.Length == 0 ? mean : DatName.DateOf(call.Date);
        (string Name, object? Value)[] parts = [("bfs", bfs), ("date", date), ("firm", firm), ("area", area)];
        reply.Add(json =>
        {
            json.WriteString("meanDate", mean?.ToString("dd.MM.yyyy", CultureInfo.InvariantCulture));
            json.WriteStrings("missing", parts.Where(part => part.Value is null).Select(part => part.Name));
        });
        return bfs is null || date is null || firm is null || area is null ? null : new(bfs, date.Value, firm, area);
    }
}
