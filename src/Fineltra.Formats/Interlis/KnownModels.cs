using Fineltra.Geometry;

namespace Fineltra.Formats.Interlis;

/// <summary>What the name of a Swiss INTERLIS model says about its frame.</summary>
internal static class KnownModels
{
    /// <summary>Whether it is one of the standard's or the Confederation's base modules, which hold no data of their own.</summary>
    public static bool IsBase(string model) => (model.IndexOf("_V", StringComparison.Ordinal) is > 0 and int end ? model[..end] : model)
        is "INTERLIS" or "Units" or "Time" or "CoordSys" or "AbstractSymbology" or "StandardSymbology"
        or "Geometry" or "GeometryCHLV03" or "GeometryCHLV95" or "GraphicCHLV03" or "GraphicCHLV95"
        or "InternationalCodes" or "Localisation" or "LocalisationCH" or "Dictionaries" or "DictionariesCH"
        or "CHAdminCodes" or "AdministrativeUnits" or "AdministrativeUnitsCH" or "CatalogueObjects" or "CatalogueObjectTrees"
        or "WithOneState" or "WithLatestModification" or "WithModificationObjects";

    /// <summary>Whether it is the base module with one frame's coordinate domains and geometry structures. These have the same names in both.</summary>
    public static bool IsGeometryModule(string model) => IsBase(model) && model.StartsWith("GeometryCHLV", StringComparison.Ordinal);

    /// <summary>The frame that the name states, in German (LV) or in French and Italian (MN). A plain DM01 name means LV03.</summary>
    public static Frame FrameOf(string model) =>
        States(model, "95") ? Frame.LV95 : States(model, "03") || CadastreIn95(model) is not null ? Frame.LV03 : Frame.Other;

    /// <summary>The name of the same model in the other frame, where a rule gives it.</summary>
    public static string? Counterpart(string model)
    {
        if (IsGeometryModule(model))
        {
            return Replaced(model, "CHLV03", "CHLV95") ?? Replaced(model, "CHLV95", "CHLV03");
        }

        if (FrameOf(model) == Frame.LV03)
        {
            return CadastreIn95(model) ?? Replaced(model, "_LV03_", "_LV95_");
        }

        string? plain = Replaced(model, "LV95", "") ?? Replaced(model, "MN95", "");
        return plain is not null && CadastreIn95(plain) == model ? plain : Replaced(model, "_LV95_", "_LV03_");
    }

    private static bool States(string model, string year) =>
        model.Contains("LV" + year, StringComparison.OrdinalIgnoreCase) || model.Contains("MN" + year, StringComparison.OrdinalIgnoreCase);

    private static string? Replaced(string model, string old, string replacement) =>
        model.Contains(old, StringComparison.Ordinal) ? model.Replace(old, replacement, StringComparison.Ordinal) : null;

    /// <summary>
    /// A DM01 name is a prefix, CH or a canton, a version and maybe a language; LV95 goes before the language. The French-speaking
    /// cantons do not keep to that.
    /// </summary>
    private static string? CadastreIn95(string model)
    {
        const int Version = 8;
        string? frame = model.StartsWith("DM01AV", StringComparison.Ordinal) ? "LV95"
            : model.StartsWith("MD01MOCH", StringComparison.Ordinal) || model.StartsWith("MD01MU", StringComparison.Ordinal) ? "MN95"
            : null;
        int end = model.Length - (model is [.., 'D' or 'F' or 'I'] ? 1 : 0);
        bool fits = frame is not null && end > Version && !model.AsSpan(Version..end).ContainsAnyExceptInRange('0', '9');
        return fits ? model.Insert(end, frame!) : null;
    }
}
