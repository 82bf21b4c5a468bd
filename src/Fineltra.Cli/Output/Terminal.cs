using System.Runtime.InteropServices;
using System.Text;
using Fineltra.Texts;

namespace Fineltra.Cli.Output;

/// <summary>The program's surroundings. <paramref name="Data"/> and <paramref name="Output"/> are both standard output.</summary>
internal sealed partial record Terminal(Stream Input, Stream Data, TextWriter Output, TextWriter Errors, Language Language, bool IsInteractive)
{
    /// <summary>Whether Windows has made a console for this process alone, as it does for a program that is started from Explorer.</summary>
    public static unsafe bool WasDoubleClicked
    {
        get
        {
            uint* processes = stackalloc uint[2];
            return OperatingSystem.IsWindows() && !Console.IsOutputRedirected && !Console.IsErrorRedirected && GetConsoleProcessList(processes, 2) == 1;
        }
    }

    public static Terminal OfProcess()
    {
        bool windows = OperatingSystem.IsWindows();
        if (windows && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            // With UTF-16 the runtime writes to the console itself, whatever its code page, and leaves that code page alone.
            Console.OutputEncoding = Encoding.Unicode;
        }

        // A writer's own encoding throws on half a surrogate pair, which a text that was cut short may end with.
        var lenient = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new(
            Console.OpenStandardInput(),
            windows && !Console.IsOutputRedirected ? new ConsoleData(Console.Out) : new DataOutput(),
            windows && !Console.IsOutputRedirected ? Console.Out : new StreamWriter(Console.OpenStandardOutput(), lenient),
            windows && !Console.IsErrorRedirected ? Console.Error : new StreamWriter(Console.OpenStandardError(), lenient),
            SystemLanguage(),
            !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb");
    }

    /// <summary>Asked of the system directly: the program runs without ICU, which would slow each start.</summary>
    private static Language SystemLanguage()
    {
        foreach (string variable in (string[])["LC_ALL", "LC_MESSAGES", "LANG"])
        {
            if (Environment.GetEnvironmentVariable(variable) is { Length: > 0 } locale)
            {
                return LanguageOfLocale(locale);
            }
        }

        return OperatingSystem.IsWindows() ? LanguageOfWindows() : Language.English;
    }

    private static Language LanguageOfLocale(string locale)
    {
        foreach (Language language in Language.All)
        {
            if (locale.StartsWith(language.Code, StringComparison.OrdinalIgnoreCase))
            {
                return language;
            }
        }

        return Language.English;
    }

    private static Language LanguageOfWindows()
    {
        const int PrimaryLanguageBits = 0x3FF;
        int id = GetUserDefaultUILanguage() & PrimaryLanguageBits;
        return Array.Find(Language.All, language => language.WindowsId == id) ?? Language.English;
    }

    [LibraryImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static partial ushort GetUserDefaultUILanguage();

    [LibraryImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static unsafe partial uint GetConsoleProcessList(uint* processes, uint most);
}
