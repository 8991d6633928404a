using Nomen.Cli.Input;

namespace Nomen.Cli.Scan;

// These records are the --json output, which scripts rely on. Members may be added, never renamed or removed.
internal sealed record ScanReport(IReadOnlyList<ScannedFile> Files, IReadOnlyList<FieldReport> Fields, FieldReport? Keys)
{
    /// <summary>What following the advice for all the fields would save, also for those that <c>--top</c> leaves out.</summary>
    public long SavedBytes { get; } = Fields.Sum(report => report.SavedBytes);

    /// <summary>Likewise, with shared strings instead.</summary>
    public long SavedBySharedStrings { get; } = Fields.Sum(report => report.SavedBySharedStrings);

    public IEnumerable<FieldReport> BySaving() =>
        Fields.OrderByDescending(field => field.SavedBytes).ThenByDescending(field => field.SavedBySharing);

    public ScanReport OnlyTop(int count) => this with { Fields = [.. BySaving().Take(count)] };
}

internal sealed record ScannedFile(string Name, string Format, long Bytes);

internal sealed record FieldReport(
    string Path,
    long Count,
    long Distinct,
    bool Capped,
    long StringBytes,
    long SymbolBytes,
    string Advice,
    IReadOnlyList<CommonValue> Commonest,
    string Kind,
    long SavedBytes,
    long SavedBySharing,
    long SharedStringBytes,
    long SavedBySharedStrings)
{
    public static FieldReport Of(string path, Tally tally) => new(
        path,
        tally.Count,
        tally.Distinct,
        tally.IsCapped,
        tally.StringBytes,
        tally.SymbolBytes,
        Advice: tally.AdvisesSymbol ? "symbol" : "string",
        Commonest: [.. tally.Commonest(5).Select(pair => new CommonValue(pair.Key.Name, pair.Value))],
        Kind: tally.Kinds.Broad().ToString().ToLowerInvariant(),
        SavedBytes: tally.AdvisesSymbol ? tally.StringBytes - tally.SymbolBytes : 0,
        tally.SavedBySharing,
        tally.SharedBytes,
        SavedBySharedStrings: tally.AdvisesSharedStrings ? tally.SavedBySharedStrings : 0);
}

internal sealed record CommonValue(string Value, long Count)
{
    /// <summary>A table's remark on the commonest values, if any repeats or it is the only one.</summary>
    public static IEnumerable<string> Describe(IReadOnlyList<CommonValue> values) =>
        values is [{ Count: > 1 }, ..] or [_] ? [string.Join(", ", values.Take(3).Select(value => value.Describe()))] : [];

    private string Describe()
    {
        string start = string.Concat(Value.EnumerateRunes().Take(20));
        string shown = start.Length < Value.Length ? $"{start}…" : start;
        return Value.Length == 0 || Value.Trim() != Value ? $"\"{shown}\" ({Count:N0})" : $"{shown} ({Count:N0})";
    }
}
