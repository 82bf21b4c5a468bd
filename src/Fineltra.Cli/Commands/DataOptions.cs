using System.CommandLine;
using Fineltra.Cli.Parsing;
using Fineltra.Formats;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Cli.Commands;

/// <summary>The options that tell how the data are to be read, for each verb that reads data.</summary>
internal sealed class DataOptions(Verb verb)
{
    private static readonly Catalog Messages = new(typeof(DataOptions));

    private readonly Option _format = verb.AddValue("--format", "F");
    private readonly Option _columns = verb.AddValues("--columns", "E,N");
    private readonly Option _renameModel = verb.AddValues("--rename-model", "OLD=NEW");
    private readonly Option _leave = verb.AddValues("--leave", "PATTERN");
    private readonly Option _resampling = verb.AddValue("--resampling", "nearest|bilinear");

    /// <summary>Those that do not go with a database.</summary>
    public Option[] ForFiles => [_format, _columns, _renameModel, _resampling];

    public Format? Format(Call call) =>
        call.Choice(_format, [.. FormatRegistry.Standard.All.Select(format => format.Name)]) is >= 0 and int index ? FormatRegistry.Standard.All[index] : null;

    public string[] Columns(Call call) => call.Texts(_columns);

    public ModelRename[] ModelRenames(Call call) => Array.ConvertAll(call.Texts(_renameModel), text =>
        ModelRename.Parse(text) ?? throw call.BadValue(_renameModel, text, Messages.Phrase("value.rename")));

    public Resampling? Resampling(Call call) => call.Choice(_resampling, "nearest", "bilinear") is >= 0 and int index ? (Resampling)index : null;

    public string[] Leave(Call call) => call.Texts(_leave);
}
