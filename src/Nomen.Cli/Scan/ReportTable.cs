using Nomen.Cli.Output;

namespace Nomen.Cli.Scan;

/// <summary>Shows a scan's report to a person, with the largest saving first.</summary>
internal static class ReportTable
{
    public static void Write(ScanReport report, int top, Page page)
    {
        foreach (ScannedFile file in report.Files)
            page.Say($"{file.Name}: {file.Format}, {ByteSize.Format(file.Bytes)}");

        IEnumerable<FieldReport> shown = report.BySaving().Take(top).Append(report.Keys).OfType<FieldReport>();
        page.Table(["Field", "Count", "Distinct", "As strings", "Shared saves", "Symbols save", "Advice"], [.. shown.Select(RowOf)]);
        if (report.Fields.Count == 0)
        {
            page.Say("No text values were found.");
            return;
        }

        if (report.Fields.Count > top)
            page.Say($"{report.Fields.Count - top:N0} more fields are not shown; see --top.");

        page.Say($"Symbols are advised for {report.Fields.Count(field => field.Advice == "symbol")} of {report.Fields.Count} fields, "
            + $"and would save {ByteSize.Format(report.SavedBytes)} of {ByteSize.Format(report.Fields.Sum(field => field.StringBytes))}.");
        if (report.SavedBySharedStrings == 0)
            return;

        page.Say($"Shared strings would save {ByteSize.Format(report.SavedBySharedStrings)}, with no type changed.");
        if (report.Files.All(file => file.Format != "text"))
            page.Say("Add --csharp NAME for records with symbols, and --shared for shared strings.");
    }

    private static Row RowOf(FieldReport field)
    {
        string advice = field switch
        {
            { Kind: not "text" } => $"{field.Kind}s",
            { Advice: "string", SavedBySharedStrings: > 0 } => "shared",
            _ => field.Advice,
        };
        string[] cells =
        [
            $"{field.Count:N0}",
            $"{(field.Capped ? "more than " : "")}{field.Distinct:N0}",
            ByteSize.Format(field.StringBytes),
            Saving(field.SavedBySharedStrings),
            Saving(field.SavedBytes),
            advice,
        ];
        return new(field.Path, cells, [.. CommonValue.Describe(field.Commonest)], IsAdvised: field.SavedBySharedStrings > 0);
    }

    private static string Saving(long bytes) => bytes > 0 ? ByteSize.Format(bytes) : "-";
}
