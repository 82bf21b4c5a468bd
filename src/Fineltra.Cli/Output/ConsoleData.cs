using System.Buffers;
using System.Text;
using Fineltra.Files;

namespace Fineltra.Cli.Output;

/// <summary>
/// Shows data on a Windows console, which would take their bytes in its own code page and garble each umlaut. What is no UTF-8 is shown as Latin-1.
/// </summary>
internal sealed class ConsoleData(TextWriter console) : ForwardStream
{
    private static readonly Rune ByteOrderMark = new(0xFEFF);

    public override bool CanWrite => true;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        var text = new StringBuilder();
        while (!buffer.IsEmpty)
        {
            if (Rune.DecodeFromUtf8(buffer, out Rune letter, out int length) != OperationStatus.Done)
            {
                (letter, length) = (new(buffer[0]), 1);
            }

            text.Append(letter == ByteOrderMark ? "" : letter.ToString());
            buffer = buffer[length..];
        }

        console.Write(text.ToString());
    }
}
