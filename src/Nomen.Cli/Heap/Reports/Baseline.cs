using System.Text.Json;
using Nomen.Cli.Input;
using Nomen.Cli.Output;

namespace Nomen.Cli.Heap.Reports;

/// <summary>What is read of an earlier report. One from 1.1.0 has no owners, and counts garbage.</summary>
internal sealed record SavedReport(
    long? HeapBytes,
    long? StringBytes,
    bool? IncludesGarbage,
    long? SavedBySharedStrings,
    IReadOnlyList<SavedOwner?>? Owners);

internal sealed record SavedOwner(string? Path, long SavedBytes);

/// <summary>An earlier report, to compare with.</summary>
internal sealed class Baseline(string file, SavedReport saved)
{
    private const string HowToMake = "make one with `nomen heap --json`";

    public static Baseline Read(string path)
    {
        SavedReport? saved;
        try
        {
            // Windows PowerShell redirects output as UTF-16, with a mark that the reader knows.
            using var reader = new StreamReader(InputFile.OpenPath(path));
            saved = StartsAnObject(reader) ? JsonSerializer.Deserialize(reader.ReadToEnd(), ReportJson.Default.SavedReport) : null;
        }
        catch (JsonException error)
        {
            throw new InputException(
                path, $"this report is damaged or cut off; {HowToMake}", error.LineNumber + 1, error.BytePositionInLine + 1);
        }

        bool isReport = saved is { HeapBytes: not null, StringBytes: not null } && saved.Owners?.Any(owner => owner?.Path is null) != true;
        return isReport ? new(path, saved!) : throw new InputException(path, $"this is not the report of a heap; {HowToMake}");
    }

    public Comparison CompareWith(HeapReport report)
    {
        ILookup<string, long> before = (saved.Owners ?? []).ToLookup(owner => owner!.Path!, owner => owner!.SavedBytes);
        ILookup<string, long> now = report.Owners.ToLookup(owner => owner.Path, owner => owner.SavedBytes);
        IEnumerable<OwnerChange> changes =
            from path in before.Concat(now).Select(owner => owner.Key).Distinct()
            let change = new OwnerChange(path, before[path].Sum(), now[path].Sum())
            where saved.Owners is not null && change.SavedBytes != change.SavedBytesBefore
            orderby Math.Abs(change.SavedBytes - change.SavedBytesBefore) descending
            select change;
        bool includesGarbage = saved.IncludesGarbage ?? true;
        return new(file, saved.HeapBytes!.Value, saved.StringBytes!.Value, includesGarbage, saved.SavedBySharedStrings, [.. changes]);
    }

    // A dump that is named by mistake is not read to its end.
    private static bool StartsAnObject(StreamReader reader)
    {
        while (reader.Peek() is ' ' or '\t' or '\r' or '\n')
            reader.Read();

        return reader.Peek() == '{';
    }
}
