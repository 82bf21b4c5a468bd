using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Crs;

/// <summary>The companions that name the CRS: <c>.prj</c> and <c>.qpj</c>, which follow a change of frame, and metadata, which do not.</summary>
internal static class CrsFile
{
    private static readonly Catalog Messages = new(typeof(CrsFile));

    public static bool IsOne(InputFile file) => file.Path.EndsWith(".prj", StringComparison.OrdinalIgnoreCase);

    /// <summary>Tells the walk what the file declares, and returns that with its text.</summary>
    public static (DeclaredCrs Crs, string Wkt) Declare(InputFile file, Walk walk, FormatOptions options)
    {
        string wkt = WholeTextOf(file);
        if (wkt.AsSpan().Count('[') > wkt.AsSpan().Count(']'))
        {
            throw Messages.Refusal("crs.cut", file.At());
        }

        var crs = DeclaredCrs.FromWkt(wkt);
        walk.Declare(crs, file.At(), options);
        return (crs, wkt);
    }

    public static void Rewrite(InputFile file, WritingWalk walk, FormatOptions options)
    {
        (DeclaredCrs crs, string wkt) = Declare(file, walk, options);
        if (options.ChangesFrame && crs.Frame != Frame.Other && SwissWkt.Relabelled(wkt, options.SourceFrame, options.TargetFrame) is { } relabelled)
        {
            using Stream copy = walk.CreateCopy(file);
            copy.Write(Encoding.Latin1.GetBytes(relabelled));
            return;
        }

        walk.Copy(file);
        if (options.ChangesFrame && !string.IsNullOrWhiteSpace(wkt))
        {
            walk.Report(Kept(file, options));
        }
    }

    /// <summary>For a label that is not understood, and so does not follow a change of frame.</summary>
    public static Diagnostic Kept(InputFile file, FormatOptions options) => Messages.Warning("crs.kept", file.At(), options.TargetFrame.Name());

    /// <summary>Metadata are a person's statement, and may tell the history of the data, so they are not edited.</summary>
    public static void CopyMetadata(InputFile file, WritingWalk walk, FormatOptions options)
    {
        walk.Copy(file);
        if (options.ChangesFrame && TextOf(file) is var text
            && (text.Contains(options.SourceFrame.Name()!, StringComparison.OrdinalIgnoreCase)
                || text.Contains($"EPSG:{(int)options.SourceFrame}", StringComparison.OrdinalIgnoreCase)))
        {
            walk.Report(Messages.Warning("crs.stale-metadata", file.At(), options.SourceFrame.Name(), options.TargetFrame.Name()));
        }
    }

    /// <summary>As <see cref="TextOf"/>, for a file that may be written anew, and would lose its end.</summary>
    public static string WholeTextOf(InputFile file) =>
        new FileInfo(file.Path) is { Exists: true, Length: > Limits.LineBytes } ? throw Limits.LineTooLong(file.At()) : TextOf(file);

    /// <summary>Its start, up to the longest line. One character for each byte, so that what is kept keeps its encoding.</summary>
    public static string TextOf(InputFile file)
    {
        using FileStream stream = file.Open();
        byte[] bytes = new byte[Math.Min(stream.Length, Limits.LineBytes)];
        stream.ReadExactly(bytes);
        return Encoding.Latin1.GetString(TextEncodings.TextOf(bytes).Span);
    }
}
