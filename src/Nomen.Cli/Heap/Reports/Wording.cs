using Nomen.Cli.Scan;

namespace Nomen.Cli.Heap.Reports;

/// <summary>A fix as it is shown: words, the code to paste, and more words.</summary>
internal sealed record Instruction(string Before, string Code, string After)
{
    public override string ToString() => Before + Code + After;
}

/// <summary>The sentences of a report, which the table and the page have in common.</summary>
internal static class Wording
{
    public const string FixLead = "Fix: ";

    private const int AssembliesShown = 6, ManyImmortal = 10_000;

    public static string Headline(HeapReport report) =>
        $"{Size(report.HeapBytes)} of {(report.IncludesGarbage ? "heap, garbage included" : "live heap")}, "
        + $"with {Size(report.StringBytes)} of strings";

    public static string Total(HeapReport report) =>
        report.Owners.Count > 0 ? $"Sharing would save {Size(report.SavedBySharedStrings)}." : "Nothing is worth sharing.";

    public static IEnumerable<Instruction> Instructions(OwnerReport owner)
    {
        if ((owner.UniqueValues?.Instead ?? owner.Edit) is { } edit)
            yield return Instruct(FixLead, edit);

        foreach (OtherHolder other in owner.AlsoHeldBy.Where(other => other.Edit is not null))
            yield return Instruct($"{other.Path} holds them too, so also: ", other.Edit!);
    }

    public static IEnumerable<string> Remarks(OwnerReport owner)
    {
        if (owner.UniqueValues is { } unique)
        {
            yield return $"{owner.Edit!.Where} also has {unique.Count:N0} values that never repeat. "
                + $"[SharedString] would add {Size(unique.CostBytes)} for those.";
        }

        foreach (OtherHolder other in owner.AlsoHeldBy.Where(other => other.Edit is null))
            yield return $"{other.Path} holds them too, and ShareAll stays out of it.";
    }

    public static IEnumerable<string> Values(OwnerReport owner) => CommonValue.Describe(owner.Commonest);

    public static string OutOfReach(HeapReport report) =>
        $"Another {Size(report.OutOfReachBytes)} of duplicates is where neither fix reaches. "
        + "If your code makes those strings, pass them through SharedString.Of.";

    public static IEnumerable<string> Symbols(SymbolReport symbols)
    {
        yield return $"Symbols: {symbols.Living:N0} living, of which {symbols.Immortal:N0} immortal. "
            + $"The table takes {Size(symbols.TableBytes)}, and their names {Size(symbols.NameBytes)}.";
        if (symbols.Immortal >= ManyImmortal)
            yield return "Immortal symbols are never collected. Look for MakeImmortal on text that is not constant.";

        foreach (SymbolHolder holder in symbols.Unrepeated)
            yield return $"{holder.Path} holds {holder.Unrepeated:N0} symbols that never repeat. Strings would take less.";
    }

    public static IEnumerable<string> Since(Comparison before, HeapReport now)
    {
        string saving = before.SavedBySharedStrings is { } saved
            ? $", and what sharing would save {Change(saved, now.SavedBySharedStrings)}"
            : "";
        yield return $"Since {before.File}: the heap {Change(before.HeapBytes, now.HeapBytes)}, "
            + $"its strings {Change(before.StringBytes, now.StringBytes)}{saving}.";
        if (before.IncludesGarbage != now.IncludesGarbage)
            yield return $"Only {(now.IncludesGarbage ? "this" : "that")} report counts garbage, so the two are not alike.";
    }

    public static string Assemblies(HeapReport report)
    {
        int more = report.Assemblies.Count - AssembliesShown;
        string names = string.Join(", ", report.Assemblies.Take(AssembliesShown)) + (more > 0 ? $" and {more:N0} more" : "");
        return $"Your code is taken to be {(names == "" ? "in no assembly" : names)}; see --mine.";
    }

    public static string Difference(long before, long now) => (now < before ? "-" : "+") + Size(Math.Abs(now - before));

    private static string Change(long before, long now) => $"went from {Size(before)} to {Size(now)}";

    private static Instruction Instruct(string lead, Edit edit) =>
        new(lead, edit.Code, $" {(edit.Code[0] == '[' ? "on" : "in")} {edit.Where}");

    private static string Size(long bytes) => ByteSize.Format(bytes);
}
