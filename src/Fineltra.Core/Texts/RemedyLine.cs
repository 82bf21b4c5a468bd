using System.Globalization;

namespace Fineltra.Texts;

/// <summary>
/// A line <c>option: ACTION OPTION [VALUE …] [for LAYER]</c> of a message file, such as <c>option: set --leave {1} for layer</c>. Option, values
/// and layer may hold the message's arguments; <c>for layer</c> is the layer of the place. The file is always that of the place.
/// The line is split into words before the arguments are put in, so a value may hold blanks, quotes and commas.
/// </summary>
internal sealed record RemedyLine(RemedyAction Action, string Option, string[] Values, string? Layer)
{
    public const string Tag = "option";

    /// <summary>The tag of a line <c>other-run: COMMAND OPTION</c>, for an option in the text that is not for this run. Only tests read it.</summary>
    public const string OtherRunTag = "other-run";

    private const string LayerOfPlace = "layer";

    public static RemedyLine Parse(string line) => line.Split(' ') switch
    {
        [var action, var option, .. var values, "for", var layer] => new(ActionOf(action), option, values, layer),
        [var action, var option, .. var values] => new(ActionOf(action), option, values, null),
        _ => throw new FormatException($"This is no line for an option: {line}"),
    };

    /// <summary>Null if a value is an argument that is null: the advice does not hold in that case.</summary>
    public Remedy? Fill(object?[] arguments, Place place)
    {
        List<string> values = [];
        foreach (string value in Values)
        {
            if (ValuesOf(value, arguments) is not { } filled)
            {
                return null;
            }

            values.AddRange(filled);
        }

        string? layer = Layer is null ? null : Layer == LayerOfPlace ? place.Layer : Format(Layer, arguments);
        return new(Action, Format(Option, arguments), values, NullIfEmpty(place.File), NullIfEmpty(layer));
    }

    private static RemedyAction ActionOf(string word) => word switch
    {
        "set" => RemedyAction.Set,
        "choose" => RemedyAction.Choose,
        "remove" => RemedyAction.Remove,
        "check" => RemedyAction.Check,
        _ => throw new FormatException($"This is no action: {word}"),
    };

    private static string[]? ValuesOf(string value, object?[] arguments)
    {
        if (value is not ['{', .. var digits, '}'] || !int.TryParse(digits, CultureInfo.InvariantCulture, out int index))
        {
            return [Format(value, arguments)];
        }

        return arguments[index] switch
        {
            null => null,
            IOptionArgument options => [.. options.Values],
            _ => [Format(value, arguments)],
        };
    }

    private static string Format(string word, object?[] arguments) => string.Format(CultureInfo.InvariantCulture, word, arguments);

    private static string? NullIfEmpty(string? name) => string.IsNullOrEmpty(name) ? null : name;
}
