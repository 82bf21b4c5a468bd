namespace Fineltra.Texts;

/// <summary>What a remedy advises to do with an option.</summary>
internal enum RemedyAction
{
    /// <summary>Give it, with all of the values. If it takes one and there is none, the user must supply it.</summary>
    Set,

    /// <summary>Give it with one of the values.</summary>
    Choose,

    /// <summary>Leave it out.</summary>
    Remove,

    /// <summary>See whether it is right as it was given, or as it was left out.</summary>
    Check,
}

/// <summary>One way past a diagnostic, by an option of the same command. The file and the layer are those that it is for, where they are known.</summary>
internal sealed record Remedy(RemedyAction Action, string Option, IReadOnlyList<string> Values, string? File, string? Layer);
