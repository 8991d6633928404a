using Nomen.Table;

namespace Nomen;

/// <summary>The process's one table of symbols: its limit, statistics and upkeep.</summary>
/// <remarks>Thread safety: every member is safe to call from any thread.</remarks>
public static class SymbolTable
{
    /// <summary>The name of the <see cref="System.Diagnostics.Metrics.Meter"/> that reports the statistics.</summary>
    public const string MeterName = "Nomen";

    internal static readonly WeakTable Shared = SharedTable.Create();

    /// <summary>The longest name accepted, in code points. The default is 65,536.</summary>
    /// <remarks>Lowering it harms no existing symbol, but longer names can then no longer be looked up.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public static int MaxNameLength
    {
        get => Interner.MaxNameLength;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            Interner.MaxNameLength = value;
        }
    }

    /// <summary>The number of symbols that have not been collected. Reading it takes a pass over the table.</summary>
    public static int Count => GetStatistics().LiveCount;

    /// <summary>Measures the table in one pass. Lookups never wait for it, and a new name only while its part is counted.</summary>
    public static SymbolTableStatistics GetStatistics()
    {
        TableMetrics.EnsureOffered();
        return Shared.Measure();
    }

    /// <summary>Drops the entries of collected symbols now, and resizes the table to fit.</summary>
    /// <remarks>The table does this by itself. A sweep starts no garbage collection.</remarks>
    /// <returns>The number of entries dropped.</returns>
    public static int Sweep() => Shared.Sweep();
}
