namespace Fineltra.Workbench.Hosting;

/// <summary>The page and the sample, which are part of the program.</summary>
internal static class Resources
{
    public static string[] Names => typeof(Resources).Assembly.GetManifestResourceNames();

    public static bool Has(string name) => Names.Contains(name);

    public static Stream Open(string name) => typeof(Resources).Assembly.GetManifestResourceStream(name)!;
}
