using System.CommandLine;
using System.Text;
using Fineltra.Cli.Parsing;
using Fineltra.Meshing.Review;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Cli.MeshCommands;

/// <summary><c>--max-distortion PERCENT</c>, for the commands that judge a mesh as the canton will.</summary>
internal sealed class DistortionOption(Verb verb)
{
    private static readonly Catalog Messages = new(typeof(DistortionOption));

    private readonly Option _percent = verb.AddValue("--max-distortion", "PERCENT");

    public DistortionLimit? Read(Call call) => call.Text(_percent) is not { } text ? null
        : NumberReader.TryReadEither(Encoding.UTF8.GetBytes(text.TrimEnd('%', ' ')), out Number number) && number.Value is > 0 and < double.PositiveInfinity
            ? new(number.Value)
            : throw call.BadValue(_percent, text, Messages.Phrase("value.percent"));
}
