using System.Globalization;
using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Tiff;

/// <summary>The <c>.aux.xml</c>, whose georeference, CRS and no-data values GDAL prefers to the TIFF's own. All else in it keeps its bytes.</summary>
internal sealed class AuxiliaryFile
{
    private const string GeoTransform = "GeoTransform";
    private static readonly Catalog Messages = new(typeof(AuxiliaryFile));
    private static readonly string[] WktElements = ["SRS", "WKT"], CodeElements = ["WKID", "LatestWKID"];

    public AuxiliaryFile(InputFile file)
    {
        (File, Text) = (file, CrsFile.TextOf(file));
        double?[]? values = Content(Text, GeoTransform)?.Split(',').Select(Samples.Parse).ToArray();
        Grid = values is [{ } east, { } a, { } b, { } north, { } c, { } d] ? new(new(east, north), new(a, c), new(b, d)) : null;
        if ((values is not null && Grid is null)
            || !(Text.Contains("</PAMDataset>", StringComparison.Ordinal) || Text.Trim() is "<PAMDataset />" or "<PAMDataset/>"))
        {
            throw Messages.Refusal("tiff.auxiliary-file", file.At());
        }
    }

    public InputFile File { get; }

    public string Text { get; }

    public AffineMap? Grid { get; }

    /// <summary>As GDAL stores them, or as ArcGIS does after "Update Georeferencing".</summary>
    public bool HasControlPoints =>
        ((string[])["<GCP ", "<SourceGCPs", "<CoeffX", "domain=\"RPC\""]).Any(sign => Text.Contains(sign, StringComparison.Ordinal));

    public IEnumerable<DeclaredCrs> Systems => WktElements.Select(name => Content(Text, name)).OfType<string>().Select(CrsOf);

    public bool HasUnknownSystem => WktElements.Any(name => Content(Text, name) is { } wkt && wkt.Contains('[') && CrsOf(wkt).Frame == Frame.Other);

    /// <summary>All that a run leaves as it is.</summary>
    public string Remainder => ((string[])[GeoTransform, .. WktElements, .. CodeElements]).Aggregate(Text, (text, name) => Replaced(text, name, _ => ""));

    public string? NoDataOf(int band) =>
        Text.Split("<PAMRasterBand ").Skip(1)
            .FirstOrDefault(part => part.StartsWith(FormattableString.Invariant($"band=\"{band + 1}\""), StringComparison.Ordinal)) is { } own
            ? Content(own, "NoDataValue")
            : null;

    public string Moved(Position shift, FormatOptions options)
    {
        string text = shift == default ? Text : Replaced(Text, GeoTransform, content =>
        {
            string[] parts = content.Split(',');
            Position corner = Grid!.Shift + shift;
            (parts[0], parts[3]) = (Spelled(corner.East), Spelled(corner.North));
            return string.Join(',', parts);
        });
        if (options.ChangesFrame)
        {
            text = WktElements.Aggregate(text, (all, name) => Replaced(all, name, wkt => Relabelled(wkt, options)));
            text = CodeElements.Aggregate(text, (all, name) =>
                Replaced(all, name, code => code == $"{(int)options.SourceFrame}" ? $"{(int)options.TargetFrame}" : code));
        }

        return text;

        static string Spelled(double value) => "  " + value.ToString("0.0000000000000000e+00", CultureInfo.InvariantCulture);
    }

    private static string Unescaped(string wkt) => wkt.Replace("&quot;", "\"", StringComparison.Ordinal);

    private static DeclaredCrs CrsOf(string text) => text.Split(':') is ["EPSG", var number] && int.TryParse(number, CultureInfo.InvariantCulture, out int code)
        ? DeclaredCrs.FromEpsg(code)
        : DeclaredCrs.FromWkt(Unescaped(text));

    /// <summary>A label that cannot follow stays, and then contradicts the coordinates. So it is refused.</summary>
    private string Relabelled(string wkt, FormatOptions options) => CrsOf(wkt).Frame == Frame.Other ? wkt
        : SwissWkt.Relabelled(Unescaped(wkt), options.SourceFrame, options.TargetFrame) ?? throw Messages.Refusal("tiff.auxiliary-file", File.At());

    private static string? Content(string text, string name) => Find(text, name, 0) is { } place ? text[place] : null;

    private static string Replaced(string text, string name, Func<string, string> change)
    {
        for (int from = 0; Find(text, name, from) is { } place; from = place.Start.Value)
        {
            text = text[..place.Start] + change(text[place]) + text[place.End..];
        }

        return text;
    }

    /// <summary>The content of the next element of this name.</summary>
    private static Range? Find(string text, string name, int from)
    {
        while ((from = text.IndexOf($"<{name}", from, StringComparison.Ordinal) + 1) > 0)
        {
            int start = text.IndexOf('>', from) + 1, end = text.IndexOf($"</{name}>", start, StringComparison.Ordinal);
            if (start > 0 && end >= start && text[from + name.Length] is '>' or ' ' && text[start - 2] != '/')
            {
                return start..end;
            }
        }

        return null;
    }
}
