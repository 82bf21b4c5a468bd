namespace Fineltra.Texts;

/// <summary>An argument of a message that shows as options, such as <c>--columns 2,3</c>, and keeps their values for the <see cref="Remedy"/>.</summary>
internal interface IOptionArgument
{
    IEnumerable<string> Values { get; }
}

internal sealed record OptionArgument(string Text, IEnumerable<string> Values) : IOptionArgument
{
    /// <summary>The option once for each value.</summary>
    public static OptionArgument Of(string option, params string[] values) => new(string.Join(' ', values.Select(value => $"{option} {value}")), values);

    public override string ToString() => Text;
}
