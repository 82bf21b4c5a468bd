using System.CommandLine;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Jobs.Files;
using Fineltra.Meshing.Building;
using Fineltra.Meshing.Pairs;
using Fineltra.Meshing.Review;
using Fineltra.Texts;

namespace Fineltra.Cli.MeshCommands;

internal sealed class BuildCommand : Verb
{
    private static readonly Catalog Messages = new(typeof(BuildCommand));

    private readonly Argument _list;
    private readonly PairOptions _pairs;
    private readonly Option _bfs, _date, _firm, _area, _out, _buffer, _perimeter, _edges, _without, _freeNumbers, _overwrite;
    private readonly ColumnsSwitch _fitColumns;
    private readonly DistortionOption _maxDistortion;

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
        _without = AddValues("--without", "NAME");
        _pairs = new(this);
        _freeNumbers = AddSwitch("--free-numbers");
        _fitColumns = new(this);
        _maxDistortion = new(this);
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

        DatName name = ReadName(call);
        var options = new BuildOptions(name)
        {
            Buffer = call.Length(_buffer, BuildOptions.LeastBuffer, BuildOptions.MostBuffer),
            Perimeter = call.Text(_perimeter),
            Edges = call.Text(_edges),
            FreeNumbers = call.Has(_freeNumbers),
            FitColumns = _fitColumns.IsOnFor(call, name.FileName),
            Limit = _maxDistortion.Read(call) ?? DistortionLimit.Usual,
        };
        PairRequest request = _pairs.Read(call, call.Text(_list));
        PairList list = PairList.Read(request).Without(call.Texts(_without));
        if (!call.Has(_date))
        {
            options = options with { Name = options.Name with { Date = list.MeanDate(_date.Name) } };
        }

        var build = new BuiltMesh(list, options);
        if (build.Distortions.Count > 0)
        {
            throw new FineltraException(build.Distortions);
        }

        string path = Path.GetFullPath(Path.Combine(folder, options.Name.FileName));
        Directory.CreateDirectory(folder);
        OutputPlace.Write(path, build.Bytes, request.Files, call.Has(_overwrite), cancellation);
        var overview = new MeshOverview(build.Review.Check);
        return printer.Conclude([.. list.Notes, .. build.Warnings], Summarise, json =>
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
        return new(
            DatName.BfsOf(call.Text(_bfs)!) ?? throw call.BadValue(_bfs, call.Text(_bfs)!, Messages.Phrase("value.bfs")),
            call.Text(_date) is not { } text ? default : DatName.DateOf(text) ?? throw call.BadValue(_date, text, Messages.Phrase("value.date")),
            DatName.FirmOf(call.Text(_firm)!) ?? throw call.BadValue(_firm, call.Text(_firm)!, Messages.Phrase("value.firm")),
            DatName.AreaOf(call.Text(_area)!) ?? throw call.BadValue(_area, call.Text(_area)!, Messages.Phrase("value.area", DatName.MostAreaLetters)));
    }
}
