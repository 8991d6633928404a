namespace Nomen;

/// <summary>The state of the symbol table at one moment.</summary>
/// <remarks>Compares by value; the default is all zeros. Thread safety: immutable.</remarks>
public readonly record struct SymbolTableStatistics
{
    internal SymbolTableStatistics(int liveCount, int immortalCount, long reclaimedCount, int capacity, long memoryBytes)
    {
        (LiveCount, ImmortalCount, ReclaimedCount) = (liveCount, immortalCount, reclaimedCount);
        (Capacity, MemoryBytes) = (capacity, memoryBytes);
    }

    /// <summary>The symbols that have not been collected, the immortal ones among them.</summary>
    public int LiveCount { get; }

    /// <summary>The symbols that will never be collected.</summary>
    public int ImmortalCount { get; }

    /// <summary>The symbols collected since the process began.</summary>
    public long ReclaimedCount { get; }

    /// <summary>The number of entries that the table has room for.</summary>
    public int Capacity { get; }

    /// <summary>The bytes taken by slots, weak handles and symbol objects. The names' strings are not included.</summary>
    public long MemoryBytes { get; }
}
