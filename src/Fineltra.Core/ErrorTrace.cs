using System.Text;

namespace Fineltra;

/// <summary>The stack trace of an unexpected error, for whoever has set <c>FINELTRA_TRACE=1</c>.</summary>
internal static class ErrorTrace
{
    public const string Variable = "FINELTRA_TRACE";

    /// <summary>
    /// Empty unless it is asked for. It has the types and frames of the error and its causes, and none of their messages: a library's
    /// message may quote a password, from a URL or from a file that only the library has read.
    /// </summary>
    public static string Of(Exception error)
    {
        var trace = new StringBuilder();
        if (Environment.GetEnvironmentVariable(Variable) == "1")
        {
            Append(trace, "", error);
        }

        return trace.ToString();
    }

    private static void Append(StringBuilder trace, string heading, Exception error)
    {
        trace.Append(heading).AppendLine(error.GetType().FullName);
        if (error.StackTrace is { } frames)
        {
            trace.AppendLine(frames);
        }

        IEnumerable<Exception> causes = error is AggregateException several ? several.InnerExceptions : error.InnerException is { } one ? [one] : [];
        foreach (Exception cause in causes)
        {
            Append(trace, "caused by ", cause);
        }
    }
}
