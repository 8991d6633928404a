using System.Text.Json.Serialization;

namespace Nomen.Cli.Scan;

// These records are the --json output, which scripts rely on. Members may be added, never renamed or removed.
internal sealed record ScanReport(IReadOnlyList<ScannedFile> Files, IReadOnlyList<FieldReport> Fields, FieldReport? Keys)
{
    /// <summary>What following the advice for the fields would save.</summary>
    public long SavedBytes => Fields.Where(report => report.Advice == "symbol").Sum(report => report.StringBytes - report.SymbolBytes);
}

internal sealed record ScannedFile(string Name, string Format, long Bytes);

internal sealed record FieldReport(
    string Path, long Count, long Distinct, bool Capped, long StringBytes, long SymbolBytes, string Advice, IReadOnlyList<CommonValue> Commonest)
{
    public static FieldReport Of(string path, Tally tally) => new(
        path, tally.Count, tally.Distinct, tally.IsCapped, tally.StringBytes, tally.SymbolBytes, tally.AdvisesSymbol ? "symbol" : "string",
        [.. tally.Commonest(5).Select(pair => new CommonValue(pair.Key.Name, pair.Value))]);
}

internal sealed record CommonValue(string Value, long Count);

[JsonSerializable(typeof(ScanReport))]
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, WriteIndented = true, NewLine = "\n")]
internal sealed partial class ScanReportContext : JsonSerializerContext;
