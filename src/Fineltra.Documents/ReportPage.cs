using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Documents;

/// <summary>Markup that is ready. Any other text is escaped.</summary>
internal sealed record Markup(string Html);

/// <summary>An HTML document that needs no other file. Each text is a phrase, a place, a string or <see cref="Markup"/>.</summary>
/// <param name="language">That of all phrases.</param>
/// <param name="paths">The files of the run as they were given. A report is handed on, so it leaves their folders out.</param>
internal sealed partial class ReportPage(Language language, IEnumerable<string> paths)
{
    private const int LongestText = 1000;

    private static readonly Catalog Messages = new(typeof(ReportPage));

    private readonly StringBuilder _body = new();
    private readonly string[] _stems = [.. paths.Select(path => Path.ChangeExtension(Path.TrimEndingDirectorySeparator(path), null))
        .Where(stem => Path.GetFileName(stem) is { Length: > 0 } name && name != stem).OrderByDescending(stem => stem.Length)];
    private int _sections;

    public string Text(object text)
    {
        if (text is Markup markup)
        {
            return markup.Html;
        }

        string plain = Plain(text);
        var html = new StringBuilder();
        foreach (char letter in plain.Length > LongestText ? plain[..LongestText] + "…" : plain)
        {
            _ = letter switch
            {
                '<' => html.Append("&lt;"),
                '>' => html.Append("&gt;"),
                '&' => html.Append("&amp;"),
                '"' => html.Append("&quot;"),
                '\n' => html.Append("<br>"),

                // The marks that turn the direction of writing would mirror the figures beside a name.
                _ => html.Append(char.IsControl(letter) || letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') ? ' ' : letter),
            };
        }

        return text is string ? html.ToString() : Option().Replace(html.ToString(), "<kbd>$0</kbd>");
    }

    /// <summary>A text over a smaller one.</summary>
    public Markup WithDetail(object text, object detail) => new($"{Text(text)}<small>{Text(detail)}</small>");

    public Markup Code(string text) => new($"<code>{Text(text)}</code>");

    public void Verdict(Standing standing, Phrase verdict, IEnumerable<Phrase> sentences, params (Phrase Label, string Value)[] figures)
    {
        _body.Append($"<div class=\"verdict {standing.ToString().ToLowerInvariant()}\"><strong>{Text(verdict)}</strong>")
            .Append("<p>").AppendJoin(' ', sentences.Select(Text)).Append("</p></div>\n<div class=\"figures\">")
            .AppendJoin("", figures.Select(figure => $"<div><b>{Text(figure.Value)}</b>{Text(figure.Label)}</div>")).Append("</div>\n");
    }

    public void Section(Phrase title) => _body.Append(CultureInfo.InvariantCulture, $"<h2><span>{++_sections}</span>{Text(title)}</h2>\n");

    public void Subtitle(object title) => Element("h3", title);

    public void Subtitle(object title, string count) => Element("h3", new Markup($"{Text(title)} ({Text(count)})"));

    public void Paragraph(object text) => Element("p", text);

    public void Note(object text) => Element("p", text, " class=\"note\"");

    public void List(IEnumerable<Phrase> items) => _body.Append("<ul>").AppendJoin("", items.Select(item => $"<li>{Text(item)}")).Append("</ul>\n");

    public void Facts(IEnumerable<(Phrase Label, object Value)> facts) =>
        _body.Append("<table class=\"facts\">").AppendJoin("", facts.Select(fact => $"<tr><th>{Text(fact.Label)}<td>{Text(fact.Value)}")).Append("</table>\n");

    /// <summary>The style is a class of the style sheet. Cells have no end tags, which HTML allows, and which keeps long lists small.</summary>
    public void Table(string style, object[] titles, IEnumerable<object[]> rows)
    {
        _body.Append($"<table class=\"{style}\"><thead><tr>").AppendJoin("", titles.Select(title => "<th>" + Text(title))).Append("<tbody>\n");
        foreach (object[] row in rows)
        {
            _body.Append("<tr>").AppendJoin("", row.Select(cell => "<td>" + Text(cell))).Append('\n');
        }

        _body.Append("</table>\n");
    }

    public void Figure(string svg, Phrase caption) => _body.Append($"<figure>{svg}<figcaption>{Text(caption)}</figcaption></figure>\n");

    /// <summary>Puts the head above all that was added, and the line for the signature below.</summary>
    public string Finish(Phrase title, string subject, DateTimeOffset time)
    {
        using var styles = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(typeof(ReportPage), "report.css")!);
        Phrase made = Messages.Phrase("page.made", time.UtcDateTime, Receipt.ProgramVersion);
        Section(Messages.Phrase("page.signing"));
        return $$"""
            <!DOCTYPE html>
            <html lang="{{language.HtmlTag}}">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{{Text(title)}} – {{Text(subject)}}</title>
            <style>
            {{styles.ReadToEnd()}}@page {
              @bottom-left { content: "{{InStyle(title)}} · {{InStyle(subject.Length > 70 ? subject[..70] + "…" : subject)}}"; }
              @bottom-right { content: "{{InStyle(Messages.Phrase("page.number"))}} " counter(page) " / " counter(pages); }
            }
            </style>
            </head>
            <body>
            <header><p>{{Text(Messages.Phrase("page.method"))}}<span>{{Text(made)}}</span></p><h1>{{Text(title)}}</h1><div>{{Text(subject)}}</div></header>
            {{_body}}<footer><div class="signing">
            <div>{{Text(Messages.Phrase("page.place-date"))}}</div><div>{{Text(Messages.Phrase("page.office"))}}</div>
            <div>{{Text(Messages.Phrase("page.signature"))}}</div></div>
            <p class="note">{{Text(Messages.Phrase("page.independent"))}}</p></footer>
            </body>
            </html>

            """;
    }

    /// <summary>A line must not break between its hyphens.</summary>
    [GeneratedRegex("(?<= )--[a-z-]+")]
    private static partial Regex Option();

    private void Element(string name, object text, string attributes = "") => _body.Append($"<{name}{attributes}>{Text(text)}</{name}>\n");

    private string Plain(object text) => _stems.Aggregate(
        text switch
        {
            Phrase phrase => phrase.In(language),
            Place place => place.In(language),
            Heading heading => heading.Of.TitleIn(language) is { } title ? $"{heading.Severity.In(language)}: {title}" : heading.Severity.In(language),
            RemedyText remedy => remedy.Of.RemedyIn(language) ?? "",
            _ => FormattableString.Invariant($"{text}"),
        },
        (plain, stem) => plain.Replace(stem, Path.GetFileName(stem), StringComparison.Ordinal));

    /// <summary>For a string of the style sheet, where nothing may end the string or the sheet.</summary>
    private string InStyle(object text) => string.Concat(Plain(text).EnumerateRunes().Select(letter =>
        Rune.IsLetterOrDigit(letter) ? letter.ToString() : FormattableString.Invariant($"\\{letter.Value:x} ")));
}

/// <summary>As a text of a page, what to do about a diagnostic.</summary>
internal sealed record RemedyText(Phrase Of);

/// <summary>The title that a message has for a list of its kind, after its severity.</summary>
internal sealed record Heading(Phrase Severity, Phrase Of);

/// <summary>How a verdict is set off. The names are classes of the style sheet.</summary>
internal enum Standing
{
    Good,
    Open,
    Failed,
}
