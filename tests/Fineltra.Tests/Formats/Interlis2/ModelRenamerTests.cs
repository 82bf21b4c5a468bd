using System.Xml.Linq;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Interlis2;

public class ModelRenamerTests
{
    private static readonly FormatOptions Renaming = TestWalk.Options with { ModelRenames = [new("Plan", "Plan_LV95")] };

    [Fact]
    public void Before_24_the_header_and_qualified_names_follow_but_no_value()
    {
        const string Template = """
            <i:TRANSFER xmlns:i="http://www.interlis.ch/INTERLIS2.3" xmlns="http://www.interlis.ch/INTERLIS2.3">
            <HEADERSECTION SENDER="Plan"><MODELS><MODEL URI="Plan" NAME='§'/><MODEL NAME="Plans"></MODEL></MODELS>
            <ALIAS><ENTRIES FOR="§"><TAGENTRY FROM="§.Land" TO="§.Land"/><DELENTRY TAG="§.Land.Tree" ATTR="Plan"/>
            <VALENTRY TAG="§.Land.Parcel" ATTR="Plan" FROM="Plan.a" TO="Plan"/></ENTRIES></ALIAS>
            <OIDSPACES><OIDSPACE NAME="Plan" OIDDOMAIN="§.Id"/></OIDSPACES><COMMENT>Plan.Land</COMMENT></HEADERSECTION>
            <DATASECTION><i:§.Land BID="Plan.Land" TOPICS="§.Land,Plans.Land,§.Sea"><§.Land.Parcel TID="Plan.1">
            <Plan>Plan.Land</Plan><!-- <Plan.Land> --><Owner REF="Plan.2"/><Sign><§.Sign/><Plans.Sign></Plans.Sign></Sign>
            <Box><XMLBLBOX><Plan.Note></Plan.Note></XMLBLBOX></Box></§.Land.Parcel ></i:§.Land></DATASECTION></i:TRANSFER>
            """;
        Assert.Equal(Template.Replace("§", "Plan_LV95"), Xtf.Walk(Template.Replace("§", "Plan"), Renaming).Text);
    }

    [Fact]
    public void In_24_the_header_namespaces_and_their_prefixes_follow_but_no_topic()
    {
        const string Template = $"""
            <ili:transfer xmlns:ili="{Xtf.Models}INTERLIS" xmlns:p="{Xtf.Models}§" xmlns:Plans="{Xtf.Models}Plans">
            <ili:headersection><ili:models><ili:model> § </ili:model></ili:models><ili:sender>Plan</ili:sender></ili:headersection>
            <ili:datasection><§:Plan ili:bid="Plan" xmlns:§="{Xtf.Models}§" ili:domains="Plans.At=§.At §.To=Plans.To">
            <§:Plan.Parcel ili:tid="Plan"><p:A>Plan</p:A><B xmlns="{Xtf.Models}§"/><Plan:C xmlns:Plan="urn:other"><Plan:D/></Plan:C>
            <§:E xmlns:§="{Xtf.Models}§"></§:E><§:F/></§:Plan.Parcel></§:Plan></ili:datasection></ili:transfer>
            """;
        Assert.Equal(Template.Replace("§", "Plan_LV95"), Xtf.Walk(Template.Replace("§", "Plan"), Renaming).Text);
    }

    [Fact]
    public void A_prefix_stays_where_the_new_name_is_taken()
    {
        string text = Xtf.Of24($"<Plan:A xmlns:Plan='{Xtf.Models}Plan' xmlns:Plan_LV95='urn:other'><Plan_LV95:B/></Plan:A>");
        XElement renamed = XElement.Parse(Xtf.Walk(text, Renaming).Text).Descendants($"{{{Xtf.Models}Plan_LV95}}A").Single();
        Assert.NotNull(renamed.Element("{urn:other}B"));
    }

    [Theory]
    [InlineData("<Plan:B xmlns:Plan_LV95='urn:other'/>")]
    [InlineData("<B Plan:note='1'/>")]
    public void A_prefix_that_cannot_follow_is_refused(string inner) => Assert.Equal(
        "xtf.prefix-clash", Xtf.Refusal(Xtf.Of24($"<Plan:A xmlns:Plan='{Xtf.Models}Plan'>{inner}</Plan:A>"), Renaming).Code);

    [Fact]
    public void Two_models_that_swap_names_do_not_capture_each_others_prefix()
    {
        string text = Xtf.Of24($"<A:a xmlns:A='{Xtf.Models}A'><B:b xmlns:B='{Xtf.Models}B'><A:c/></B:b></A:a>");
        Assert.Equal("xtf.prefix-clash", Xtf.Refusal(text, TestWalk.Options with { ModelRenames = [new("A", "B"), new("B", "A")] }).Code);
    }

    [Fact]
    public void A_model_that_the_file_does_not_name_is_refused() => Assert.Equal(
        "interlis.unknown-model", Xtf.Refusal(Xtf.Of23(""), TestWalk.Options with { ModelRenames = [new("Land", "Sea")] }).Code);

    [Fact]
    public void A_change_of_frame_warns_of_a_model_that_keeps_its_name()
    {
        foreach (string text in new[] { Xtf.Of23(""), Xtf.Of24("") })
        {
            Diagnostic warning = Assert.Single(Xtf.Walk(text, TestWalk.Options with { SourceFrame = Frame.LV03 }).Log.Diagnostics);
            Assert.Equal(("interlis.stale-model", 2), (warning.Code, warning.Line));
            Assert.Empty(Xtf.Walk(text, Renaming with { SourceFrame = Frame.LV03 }).Log.Diagnostics);
        }
    }
}
