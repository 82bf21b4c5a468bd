using System.Globalization;
using System.Text;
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
        (File, Text) = (file, CrsFile.WholeTextOf(file));
        double?[]? values = Content(Text, GeoTransform)?.Split(',').Select(Samples.Parse).ToArray();
        Grid = values is [{ } east, { } a, { } b, { } north, { } c, { } d] ? new(new(east, north), new(a, c), new(b, d)) : null;
        if ((values is not null && Grid is null) || Text.AsSpan().Count("</GeoTransform>") > 1
            || !(Text.Contains("</PAMDataset>", StringComparison.Ordinal) || Text.Trim() is "<PAMDataset />" or "<PAMDataset/>"))
        {
            throw Messages.Refusal("tiff.auxiliary-file", file.At());
        }
    }

    public InputFile File { get; }

    public string Text { get; }

    public AffineMap? Grid { get; }

    /// <summary>As GDAL stores them, or as ArcGIS does after "Update Georeferencing". Its transformation is the identity where it only names a CRS.</summary>
    public bool HasControlPoints =>
        ((string[])["<GCP ", "<SourceGCPs", "<CoeffX", "domain=\"RPC\""]).Any(sign => Text.Contains(sign, StringComparison.Ordinal))
        || Text.AsSpan().Count("Xform\"") > Text.AsSpan().Count("IdentityXform\"");

    public IEnumerable<DeclaredCrs> Systems => WktElements.Select(name => Content(Text, name)).OfType<string>().Select(CrsOf);

    public bool HasUnknownSystem => WktElements.Any(name => Content(Text, name) is { } wkt && wkt.Contains('[') && CrsOf(wkt).Frame == Frame.Other);

    /// <summary>All that a run leaves as it is.</summary>
    public string Remainder => ((string[])[GeoTransform, .. WktElements, .. CodeElements]).Aggregate(Text, (text, name) => Replaced(text, name, _ => ""));

    /// <summary>For each band, or null.</summary>
    public string?[] NoDataOf(int bands)
    {
        string?[] values = new string?[bands];
        foreach (string part in Text.Split("<PAMRasterBand ").Skip(1))
        {
            if (part.Split('"', 3) is ["band=", var number, _] && int.TryParse(number, CultureInfo.InvariantCulture, out int band) && band > 0 && band <= bands)
            {
                values[band - 1] ??= Content(part, "NoDataValue");
            }
        }

        return values;
    }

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
        var replaced = new StringBuilder();
        int done = 0;
        for (; Find(text, name, done) is { } place; done = place.End.Value)
        {
            replaced.Append(text.AsSpan(done..place.Start)).Append(change(text[place]));
        }

        return replaced.Append(text.AsSpan(done)).ToString();
    }

    /// <summary>The content of the next element of this name.</summary>
    private static Range? Find(string text, string name, int from)
    {
        while (text.IndexOf($"<{name}", from, StringComparison.Ordinal) is >= 0 and int tag && (from = text.IndexOf('>', tag) + 1) > 0)
        {
            if (text[tag + 1 + name.Length] is '>' or ' ' or '\t' or '\r' or '\n' && text[from - 2] != '/')
            {
                return text.IndexOf($"</{name}>", from, StringComparison.Ordinal) is >= 0 and int end ? from..end : null;
            }
        }

        return null;
    }
}
