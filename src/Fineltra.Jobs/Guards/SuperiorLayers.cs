using Fineltra.Texts;

namespace Fineltra.Jobs.Guards;

/// <summary>What the Confederation or a canton has fixed, and what a municipality's rectification is therefore not meant to move.</summary>
internal enum Superior
{
    None,
    Lfp1,
    Lfp2,
    CantonalBoundary,
    NationalBoundary,
}

/// <summary>Knows such layers by their names: in DM01 in three languages and in DMAV, as ili2db and exports spell them, and in DXF-Geobau.</summary>
internal static class SuperiorLayers
{
    private static readonly Catalog Messages = new(typeof(SuperiorLayers));

    /// <summary>Words that make a layer one of labels, symbols or perimeters of updates, as in <c>lfp2_pos</c>.</summary>
    private static readonly string[] Accessories = ["pos", "text", "label", "sym", "simbol", "nachfuehr", "perimet", "jour", "giorno"];

    public static Superior Of(string layer)
    {
        string[] words = layer.ToLowerInvariant().Split(['.', '_', '-', ' ']);
        Superior found = layer switch
        {
            "01111" or "01112" => Superior.Lfp1,
            "01121" or "01122" => Superior.Lfp2,
            "01831" => Superior.CantonalBoundary,
            "01841" => Superior.NationalBoundary,
            _ => words.Contains("lfp1") || words.Contains("pfp1") ? Superior.Lfp1
                : words.Contains("lfp2") || words.Contains("pfp2") ? Superior.Lfp2
                : Mentions(words, "kantonsgrenz", "limitecanton", "limitescanton", "confinecanton", "confinicanton") ? Superior.CantonalBoundary
                : Mentions(words, "landesgrenz", "limitenational", "limitesnational", "confinenazional", "confininazional") ? Superior.NationalBoundary
                : Superior.None,
        };
        return found != Superior.None && Mentions(words, Accessories) ? Superior.None : found;
    }

    /// <summary>The place is the file and the layer. The pattern is what <c>--leave</c> takes for it, and null if the layer is the whole input.</summary>
    public static Diagnostic Warning(Place place, string? pattern, SuperiorShift moved)
    {
        Phrase what = moved.Kind switch
        {
            Superior.Lfp1 => Messages.Phrase("superior.lfp1"),
            Superior.Lfp2 => Messages.Phrase("superior.lfp2"),
            Superior.CantonalBoundary => Messages.Phrase("superior.canton"),
            _ => Messages.Phrase("superior.country"),
        };
        Phrase remedy = pattern is null ? Messages.Phrase("superior.keep-original") : Messages.Phrase("superior.leave", pattern);
        return Messages.Warning("data.superior-moved", place, what, moved.Count, moved.Largest, remedy, pattern);
    }

    /// <summary>Whether the name goes on, from the start of any word, with one of these.</summary>
    private static bool Mentions(string[] words, params string[] starts)
    {
        for (int i = 0; i < words.Length; i++)
        {
            string rest = i + 1 < words.Length ? words[i] + words[i + 1] : words[i];
            if (Array.Exists(starts, start => rest.StartsWith(start, StringComparison.Ordinal)))
            {
                return true;
            }
        }

        return false;
    }
}
