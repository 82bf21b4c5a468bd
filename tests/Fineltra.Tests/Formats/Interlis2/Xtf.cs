using Fineltra.Formats.Interlis2;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Interlis2;

/// <summary>Builds small transfers, and walks them.</summary>
internal static class Xtf
{
    public const string Geometry = "http://www.interlis.ch/geometry/1.0";
    public const string Models = "http://www.interlis.ch/xtf/2.4/";

    /// <summary>INTERLIS 2.3 with one object, whose attributes start on line 4.</summary>
    public static string Of23(string attributes) => $"""
        <?xml version="1.0" encoding="UTF-8"?><TRANSFER xmlns="http://www.interlis.ch/INTERLIS2.3">
        <HEADERSECTION VERSION="2.3" SENDER="test"><MODELS><MODEL NAME="Plan"/></MODELS></HEADERSECTION>
        <DATASECTION><Plan.Land BID="b1"><Plan.Land.Parcel TID="p7">
        {attributes}
        </Plan.Land.Parcel></Plan.Land></DATASECTION></TRANSFER>
        """;

    /// <summary>The same in INTERLIS 2.4, with the geometry under the prefix g.</summary>
    public static string Of24(string attributes) => $"""
        <ili:transfer xmlns:ili="{Models}INTERLIS" xmlns:g="{Geometry}" xmlns="{Models}Plan">
        <ili:headersection><ili:models><ili:model>Plan</ili:model></ili:models></ili:headersection>
        <ili:datasection><Land ili:bid="b1"><Parcel ili:tid="p7">
        {attributes}
        </Parcel></Land></ili:datasection></ili:transfer>
        """;

    public static string Coord(double east, double north) =>
        FormattableString.Invariant($"<COORD><C1>{east:F3}</C1><C2>{north:F3}</C2></COORD>");

    public static TestWalk Walk(string text, FormatOptions? options = null, Func<Position, Position>? move = null) =>
        TestWalk.Over(new XtfFormat(), text, options, move);

    public static Diagnostic Refusal(string text, FormatOptions? options = null) =>
        Assert.Single(Assert.Throws<FineltraException>(() => Walk(text, options)).Diagnostics);
}
