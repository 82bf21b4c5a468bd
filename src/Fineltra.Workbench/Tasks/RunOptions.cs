using System.Text.Json.Serialization;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Moving;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Workbench.Tasks;

/// <summary>The options of the command line that the page offers.</summary>
internal sealed record RunOptions
{
    private static readonly Catalog Messages = new(typeof(RunOptions));

    public bool Inverse { get; init; }

    public bool KeepOutside { get; init; }

    public bool Densify { get; init; }

    public bool Again { get; init; }

    public int? Year { get; init; }

    public int? Decimals { get; init; }

    /// <summary>Null to let each raster decide.</summary>
    [JsonConverter(typeof(JsonStringEnumConverter))]
    public Resampling? Resampling { get; init; }

    public string[] Columns { get; init; } = [];

    public string[] Leave { get; init; } = [];

    public string[] RenameModel { get; init; } = [];

    public bool Report { get; init; }

    public bool Protocol { get; init; }

    /// <summary>The code of <see cref="Language"/>.</summary>
    public string? Lang { get; init; }

    /// <summary>The first release's field for the language. <see cref="Lang"/> goes before it.</summary>
    public bool German
    {
        init
        {
            if (value)
            {
                Lang ??= Language.German.Code;
            }
        }
    }

    /// <summary>The language of the documents, and of the result's name.</summary>
    [JsonIgnore]
    public Language Language => Language.Find(Lang) ?? Language.English;

    public ModelRename[] ModelRenames() =>
        Array.ConvertAll(RenameModel, text => ModelRename.Parse(text) ?? throw Messages.Refusal("ui.bad-rename", default, text));

    public ChainRequest ChainOf(string mesh) => new([mesh])
    {
        Inverse = Inverse,
        Year = Year,
        Outside = KeepOutside ? OutsideRule.Keep : OutsideRule.ByBorder,
        Decimals = Decimals is < 0 or > Rounding.MostDecimals ? throw Messages.Refusal("ui.bad-decimals", default, Rounding.MostDecimals) : Decimals,
        Resampling = Resampling,
        Densify = Densify ? ChainRequest.UsualTolerance : null,
    };

    public CommandText Command(string verb, string mesh) => new CommandText(verb).File("--mesh", mesh)
        .Switch("--inverse", Inverse).Value("--year", Year).Value("--outside", KeepOutside ? "keep" : null).Value("--decimals", Decimals)
        .Switch("--densify", Densify).Value("--resampling", Resampling?.ToString().ToLowerInvariant())
        .Value("--columns", Columns).Value("--rename-model", RenameModel).Value("--leave", Leave);
}
