using Nomen.Cli.Output;

namespace Nomen.Cli.Heap.Reports;

/// <summary>Shows a heap's report to a person.</summary>
internal static class HeapTable
{
    public const int DefaultTop = 20;

    private const int OutOfReachShown = 3;

    public static void Write(HeapReport whole, int top, Page page)
    {
        HeapReport report = whole.Top(top);
        page.Say($"{report.Source}: {Wording.Headline(report)}");
        Row[] rows = [.. report.Owners.Select(RowOf), .. Rest(report, cut: whole.Owners.Count - top)];
        page.Table(["Owner", "Strings", "Distinct", "Now", "Saves"], rows);
        page.Say(Wording.Total(report));
        if (report.OutOfReach.Count > 0)
        {
            page.Say(Wording.OutOfReach(report));
            page.Table(["Holder", "Strings", "Distinct", "Now", "Duplicates"], [.. report.OutOfReach.Take(OutOfReachShown).Select(RowOf)]);
        }

        if (report.Symbols is { } symbols)
        {
            foreach (string line in Wording.Symbols(symbols with { Unrepeated = [.. symbols.Unrepeated.Take(top)] }))
                page.Say(line);
        }

        if (report.Baseline is { } baseline)
        {
            page.Say(string.Join(' ', Wording.Since(baseline, report)));
            page.Table(["Owner", "Saved before", "Saves now", "Change"], [.. baseline.Changes.Take(top).Select(RowOf)]);
        }

        page.Say(Wording.Assemblies(report));
    }

    private static IEnumerable<Row> Rest(HeapReport report, int cut)
    {
        string label = cut > 0 ? $"{cut:N0} more; see --top" : "Smaller savings";
        if (report.Owners.Count > 0 && report.UnlistedBytes > 0)
            yield return new(label, ["", "", "", ByteSize.Format(report.UnlistedBytes)], [], IsAdvised: false);
    }

    private static Row RowOf(OwnerReport owner)
    {
        string[] cells =
        [
            $"{owner.Objects:N0}",
            $"{(owner.Capped ? "~" : "")}{owner.Distinct:N0}",
            ByteSize.Format(owner.StringBytes),
            ByteSize.Format(owner.SavedBytes),
        ];
        return new(owner.Path, cells, [.. Wording.Values(owner), .. Wording.Remarks(owner)], IsAdvised: owner.Edit is not null)
        {
            Instructions = [.. Wording.Instructions(owner).Select(each => $"{each}")],
        };
    }

    private static Row RowOf(OwnerChange change)
    {
        var (before, now) = (change.SavedBytesBefore, change.SavedBytes);
        string[] cells = [ByteSize.Format(before), ByteSize.Format(now), Wording.Difference(before, now)];
        return new(change.Path, cells, [], IsAdvised: now < before);
    }
}
