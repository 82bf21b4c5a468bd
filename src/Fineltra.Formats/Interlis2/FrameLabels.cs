using System.Globalization;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Interlis;
using Fineltra.Formats.Interlis2.Xml;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis2;

/// <summary>
/// What a transfer of INTERLIS 2.4 says about its frame: the EPSG code of a geometry, and the coordinate domains that a basket chooses
/// for the generic ones of its model. Each is declared to the walk, and follows a change of frame.
/// </summary>
internal sealed class FrameLabels(InputFile file, Walk walk, FormatOptions options, ModelNames models)
{
    private const int MostKept = 1000;
    private static readonly Catalog Messages = new(typeof(FrameLabels));

    private readonly HashSet<(string? Layer, string Label)> _met = [];
    private readonly byte[] _targetCode = Encoding.ASCII.GetBytes(((int)options.TargetFrame).ToString(CultureInfo.InvariantCulture));

    /// <summary>The attribute of a geometry's start tag that holds its code, with or without a prefix.</summary>
    public static bool IsCode(XmlCursor xml, in TagAttribute attribute) =>
        !attribute.DeclaresNamespace && Ascii.EqualsIgnoreCase(xml[attribute.LocalName], "epsg"u8);

    /// <summary>Takes the value of a code's attribute, and returns its digits with what is to stand there; null if they stay.</summary>
    public (XmlRange Digits, byte[] Code)? FollowCode(XmlCursor xml, XmlRange value)
    {
        ReadOnlySpan<byte> text = xml[value].TrimEnd(XmlBytes.Blanks);
        int start = text.LastIndexOfAnyExceptInRange((byte)'0', (byte)'9') + 1;
        ReadOnlySpan<byte> prefix = text[..start].TrimStart(XmlBytes.Blanks);
        bool isCode = int.TryParse(text[start..], out int code) && (prefix.IsEmpty || Ascii.EqualsIgnoreCase(prefix, "EPSG:"u8));
        DeclaredCrs crs = DeclaredCrs.FromEpsg(isCode ? code : 0);
        Meet(xml.Shown(value), crs, xml.PlaceAt(value.Start));
        return options.ChangesFrame && crs.Frame != Frame.Other ? (new(value.Start + start, text.Length - start), _targetCode) : null;
    }

    /// <summary>Takes a domain that a basket chooses, such as GeometryCHLV03_V2.Coord2, and returns its model's new name; null if it stays.</summary>
    /// <param name="domain">Its qualified name.</param>
    /// <param name="line">Where it stands.</param>
    /// <param name="isRenamed">Whether <c>--rename-model</c> names its model. The user has then said what it becomes.</param>
    public byte[]? FollowDomain(string domain, long line, bool isRenamed)
    {
        string model = domain.Split('.')[0];
        if (KnownModels.IsGeometryModule(model))
        {
            Meet(domain, DeclaredCrs.FromEpsg((int)KnownModels.FrameOf(model)) with { Name = domain }, file.At(line));
            models.HasChosenFrame = true;
            return options.ChangesFrame ? Encoding.UTF8.GetBytes(KnownModels.Counterpart(model)!) : null;
        }

        if (!isRenamed || KnownModels.FrameOf(domain[model.Length..]) == options.SourceFrame)
        {
            Meet(domain, DeclaredCrs.Undefined, file.At(line));
        }

        return null;
    }

    /// <summary>A label counts once in each layer. A file with ever new ones must not fill the memory, but is still held against the mesh.</summary>
    private void Meet(string label, DeclaredCrs crs, Place place)
    {
        if (_met.Count == MostKept)
        {
            crs.ThrowIfContradicts(options, place);
        }
        else if (_met.Add((place.Layer, label)))
        {
            walk.Declare(crs, place, options);
            if (crs == DeclaredCrs.Undefined && options.ChangesFrame)
            {
                walk.Report(Messages.Warning("interlis.stale-label", place, label, options.SourceFrame, options.TargetFrame));
            }
        }
    }
}
