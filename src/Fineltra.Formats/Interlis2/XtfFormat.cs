using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Interlis;
using Fineltra.Formats.Interlis2.Xml;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;

namespace Fineltra.Formats.Interlis2;

/// <summary>A transfer file of INTERLIS 2.2, 2.3 or 2.4, read without its model.</summary>
internal sealed class XtfFormat : Format
{
    public override FormatTraits Traits { get; } = new("xtf") { Extensions = [".xtf"] };

    public override bool Recognises(FileHead head) => StartsTransfer(head.Text) || head.HasBelowTitle(StartsTransfer);

    public override FileDataSet Open(InputFile file, FormatOptions options) => new XtfTransfer(file, options);

    public override DataSetPair OpenPair(FormatInput original, FormatInput result) =>
        new(Open(original.File, original.Options), new XtfTransfer(result.File, result.Options, original));

    private static bool StartsTransfer(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> root = FromRootName(text);
        byte[] padded = [.. root[..Math.Min(root.Length, XmlCursor.MostNameBytes)], .. new byte[XmlBytes.Width]];
        int end = XmlBytes.SkipName(padded, 0, out int local);
        return Ascii.EqualsIgnoreCase(padded.AsSpan(local..end), "transfer"u8)
            && (root.IndexOf("//www.interlis.ch/"u8) >= 0 || root.IndexOf("HEADERSECTION"u8) >= 0);
    }

    /// <summary>The text from where the first element is named, by its tag or by a DOCTYPE.</summary>
    private static ReadOnlySpan<byte> FromRootName(ReadOnlySpan<byte> text)
    {
        while ((text = text.TrimStart(XmlBytes.Blanks)).StartsWith("<?"u8) || text.StartsWith("<!--"u8))
        {
            // A damaged declaration may have lost its question mark.
            ReadOnlySpan<byte> closing = text.StartsWith("<?xml "u8) ? ">"u8 : text[1] == '?' ? "?>"u8 : "-->"u8;
            text = text.IndexOf(closing) is >= 0 and int end ? text[(end + closing.Length)..] : default;
        }

        return text.StartsWith("<!DOCTYPE"u8) ? text["<!DOCTYPE".Length..].TrimStart(XmlBytes.Blanks)
            : text.StartsWith((byte)'<') ? text[1..]
            : default;
    }

    /// <summary>It has an original only where <c>verify</c> reads it as a result.</summary>
    private sealed class XtfTransfer(InputFile file, FormatOptions options, FormatInput? original = null) : TextDataSet(file, options)
    {
        protected override ObjectScanner NewObjectScanner() => new XtfObjects(File);

        protected override ValueLocator NewValueLocator(Walk walk) => new XtfValueLocator(File, walk);

        protected override void Scan(Walk walk, Action<TextScanner> run)
        {
            var models = new ModelNames(File, Options);
            var left = new LeftLayers(File, walk, (original?.Options ?? Options).ModelRenames);
            var scanner = new TransferScanner(File, Options, models, left, walk);
            run(scanner);
            models.Finish(walk);
            TwoFrames.WarnOfLeftLayers(walk, File, Options);
            walk.Log.HasStatedRadius = scanner.HasRadius;
            if (scanner.Warning is { } warning)
            {
                walk.Report(warning);
            }
        }
    }
}
