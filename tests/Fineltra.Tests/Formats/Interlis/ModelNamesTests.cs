using Fineltra.Files;
using Fineltra.Formats.Interlis;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Interlis;

public sealed class ModelNamesTests
{
    private static readonly FormatOptions To95 = TestWalk.Options with { SourceFrame = Frame.LV03, TargetFrame = Frame.LV95 };
    private static readonly FormatOptions To03 = TestWalk.Options with { SourceFrame = Frame.LV95, TargetFrame = Frame.LV03 };

    [Theory]
    [InlineData("DM01AVCH24D", "DM01AVCH24LV95D")]
    [InlineData("MD01MOCH24F", "MD01MOCH24MN95F")]
    [InlineData("MD01MUCH24I", "MD01MUCH24MN95I")]
    [InlineData("DM01AVSO24", "DM01AVSO24LV95")]
    [InlineData("MD01MUTI7", "MD01MUTI7MN95")]
    [InlineData("KbS_LV03_V1_4", "KbS_LV95_V1_4")]
    public void AStaleNameGetsItsCounterpartInBothDirections(string lv03, string lv95)
    {
        Assert.EndsWith($": --rename-model {lv03}={lv95}", Assert.Single(Warnings(To95, "Units", "Codes_V1", lv03)).ToString());
        Assert.EndsWith($": --rename-model {lv95}={lv03}", Assert.Single(Warnings(To03, "GeometryCHLV95_V1", lv95)).ToString());
    }

    [Theory]
    [InlineData("Wasser")]
    [InlineData("SIA405_ABWASSER_2020_1_LV95")]
    [InlineData("MD01MOVDMN95V24")]
    public void ANameWithoutARuleGetsAPlaceholder(string model)
    {
        Diagnostic warning = Assert.Single(Warnings(To03, "CoordSys", "GeometryCHLV03_V2", model));
        Assert.Equal(("interlis.stale-model", 3), (warning.Code, warning.Line));
        Assert.EndsWith($": --rename-model {model}=<NAME>", warning.ToString());
    }

    [Fact]
    public void NothingIsSaidWhenTheFrameStaysOrTheNameFits()
    {
        Assert.Empty(Warnings(TestWalk.Options, "DM01AVCH24D"));
        Assert.Empty(Warnings(To95, "GeometryCHLV03_V1", "Codes_V1", "KbS_LV95_V1_4"));
        Assert.Empty(Warnings(To95 with { ModelRenames = [new("Wasser", "Wasser2")] }, "Codes_V1", "Wasser"));
    }

    [Theory]
    [InlineData("Gas", "Gas2", "interlis.unknown-model", "Units, Wasser")]
    [InlineData("Units", "<NAME>", "interlis.model-name", "<NAME>")]
    [InlineData("Wasser", "Wasser3", "interlis.renamed-twice", "Wasser2 and Wasser3")]
    public void ARenamingThatCannotBeDoneIsRefused(string old, string name, string code, string shown)
    {
        FormatOptions options = To95 with { ModelRenames = [new("Wasser", "Wasser2"), new(old, name)] };
        Diagnostic error = Assert.Single(Assert.Throws<FineltraException>(() => Warnings(options, "Units", "Wasser")).Diagnostics);
        Assert.Equal(code, error.Code);
        Assert.Contains(shown, error.Message);
    }

    private static List<Diagnostic> Warnings(FormatOptions options, params string[] models)
    {
        var names = new ModelNames(new InputFile("input"), options);
        for (int i = 0; i < models.Length; i++)
        {
            names.Rename(models[i], i + 1);
        }

        var walk = new TestWalk(TestWalk.Shift);
        names.Finish(walk);
        return walk.Log.Diagnostics;
    }
}
