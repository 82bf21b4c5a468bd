using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Dxf.Groups;
using Fineltra.Formats.Locks;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.Dxf;

/// <summary>The exchange format of CAD programs, as text or binary.</summary>
internal sealed class DxfFormat : Format
{
    private static readonly Catalog Messages = new(typeof(DxfFormat));

    public override FormatTraits Traits { get; } = new("dxf") { Extensions = [".dxf"], AnglesFollowBefore = true };

    public override bool Recognises(FileHead head) => head.Bytes.StartsWith(Spelling.Sentinel) || StartsAsText(head.Text) || head.HasBelowTitle(StartsAsText);

    /// <summary>A DWG starts with its version, such as AC1032. Among the files of a delivery it must have the extension too.</summary>
    public override Diagnostic? RefuseLookAlike(FileHead head, string? leavePattern = null)
    {
        if (!head.Bytes.StartsWith("AC10"u8) || head.Bytes[4..] is not [>= (byte)'0' and <= (byte)'9', >= (byte)'0' and <= (byte)'9', 0, ..])
        {
            return null;
        }

        if (leavePattern is null)
        {
            return Messages.Error("dxf.dwg", head.File.At());
        }

        bool hasExtension = head.File.Name.EndsWith(".dwg", StringComparison.OrdinalIgnoreCase);
        return hasExtension ? Messages.Error("dxf.dwg-in-delivery", head.File.At(), leavePattern) : null;
    }

    public override IEnumerable<string> EditLocksOf(InputFile file) => EditLocks.OfAutoCad(file);

    public override FileDataSet Open(InputFile file, FormatOptions options) => new Drawing(file, options, IsBinary(file));

    /// <summary>The result consults a second drawing of the original, since the first is being read at the same time.</summary>
    public override DataSetPair OpenPair(FormatInput original, FormatInput result)
    {
        bool isBinary = IsBinary(original.File);
        var consulted = new Drawing(original.File, original.Options, isBinary);
        return new(new Drawing(original.File, original.Options, isBinary), new Drawing(result.File, result.Options, IsBinary(result.File), consulted));
    }

    /// <exception cref="FineltraException">It is a DWG.</exception>
    private bool IsBinary(InputFile file)
    {
        var head = new FileHead(file);
        return RefuseLookAlike(head) is { } dwg ? throw new FineltraException(dwg) : head.Bytes.StartsWith(Spelling.Sentinel);
    }

    /// <summary>A DXF starts with a section, after any comments (group 999).</summary>
    private static bool StartsAsText(ReadOnlySpan<byte> text)
    {
        text = text.TrimStart(" \t\r\n"u8);
        byte lineEnd = (byte)(text.Contains((byte)'\n') ? '\n' : '\r');
        while (true)
        {
            ReadOnlySpan<byte> code = TakeLine(ref text, lineEnd), value = TakeLine(ref text, lineEnd);
            if (!code.SequenceEqual("999"u8))
            {
                return !code.IsEmpty && !code.ContainsAnyExcept((byte)'0') && Ascii.EqualsIgnoreCase(value, "SECTION"u8);
            }
        }
    }

    private static ReadOnlySpan<byte> TakeLine(scoped ref ReadOnlySpan<byte> text, byte lineEnd)
    {
        ReadOnlySpan<byte> line = text.IndexOf(lineEnd) is >= 0 and int end ? text[..(end + 1)] : text;
        text = text[line.Length..];
        return line.Trim(" \t\r\n"u8);
    }
}
