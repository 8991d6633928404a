using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;

namespace Nomen.Cli.Heap.Reports;

/// <summary>Writes a report as one web page that loads nothing.</summary>
/// <remarks>
/// The body is built as elements, so that text from a heap is escaped wherever it goes. The page's policy lets no script
/// run but its own.
/// </remarks>
internal static class HeapPage
{
    private static readonly string[] Figures = ["Strings", "Distinct", "Now"];

    public static string Of(HeapReport report, PictureNode picture)
    {
        string script = Resource("heap.js");
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        string policy = $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <link rel="icon" href="data:,">
            {Html.Of("title", $"Strings of {report.Source}")}
            <style>{Resource("heap.css")}</style>
            </head>
            <body>
            {Html.Of("main", Body(report, picture)).ToString(SaveOptions.DisableFormatting)}
            <script>{script}</script>
            </body>
            </html>

            """;
    }

    private static IEnumerable<XElement> Body(HeapReport report, PictureNode picture)
    {
        yield return Html.Of("h1", Wording.Total(report));
        yield return Html.Of("p", Html.Class("lead"), $"{report.Source}: {Wording.Headline(report)}.");
        yield return Icicle.Of(picture);
        if (report.Owners.Count > 0)
        {
            yield return Html.Of("h2", "Fixes");
            yield return Table(["Owner", .. Figures, "Saves", "Fix"], report.Owners.Select(RowOf), Totals(report));
        }

        if (report.OutOfReach.Count > 0)
        {
            yield return Html.Of("h2", "Out of reach");
            yield return Html.Of("p", Wording.OutOfReach(report));
            yield return Table(["Holder", .. Figures, "Duplicates", "Remarks"], report.OutOfReach.Select(RowOf));
        }

        if (report.Symbols is { } symbols)
            yield return Html.Of("section", Html.Of("h2", "Symbols"), Paragraphs(Wording.Symbols(symbols)));

        if (report.Baseline is { } baseline)
        {
            XElement? changes = baseline.Changes is []
                ? null
                : Table(["Owner", "Saved before", "Saves now", "Change"], baseline.Changes.Select(RowOf));
            yield return Html.Of("section", Html.Of("h2", "Before and after"), Paragraphs(Wording.Since(baseline, report)), changes);
        }

        yield return Html.Of("footer", Wording.Assemblies(report));
    }

    private static IEnumerable<XElement> Paragraphs(IEnumerable<string> sentences) => sentences.Select(text => Html.Of("p", text));

    private static XElement Table(string[] headings, IEnumerable<XElement> rows, XElement? totals = null)
    {
        IEnumerable<XElement> cells =
            from heading in headings
            let kind = heading == headings[0] || heading is "Fix" or "Remarks" ? "words" : "figure"
            select Html.Of("th", Html.Class(kind), new XAttribute("scope", "col"), Html.Of("button", heading));
        XElement table = Html.Of("table", Html.Of("thead", Html.Of("tr", cells)), Html.Of("tbody", rows), totals);
        return Html.Of("div", Html.Class("scrolls"), table);
    }

    private static XElement Totals(HeapReport report)
    {
        static XElement Row(string label, long bytes) =>
            Html.Of("tr", Html.Of("th", new XAttribute("colspan", Figures.Length + 1), label), Size(bytes), Html.Of("td"));

        return Html.Of("tfoot", Row("Smaller savings", report.UnlistedBytes), Row("In all", report.SavedBySharedStrings));
    }

    private static XElement RowOf(OwnerReport owner) => Html.Of(
        "tr",
        Name(owner.Path, Wording.Values(owner)),
        Figure(owner.Objects, $"{owner.Objects:N0}"),
        Figure(owner.Distinct, $"{(owner.Capped ? "~" : "")}{owner.Distinct:N0}"),
        Size(owner.StringBytes),
        Size(owner.SavedBytes),
        Html.Of("td", Wording.Instructions(owner).Select(Instruct), Notes(Wording.Remarks(owner))));

    private static XElement RowOf(OwnerChange change) => Html.Of(
        "tr",
        Name(change.Path, []),
        Size(change.SavedBytesBefore),
        Size(change.SavedBytes),
        Figure(change.SavedBytes - change.SavedBytesBefore, Wording.Difference(change.SavedBytesBefore, change.SavedBytes)));

    private static XElement Instruct(Instruction each) =>
        Html.Of("div", each.Before == Wording.FixLead ? null : each.Before, Html.Of("code", each.Code), each.After);

    private static XElement Name(string path, IEnumerable<string> notes) =>
        Html.Of("th", new XAttribute("scope", "row"), Html.Of("span", Html.Class("path"), path), Notes(notes));

    private static IEnumerable<XElement> Notes(IEnumerable<string> notes) => notes.Select(note => Html.Of("div", Html.Class("note"), note));

    private static XElement Size(long bytes) => Figure(bytes, ByteSize.Format(bytes));

    private static XElement Figure(long value, string text) =>
        Html.Of("td", Html.Class("figure"), new XAttribute("data-value", value), text);

    // A browser reads any end of line as a line feed before it checks the hash.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HeapPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
