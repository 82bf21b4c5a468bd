using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.MeshFiles;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>A point a row, in fields between delimiters or blanks. It has no signature, so it is any text that is nothing else.</summary>
internal sealed class ListFormat : Format
{
    private static readonly Catalog Messages = new(typeof(ListFormat));

    public override FormatTraits Traits { get; } = new("list") { HasSignature = false, Columns = ColumnsSyntax.Pair };

    private static ReadOnlySpan<byte> WhiteSpace => " \t\r\n"u8;

    /// <summary>Zero bytes stand where a crash or a bad copy has lost text, and with it maybe rows. The text starts in the given line.</summary>
    public static void ThrowIfDamaged(ReadOnlySpan<byte> text, InputFile file, long line)
    {
        if (text.IndexOf((byte)0) is >= 0 and int at)
        {
            throw Messages.Refusal("list.damaged", file.At(line + LineEnds.Count(text[..at])));
        }
    }

    public override bool Recognises(FileHead head)
    {
        ReadOnlySpan<byte> text = head.Text.TrimStart(WhiteSpace);
        bool isJson = text is [(byte)'{', ..]
            || (text is [(byte)'[', ..] && text[1..].TrimStart(WhiteSpace) is [(byte)'{' or (byte)'[', ..]);
        return IsText(text) && FieldNumber.HasDigit(text) && text[0] != '<' && !isJson && !DatSignature.IsIn(text);
    }

    public override FileDataSet Open(InputFile file, FormatOptions options) => new PointList(file, options, new LayoutFinder(file, options).FindAll());

    /// <summary>In the result, the columns that were moved in the original come first.</summary>
    public override DataSetPair OpenPair(FormatInput original, FormatInput result)
    {
        ListLayout[] before = new LayoutFinder(original.File, original.Options).FindAll();
        ListLayout[] after = new LayoutFinder(result.File, result.Options).FindAll(before);
        return new(new PointList(original.File, original.Options, before), new PointList(result.File, result.Options, after));
    }

    /// <summary>A damaged text has a few runs of zero bytes. Other data have more of them than lines, or other control codes too.</summary>
    private static bool IsText(ReadOnlySpan<byte> text) => !text.Contains((byte)0)
        || (!text.ContainsAnyInRange((byte)1, (byte)8) && !text.ContainsAnyInRange((byte)14, (byte)25) && RunsOfZeros(text) <= LineEnds.Count(text));

    private static int RunsOfZeros(ReadOnlySpan<byte> text)
    {
        int runs = 0;
        for (; text.IndexOf((byte)0) is >= 0 and int at; runs++)
        {
            text = text[at..].TrimStart((byte)0);
        }

        return runs;
    }
}
