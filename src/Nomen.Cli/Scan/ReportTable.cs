using Spectre.Console;

namespace Nomen.Cli.Scan;

/// <summary>Shows a report to a person. Text from files goes in as a <see cref="Paragraph"/>, never as markup.</summary>
internal static class ReportTable
{
    // Below this, the commonest values would squeeze the figures, so they go beneath the table.
    private const int WideEnough = 120;

    public static void Write(ScanReport report, IAnsiConsole console)
    {
        foreach (ScannedFile file in report.Files)
            console.WriteLine($"{Terminal.Printable(file.Name)}: {file.Format}, {ByteSize.Format(file.Bytes)}");

        bool wide = console.Profile.Width >= WideEnough;
        var table = new Spectre.Console.Table().Border(TableBorder.Simple).AddColumn("Field");
        foreach (string heading in (string[])["Count", "Distinct", "As strings", "As symbols"])
            table.AddColumn(heading, column => column.RightAligned());

        table.AddColumns(wide ? ["Advice", "Commonest"] : ["Advice"]);
        var beneath = new Grid().AddColumns(2);
        foreach (FieldReport field in report.Fields.Append(report.Keys).OfType<FieldReport>())
        {
            var path = new Paragraph(Terminal.Printable(field.Path));
            var commonest = new Paragraph(string.Join(", ", field.Commonest.Take(3).Select(Describe)), Color.Grey);
            if (!wide && field.Commonest is [{ Count: > 1 }, ..])
                beneath.AddRow(path, commonest);

            table.AddRow([
                path,
                new Paragraph($"{field.Count:N0}"),
                new Paragraph($"{(field.Capped ? "more than " : "")}{field.Distinct:N0}"),
                new Paragraph(ByteSize.Format(field.StringBytes)),
                new Paragraph((field.Capped ? "up to " : "") + ByteSize.Format(field.SymbolBytes)),
                new Paragraph(field.Advice, field.Advice == "symbol" ? Color.Green : Color.Default),
                .. wide ? [commonest] : Array.Empty<Paragraph>()]);
        }

        if (table.Rows.Count > 0)
            console.Write(table);

        if (beneath.Rows.Count > 0)
            console.Write(new Padder(beneath, new(left: 2, top: 0, right: 0, bottom: 1)));

        console.WriteLine(report.Fields.Count == 0
            ? "No text values were found."
            : $"Symbols are advised for {report.Fields.Count(field => field.Advice == "symbol")} of {report.Fields.Count} fields, "
                + $"and would save {ByteSize.Format(report.SavedBytes)} of {ByteSize.Format(report.Fields.Sum(field => field.StringBytes))}.");
    }

    private static string Describe(CommonValue common)
    {
        string start = string.Concat(common.Value.EnumerateRunes().Take(20));
        return $"{(start.Length == 0 ? "\"\"" : Terminal.Printable(start))}{(start.Length < common.Value.Length ? "…" : "")} ({common.Count:N0})";
    }
}
