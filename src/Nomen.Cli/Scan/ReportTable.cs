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
        page.Table(["Count", "Distinct", "As strings", "As symbols", "Saves", "Advice"], [.. shown.Select(RowOf)]);
        if (report.Fields.Count == 0)
        {
            page.Say("No text values were found.");
            return;
        }

        if (report.Fields.Count > top)
            page.Say($"{report.Fields.Count - top:N0} more fields are not shown; see --top.");

        page.Say($"Symbols are advised for {report.Fields.Count(field => field.Advice == "symbol")} of {report.Fields.Count} fields, "
            + $"and would save {ByteSize.Format(report.SavedBytes)} of {ByteSize.Format(report.Fields.Sum(field => field.StringBytes))}.");
        if (report.SavedBytes > 0 && report.Files.All(file => file.Format != "text"))
            page.Say("Add --csharp NAME for records that have them.");
    }

    private static Row RowOf(FieldReport field)
    {
        bool isText = field.Kind == "text", isAdvised = field.Advice == "symbol";
        string[] cells =
        [
            $"{field.Count:N0}",
            $"{(field.Capped ? "more than " : "")}{field.Distinct:N0}",
            ByteSize.Format(field.StringBytes),
            isText ? (field.Capped ? "up to " : "") + ByteSize.Format(field.SymbolBytes) : "-",
            isAdvised ? ByteSize.Format(field.SavedBytes) : "-",
            isText ? field.Advice : $"{field.Kind}s",
        ];
        List<string> remarks = [.. CommonValue.Describe(field.Commonest)];
        if (field.SavedBySharing > 0 && field.Path is not ("(keys)" or "(identifiers)"))
            remarks.Add($"As strings, SharedStringJsonConverter would save up to {ByteSize.Format(field.SavedBySharing)}.");

        return new(field.Path, cells, remarks, isAdvised);
    }
}
