namespace Fineltra.Cli.Parsing;

/// <summary>
/// Masks what may be a password before the arguments are parsed, so that no message can echo one, wherever it stands and however
/// the address of the database is mistyped.
/// </summary>
internal static class Passwords
{
    private const string Stars = "***";

    /// <summary>For a text that is not ours, and may quote an argument as it was typed.</summary>
    public static string MaskIn(string text, string[] arguments) =>
        arguments.Where(argument => argument.Length > 0).Aggregate(text, (masked, argument) => masked.Replace(argument, Mask(argument)));

    public static string Mask(string argument)
    {
        int scheme = argument.StartsWith("postgres", StringComparison.OrdinalIgnoreCase)
            ? argument.IndexOf(':')
            : argument.IndexOf("://", StringComparison.Ordinal);
        if (scheme >= 0)
        {
            int colon = argument.IndexOf(':', scheme + 1), at = argument.LastIndexOf('@'), query = argument.IndexOf('?', scheme);
            if (query >= 0)
            {
                // A ? ahead of the last @ may be part of the password, as that @ may be.
                argument = argument[..((query < at && colon >= 0 && colon < query ? colon : query) + 1)] + Stars;
            }

            if (colon >= 0 && colon < at && (query < 0 || at < query))
            {
                argument = argument[..(colon + 1)] + Stars + argument[at..];
            }
        }

        // The forms of libpq, GDAL and Npgsql, and an option that we do not have.
        for (int at = 0; (at = argument.IndexOf("password", at, StringComparison.OrdinalIgnoreCase)) >= 0;)
        {
            bool startsKey = at == 0 || argument[at - 1] is not ('/' or '\\');
            at += "password".Length;
            if (startsKey && argument.AsSpan(at).TrimStart().StartsWith('='))
            {
                return $"{argument[..at]}={Stars}";
            }
        }

        return argument;
    }
}
