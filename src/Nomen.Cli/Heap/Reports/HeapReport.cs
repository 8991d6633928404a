using Nomen.Cli.Scan;

namespace Nomen.Cli.Heap.Reports;

// These records are the --json output, which scripts rely on. Members may be added, never renamed or removed.
internal sealed record HeapReport(string Source, long HeapBytes, long StringBytes, long SavedBytes, IReadOnlyList<HeapFieldReport> Fields)
{
    public required bool IncludesGarbage { get; init; }

    /// <summary>The assemblies that count as the user's.</summary>
    public required IReadOnlyList<string> Assemblies { get; init; }

    /// <summary>What all the fixes would save: the owners, and <see cref="UnlistedBytes"/>.</summary>
    public required long SavedBySharedStrings { get; init; }

    public long UnlistedBytes => SavedBySharedStrings - Owners.Sum(owner => owner.SavedBytes);

    public required IReadOnlyList<OwnerReport> Owners { get; init; }

    /// <summary>The duplicates that neither fix would free.</summary>
    public required long OutOfReachBytes { get; init; }

    public required IReadOnlyList<OwnerReport> OutOfReach { get; init; }

    public required SymbolReport? Symbols { get; init; }

    public Comparison? Baseline { get; init; }

    public HeapReport Top(int count) =>
        this with { Fields = [.. Fields.Take(count)], Owners = [.. Owners.Take(count)], OutOfReach = [.. OutOfReach.Take(count)] };
}

internal sealed record FieldTotals(long StringBytes, long SavedBytes, IReadOnlyList<HeapFieldReport> Fields);

internal sealed record HeapFieldReport(
    string Path,
    long Count,
    long Objects,
    long Distinct,
    bool Capped,
    long StringBytes,
    long SharedBytes,
    long SymbolBytes,
    long SavedBytes,
    string Advice,
    IReadOnlyList<CommonValue> Commonest);

internal sealed record OwnerReport(
    string Path,
    long SavedBytes,
    string? Fix,
    Edit? Edit,
    long Count,
    long Objects,
    long Distinct,
    bool Capped,
    long StringBytes,
    IReadOnlyList<CommonValue> Commonest,
    IReadOnlyList<OtherHolder> AlsoHeldBy,
    UniqueValues? UniqueValues)
{
    public const string Attribute = "attribute", ShareAll = "share_all";
}

/// <summary>A line to paste, and the property, type or method where it goes.</summary>
internal sealed record Edit(string Code, string Where);

internal sealed record OtherHolder(string Path, long StringBytes, Edit? Edit);

/// <summary>Values that the attribute would add to the table for nothing, and the call that would not.</summary>
internal sealed record UniqueValues(long Count, long CostBytes, Edit? Instead);

internal sealed record SymbolReport(long Living, long Immortal, long TableBytes, long NameBytes, IReadOnlyList<SymbolHolder> Unrepeated);

internal sealed record SymbolHolder(string Path, long Symbols, long Unrepeated);

/// <summary>The figures of an earlier report. One from before there were owners has no saving and no changes.</summary>
internal sealed record Comparison(
    string File,
    long HeapBytes,
    long StringBytes,
    bool IncludesGarbage,
    long? SavedBySharedStrings,
    IReadOnlyList<OwnerChange> Changes);

internal sealed record OwnerChange(string Path, long SavedBytesBefore, long SavedBytes);
