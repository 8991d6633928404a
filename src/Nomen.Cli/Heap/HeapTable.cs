using Nomen.Cli.Output;
using Nomen.Cli.Scan;

namespace Nomen.Cli.Heap;

/// <summary>Shows a heap's report to a person.</summary>
internal static class HeapTable
{
    public const int DefaultTop = 20;

    public static void Write(HeapReport report, int top, Page page)
    {
        page.Say($"{report.Source}: {ByteSize.Format(report.HeapBytes)} of heap, with {ByteSize.Format(report.StringBytes)} of strings in fields");
        page.Table(["References", "Strings", "Distinct", "Now", "As symbols", "Saves", "Advice"], [.. report.Fields.Take(top).Select(RowOf)]);
        if (report.Fields.Count > top)
            page.Say($"{report.Fields.Count - top:N0} more fields are not shown; see --top.");

        page.Say($"Symbols are advised for {report.Fields.Count(field => field.Advice == "symbol"):N0} of {report.Fields.Count:N0} fields, "
            + $"and would save {ByteSize.Format(report.SavedBytes)}.");
    }

    private static Row RowOf(HeapFieldReport field)
    {
        bool isAdvised = field.Advice == "symbol";
        string[] cells =
        [
            $"{field.Count:N0}",
            $"{field.Objects:N0}",
            $"{(field.Capped ? "~" : "")}{field.Distinct:N0}",
            ByteSize.Format(field.StringBytes),
            ByteSize.Format(field.SymbolBytes),
            isAdvised ? ByteSize.Format(field.SavedBytes) : "-",
            field.Advice,
        ];
        List<string> remarks = [.. CommonValue.Describe(field.Commonest)];
        if (isAdvised && field.SharedBytes > field.SavedBytes / 10)
            remarks.Add($"Other fields hold {ByteSize.Format(field.SharedBytes)} of these strings, and must let go too.");

        return new(field.Path, cells, remarks, isAdvised);
    }
}
