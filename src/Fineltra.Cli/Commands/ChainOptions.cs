using System.CommandLine;
using Fineltra.Cli.Parsing;
using Fineltra.Jobs.Moving;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Cli.Commands;

/// <summary>The options that choose the transformation, for each verb that moves coordinates.</summary>
internal sealed class ChainOptions(Verb verb)
{
    private static readonly Catalog Messages = new(typeof(ChainOptions));

    private readonly Option _mesh = verb.AddValues("--mesh", "MESH", required: true);
    private readonly Option _inverse = verb.AddSwitch("--inverse");
    private readonly Option _year = verb.AddValue("--year", "Y");
    private readonly Option _outside = verb.AddValue("--outside", "keep|error");
    private readonly Option _before = verb.AddValue("--before", "SPEC");
    private readonly Option _decimals = verb.AddValue("--decimals", "N");

    public ChainRequest Read(Call call) => new(call.Texts(_mesh))
    {
        Inverse = call.Has(_inverse),
        Year = call.Year(_year),
        Outside = call.Choice(_outside, "keep", "error") switch { 0 => OutsideRule.Keep, 1 => OutsideRule.Error, _ => OutsideRule.ByBorder },
        Before = call.Text(_before) is { } text ? BeforeMap.Parse(text) ?? throw call.BadValue(_before, text, Messages.Phrase("value.before")) : null,
        Decimals = call.Whole(_decimals, 0, Rounding.MostDecimals),
    };
}
