using System.CommandLine;
using Fineltra.Cli.Output;
using Fineltra.Cli.Parsing;
using Fineltra.Jobs.Files;
using Fineltra.MeshFiles;
using Fineltra.Meshing.Export;
using Fineltra.Texts;

namespace Fineltra.Cli.MeshCommands;

internal sealed class ConvertCommand : Verb
{
    private static readonly Catalog Messages = new(typeof(ConvertCommand));

    private readonly Argument _input, _output;
    private readonly Option _year, _renumber, _overwrite;
    private readonly ColumnsSwitch _fitColumns;

    public ConvertCommand()
        : base("convert", Messages)
    {
        _input = AddArgument("MESH");
        _output = AddArgument("OUT");
        _year = AddValue("--year", "Y");
        _renumber = AddSwitch("--renumber");
        _fitColumns = new(this);
        _overwrite = AddSwitch("--overwrite");
    }

    public override ExitCode Run(Call call, Printer printer, CancellationToken cancellation)
    {
        (string input, string output, int? year) = (call.Text(_input), call.Text(_output), call.Year(_year));
        bool fitColumns = _fitColumns.IsOnFor(call, output);
        var conversion = new MeshConversion(MeshFile.Read(new(input)), output, year, call.Has(_renumber), fitColumns);
        OutputPlace.Write(output, conversion.Bytes, [input], call.Has(_overwrite), cancellation);
        Summary Summarise() => new(Messages.Phrase("convert.title", Summary.Count(conversion.Triangles), Path.GetFullPath(output)));
        return printer.Conclude([.. conversion.Losses], Summarise, json =>
        {
            json.WriteString("output", output);
            json.WriteNumber("triangles", conversion.Triangles);
        });
    }
}
