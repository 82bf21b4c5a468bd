using System.CommandLine;
using System.Globalization;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Jobs.Files;
using Fineltra.MeshFiles;
using Fineltra.Quality.Building;
using Fineltra.Quality.Pairs;
using Fineltra.Quality.Review;
using Fineltra.Texts;

namespace Fineltra.Cli.MeshCommands;

internal sealed class BuildCommand : Verb
{
    private static readonly Catalog Messages = new(typeof(BuildCommand));

    private readonly Argument _list;
    private readonly PairOptions _pairs;
    private readonly Option _bfs, _date, _firm, _area, _out, _buffer, _perimeter, _edges, _freeNumbers, _overwrite;

    public BuildCommand()
        : base("build", Messages)
    {
        _list = AddArgument("PAIRS");
        _bfs = AddValue("--bfs", "N", required: true);
        _date = AddValue("--date", "YYYY-MM-DD");
        _firm = AddValue("--firm", "ABC", required: true);
        _area = AddValue("--area", "NAME", required: true);
        _out = AddValue("--out", "FOLDER");
        _buffer = AddValue("--buffer", "M");
        _perimeter = AddValue("--perimeter", "FILE");
        _edges = AddValue("--edges", "FILE");
        _pairs = new(this);
        _freeNumbers = AddSwitch("--free-numbers");
        _overwrite = AddSwitch("--overwrite");
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        if (call.Has(_buffer) && call.Has(_perimeter))
        {
            throw call.Conflict(_buffer.Name, _perimeter.Name);
        }

        string folder = call.Text(_out) ?? ".";
        if (File.Exists(folder))
        {
            throw call.BadValue(_out, folder, Messages.Phrase("value.folder"));
        }

        var options = new BuildOptions(ReadName(call))
        {
            Buffer = call.Length(_buffer, 1, 100_000),
            Perimeter = call.Text(_perimeter),
            Edges = call.Text(_edges),
            FreeNumbers = call.Has(_freeNumbers),
        };
        PairRequest request = _pairs.Read(call, call.Text(_list));
        var list = PairList.Read(request);
        if (!call.Has(_date))
        {
            options = options with { Name = options.Name with { Date = list.MeanDate(_date.Name) } };
        }

        var build = new MeshBuild(list.Pairs, options);
        string path = Path.GetFullPath(Path.Combine(folder, options.Name.FileName));
        byte[] bytes = DatWriter.Write(build.File);

        // The file is judged as the canton will judge it, and is written only if it passes.
        var review = new MeshReview(new(options.Name.FileName), bytes, year: null, strict: build.File.Triangles.Length <= MeshBuild.MostTriangles);
        if (review.Findings.Where(found => found.Severity == Severity.Error).ToList() is { Count: > 0 } errors)
        {
            throw new FineltraException(errors);
        }

        Directory.CreateDirectory(folder);
        OutputPlace.Write(path, bytes, request.Files, call.Has(_overwrite), cancellation);
        var overview = new MeshOverview(review.Check);
        return printer.Conclude([.. list.Notes, .. build.Warnings, .. review.Findings.Where(found => found.Severity == Severity.Warning)], Summarise, json =>
        {
            json.WriteString("output", path);
            json.WriteNumber("controlPoints", list.Pairs.Count);
            json.WriteNumber("ringPoints", build.RingPoints);
            overview.Write(json);
        });

        Summary Summarise()
        {
            var summary = new Summary(Messages.Phrase("build.title", Summary.Count(list.Pairs.Count), Summary.Count(build.RingPoints))) { ComesLast = true };
            overview.AddTo(summary);
            summary.Add(Messages.Phrase("label.result"), path);
            return summary;
        }
    }

    private DatName ReadName(Call call)
    {
        string bfs = call.Whole(_bfs, 1, 9999)!.Value.ToString("D4", CultureInfo.InvariantCulture);
        string firm = DatName.Rewrite(call.Text(_firm)!).Replace("_", "").ToUpperInvariant(), area = DatName.Rewrite(call.Text(_area)!);
        DateOnly date = default;
        if (call.Text(_date) is { } text
            && !(DateOnly.TryParseExact(text, ["yyyy-M-d", "yyyyMMdd", "d.M.yyyy"], CultureInfo.InvariantCulture, DateTimeStyles.None, out date)
                && date.Year is >= 1900 and < 2200))
        {
            throw call.BadValue(_date, text, Messages.Phrase("value.date"));
        }

        return firm.Length < 3 || !DatName.IsFirm(firm[..3]) ? throw call.BadValue(_firm, call.Text(_firm)!, Messages.Phrase("value.firm"))
            : area.Length is 0 or > DatName.MostAreaLetters
                ? throw call.BadValue(_area, call.Text(_area)!, Messages.Phrase("value.area", DatName.MostAreaLetters))
            : new(bfs, date, firm[..3], area);
    }
}
