namespace Fineltra.Tests.Docs;

public sealed class DiagnosticsPageTests
{
    [Fact]
    public void The_page_is_what_the_source_gives()
    {
        string page = DiagnosticsPage.Make();
        if (Environment.GetEnvironmentVariable("FINELTRA_WRITE_DOCS") == "1")
        {
            File.WriteAllText(Repository.PathOf("docs/diagnostics.md"), page);
        }

        Assert.True(
            page == new DocPage("docs/diagnostics.md").Text,
            "docs/diagnostics.md is outdated. Rewrite it: FINELTRA_WRITE_DOCS=1 dotnet test --filter DiagnosticsPageTests");
    }

    [Fact]
    public void Every_call_whose_code_is_no_literal_is_known() => Assert.Equal(
        DiagnosticsPage.Indirect.Select(known => known.File).Distinct().Order(),
        DiagnosticsPage.Calls.Where(call => call.Codes.Length == 0).Select(call => call.File).Order());

    [Fact]
    public void Every_text_with_a_remedy_is_listed() => Assert.Empty(DiagnosticsPage.Texts
        .Where(text => text.Key.EndsWith(" en.remedy", StringComparison.Ordinal))
        .Select(text => text.Key.Split(' ')[0])
        .Except(DiagnosticsPage.Severities.Select(code => code.Key)));
}
